import type { ByteString, Span } from "../source/span.ts";

export type Severity = "error" | "fatal" | "warning" | "hint";

/** A value for the S-expression printer. A record prints as `:key value` pairs. */
export type Fact = string | number | boolean | readonly Fact[] | { readonly [key: string]: Fact };

/** A place that the rust-style printer underlines, with what it says there. */
export interface Label {
  readonly span: Span;
  readonly text: ByteString;
}

/** A step of an instantiation trace, such as "template/generic instantiation of `f` from here". */
export interface TraceEntry {
  readonly span: Span;
  readonly text: ByteString;
}

export interface Diagnostic {
  /** NimSkull's report kind without its prefix `r`, such as `SemTypeMismatch`. */
  readonly kind: string;
  readonly severity: Severity;
  /** `unknownSpan` when the fault has no place, as with a wrong option. */
  readonly span: Span;
  /** NimSkull's wording, because people's tests match it. */
  readonly message: ByteString;
  /** For hints and warnings: the name that `--hint` and `--warning` switch, printed in brackets. */
  readonly category?: string;
  /** Outermost first. */
  readonly trace?: readonly TraceEntry[];
  readonly facts?: Readonly<Record<string, Fact>>;
  /** What the rust-style printer shows in place of `message`, when that is a long listing. */
  readonly headline?: ByteString;
  readonly labels?: readonly Label[];
  readonly notes?: readonly ByteString[];
  readonly help?: readonly ByteString[];
}

export type DiagnosticDetails = Partial<Pick<Diagnostic, "facts" | "headline" | "labels" | "notes" | "help" | "trace">>;

export function errorAt(span: Span, kind: string, message: ByteString, details?: DiagnosticDetails): Diagnostic {
  return { kind, severity: "error", span, message, ...details };
}

export function isError(diagnostic: Diagnostic): boolean {
  return diagnostic.severity === "error" || diagnostic.severity === "fatal";
}
