import {
  type Diagnostic,
  type DiagnosticDetails,
  errorAt,
  isError,
  type TraceEntry,
} from "../diagnostics/diagnostic.ts";
import type { NoteSettings } from "../model/settings.ts";
import { Node } from "../model/tree.ts";
import type { Type } from "../model/types.ts";
import { ignoreStyle } from "../source/identifier.ts";
import type { Span } from "../source/span.ts";
import { unknownSpan } from "../source/span.ts";
import { renderTree } from "../syntax/renderer.ts";
import type { Context } from "./context.ts";
import { isShownByDefault } from "./pragmas/note-names.ts";

/** Applies the switches to a hint or warning. */
export function filterNote(notes: NoteSettings, diagnostic: Diagnostic): Diagnostic | undefined {
  if (diagnostic.severity !== "hint" && diagnostic.severity !== "warning") return diagnostic;
  const key = `${diagnostic.severity}:${ignoreStyle(diagnostic.category ?? "")}`;
  const allowed = diagnostic.severity === "hint" ? notes.hints : notes.warnings;
  if (!allowed || !(notes.switched.get(key) ?? (notes.asErrors.has(key) || isShownByDefault(key)))) return undefined;
  return notes.asErrors.has(key) ? { ...diagnostic, severity: "error" } : diagnostic;
}

export function traceOf(context: Context): TraceEntry[] {
  const entries: TraceEntry[] = [];
  for (let step = context.trace; step !== undefined; step = step.outer)
    entries.unshift({ span: step.span, text: step.text });
  return entries;
}

export function report(context: Context, diagnostic: Diagnostic): void {
  // The library's own hints and warnings would show on a cold start only.
  if (!isError(diagnostic) && context.root.frozen) return;
  const shown = filterNote(context.options.current.notes, diagnostic);
  if (shown !== undefined) deliver(context, { ...shown, trace: [...traceOf(context), ...(shown.trace ?? [])] });
}

function deliver(context: Context, diagnostic: Diagnostic): void {
  if (isError(diagnostic)) context.sink.errorCount++;
  if (context.sink.held === undefined) context.compilation.report(diagnostic);
  else context.sink.held.push(diagnostic);
}

/** Passes on what a trial held back. */
export function acceptTrial(trial: Context, context: Context): void {
  for (const routine of trial.sink.routines.splice(0)) context.sink.routines.push(routine);
  for (const diagnostic of trial.sink.held?.splice(0) ?? []) deliver(context, diagnostic);
}

/** Reports an error, and gives the node that stands for the faulty tree from here on. */
export function fail(context: Context, node: Node, kind: string, message: string, details?: DiagnosticDetails): Node {
  return failWith(context, node, errorAt(node.span, kind, message, details));
}

export function failWith(context: Context, node: Node, diagnostic: Diagnostic): Node {
  report(context, diagnostic);
  return new Node("Error", node.span, [node], context.builtins.error, diagnostic);
}

/** Like `fail`, where a type was expected. */
export function failType(context: Context, node: Node, kind: string, message: string): Type {
  report(context, errorAt(node.span, kind, message));
  return context.builtins.error;
}

export function reportError(context: Context, span: Span, kind: string, message: string): void {
  report(context, errorAt(span, kind, message));
}

/** Stands for a tree whose fault has already been reported. */
export function poisoned(context: Context, node: Node): Node {
  return node.kind === "Error" ? node : new Node("Error", node.span, [node], context.builtins.error, undefined);
}

export function isFaulty(node: Node): boolean {
  return node.faulty || node.type?.kind === "error";
}

export function illFormed(context: Context, node: Node): Node {
  return fail(context, node, "SemIllformedAst", `illformed AST: ${renderTree(node)}`);
}

export function warn(context: Context, span: Span, category: string, message: string): void {
  report(context, { kind: `Sem${category}`, severity: "warning", span, message, category });
}

export function hint(context: Context, span: Span, category: string, message: string): void {
  report(context, { kind: `Sem${category}`, severity: "hint", span, message, category });
}

/** `file.nim(line, column)`. */
export function placeText(context: Context, span: Span): string {
  return `${context.compilation.request.displayPath(span.file.path)}(${span.line}, ${span.column + 1})`;
}

/** For a warning that is off by default, and whose analysis is skipped then. */
export function isWarningOn(context: Context, category: string): boolean {
  const probe: Diagnostic = { kind: category, severity: "warning", span: unknownSpan, message: "", category };
  return filterNote(context.options.current.notes, probe) !== undefined;
}
