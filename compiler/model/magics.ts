import { runtimeMagics } from "./runtime-magics.ts";

// The names that `{.magic: "Name".}` accepts. A magic is declared and overloaded like any other routine or type,
// and its operands' types say which variant is meant.

/** For types, as in `int* {.magic: "Int".}` and `seq*[T] {.magic: "Seq".}`. */
// biome-ignore format: a table
const typeMagics = [
  "Int", "Int8", "Int16", "Int32", "Int64", "UInt", "UInt8", "UInt16", "UInt32", "UInt64", "Float", "Float32",
  "Bool", "Char", "String", "Cstring", "Pointer", "Void", "Auto", "Untyped", "Typed", "TypeDesc", "Static",
  "Array", "Seq", "Set", "Range", "OpenArray", "Varargs", "UncheckedArray", "Ordinal", "Sink", "Lent",
  // On `NimNode`, a `ref object` whose values are trees in the VM.
  "NimNode",
] as const;

/** The checker replaces every use of these, so they never reach MIR. */
// biome-ignore format: a table
const checkerMagics = [
  "Defined", "Declared", "DeclaredInScope", "Compiles", "Is", "TypeOf", "SizeOf", "AlignOf", "OffsetOf", "Addr",
  "AstToStr", "AssertionText", "VarargsLen", "InstantiationInfo", "CompileOption", "ProcCall", "RunnableExamples", "PrivateAccess", "Locals",
  "Fields", "FieldPairs", "TypeTrait", "Quote", "BindSym", "Subscript", "SubscriptAssign", "Assign",
  // Constants, as in `const isMainModule* {.magic: "IsMainModule".} = false`.
  "IsMainModule", "NimVm", "CompileDate", "CompileTime",
] as const;

/** The checker folds these when their operands are constant; otherwise MIR gives them their meaning. */
// biome-ignore format: a table
const foldableMagics = [
  // Signed arithmetic is checked, unsigned arithmetic wraps. `Div` is `div`, and `Divide` is the floats' `/`.
  "Add", "Subtract", "Multiply", "Div", "Mod", "Divide", "Negate", "Abs", "Min", "Max",
  // `Shr` keeps the sign of a signed operand.
  "Shl", "Shr", "BitAnd", "BitOr", "BitXor", "BitNot",
  "And", "Or", "Xor", "Not",
  // On numbers, ordinals, strings, sets and everything like a pointer.
  "Equal", "Less", "LessEqual",
  "Ord", "Chr", "Succ", "Pred",
  // Folded for types and arrays. What remains is on strings, seqs and open arrays.
  "Low", "High", "Len",
  // Of strings and characters.
  "Concat",
  "EnumToString",
  // `InSet` has the set first, like `contains`.
  "InSet", "Union", "Intersection", "Difference", "Card",
] as const;

export type Magic =
  | (typeof typeMagics)[number]
  | (typeof checkerMagics)[number]
  | (typeof foldableMagics)[number]
  | (typeof runtimeMagics)[number];

const allMagics: readonly Magic[] = [...typeMagics, ...checkerMagics, ...foldableMagics, ...runtimeMagics];
export const magicsByName: ReadonlyMap<string, Magic> = new Map(allMagics.map((magic) => [magic, magic]));
