import type { Span } from "./span.ts";

/** A bug in the compiler. Faults in the user's program are diagnostics, never exceptions. */
export class InternalError extends Error {
  readonly span: Span | undefined;

  constructor(message: string, span?: Span) {
    super(message);
    this.span = span;
  }
}

/** Unwraps a value that an invariant guarantees. */
export function required<Value>(value: Value | undefined, what: string, span?: Span): Value {
  if (value === undefined) throw new InternalError(`missing ${what}`, span);
  return value;
}
