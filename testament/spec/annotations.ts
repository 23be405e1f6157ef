import { type Bytes, lineAt, lineCounter, strip } from "../support/bytes.ts";
import { didYouMean } from "../support/names.ts";
import type { Dialect } from "./dialect.ts";
import { type Annotation, type Severity, SpecError } from "./spec.ts";

/** Each is compared with each of the compiler's messages. */
const annotationLimit = 2000;
const marker = "#[tt.";
const severities: readonly Severity[] = ["Error", "Warning", "Hint"];

/** One annotation as it is written: from its kind, at `start`, to `end`. */
function readAnnotation(source: Bytes, start: number, end: number, commentLine: number, dialect: Dialect): Annotation {
  const body = source.slice(start, end);
  const [head = "", kind = "", caret] = /^(\w*)[ \t\r\n]*(\^)?/.exec(body) ?? [];
  const severity = severities.find((known) => known === kind);
  if (!severity) {
    const hint = didYouMean(kind, severities, "tt.") || "; the kinds are Error, Warning and Hint";
    throw new SpecError(lineAt(source, start), `unknown annotation 'tt.${kind}'${hint}`);
  }
  const caretOffset = start + head.length - 1;
  const column = caret ? caretOffset - source.lastIndexOf("\n", caretOffset) : undefined;
  const text = body.slice(head.length).replaceAll("\r\n", "\n");
  if (dialect.annotations === "exact") {
    if (!caret) throw new SpecError(lineAt(source, start), `in ${dialect.title} an annotation needs a ^`);
    return { severity, line: commentLine, column, message: strip(text) };
  }
  const line = caret ? commentLine + lineAt(head, head.length) - 2 : commentLine;
  return { severity, line, column, message: strip(text.replaceAll("\n", "")) };
}

export function readAnnotations(source: Bytes, dialect: Dialect): Annotation[] {
  const annotations: Annotation[] = [];
  const add = (start: number, end: number, line: number): void => {
    if (annotations.length === annotationLimit)
      throw new SpecError(line, `a test may have at most ${annotationLimit} annotations`);
    annotations.push(readAnnotation(source, start, end, line, dialect));
  };
  const lineOf = lineCounter(source);
  for (let at = source.indexOf(marker); at >= 0; ) {
    const line = lineOf(at);
    const end = source.indexOf("]#", at);
    if (end < 0) throw new SpecError(line, "this annotation is never closed with ]#");
    const first = at + marker.length;
    const separators = dialect.annotations === "exact" ? source.slice(first, end).matchAll(/;[ \t\r\n]*tt\./g) : [];
    let start = first;
    for (const separator of separators) {
      add(start, first + separator.index, line);
      start = first + separator.index + separator[0].length;
    }
    add(start, end, line);
    at = source.indexOf(marker, end);
  }
  return annotations;
}
