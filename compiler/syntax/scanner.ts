import type { ByteString, SourceFile, Span } from "../source/span.ts";

export interface SyntaxFault {
  readonly kind: string;
  readonly span: Span;
  readonly message: ByteString;
  /** The token being read, which puts the faults of lexer and parser in one order. */
  readonly tokenIndex: number;
}

/** Whole lines of a file, by offsets, and the number of the first. */
export interface FilePart {
  readonly start: number;
  readonly end: number;
  readonly line: number;
}

/** A binary file has a fault in almost every byte. Configuration files heed only what is left unclosed, so that is kept. */
const faultLimit = 1000;

export const lineFeed = 10;
const carriageReturn = 13;

/** Holds 1 for each byte that is a member. */
export type ByteSet = Readonly<Uint8Array>;

export function byteSet(isMember: (code: number) => boolean): ByteSet {
  return new Uint8Array(256).map((_, code) => Number(isMember(code)));
}

/** Where the members of a set end. All the lexer's loops are this one, so V8 optimises it early. */
export function endOfRun(text: ByteString, start: number, members: ByteSet): number {
  let end = start;
  while (end < text.length && members[text.charCodeAt(end)] === 1) end++;
  return end;
}

const lineBytes = byteSet((code) => !isLineEnd(code));
const spaceBytes = byteSet((code) => code === 32);

/** A position in source text. The functions that scan one kind of token share it. */
export class Scanner {
  readonly file: SourceFile;
  readonly text: ByteString;
  readonly faults: SyntaxFault[] = [];
  offset = 0;
  line = 1;
  lineStart = 0;
  tokenIndex = 0;

  constructor(file: SourceFile, part?: FilePart) {
    this.file = file;
    this.text = part === undefined ? file.text : file.text.slice(0, part.end);
    if (part !== undefined) {
      this.offset = this.lineStart = part.start;
      this.line = part.line;
    } else if (this.text.startsWith("\xef\xbb\xbf")) this.offset = this.lineStart = 3;
  }

  /** The byte at a distance from the position; -1 past the end. */
  peek(distance = 0): number {
    const offset = this.offset + distance;
    return offset < this.text.length ? this.text.charCodeAt(offset) : -1;
  }

  lookingAt(expected: string): boolean {
    return this.text.startsWith(expected, this.offset);
  }

  /** Steps over a line ending of any platform, and tells whether there was one. */
  skipLineEnd(): boolean {
    const code = this.peek();
    if (code !== lineFeed && code !== carriageReturn) return false;
    this.offset += code === carriageReturn && this.peek(1) === lineFeed ? 2 : 1;
    this.line++;
    this.lineStart = this.offset;
    return true;
  }

  skipToLineEnd(): void {
    this.offset = endOfRun(this.text, this.offset, lineBytes);
  }

  skipSpaces(): void {
    this.offset = endOfRun(this.text, this.offset, spaceBytes);
  }

  /** `offset` must lie on the current line. */
  spanAt(offset: number, length = 1): Span {
    return { file: this.file, line: this.line, column: offset - this.lineStart, length };
  }

  fault(kind: string, message: ByteString, span: Span = this.spanAt(this.offset)): void {
    if (this.faults.length >= faultLimit && !kind.startsWith("LexUnclosed")) return;
    this.faults.push({ kind, span, message, tokenIndex: this.tokenIndex });
  }
}

export function isLineEnd(code: number): boolean {
  return code === lineFeed || code === carriageReturn || code === -1;
}

export function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

export function isLetter(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code >= 128;
}

/** The value of a hexadecimal digit; 99 for any other byte. */
export function digitValue(code: number): number {
  if (isDigit(code)) return code - 48;
  const lower = code | 32;
  return lower >= 97 && lower <= 102 ? lower - 87 : 99;
}
