/**
 * Text inside the compiler is a byte string: each UTF-16 unit of the JavaScript string holds one byte. That goes
 * for source text, identifiers, string values and messages, so no encoding is ever guessed.
 */
export type ByteString = string;

export function bytesToText(bytes: Uint8Array): ByteString {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength).toString("latin1");
}

export function textToBytes(text: ByteString): Uint8Array {
  return Buffer.from(text, "latin1");
}

const beyondAscii = /[\x80-\uffff]/;

export function isAscii(text: string): boolean {
  return !beyondAscii.test(text);
}

/** For text that comes from the host, such as paths and arguments. */
export function encodeUtf8(text: string): ByteString {
  return beyondAscii.test(text) ? Buffer.from(text, "utf8").toString("latin1") : text;
}

export function decodeUtf8(text: ByteString): string {
  return beyondAscii.test(text) ? Buffer.from(text, "latin1").toString("utf8") : text;
}

export interface SourceFile {
  /** Absolute, as the host spells it. */
  readonly path: string;
  readonly text: ByteString;
}

export function linesOf({ text }: SourceFile): ByteString[] {
  return text.split(/\r\n?|\n/);
}

/** The token that a node is reported at. Lines count from 1; columns count bytes from 0. */
export interface Span {
  readonly file: SourceFile;
  readonly line: number;
  readonly column: number;
  readonly length: number;
}

export const unknownSpan: Span = { file: { path: "???", text: "" }, line: 0, column: -1, length: 0 };
