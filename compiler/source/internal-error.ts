import type { Span } from "./span.ts";

/** A bug in the compiler. Faults in the user's program are diagnostics, never exceptions. */
export class InternalError extends Error {
  readonly span: Span | undefined;

  constructor(message: string, span?: Span) {
    super(message);
    this.span = span;
  }
}

/** V8 reports it as a syntax error when it strikes while a regular expression is compiled. */
export function isStackOverflow(error: unknown): boolean {
  return (
    (error instanceof RangeError || error instanceof SyntaxError) &&
    /call stack size|Stack overflow/.test(error.message)
  );
}

/** Unwraps a value that an invariant guarantees. */
export function required<Value>(value: Value | undefined, what: string, span?: Span): Value {
  if (value === undefined) throw new InternalError(`missing ${what}`, span);
  return value;
}
