import type { Node } from "../model/tree.ts";
import type { ByteString, Span } from "../source/span.ts";
import type { Constant, Global, Local, Routine } from "./entities.ts";
import type { Field, IrType, RecordType } from "./types.ts";

// Expressions have no effects and never raise, so their order of evaluation does not matter. Every check that the
// program asked for is a statement before them. With checks off, or through a nil pointer, an access can still be
// bad: the VM then reports it, and other targets may do anything.

/**
 * Unless noted, operands have one type, which is also the result's. Integer arithmetic wraps around at the type's
 * width, and `float32` results are rounded to that precision.
 */
export type Operator =
  | "add"
  | "subtract"
  | "multiply"
  /** Of integers it rounds towards zero, and the divisor is not zero. */
  | "divide"
  /** Of integers, with the sign of the dividend. */
  | "remainder"
  | "negate"
  /** Of floats. */
  | "absolute"
  /** The count is an `int32` from 0 up to the width. A right shift keeps the sign of a signed type. */
  | "shiftLeft"
  | "shiftRight"
  | "bitAnd"
  | "bitOr"
  | "bitXor"
  | "bitNot"
  /** Of booleans. `and` and `or` do not look at their second operand when the first decides. */
  | "not"
  | "and"
  | "or"
  /** (condition, a, b), looking only at the one it picks. Never of aggregates. */
  | "select"
  /**
   * Gives a `bool`, for every type but seqs, views and aggregates. Strings, cstrings and sets compare by content, a
   * nil cstring equals only nil, and pointers, refs and nodes compare by identity. Closures compare both parts.
   */
  | "equal"
  /** Give a `bool`, for numbers, booleans, strings (bytewise), sets (subset) and raw pointers. */
  | "less"
  | "lessEqual"
  /** (index, count), both `int`: whether `index < 0 or index >= count`. */
  | "outside"
  /** Of a pointer, ref, cstring, node or routine, or of a closure's routine. */
  | "isNil"
  /**
   * From the operand's type to the expression's:
   * - between integers, booleans and floats: integers wrap, floats are cut towards zero, and non-zero is true;
   * - between pointers and refs: the same address. Those whose targets differ only by inheritance need no
   *   conversion, and stand in for each other everywhere;
   * - from a string to a cstring, which may share the payload.
   */
  | "convert"
  /**
   * `cast`, when it is none of those: the same bits as another type. A target without raw memory can do it between
   * floats, integers and sets of one size, and between pointer-like types as far as it is able.
   */
  | "reinterpret"
  /** Of a string, cstring, seq or view, as an `int`. It is 0 for a nil cstring. */
  | "length"
  /**
   * (container) or (container, start, count): a view of an array, seq, string, cstring or view, not a copy. Writes
   * through the view reach the container. `start` and `count` are `int`s.
   */
  | "slice"
  /** (set, member) gives a `bool`. A member is an `int` within the set's capacity. */
  | "contains"
  | "union"
  | "intersection"
  | "difference"
  /** (set, member) gives the set with, or without, the member. */
  | "including"
  | "excluding"
  /** As an `int`. */
  | "cardinality"
  /** (routine, environment). The environment is a ref, which may be nil. A nil routine gives the nil closure. */
  | "makeClosure"
  | "closureRoutine"
  | "closureEnvironment";

/** A location. Reading one gives the value in it. */
export type Place =
  | Local
  | Global
  | Constant
  /** `record` is of the type that declares the field, or of an heir. */
  | { readonly kind: "field"; readonly type: IrType; readonly record: Expression; readonly field: Field }
  /** Of an array, seq, string, cstring or view. The index is an `int`, counted from 0. */
  | { readonly kind: "element"; readonly type: IrType; readonly container: Expression; readonly index: Expression }
  /** `span` is set where the pointer is the program's own, and so may be nil. */
  | { readonly kind: "dereference"; readonly type: IrType; readonly pointer: Expression; readonly span?: Span }
  /** The same record, seen as one of its ancestors or heirs. */
  | { readonly kind: "recast"; readonly type: RecordType; readonly record: Expression };

export interface FieldValue {
  readonly field: Field;
  readonly value: Expression;
}

export type Expression =
  | Place
  /** Within the type's range. Also of `bool`, as 0 or 1. */
  | { readonly kind: "integer"; readonly type: IrType; readonly value: bigint }
  | { readonly kind: "float"; readonly type: IrType; readonly value: number }
  /** A `string` or a `cstring`. Like a constant's, its payload is never changed. */
  | { readonly kind: "text"; readonly type: IrType; readonly value: ByteString }
  /** A fresh default value: 0, false, nil, empty, or an aggregate of those. */
  | { readonly kind: "zero"; readonly type: IrType }
  | Routine
  /** A fresh copy of the tree, for the VM. */
  | { readonly kind: "tree"; readonly type: IrType; readonly tree: Node }
  /** The local's value, which nothing reads again before the local is defined anew. It need not be copied. */
  | { readonly kind: "take"; readonly type: IrType; readonly local: Local }
  /** With `readOnly`, nothing is written through it. */
  | { readonly kind: "address"; readonly type: IrType; readonly place: Place; readonly readOnly?: boolean }
  /** A fresh record. The values are stored as by `assign`, and the other fields are zero. */
  | { readonly kind: "construct"; readonly type: RecordType; readonly fields: readonly FieldValue[] }
  /** A fresh array or seq. The values are stored as by `assign`. */
  | { readonly kind: "elements"; readonly type: IrType; readonly values: readonly Expression[] }
  /** Each range is its first and last member, as `int`s. One that runs backwards is empty. */
  | { readonly kind: "set"; readonly type: IrType; readonly ranges: readonly (readonly [Expression, Expression])[] }
  /** Whether a polymorphic record's dynamic type is `target` or an heir of it. */
  | { readonly kind: "isInstance"; readonly type: IrType; readonly record: Expression; readonly target: RecordType }
  /** What only the C compiler knows, as an `int`. Only with raw memory. */
  | {
      readonly kind: "measure";
      readonly type: IrType;
      readonly subject: IrType;
      readonly what: "size" | "alignment" | Field;
    }
  | { readonly kind: "operation"; readonly type: IrType; readonly operator: Operator; readonly operands: Expression[] };

export function isPlace(expression: Expression): expression is Place {
  switch (expression.kind) {
    case "local":
    case "global":
    case "constant":
    case "field":
    case "element":
    case "dereference":
    case "recast":
      return true;
    default:
      return false;
  }
}
