import { type ByteString, encodeUtf8 } from "../source/span.ts";
import { byteSet, digitValue, endOfRun, isDigit, isLineEnd, type Scanner } from "./scanner.ts";
import type { Literal } from "./token.ts";

const quote = 34;
const apostrophe = 39;
const backslash = 92;
const plainBytes = byteSet((code) => code !== quote && code !== backslash && !isLineEnd(code));

// biome-ignore format: a table
const simpleEscapes: Readonly<Record<string, ByteString>> = {
  n: "\n", l: "\n", r: "\r", c: "\r", f: "\f", t: "\t", v: "\v", a: "\x07", b: "\b", e: "\x1b",
  "\\": "\\", '"': '"', "'": "'",
};

/** Scans a string from its opening quote. */
export function scanString(scanner: Scanner, raw: boolean): Literal {
  if (scanner.lookingAt('"""')) return { form: "string", kind: "TripleStrLit", value: scanLongString(scanner) };
  const start = scanner.offset++;
  let value = "";
  let pieceStart = scanner.offset;
  for (;;) {
    const code = scanner.peek();
    if (code === quote || isLineEnd(code)) {
      value += scanner.text.slice(pieceStart, scanner.offset);
      if (code !== quote) {
        scanner.fault("LexUnclosedSingleString", 'closing " expected', scanner.spanAt(start));
        break;
      }
      pieceStart = ++scanner.offset;
      if (!raw || scanner.peek() !== quote) break;
      scanner.offset++;
    } else if (code === backslash && !raw) {
      value += scanner.text.slice(pieceStart, scanner.offset) + scanEscape(scanner, "string");
      pieceStart = scanner.offset;
    } else scanner.offset = endOfRun(scanner.text, scanner.offset + 1, plainBytes);
  }
  return { form: "string", kind: raw ? "RStrLit" : "StrLit", value };
}

function scanLongString(scanner: Scanner): ByteString {
  const { file, line } = scanner;
  scanner.offset += 3;
  const contentStart = scanner.offset;
  while (scanner.peek() === 32 || scanner.peek() === 9) scanner.offset++;
  if (!scanner.skipLineEnd()) scanner.offset = contentStart;
  const start = scanner.offset;
  while (
    scanner.peek() !== -1 &&
    !(scanner.peek() === quote && scanner.lookingAt('"""') && scanner.peek(3) !== quote)
  ) {
    if (!scanner.skipLineEnd()) scanner.offset = endOfRun(scanner.text, scanner.offset + 1, plainBytes);
  }
  const value = scanner.text.slice(start, scanner.offset).replace(/\r\n?/g, "\n");
  if (scanner.peek() === -1) {
    const message = 'closing """ expected, but end of file reached';
    scanner.fault("LexUnclosedTripleString", message, { file, line, column: 0, length: 1 });
  } else scanner.offset += 3;
  return value;
}

/** Scans a character literal. Right after a backtick, a lone apostrophe starts the name of a literal's suffix. */
export function scanCharacter(scanner: Scanner): Literal {
  const afterBacktick = scanner.peek(-1) === 96;
  const start = ++scanner.offset;
  let value = scanner.peek();
  if (value === backslash) value = scanEscape(scanner, "character").charCodeAt(0);
  else if (value < 32 || value === apostrophe) {
    scanner.fault("LexInvalidCharLiteral", "invalid character literal");
    value = 0;
  } else scanner.offset++;
  if (scanner.peek() === apostrophe) scanner.offset++;
  else if (afterBacktick) {
    scanner.offset = start;
    value = apostrophe;
  } else scanner.fault("LexMissingClosingApostrophe", "missing closing ' for character literal");
  return { form: "integer", kind: "CharLit", value: BigInt(value), base: 10 };
}

function scanEscape(scanner: Scanner, within: "string" | "character"): ByteString {
  const start = scanner.offset++;
  const reject = (message: string): ByteString => {
    scanner.fault("LexInvalidCharLiteral", message, scanner.spanAt(start, scanner.offset - start));
    return "?";
  };
  if (isDigit(scanner.peek())) {
    const value = scanEscapeDigits(scanner, 10);
    return value !== undefined && value <= 255 ? String.fromCharCode(value) : reject("invalid character constant");
  }
  if (isLineEnd(scanner.peek())) return reject("invalid character constant");
  const letter = scanner.text.charAt(scanner.offset++).toLowerCase();
  if (within === "character" && (letter === "p" || letter === "u")) {
    return reject(`\\${letter} not allowed in character literal`);
  }
  if (letter === "p") return "\n";
  if (letter === "x") {
    const value = scanEscapeDigits(scanner, 16, 2);
    return value === undefined ? reject("expected a hex digit; maybe prepend with 0") : String.fromCharCode(value);
  }
  if (letter !== "u") return simpleEscapes[letter] ?? reject("invalid character constant");

  const braced = scanner.peek() === 123;
  if (braced) scanner.offset++;
  const point = scanEscapeDigits(scanner, 16, braced ? undefined : 4);
  if (point === undefined || (braced && scanner.peek() !== 125)) return reject("expected a hex digit");
  if (braced) scanner.offset++;
  if (point > 0x10ffff) return reject(`Unicode codepoint must be lower than 0x10FFFF, but was: ${point.toString(16)}`);
  const isSurrogate = point >= 0xd800 && point <= 0xdfff;
  if (isSurrogate) return String.fromCharCode(0xed, 0x80 | ((point >> 6) & 63), 0x80 | (point & 63));
  return encodeUtf8(String.fromCodePoint(point));
}

/** Reads exactly `count` digits, or as many as there are. */
function scanEscapeDigits(scanner: Scanner, base: number, count?: number): number | undefined {
  let value = 0;
  let seen = 0;
  for (; seen !== count && digitValue(scanner.peek()) < base; seen++, scanner.offset++) {
    value = value * base + digitValue(scanner.peek());
  }
  return seen >= (count ?? 1) ? value : undefined;
}

/** Scans a bracketed comment, which may nest, and returns its text without the indentation of its first line. */
export function scanBlockComment(scanner: Scanner, open: "#[" | "##[", close: "]#" | "]##"): ByteString {
  const opening = scanner.spanAt(scanner.offset, open.length);
  scanner.offset += open.length;
  scanner.skipSpaces();
  if (scanner.skipLineEnd()) scanner.skipSpaces();
  const margin = scanner.offset - scanner.lineStart;
  const start = scanner.offset;
  for (let depth = 1; scanner.peek() !== -1; ) {
    const code = scanner.peek();
    if (code === 35 && scanner.lookingAt(open)) {
      depth++;
      scanner.offset += open.length;
    } else if (code === 93 && scanner.lookingAt(close)) {
      const end = scanner.offset;
      scanner.offset += close.length;
      if (--depth === 0)
        return scanner.text.slice(start, end).replace(new RegExp(`(\r\n?|\n) {0,${margin}}`, "g"), "\n");
    } else if (!scanner.skipLineEnd()) scanner.offset++;
  }
  scanner.fault("LexUnclosedComment", "end of multiline comment expected", opening);
  return "";
}

/** Scans a documentation comment, joining the lines that directly follow one another. */
export function scanDocumentation(scanner: Scanner): ByteString {
  if (scanner.lookingAt("##[")) return scanBlockComment(scanner, "##[", "]##");
  const lines: ByteString[] = [];
  for (;;) {
    const start = scanner.offset + 2;
    scanner.skipToLineEnd();
    lines.push(scanner.text.slice(start, scanner.offset));
    const { offset, line, lineStart } = scanner;
    scanner.skipLineEnd();
    scanner.skipSpaces();
    if (!scanner.lookingAt("##")) {
      Object.assign(scanner, { offset, line, lineStart });
      break;
    }
  }
  const margin = lines.find((line) => line.trim() !== "")?.search(/[^ ]/) ?? 0;
  const marginPattern = new RegExp(`^ {0,${margin}}`);
  return lines.map((line) => line.replace(marginPattern, "")).join("\n");
}
