import type { ByteString, Span } from "../source/span.ts";
import type { Diagnostic, Fact } from "./diagnostic.ts";
import { hasPlace, type PrintOptions, severityNames } from "./print-text.ts";

/** One report on one line. Unlike the text format, and like NimSkull's, it counts columns from 0. */
export function printAsSexp(diagnostic: Diagnostic, options: PrintOptions): ByteString {
  const { kind, category, severity, span, message, facts, trace = [] } = diagnostic;
  const location = (place: Span): Record<string, Fact> =>
    hasPlace(place) ? { location: [options.displayPath(place.file.path), place.line, place.column] } : {};
  const context = trace.map((entry) => ({ str: entry.text, ...location(entry.span) }));
  const fields = { str: message, ...facts, ...(context.length > 0 ? { context } : {}), ...location(span) };
  // Hints and warnings go by the names that switch them on and off.
  return `(${category ?? kind} :severity ${severityNames[severity]} ${pairs(fields)})\n`;
}

function pairs(record: Readonly<Record<string, Fact>>): ByteString {
  return Object.entries(record)
    .map(([key, value]) => `:${key} ${factText(value)}`)
    .join(" ");
}

function isList(fact: Fact): fact is readonly Fact[] {
  return Array.isArray(fact);
}

function factText(fact: Fact): ByteString {
  if (typeof fact === "boolean") return fact ? "t" : "nil";
  if (typeof fact !== "object") return JSON.stringify(fact);
  return `(${isList(fact) ? fact.map(factText).join(" ") : pairs(fact)})`;
}
