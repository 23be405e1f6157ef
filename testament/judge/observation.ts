// What a toolchain hands to the judge: only what a user at a terminal would see.
import type { Dialect } from "../spec/dialect.ts";
import type { Spec, Target } from "../spec/spec.ts";
import type { Bytes } from "../support/bytes.ts";

export type Ending =
  | { readonly kind: "exit"; readonly code: number }
  | { readonly kind: "signal"; readonly signal: string }
  | { readonly kind: "timeout"; readonly seconds: number }
  | { readonly kind: "outputLimit"; readonly bytes: number }
  | { readonly kind: "memoryLimit"; readonly bytes: number }
  | { readonly kind: "unstartable"; readonly cause: string };

export interface ProcessObservation {
  /** It came from the compilation cache. No verdict depends on this. */
  readonly cached?: boolean;
  /** Standard output and error, in the order written. */
  readonly output: Bytes;
  readonly ending: Ending;
  /** The names of the processes that it left running. */
  readonly strays?: readonly string[];
}

export interface CompileObservation extends ProcessObservation {
  /** The main module's C file. It is read only when the spec asks about it. */
  readonly generatedCode?: Bytes;
}

/** The test that is being judged. */
export interface Subject {
  readonly path: string;
  readonly source: Bytes;
  readonly target: Target;
  readonly spec: Spec;
  readonly dialect: Dialect;
}

/** Output is read by lines: CRLF becomes LF, and a last line gains its LF. */
export function asLines(output: Bytes): Bytes {
  const text = output.replaceAll("\r\n", "\n");
  return text === "" || text.endsWith("\n") ? text : `${text}\n`;
}

/** Nim programs, the compiler among them, catch these signals, print a line and exit with 1. */
export function caughtSignal(output: Bytes): string | undefined {
  return /^(SIG(?:SEGV|ABRT|FPE|ILL|BUS)): /m.exec(output)?.[1];
}
