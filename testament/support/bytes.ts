import { isUtf8 } from "node:buffer";

/**
 * Bytes held in a string, one character each (0 to 255). Sources and output stay in this form until they are shown,
 * so that comparing them never depends on an encoding. `trim` and `\s` also take byte 160 for a space: avoid them.
 */
export type Bytes = string;

export function bytesOf(data: Uint8Array): Bytes {
  return Buffer.from(data.buffer, data.byteOffset, data.byteLength).toString("latin1");
}

export function bufferOf(bytes: Bytes): Buffer {
  return Buffer.from(bytes, "latin1");
}

export function encode(text: string): Bytes {
  return Buffer.from(text, "utf8").toString("latin1");
}

export function hexEscape(byte: string): string {
  return `\\x${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`;
}

const multibyteSequence = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

/** Reads bytes as UTF-8. A byte that is not valid there is shown as `\xNN`, so that unlike bytes look unlike. */
export function decode(bytes: Bytes): string {
  const buffer = bufferOf(bytes);
  if (isUtf8(buffer)) return buffer.toString("utf8");
  return bytes.replace(multibyteSequence, (sequence) => {
    const piece = bufferOf(sequence);
    return isUtf8(piece) ? piece.toString("utf8") : [...sequence].map(hexEscape).join("");
  });
}

/** Removes ASCII white space from both ends. */
export function strip(bytes: Bytes): Bytes {
  const isSpace = (code: number): boolean => code === 32 || (code >= 9 && code <= 13);
  let start = 0;
  let end = bytes.length;
  while (start < end && isSpace(bytes.charCodeAt(start))) start++;
  while (end > start && isSpace(bytes.charCodeAt(end - 1))) end--;
  return bytes.slice(start, end);
}

/** The lines of a text, without the empty one that follows a last newline. */
export function linesOf(text: string): string[] {
  const lines = text.split("\n");
  if (lines.at(-1) === "") lines.pop();
  return lines;
}

/** `lineAt` for many offsets that never go down, in one pass over the text. */
export function lineCounter(text: string): (offset: number) => number {
  let line = 1;
  let lineEnd = text.indexOf("\n");
  return (offset) => {
    for (; lineEnd >= 0 && lineEnd < offset; lineEnd = text.indexOf("\n", lineEnd + 1)) line++;
    return line;
  };
}

/** The line, from 1, that holds an offset. */
export function lineAt(text: string, offset: number): number {
  return lineCounter(text)(offset);
}
