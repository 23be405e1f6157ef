import type { Random } from "./random.ts";
import { boundsOf, color, hasDefault, type IntegerType, int32, type Type } from "./types.ts";

/** Small, or near a power of two at which some representation ends. */
export function integerValue(random: Random, type: IntegerType): bigint {
  const [low, high] = boundsOf(type);
  const near = BigInt(random.between(-2, 2));
  const value = random.choose<bigint>([
    [6, () => BigInt(random.between(-4, 9))],
    [2, () => random.pick([low, high]) + near],
    [2, () => random.pick([1n, -1n]) * (1n << BigInt(random.pick([7, 8, 15, 16, 26, 31, 32, 53, 63]))) + near],
    // Just past the middle between two `float32` values.
    [0.5, () => (1n << 53n) + (1n << 29n) + near],
    [1, () => BigInt.asUintN(type.bits, BigInt(random.between(0, 2 ** 32)) * 0x9e3779b97f4a7c15n) + low],
  ]);
  return low <= value && value <= high ? value : integerValue(random, type);
}

export function integerLiteral(type: IntegerType, value: bigint): string {
  const literal = `${value}'${type.signed ? "i" : "u"}${type.bits}`;
  return /\d/.test(type.name) ? (value < 0n ? `(${literal})` : literal) : `${type.name}(${literal})`;
}

// biome-ignore format: a table
const floatTexts = [
  "0.0", "1.0", "-1.0", "0.5", "2.5", "-3.75", "0.1", "100.0", "1e-7", "16777217.0", "1e15", "1e17", "1e21", "3e38",
  "-2147483649.0", "123456.789",
];
const stringTexts = ["", "a", "ab", "abc", "hello", "é", "\\0z", "\\255\\128", 'q\\"\\\\', "%s$1`"];

/** A constructor of a composite type, whose parts come from `part`. Undefined for other types. */
export function construct(random: Random, type: Type, part: (type: Type) => string): string | undefined {
  switch (type.kind) {
    case "tracked":
      return `track(${part(int32)})`;
    case "seq":
      if (random.chance(0.1)) return `newSeq[${type.element.name}]()`;
      return `@[${random.several(1, 3, () => part(type.element)).join(", ")}]`;
    case "array": {
      const [start] = type.indices;
      return `[${start === "0" ? "" : `${start}: `}${type.indices.map(() => part(type.element)).join(", ")}]`;
    }
    case "set": {
      const member = (): string => part(type.element);
      const range = (): string => `${type.element.values[0]} .. ${member()}`;
      return `{${random.several(1, 3, () => (random.chance(0.2) ? range() : member())).join(", ")}}`;
    }
    case "tuple":
    case "object":
    case "variant":
    case "ref": {
      const kind = type.kind === "variant" ? random.pick(color.values.slice(0, 3)) : undefined;
      const given = type.fields
        .filter(({ branch }) => branch === undefined || branch === kind)
        .filter((field) => type.kind === "tuple" || !hasDefault(field.type) || random.chance(0.9))
        .map((field) => `${field.name}: ${part(field.type)}`);
      return `${type.kind === "tuple" ? "" : type.name}(${[...(kind ? [`kind: ${kind}`] : []), ...given].join(", ")})`;
    }
    default:
      return undefined;
  }
}

/** A value that depends on nothing and raises nothing. */
export function literal(random: Random, type: Type): string {
  switch (type.kind) {
    case "integer":
      return integerLiteral(type, integerValue(random, type));
    case "float":
      return `(${random.pick(floatTexts)}'f${type.name.slice(-2)})`;
    case "ordinal":
      return random.pick(type.values);
    case "string":
      return `"${random.pick(stringTexts)}"`;
    case "closure":
      return `Step(proc (amount: int32): int32 = amount xor ${random.between(1, 9)})`;
    default:
      return construct(random, type, (part) => literal(random, part)) ?? "";
  }
}
