// Conditions, enums, characters and ranges.
import { binary, expression } from "./expressions.ts";
import { anyInteger } from "./numbers.ts";
import type { Choice } from "./random.ts";
import { allows, anyType, type Scope } from "./scope.ts";
import { bool, holds, int32, isScalar, type OrdinalType, type Type } from "./types.ts";

function hasEquality(type: Type): boolean {
  return !holds(type, "variant", "closure");
}

function comparison(scope: Scope, depth: number): string | undefined {
  const type = anyType(scope);
  const isOrdered = isScalar(type) || type.kind === "string" || type.kind === "set";
  const operator = scope.random.pick(isOrdered ? ["==", "!=", "<", "<=", ">", ">="] : ["==", "!="]);
  return hasEquality(type) ? binary(scope, type, operator, depth) : undefined;
}

function membership(scope: Scope, depth: number): string | undefined {
  const type = anyType(scope);
  if (!("element" in type) || !hasEquality(type)) return undefined;
  return `contains(${expression(scope, type, depth)}, early(${expression(scope, type.element, depth)}))`;
}

function isCharacter(type: Type): boolean {
  return type.kind === "ordinal" && (type.base ?? type.name) === "char";
}

export function mayStep({ plan }: Scope, type: Type): boolean {
  const isRange = type.kind === "ordinal" && (type.base !== undefined || isCharacter(type));
  return isScalar(type) && type !== bool && (!isRange || allows(plan, "range-step"));
}

function conversion(scope: Scope, type: OrdinalType, depth: number): string {
  const source = anyInteger(scope);
  const isUnchecked = type.base !== undefined && ["uint", "uint64"].includes(source.name);
  const from = isUnchecked && !allows(scope.plan, "unsigned-to-range") ? int32 : source;
  return `${type.name}(${expression(scope, from, depth)})`;
}

export function ordinalOperations(scope: Scope, type: OrdinalType, depth: number): Choice<string>[] {
  const { random } = scope;
  const same = (): string => expression(scope, type, depth);
  if (type === bool) {
    return [
      [8, () => comparison(scope, depth)],
      [3, () => membership(scope, depth)],
      [3, () => binary(scope, bool, random.pick(["and", "or", "xor"]), depth)],
      [1, () => `(not ${same()})`],
    ];
  }
  return [
    [mayStep(scope, type) ? 3 : 0, () => `${random.pick(["succ", "pred"])}(${same()})`],
    [1, () => `${type.name}(${random.pick(["min", "max"])}(${same()}, ${same()}))`],
    [2, () => `${type.name}(${expression(scope, int32, depth)} and ${isCharacter(type) ? 127 : 3})`],
    [1, () => conversion(scope, type, depth)],
  ];
}
