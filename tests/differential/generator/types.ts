// The types of generated programs. Two are the same when their names, which are Nim's spelling, are.

export interface IntegerType {
  readonly kind: "integer";
  readonly name: string;
  readonly bits: number;
  readonly signed: boolean;
}

/** Enums, characters, booleans and ranges, with some values of each in rising order. */
export interface OrdinalType {
  readonly kind: "ordinal";
  readonly name: string;
  readonly values: readonly string[];
  /** Of a range. */
  readonly base?: string;
}

export interface Field {
  readonly name: string;
  readonly type: Type;
  /** In a variant, the value of `kind` that makes the field accessible. */
  readonly branch?: string;
}

export type Type =
  | IntegerType
  | OrdinalType
  | { readonly kind: "float" | "string" | "tracked" | "closure"; readonly name: string }
  | { readonly kind: "set"; readonly name: string; readonly element: OrdinalType }
  | { readonly kind: "seq" | "openArray"; readonly name: string; readonly element: Type }
  | { readonly kind: "array"; readonly name: string; readonly element: Type; readonly indices: readonly string[] }
  | { readonly kind: "tuple" | "object" | "variant" | "ref"; readonly name: string; readonly fields: readonly Field[] };

function integer(bits: number, signed: boolean): IntegerType {
  return { kind: "integer", name: `${signed ? "" : "u"}int${bits}`, bits, signed };
}

export const int32 = integer(32, true);
export const sizedIntegers = [8, 16, 32, 64].flatMap((bits) => [integer(bits, true), integer(bits, false)]);
export const nativeIntegers: readonly IntegerType[] = [
  { ...integer(64, true), name: "int" },
  { ...integer(64, false), name: "uint" },
];
export const floats: readonly Type[] = ["float32", "float64"].map((name) => ({ kind: "float", name }));
export const string: Type = { kind: "string", name: "string" };
export const tracked: Type = { kind: "tracked", name: "Tracked" };
export const closure: Type = { kind: "closure", name: "Step" };
export const bool: OrdinalType = { kind: "ordinal", name: "bool", values: ["false", "true"] };
export const color: OrdinalType = { kind: "ordinal", name: "Color", values: ["red", "green", "blue", "black"] };
export const char: OrdinalType = {
  kind: "ordinal",
  name: "char",
  values: ["'\\0'", "'\\n'", "'\"'", "'0'", "'\\\\'", "'a'", "'z'", "'\\127'", "'\\128'", "'\\255'"],
};
export const ordinals: readonly OrdinalType[] = [
  bool,
  char,
  color,
  { kind: "ordinal", name: "Level", values: ["lowest", "middle", "highest"] },
  { kind: "ordinal", name: "Small", base: "int32", values: [-3, -1, 0, 5, 12].map((value) => `Small(${value})`) },
  { kind: "ordinal", name: "Letter", base: "char", values: [..."abmz"].map((value) => `Letter('${value}')`) },
];

export function boundsOf({ bits, signed }: IntegerType): [low: bigint, high: bigint] {
  const count = 1n << BigInt(bits);
  return signed ? [-count / 2n, count / 2n - 1n] : [0n, count - 1n];
}

export function seqOf(element: Type): Type {
  return { kind: "seq", name: `seq[${element.name}]`, element };
}

/** Types of support.nim that contain themselves, spelled out two levels deep. */
export const recursiveTypes = (["object", "ref"] as const).map((kind): Type => {
  const level = (depth: number): Type => ({
    kind,
    name: kind === "ref" ? "Knot" : "Tree",
    fields: [{ name: "label", type: string }, ...(depth > 0 ? [{ name: "kids", type: seqOf(level(depth - 1)) }] : [])],
  });
  return level(2);
});

export function isScalar({ kind }: Type): boolean {
  return kind === "integer" || kind === "float" || kind === "ordinal";
}

export function partsOf(type: Type): readonly Type[] {
  return "fields" in type ? type.fields.map((field) => field.type) : "element" in type ? [type.element] : [];
}

export function holds(type: Type, ...kinds: Type["kind"][]): boolean {
  return kinds.includes(type.kind) || partsOf(type).some((part) => holds(part, ...kinds));
}

/** Whether zeroed memory is a usable value. No program ever holds `nil`, or a value outside its type. */
export function hasDefault(type: Type): boolean {
  if (type.kind === "seq" || type.kind === "set") return true;
  return (
    !["ref", "closure"].includes(type.kind) &&
    !["Level", "Letter"].includes(type.name) &&
    partsOf(type).every(hasDefault)
  );
}
