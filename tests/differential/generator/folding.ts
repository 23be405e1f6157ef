// Expressions of constants alone, which the checker folds. Values are followed here only to leave out overflows.
import { integerLiteral, integerValue, literal } from "./literals.ts";
import type { Random } from "./random.ts";
import type { Lines } from "./scope.ts";
import { boundsOf, floats, type IntegerType, sizedIntegers, type Type } from "./types.ts";

interface Constant {
  readonly text: string;
  readonly value: bigint;
}

const operators: Readonly<Record<string, (left: bigint, right: bigint) => bigint | undefined>> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  div: (left, right) => (right === 0n ? undefined : left / right),
  mod: (left, right) => (right === 0n || right === -1n ? undefined : left % right),
  and: (left, right) => left & right,
  or: (left, right) => left | right,
  xor: (left, right) => left ^ right,
};

function integerConstant(random: Random, type: IntegerType, depth: number): Constant {
  const [low, high] = boundsOf(type);
  const wrapped = (text: string, value: bigint): Constant => ({
    text,
    value: (type.signed ? BigInt.asIntN : BigInt.asUintN)(type.bits, value),
  });
  const exact = (text: string, value: bigint | undefined): Constant | undefined =>
    value !== undefined && low <= value && value <= high ? { text, value } : undefined;
  const value = integerValue(random, type);
  if (depth === 0) return { text: integerLiteral(type, value), value };
  const inner = (of = type): Constant => integerConstant(random, of, random.between(0, depth - 1));
  const [left, right, other] = [inner(), inner(), inner(random.pick(sizedIntegers))];
  const count = BigInt(random.between(0, type.bits - 1));
  const [operator, apply] = random.pick(Object.entries(operators));
  const [text, result] = [`(${left.text} ${operator} ${right.text})`, apply(left.value, right.value)];
  return random.choose([
    [8, () => (type.signed || result === undefined ? exact(text, result) : wrapped(text, result))],
    [1, () => wrapped(`(${left.text} shl ${count})`, left.value << count)],
    [1, () => wrapped(`(${left.text} shr ${count})`, left.value >> count)],
    [1, () => wrapped(`(not ${left.text})`, ~left.value)],
    [1, () => wrapped(`cast[${type.name}](${other.text})`, other.value)],
    [1, () => exact(`${type.name}(${other.text})`, other.value)],
    [type.signed ? 1 : 0, () => wrapped(`(${left.text} *% ${right.text})`, left.value * right.value)],
    [type.signed ? 1 : 0, () => exact(`(-${left.text})`, -left.value)],
  ]);
}

function floatConstant(random: Random, type: Type, depth: number): string {
  if (depth === 0) return literal(random, type);
  const inner = (of = type): string => floatConstant(random, of, random.between(0, depth - 1));
  return random.choose([
    [5, () => `(${inner()} ${random.pick(["+", "-", "*", "/"])} ${inner()})`],
    [1, () => `${type.name}(${inner(random.pick(floats))})`],
    [1, () => `${type.name}(${integerConstant(random, random.pick(sizedIntegers), 0).text})`],
  ]);
}

export function foldedConstants(random: Random, type: Type): Lines {
  const make = (): string =>
    type.kind === "integer" ? integerConstant(random, type, 3).text : floatConstant(random, type, 2);
  const value = random.chance(0.2) ? `(${make()} ${random.pick(["<", "<=", "=="])} ${make()})` : make();
  return [`agree(${value}, ${value.replace(/-?\d[\d.e-]*'[iuf]\d+/g, "fresh($&)")})`];
}
