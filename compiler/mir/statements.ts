import type { NimSymbol } from "../model/symbols.ts";
import type { Node } from "../model/tree.ts";
import type { Interval } from "../model/types.ts";
import type { ByteString, Span } from "../source/span.ts";
import type { CellType, Local } from "./entities.ts";
import type { Expression, Place } from "./expressions.ts";
import type { Primitive } from "./primitives.ts";
import type { IrType } from "./types.ts";

// The statements that MIR and CGIR share. `Nested` is the statement type of either.

/** Unique within a body. */
export type Label = number;

/** Gives a local a new value, as `assign` would, except that no address of its former value is still in use. */
export interface Define {
  readonly kind: "define";
  readonly local: Local;
  readonly value: Expression;
}

/**
 * A shallow copy, like C's. An aggregate is copied part by part *into* the target, so addresses of the target and of
 * its parts stay good, and the target keeps its dynamic type. Strings and seqs then share their payload: the middle
 * end sees to it that this is never observed, by adding `duplicate` where Nim copies.
 */
export interface Assign {
  readonly kind: "assign";
  readonly target: Place;
  readonly value: Expression;
}

/** What must run when a statement raises, before control reaches the handler. Chains share their tails. */
export interface Cleanup<Nested> {
  /** They never raise. */
  readonly statements: readonly Nested[];
  readonly next: Cleanup<Nested> | undefined;
}

export interface Raising<Nested> {
  readonly span: Span;
  /** Always undefined in CGIR for a target with native exceptions. */
  cleanup?: Cleanup<Nested> | undefined;
}

/**
 * Arguments need not be copied: a routine never changes a parameter, unless its argument was fresh or a `take`. The
 * value that comes back is fresh. When the call raises, `result` is not read again.
 */
export interface Call<Nested> extends Raising<Nested> {
  readonly kind: "call";
  /** A `Routine`, or any value of a routine or closure type. */
  readonly callee: Expression;
  readonly arguments: Expression[];
  /** Defined by the call. */
  readonly result: Local | undefined;
  /** `always` when the callee never returns normally. Imported JavaScript can throw despite `never`. */
  readonly raises: "never" | "maybe" | "always";
}

export interface PrimitiveCall {
  readonly kind: "primitive";
  readonly primitive: Primitive;
  readonly arguments: Expression[];
  /** Defined with a fresh value. */
  readonly result: Local | undefined;
  /** For `allocate`, with reference counting. */
  readonly cell?: CellType | undefined;
}

/**
 * Only in code for the VM. With `intrinsic`, `symbol` has the magic `VmIntrinsic`; with `expand` it is the template
 * or macro of a `getAst`. There is an argument for each of the call's: a `var` one is an address, and one that names
 * a type is a `tree`.
 */
export interface VmCall<Nested> extends Raising<Nested> {
  readonly kind: "vmCall";
  readonly action: "intrinsic" | "expand";
  readonly symbol: NimSymbol;
  readonly arguments: Expression[];
  /** Defined with a fresh value. */
  readonly result: Local | undefined;
  /** The checked call of `symbol`, for its types. */
  readonly source: Node;
}

/** Signed arithmetic. Defines `result`, or runs `overflow` when that would not fit. `overflow` never completes. */
export interface Checked<Nested> {
  readonly kind: "checked";
  readonly operator: "add" | "subtract" | "multiply";
  readonly left: Expression;
  readonly right: Expression;
  readonly result: Local;
  overflow: Nested[];
}

export interface If<Nested> {
  readonly kind: "if";
  readonly condition: Expression;
  consequent: Nested[];
  alternative: Nested[];
}

/** On an integer or boolean. Labels do not overlap, can be wide, and cases do not fall through. */
export interface Switch<Nested> {
  readonly kind: "switch";
  readonly selector: Expression;
  readonly cases: { readonly labels: readonly Interval[]; body: Nested[] }[];
  otherwise: Nested[];
}

/** A `block` runs once, and a `loop` for ever. A `break` goes on after the enclosing one that has its label. */
export interface Labelled<Nested> {
  readonly kind: "block" | "loop";
  readonly label: Label;
  body: Nested[];
}

export interface Break {
  readonly kind: "break";
  readonly label: Label;
}

/**
 * Catches every exception, defines `exception` as it, and runs the handler. Matching by type, `finally` and
 * `getCurrentException` are all spelled out with this, so a back end keeps no state for them.
 */
export interface Try<Nested> {
  readonly kind: "try";
  body: Nested[];
  readonly exception: Local;
  handler: Nested[];
}

/** Throws a ref to an exception object, and does nothing else to it. */
export interface Raise<Nested> extends Raising<Nested> {
  readonly kind: "raise";
  readonly value: Expression;
}

export type EmitPart = ByteString | { readonly value: Expression } | { readonly type: IrType };

/** Code in the target's language, from `emit` or `asm`. The VM reports an error when it gets there. */
export interface Emit {
  readonly kind: "emit";
  readonly isAssembler: boolean;
  readonly parts: readonly EmitPart[];
  readonly span: Span;
}
