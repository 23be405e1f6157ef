import { type Diagnostic, errorAt, type TraceEntry } from "../../diagnostics/diagnostic.ts";
import { type ByteString, type Span, unknownSpan } from "../../source/span.ts";
import { type Bytes, textOf } from "../managed/sequences.ts";
import { Unhandled } from "./interpreter.ts";
import type { CallSite, Machine } from "./machine.ts";
import { ProgramExit } from "./system-intrinsics.ts";
import { Fault, fieldOffset, type RecordShape, type Value } from "./values.ts";

/** Why compile-time code stopped. Anything else that was thrown is a bug in the compiler, and is thrown again. */
export function describeFailure<Entity>(error: unknown, machine: Machine<Entity>, place: Span): Diagnostic {
  if (error instanceof Unhandled) {
    const sites = machine.lastRaise?.sites ?? [];
    const message = `unhandled exception: ${textField(error.exception, "msg")} [${textField(error.exception, "name")}]`;
    const span = sites.findLast((site) => site.span.line > 0)?.span ?? place;
    return errorAt(span, "VmUnhandledException", message, { trace: stackTrace(sites) });
  }
  const trace = stackTrace(machine.callSites(50));
  if (error instanceof ProgramExit) {
    return errorAt(place, "VmQuit", `compile-time code called quit(${error.status})`, { trace });
  }
  if (!(error instanceof Fault)) throw error;
  // A macro's error without a node stands at the call of `error`, even inside the library.
  const origin = error.kind === "SemUserError" ? machine.callSites(50).at(-1)?.span : undefined;
  // An error about a node speaks for itself.
  return errorAt(error.span ?? origin ?? place, error.kind, error.message, error.span === undefined ? { trace } : {});
}

function stackTrace(sites: readonly CallSite[]): TraceEntry[] {
  const entries = sites.filter(({ span }) => span.line > 0).map(({ span, routine }) => ({ span, text: routine }));
  return entries.length === 0 ? [] : [{ span: unknownSpan, text: "stack trace: (most recent call last)" }, ...entries];
}

function textField(exception: Value, name: ByteString): ByteString {
  const record = exception as Value[];
  const shape = record[0] as RecordShape;
  return textOf((record[fieldOffset(shape) + shape.fields.findIndex((field) => field.name === name)] ?? []) as Bytes);
}
