import type { Type } from "./types.ts";

/** The types that a structural type is made of. Nominal types have none: they are whole once named. */
export function partsOf(type: Type): readonly Type[] {
  switch (type.kind) {
    case "array":
      return [type.index, type.element];
    case "seq":
    case "set":
    case "openArray":
    case "uncheckedArray":
    case "varargs":
      return [type.element];
    case "ref":
    case "ptr":
    case "var":
    case "lent":
    case "sink":
    case "static":
      return [type.base];
    case "typedesc":
      return type.base === undefined ? [] : [type.base];
    case "tuple":
      return type.elements;
    case "proc":
      return [...type.parameters.map((parameter) => parameter.type).filter((part) => part !== undefined), type.result];
    case "invocation":
      return type.arguments;
    case "class":
      return type.argument === undefined ? [] : [type.argument];
    case "or":
    case "and":
    case "not":
      return type.operands;
    default:
      return [];
  }
}

/** Most types are of these kinds, which have no parts. */
// biome-ignore format: a word list
export const commonLeaves: ReadonlySet<Type["kind"]> = new Set([
  "int", "float", "bool", "char", "string", "enum", "range", "object", "void", "parameter", "untyped",
]);

/** The first type, of a type and its parts, that passes the test. */
export function findPart(type: Type, test: (part: Type) => boolean, named?: Type[]): Type | undefined {
  if (test(type)) return type;
  if (commonLeaves.has(type.kind)) return undefined;
  // Only a named type can contain itself.
  if (type.symbol !== undefined && named?.includes(type)) return undefined;
  const seen = type.symbol === undefined ? named : [...(named ?? []), type];
  for (const part of partsOf(type)) {
    const found = findPart(part, test, seen);
    if (found !== undefined) return found;
  }
  return undefined;
}
