import type { Interval, ObjectType } from "../model/types.ts";
import type { ByteString } from "../source/span.ts";

/** How the target's own code knows a routine, variable, type or field. */
export interface External {
  /** For `importjs`, a pattern with `#` and `@`. */
  readonly name: ByteString;
  /** Undefined when we define it under this name, as with `exportc`. */
  readonly imported: "importc" | "importjs" | undefined;
  readonly header: ByteString | undefined;
  readonly noDeclaration: boolean;
  readonly dynlib: ByteString | undefined;
}

interface Common {
  /** The type's name in the target's code. It does not change what the values are. */
  readonly external?: External | undefined;
}

/**
 * - `string`: bytes, with the sharing rules of a seq.
 * - `cstring`: the target's native text, or nil.
 * - `node`: a `NimNode` or nil, which is opaque outside the VM.
 */
export interface PlainType extends Common {
  readonly kind: "void" | "bool" | "string" | "cstring" | "node";
}

/** Also characters, which are `uint8`, and enums. */
export interface IntType extends Common {
  readonly kind: "int";
  readonly bits: 8 | 16 | 32 | 64;
  readonly signed: boolean;
}

export interface FloatType extends Common {
  readonly kind: "float";
  readonly bits: 32 | 64;
}

/** An immutable set of the numbers from 0 up to `capacity`, which is at most 65536. */
export interface SetType extends Common {
  readonly kind: "set";
  readonly capacity: number;
}

/**
 * - `pointer`: the address of any place, or nil: `ptr`, `var` and `lent`. Nim's `pointer` has a `void` target.
 * - `ref`: the address of a place that `allocate` made, or nil. It converts to and from a `pointer`.
 */
export interface PointerType extends Common {
  readonly kind: "pointer" | "ref";
  target: IrType;
}

/** Indexed from 0. An unchecked array has no length, and exists only behind a pointer or as a last field. */
export interface ArrayType extends Common {
  readonly kind: "array";
  element: IrType;
  readonly length: number | undefined;
}

/**
 * - `seq`: a handle to a growable payload of elements.
 * - `view`: an open array, which is an immutable window on the elements of some array, seq or string.
 */
export interface SequenceType extends Common {
  readonly kind: "seq" | "view";
  element: IrType;
}

export interface Field {
  /** As in the source; `Field0` and so on in tuples. An heir's field may repeat the name of a hidden one. */
  readonly name: ByteString;
  /** `void` for a field without a run-time value, which is never accessed. */
  readonly type: IrType;
  /** Its place in `RecordType.fields`, which is also the `position` of its symbol. */
  readonly index: number;
  readonly externalName?: ByteString | undefined;
  readonly bitSize?: number | undefined;
  readonly alignment?: number | undefined;
}

/** Fields in different branches are never in use together, so they may share storage. */
export interface VariantPart {
  readonly discriminator: Field;
  readonly branches: readonly { readonly labels: readonly Interval[]; readonly members: readonly RecordMember[] }[];
}

export type RecordMember = Field | VariantPart;

/** An object, a tuple, or the environment of a closure. */
export interface RecordType extends Common {
  readonly kind: "record";
  /** For people. It is not unique. */
  readonly name: ByteString;
  parent: RecordType | undefined;
  /** Inherited fields first, and the fields of all branches. Heirs share their parent's `Field` objects. */
  readonly fields: Field[];
  /** The record's own fields as they nest. Only raw memory needs this. */
  readonly members: RecordMember[];
  /** Each value knows its dynamic type, which is fixed when the value is made. Assignment does not change it. */
  readonly polymorphic: boolean;
  /** Undefined for tuples and environments. */
  readonly source: ObjectType | undefined;
}

/**
 * - `routine`: a routine, or nil.
 * - `closure`: a routine and an environment, either of which may be nil. A call passes the environment after the
 *   `parameters`. The routine may lack that last parameter, and then ignores it.
 */
export interface RoutineType extends Common {
  readonly kind: "routine" | "closure";
  readonly parameters: IrType[];
  result: IrType;
  readonly variadic: boolean;
}

/**
 * How a value is stored. Types are interned, so `===` compares them, apart from their `external` names. Distinct
 * types, ranges, array bounds and tuple field names are gone. Types can be cyclic.
 */
export type IrType =
  PlainType | IntType | FloatType | SetType | PointerType | ArrayType | SequenceType | RecordType | RoutineType;

/** Records and arrays hold their parts in place. Values of all other types are replaced as a whole. */
export function isAggregate(type: IrType): type is RecordType | ArrayType {
  return type.kind === "record" || type.kind === "array";
}
