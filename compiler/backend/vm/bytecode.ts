import type { VmCall } from "../../cgir/cgir.ts";
import type { Node } from "../../model/tree.ts";
import type { ByteString, Span } from "../../source/span.ts";
import type { Integer } from "../managed/integers.ts";
import type { Shape } from "./values.ts";

/** An instruction is four words: the opcode and the operands a, b and c. */
export const instructionSize = 4;

/** Operands are registers unless noted. Where there is a result, it goes to a. A jump's target is c. */
export enum Op {
  Move,
  /** b is a reference, which is resolved on first use. */
  Load,
  /** c is a number. */
  LoadField,
  /** Field b, a number, of a becomes c. */
  StoreField,
  LoadElement,
  /** Element b of a becomes c. */
  StoreElement,
  LoadFromView,
  StoreInView,
  LoadIndirect,
  /** What a points to becomes b. */
  StoreIndirect,
  /** The address of register b. */
  AddressOfRegister,
  /** An array of the registers in list c. */
  Gather,
  Length,
  /** Adds b to the string or seq a. */
  Append,

  // They wrap around as `int64` does.
  Add,
  Subtract,
  Multiply,
  // They take the `Jump` that follows them, unless the result does not fit in an `int64`.
  CheckedAdd,
  CheckedSubtract,
  CheckedMultiply,
  /** b cut down to c bits, a number. */
  WrapSigned,
  WrapUnsigned,
  Divide,
  Remainder,
  BitAnd,
  BitOr,
  BitXor,
  ShiftLeft,
  ShiftRight,
  AddFloats,
  SubtractFloats,
  MultiplyFloats,
  DivideFloats,

  Jump,
  /** A jump backwards, which counts against the limit on iterations. */
  Loop,
  JumpIf,
  JumpUnless,
  JumpIfEqual,
  JumpUnlessEqual,
  JumpIfLess,
  JumpUnlessLess,
  JumpIfLessEqual,
  JumpUnlessLessEqual,
  /** When 0 <= a < b. */
  JumpIfInside,
  /** On a, by table b. It falls through when no label fits. */
  Switch,

  /** Calls the routine or closure b with the registers in list c. */
  Call,
  /** Calls function b, a number, of `natives` with list c. */
  Native,
  /** Calls the intrinsic that is reference b with list c. */
  Intrinsic,
  Return,
  Raise,
}

/** What an instruction mentions that is not a number. `Entity` names a routine, global or constant. */
export type Reference<Entity> =
  | { readonly kind: "text"; readonly text: ByteString }
  | { readonly kind: "shape"; readonly shape: Shape }
  | { readonly kind: "entity"; readonly entity: Entity }
  | { readonly kind: "tree"; readonly tree: Node }
  | { readonly kind: "intrinsic"; readonly name: string; readonly call?: VmCall };

export type Scalar = Integer | boolean | null;

export interface Handler {
  readonly start: number;
  readonly end: number;
  readonly target: number;
  /** It receives the exception. */
  readonly register: number;
}

export interface SwitchCase {
  readonly low: Integer;
  readonly high: Integer;
  readonly target: number;
}

/** One routine's code. It never changes, so compilations can share it. */
export interface Chunk<Entity> {
  readonly name: ByteString;
  readonly traced: boolean;
  readonly parameterCount: number;
  /** A call starts with a copy of these. Scalar constants have registers of their own, which nothing writes to. */
  readonly registers: readonly Scalar[];
  readonly code: Int32Array;
  readonly lists: readonly (readonly number[])[];
  readonly references: readonly Reference<Entity>[];
  /** Each sorted by label. */
  readonly tables: readonly (readonly SwitchCase[])[];
  /** Inner ones come first. */
  readonly handlers: readonly Handler[];
  /** Ascending, the first at 0. Each holds until the next. */
  readonly positions: readonly { readonly start: number; readonly span: Span }[];
}

/** What an entity is. A routine's code is asked for at its first call. */
export type Definition<Entity> =
  | { readonly kind: "routine"; readonly code: () => Chunk<Entity> }
  | { readonly kind: "constant"; readonly code: Chunk<Entity> }
  | { readonly kind: "global"; readonly shape: Shape; readonly initializer?: Entity | undefined };

export function spanAt(chunk: Chunk<unknown>, offset: number): Span | undefined {
  return chunk.positions.findLast(({ start }) => start <= offset)?.span;
}
