import { binary, expression, operand } from "./expressions.ts";
import { integerLiteral, integerValue } from "./literals.ts";
import { placeToRead, read, sameAs } from "./places.ts";
import type { Choice } from "./random.ts";
import { allows, type Scope } from "./scope.ts";
import { closure, floats, type IntegerType, int32, ordinals, sizedIntegers, type Type } from "./types.ts";

/** Most often one of the program's own. */
export function anyInteger({ random, plan }: Scope): IntegerType {
  const own = plan.types.filter((type) => type.kind === "integer");
  return (random.chance(0.7) ? random.any(own) : undefined) ?? random.pick(sizedIntegers);
}

function divisor(scope: Scope, type: IntegerType, depth: number): string {
  const value = integerValue(scope.random, type);
  if (value !== 0n && scope.random.chance(0.4)) return integerLiteral(type, value);
  const any = expression(scope, type, depth);
  return type.signed || allows(scope.plan, "unsigned-division") ? any : `max(${any}, ${integerLiteral(type, 1n)})`;
}

function shiftCount(scope: Scope, type: IntegerType): string {
  return scope.random.choose([
    [2, () => String(scope.random.between(0, type.bits - 1))],
    [2, () => `(${expression(scope, int32, 0)} and ${type.bits - 1})`],
    [allows(scope.plan, "wide-shift") ? 1 : 0, () => expression(scope, anyInteger(scope), 0)],
  ]);
}

function callOfClosure(scope: Scope, depth: number): string | undefined {
  const place = placeToRead(scope, sameAs(closure));
  return place && `${read(scope, place)}(${operand(scope, int32, depth)})`;
}

export function integerOperations(scope: Scope, type: IntegerType, depth: number): Choice<string>[] {
  const { random, plan } = scope;
  const same = (): string => expression(scope, type, depth);
  const hasFloats = plan.types.some(({ kind }) => kind === "float");
  const length = (): string | undefined => {
    const place = placeToRead(scope, ({ kind }) => kind === "seq" || kind === "string" || kind === "set");
    return place && `${type.name}(len(${read(scope, place)}))`;
  };
  // C leaves the conversion of a float that does not fit undefined.
  const truncated = (): string =>
    `${type.name}(bounded(${expression(scope, random.pick(floats), depth)}, ${type.signed ? "-100" : "0"}, 100))`;
  return [
    [6, () => binary(scope, type, random.pick(["+", "-", "*"]), depth)],
    [3, () => binary(scope, type, random.pick(["and", "or", "xor"]), depth)],
    [3, () => `(${same()} ${random.pick(["div", "mod"])} ${divisor(scope, type, depth)})`],
    [2, () => `(${same()} ${random.pick(["shl", "shr"])} ${shiftCount(scope, type)})`],
    [1, () => `(${random.pick(type.signed ? ["not ", "-", "abs "] : ["not "])}${same()})`],
    [1, () => `${random.pick(["min", "max"])}(${same()}, ${same()})`],
    [
      1,
      () =>
        `${random.pick([type.signed || allows(plan, "unsigned-successor") ? "succ" : "pred", "pred"])}(${same()}, ${random.between(1, 3)})`,
    ],
    [type.signed ? 1 : 0, () => binary(scope, type, random.pick(["+%", "-%", "*%"]), depth)],
    [2, () => `${type.name}(${expression(scope, anyInteger(scope), depth)})`],
    [2, () => `cast[${type.name}](${expression(scope, anyInteger(scope), depth)})`],
    [0.5, () => `${type.name}(ord(${expression(scope, random.pick(ordinals), depth)}))`],
    [hasFloats ? 2 : 0, truncated],
    [2, length],
    [type.name === int32.name ? 20 : 0, () => callOfClosure(scope, depth)],
  ];
}

export function floatOperations(scope: Scope, type: Type, depth: number): Choice<string>[] {
  const { random } = scope;
  const same = (): string => expression(scope, type, depth);
  const bits = sizedIntegers.filter((each) => type.name.endsWith(String(each.bits)));
  return [
    [8, () => binary(scope, type, random.pick(["+", "-", "*", "/"]), depth)],
    [1, () => `(${random.pick(["-", "abs "])}${same()})`],
    [1, () => `${random.pick(["min", "max"])}(${same()}, ${same()})`],
    [2, () => `${type.name}(${expression(scope, random.pick(floats), depth)})`],
    [2, () => `${type.name}(${expression(scope, anyInteger(scope), depth)})`],
    [1, () => `cast[${type.name}](${expression(scope, random.pick(bits), depth)})`],
  ];
}
