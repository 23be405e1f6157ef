import type { Identifier } from "../source/identifier.ts";
import type { NimSymbol } from "./symbols.ts";
import type { Node } from "./tree.ts";

/**
 * There are no wrappers for aliases or generic instances: a type is what its `kind` says, and may carry a name and
 * an origin besides. Compare types with `sameType` or `typeKey`, never by identity, since modules that were checked
 * apart each have their own object for `Table[string, int]`.
 */
interface Named {
  /** The definition that named this type. Its pragmas, such as `importc` and `packed`, apply to the type. */
  symbol?: NimSymbol;
  /** Set on the instances of a generic type. A `static` argument is a `StaticType` with a value. */
  instance?: { readonly generic: GenericType; readonly arguments: readonly Type[] };
  /** The second name by which the type was reached, as `byte` for `uint8`. It shows in texts, and changes nothing else. */
  readonly alias?: Pick<Named, "instance"> & { readonly symbol: NimSymbol };
  /** Declared `not nil`. */
  readonly notNil?: boolean;
  /** The cache of `typeKey`. */
  key?: string;
}

export interface SimpleType extends Named {
  /** `empty` is the element type of `[]` and `{}`; `forward` stands in while a definition refers to itself. */
  readonly kind:
    | "void"
    | "bool"
    | "char"
    | "string"
    | "cstring"
    | "pointer"
    | "nil"
    | "empty"
    | "untyped"
    | "typed"
    | "auto"
    | "error"
    | "forward";
}

export type IntegerName = `${"int" | "uint"}${"" | 8 | 16 | 32 | 64}`;

export interface IntegerType extends Named {
  readonly kind: "int";
  readonly name: IntegerName;
  /** For `int` and `uint` this depends on the target. */
  readonly bits: 8 | 16 | 32 | 64;
  readonly signed: boolean;
  /** The type of an integer literal remembers its value, and converts to whatever holds that. */
  readonly literal?: bigint;
}

export interface FloatType extends Named {
  readonly kind: "float";
  readonly bits: 32 | 64;
}

export interface EnumType extends Named {
  readonly kind: "enum";
  readonly id: number;
  /** Ascending. Each has its ordinal in `position`, and in `value` its text when that is not its name. */
  readonly fields: NimSymbol[];
}

export interface RangeType extends Named {
  readonly kind: "range";
  readonly base: Type;
  /** Numbers when the base is a float type. */
  readonly low: bigint | number;
  readonly high: bigint | number;
}

export interface ArrayType extends Named {
  readonly kind: "array";
  /** An ordinal type. Use `arrayBounds` and `arrayLength`. */
  readonly index: Type;
  readonly element: Type;
}

export interface ContainerType extends Named {
  readonly kind: "seq" | "set" | "openArray" | "uncheckedArray";
  readonly element: Type;
}

export interface VarargsType extends Named {
  readonly kind: "varargs";
  readonly element: Type;
  /** The routine applied to each argument, as in ``varargs[string, `$`]``. */
  readonly conversion?: Node;
}

export interface PointerType extends Named {
  readonly kind: "ref" | "ptr";
  readonly base: Type;
}

/** A way to pass or return a value of the base type. */
export interface ModifierType extends Named {
  readonly kind: "var" | "lent" | "sink";
  readonly base: Type;
}

export interface DistinctType extends Named {
  readonly kind: "distinct";
  readonly id: number;
  base: Type;
}

export interface TupleType extends Named {
  readonly kind: "tuple";
  readonly elements: readonly Type[];
  readonly names?: readonly Identifier[];
}

/** Both ends belong to it. */
export interface Interval {
  readonly low: bigint;
  readonly high: bigint;
}

export interface RecordBranch {
  /** The values that select the branch. For `else`, all those that no other branch has. */
  readonly labels: readonly Interval[];
  readonly isElse: boolean;
  readonly items: readonly RecordItem[];
}

export type RecordItem =
  | { readonly kind: "field"; readonly field: NimSymbol }
  | { readonly kind: "case"; readonly field: NimSymbol; readonly branches: readonly RecordBranch[] };

export interface ObjectType extends Named {
  readonly kind: "object";
  /** Shared by all instances of one generic definition. */
  readonly id: number;
  parent: ObjectType | undefined;
  /** Others may inherit from it, so its values know their dynamic type. */
  inheritable: boolean;
  /** Its own fields, without the inherited ones. */
  items: RecordItem[];
  /** The fields of `items`, flat. A field's `position` counts the inherited fields first, and identifies it. */
  fields: NimSymbol[];
  /** False while the fields are being checked. */
  complete: boolean;
}

export type CallingConvention =
  "nimcall" | "closure" | "inline" | "noinline" | "cdecl" | "stdcall" | "safecall" | "syscall" | "fastcall" | "noconv";

export interface ProcType extends Named {
  readonly kind: "proc";
  /** Each has its `type`, and its default in `value`. See `isCompileTimeOnly` for those without a run-time value. */
  parameters: NimSymbol[];
  /** `void` when there is none. */
  result: Type;
  /** Values of a `closure` type carry an environment. */
  convention: CallingConvention;
  explicitConvention: boolean;
  readonly isIterator: boolean;
  /** C's `...`. */
  variadic: boolean;
  /** What was declared. The effects of a routine without these are inferred from its body. */
  effects: DeclaredEffects;
  /** The routine whose type this is, whose body then decides the effects that were not declared. */
  routine?: NimSymbol;
}

export interface DeclaredEffects {
  readonly noSideEffect?: boolean;
  readonly gcSafe?: boolean;
  readonly raises?: readonly Type[];
  readonly tags?: readonly Type[];
  /** The highest level of lock that it may acquire. */
  readonly lockLevel?: number;
}

/** The type of an expression that names a type. Without a base it is the class of all types. */
export interface TypeDescType extends Named {
  readonly kind: "typedesc";
  readonly base: Type | undefined;
}

export interface StaticType extends Named {
  readonly kind: "static";
  readonly base: Type;
  readonly value?: Node;
}

// The remaining kinds are patterns. They occur in generic signatures, and never reach MIR.

export interface GenericParameterType extends Named {
  readonly kind: "parameter";
  readonly declaration: NimSymbol;
  constraint: Type | undefined;
  /** It stands for a value, and `constraint` is the value's type. */
  isStatic: boolean;
}

/** A generic type's name without arguments. */
export interface GenericType extends Named {
  readonly kind: "generic";
  readonly declaration: NimSymbol;
  parameters: GenericParameterType[];
}

/** A generic type with arguments that are not all known yet. */
export interface InvocationType extends Named {
  readonly kind: "invocation";
  readonly generic: GenericType;
  readonly arguments: readonly Type[];
}

/** An expression that depends on generic parameters, to be checked when they are bound. */
export interface DeferredType extends Named {
  readonly kind: "deferred";
  readonly id: number;
  readonly expression: Node;
  /** Whether it denotes a type, a value, or an array's index: a length, a range or a type. */
  readonly role: "type" | "value" | "index";
}

export type BuiltinClassName =
  | "object"
  | "tuple"
  | "enum"
  | "proc"
  | "iterator"
  | "ref"
  | "ptr"
  | "var"
  | "distinct"
  | "array"
  | "seq"
  | "set"
  | "range"
  | "openArray"
  | "varargs"
  | "uncheckedArray"
  | "ordinal"
  | "sink"
  | "lent";

export interface BuiltinClassType extends Named {
  readonly kind: "class";
  readonly name: BuiltinClassName;
  /** The `T` of `Ordinal[T]`, or of `distinct T` in a signature. */
  readonly argument?: Type;
  /** The convention that `proc {.closure.}` asks for. */
  readonly convention?: CallingConvention;
}

export interface CompoundClassType extends Named {
  readonly kind: "or" | "and" | "not";
  readonly operands: readonly Type[];
}

export interface ConceptType extends Named {
  readonly kind: "concept";
  readonly id: number;
  /** The `TypeClassTy` tree. */
  readonly definition: Node;
}

export type Type =
  | SimpleType
  | IntegerType
  | FloatType
  | EnumType
  | RangeType
  | ArrayType
  | ContainerType
  | VarargsType
  | PointerType
  | ModifierType
  | DistinctType
  | TupleType
  | ObjectType
  | ProcType
  | TypeDescType
  | StaticType
  | GenericParameterType
  | GenericType
  | InvocationType
  | DeferredType
  | BuiltinClassType
  | CompoundClassType
  | ConceptType;
