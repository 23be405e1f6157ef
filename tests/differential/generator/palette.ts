// Draws the types of one program.
import type { Random } from "./random.ts";
import { type Lines, section } from "./scope.ts";
import { color, type Field, ordinals, recursiveTypes, seqOf, type Type } from "./types.ts";

export type Shape = "seq" | "array" | "set" | "tuple" | "object" | "variant" | "ref";

const indexRanges = [
  { name: "2", indices: ["0", "1"] },
  { name: "3", indices: ["0", "1", "2"] },
  { name: "-1 .. 1", indices: ["-1", "0", "1"] },
  { name: "2 .. 3", indices: ["2", "3"] },
  { name: "near .. far", indices: ["near", "far"] },
];

/** A new type that is made of `parts`, above all of the latest. */
export function compose(random: Random, shape: Shape, parts: readonly Type[]): Type {
  const part = (): Type => random.pick(random.chance(0.5) ? parts.slice(-1) : parts);
  const fields = (): Field[] => random.several(2, 3, (index) => ({ name: `f${index}`, type: part() }));
  const name = `T${parts.length}`;
  switch (shape) {
    case "seq":
      return seqOf(part());
    case "array": {
      const [element, { name: range, indices }] = [part(), random.pick(indexRanges)];
      return { kind: "array", name: `array[${range}, ${element.name}]`, element, indices };
    }
    case "set": {
      const element = random.pick(ordinals.filter((type) => type.name !== "Small"));
      return { kind: "set", name: `set[${element.name}]`, element };
    }
    case "variant": {
      const branches = color.values.slice(0, 2).map((branch) => ({ name: `${branch}Part`, type: part(), branch }));
      return { kind: "variant", name, fields: [{ name: "f0", type: part() }, ...branches] };
    }
    default:
      return { kind: shape, name, fields: fields() };
  }
}

export function declaration(type: Type): Lines {
  if (!("fields" in type) || recursiveTypes.includes(type)) return [];
  const declare = (field: Field): string => `${field.name}: ${field.type.name}`;
  if (type.kind === "tuple") return [`type ${type.name} = tuple[${type.fields.map(declare).join(", ")}]`];
  const common = type.fields.filter(({ branch }) => branch === undefined).map(declare);
  const branches = type.fields.flatMap((field) => (field.branch ? [`of ${field.branch}: ${declare(field)}`] : []));
  const variant = branches.length > 0 ? ["case kind: Color", ...branches, "else: discard"] : [];
  return section(`type ${type.name} = ${type.kind === "ref" ? "ref " : ""}object`, [...common, ...variant]);
}
