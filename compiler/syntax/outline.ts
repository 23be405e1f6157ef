// Cuts a file at its top-level routines without reading them. It goes by the layout of lines alone, so it suits only
// files in which nothing but a statement starts in the first column. A test holds the library to that.
import { type Identifier, identifier } from "../source/identifier.ts";
import type { SourceFile } from "../source/span.ts";
import type { FilePart } from "./scanner.ts";

export interface OutlineEntry {
  readonly part: FilePart;
  /** Set when the part is nothing but definitions of routines with this name. */
  readonly routine?: { readonly name: Identifier; readonly exported: boolean };
}

const keyword = "(?:proc|func|template|iterator) ";
/** The rest of a routine's first line, and the indented or empty lines after it. */
const rest = String.raw`.*(?:\r?\n(?: .*|(?=\r?\n)))*\r?\n?`;
/** A routine, with the overloads that follow it and spell its name and export mark alike. */
const routinePattern = new RegExp(
  `^${keyword}((?:(\\w+)|\`([^\`\\s]+)\`)(\\*?))${rest}(?:${keyword}\\1(?![\\w*])${rest})*`,
  "gm",
);

export function outline({ text }: SourceFile): OutlineEntry[] {
  const entries: OutlineEntry[] = [];
  let start = 0;
  let line = 1;
  const addUpTo = (end: number, routine?: OutlineEntry["routine"]): void => {
    if (end === start) return;
    entries.push({ part: { start, end, line }, routine });
    for (let at = text.indexOf("\n", start); at >= 0 && at < end; at = text.indexOf("\n", at + 1)) line++;
    start = end;
  };
  for (const match of text.matchAll(routinePattern)) {
    addUpTo(match.index);
    addUpTo(match.index + match[0].length, {
      name: identifier(match[2] ?? match[3] ?? ""),
      exported: match[4] === "*",
    });
  }
  addUpTo(text.length);
  return entries;
}
