import { type ByteString, decodeUtf8, linesOf, type Span } from "../source/span.ts";
import { codeOfKind } from "./codes.ts";
import type { Diagnostic, Label } from "./diagnostic.ts";
import { hasPlace, type PrintOptions, paint, placeText, severityColors, severityNames } from "./print-text.ts";

const blue = 34;

/** The source lines at fault with their places underlined, then the notes, the way here, and the help. */
export function printInRustStyle(diagnostic: Diagnostic, options: PrintOptions): ByteString {
  const { severity, span, labels = [], notes = [], help = [], trace = [] } = diagnostic;
  const color = severityColors[severity];
  const tag = diagnostic.category ?? codeOfKind(diagnostic.kind);
  const title = paint(severityNames[severity] + (tag === undefined ? "" : `[${tag}]`), color, options);
  const output = [`${title}: ${diagnostic.headline ?? diagnostic.message}`];

  const inMainFile = labels.filter((label) => label.span.file.path === span.file.path);
  output.push(...excerpt(span, inMainFile.length > 0 ? inMainFile : [{ span, text: "" }], color, options));
  for (const label of labels)
    if (!inMainFile.includes(label)) output.push(...excerpt(label.span, [label], blue, options));
  const remark = (word: string, text: ByteString): void => {
    output.push(`${paint(word, blue, options)}: ${text.replaceAll("\n", `\n${" ".repeat(word.length + 2)}`)}`);
  };
  for (const note of notes) remark("note", note);
  for (const entry of trace.filter((step) => hasPlace(step.span)).reverse()) {
    remark("note", entry.text);
    output.push(...excerpt(entry.span, [{ span: entry.span, text: "" }], blue, options));
  }
  for (const advice of help) remark("help", advice);
  return `${output.join("\n")}\n\n`;
}

function excerpt(place: Span, labels: readonly Label[], color: number, options: PrintOptions): ByteString[] {
  if (!hasPlace(place)) return [];
  const sourceLines = linesOf(place.file);
  const numbers = [...new Set(labels.map(({ span }) => span.line))].sort((left, right) => left - right);
  const width = String(numbers.at(-1)).length;
  const margin = (number: number | ""): ByteString => paint(`${String(number).padStart(width)} |`, blue, options);
  const output = [`${" ".repeat(width)}${paint("-->", blue, options)} ${placeText(place, options)}`, margin("")];
  for (const number of numbers) {
    const line = sourceLines[number - 1] ?? "";
    const marks = underline(
      line,
      labels.filter(({ span }) => span.line === number),
    );
    output.push(
      `${margin(number)} ${line}`.trimEnd(),
      ...marks.map((row) => `${margin("")} ${paint(row, color, options)}`),
    );
  }
  return output;
}

/** The carets for one line. The last label's text follows them, and the others hang below, right to left. */
function underline(line: ByteString, labels: readonly Label[]): ByteString[] {
  const cells = (bytes: number): number => [...decodeUtf8(line.slice(0, Math.max(bytes, 0)))].length;
  const marks = labels
    .map(({ span, text }) => ({ start: cells(span.column), end: cells(span.column + span.length), text }))
    .sort((left, right) => left.start - right.start);
  let carets = "";
  for (const { start, end } of marks) carets = carets.padEnd(start).padEnd(Math.max(end, start + 1), "^");
  const rows = [`${carets} ${marks.pop()?.text ?? ""}`.trimEnd()];
  const hanging = marks.filter(({ text }) => text !== "");
  const stems = (): string => hanging.reduce((row, { start }) => row.padEnd(start).padEnd(start + 1, "|"), "");
  if (hanging.length > 0) rows.push(stems());
  for (let mark = hanging.pop(); mark !== undefined; mark = hanging.pop())
    rows.push(stems().padEnd(mark.start) + mark.text);
  return rows;
}
