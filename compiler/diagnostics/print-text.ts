import { type ByteString, type Span, unknownSpan } from "../source/span.ts";
import type { Diagnostic, Severity } from "./diagnostic.ts";

export interface PrintOptions {
  /** How `--filenames` spells a path. */
  readonly displayPath: (path: string) => ByteString;
  readonly colors: boolean;
}

export const severityNames: Readonly<Record<Severity, string>> = {
  error: "Error",
  fatal: "Fatal",
  warning: "Warning",
  hint: "Hint",
};

export const severityColors: Readonly<Record<Severity, number>> = { error: 31, fatal: 31, warning: 33, hint: 32 };

export function paint(text: ByteString, color: number, options: PrintOptions): ByteString {
  return options.colors && text !== "" ? `\x1b[${color}m${text}\x1b[0m` : text;
}

export function hasPlace(span: Span): boolean {
  return span.file !== unknownSpan.file;
}

export function placeText(span: Span, options: PrintOptions): ByteString {
  return `${options.displayPath(span.file.path)}(${span.line}, ${span.column + 1})`;
}

/** NimSkull's format, which people's tests match. */
export function printAsText(diagnostic: Diagnostic, options: PrintOptions): ByteString {
  const { severity, span, message, category, trace = [] } = diagnostic;
  const prefix = (place: Span): ByteString =>
    hasPlace(place) ? `${paint(placeText(place, options), 1, options)} ` : "";
  const steps = trace.map((entry) => `${prefix(entry.span)}${entry.text}\n`).join("");
  const title = paint(`${severityNames[severity]}: `, severityColors[severity], options);
  const suffix = category === undefined ? "" : paint(` [${category}]`, 36, options);
  return `${steps}${prefix(span)}${title}${message}${suffix}\n`;
}
