// Strings, seqs and sets. A container grows only by a bounded amount at a time, so loops cannot make it huge.
import { binary, expression, operand } from "./expressions.ts";
import { literal } from "./literals.ts";
import { narrowed, type Place, placeToWrite, position } from "./places.ts";
import type { Choice } from "./random.ts";
import { allows, anyType, freezing, type Lines, type Scope } from "./scope.ts";
import { char, hasDefault, isScalar, string, type Type } from "./types.ts";

function range(scope: Scope): string {
  const start = `int(${position(scope)}${allows(scope.plan, "far-slice") ? "" : " mod 100"})`;
  return `${start} ${scope.random.pick([".. ^1", ".. ^2", "..< 1", ".. 1"])}`;
}

export function containerOperations(scope: Scope, type: Type, depth: number): Choice<string>[] {
  const { random, plan } = scope;
  const same = (): string => expression(scope, type, depth);
  if (type.kind === "set") return [[1, () => binary(scope, type, random.pick(["+", "-", "*"]), depth)]];
  if (type.kind !== "seq" && type.kind !== "string") return [];
  const element = type.kind === "seq" ? type.element : char;
  const scalar = random.any(plan.types.filter(isScalar));
  const fromArray = (): string | undefined => {
    const array = anyType(scope);
    return array.kind === "array" && array.element.name === element.name
      ? `(@(${expression(scope, array, depth)}))`
      : undefined;
  };
  return [
    [2, () => `(${same()} & ${literal(random, type)})`],
    [1, () => `(${literal(random, type)} & ${same()})`],
    [2, () => `(${same()} & ${expression(scope, element, depth)})`],
    [1, () => `${same()}[${range(scope)}]`],
    [type === string ? 3 : 0, () => scalar && `(${same()} & $${expression(scope, scalar, depth)})`],
    [type === string ? 1 : 0, () => `substr(${same()}, ${position(scope)}, ${position(scope)})`],
    [type === string ? 0 : 3, fromArray],
  ];
}

function sequenceChanges(scope: Scope, { text, type }: Place): Choice<string>[] {
  const { random } = scope;
  const element = type.kind === "seq" ? type.element : char;
  const item = (): string => operand(scope, element, 1);
  const whole = (): string => expression(scope, type, 1);
  const isSeq = type.kind === "seq";
  const splice = (): string => {
    const part = random.pick(["0 .. 1", "1 .. ^1", "1 .. 0"]);
    // Nim 1.6 would move from the target, if the source were its last use.
    return `(let source = ${whole()}; ${text}[${part}] = source)`;
  };
  const ifShort = `if len(${text}) < 9:`;
  const ifFilled = `if len(${text}) > 1:`;
  return [
    [5, () => `${text}.add(${item()})`],
    [2, () => `${ifShort} ${text}.add(${whole()})`],
    [2, () => `${ifShort} ${text} = ${whole()} & ${whole()}`],
    [isSeq ? 0 : 1, () => `${ifShort} ${text}.add(${whole()} & ${whole()})`],
    [1, () => `if len(${text}) in 2 .. 8: ${splice()}`],
    [hasDefault(element) ? 2 : 0, () => `${text}.setLen(${random.between(0, 4)})`],
    [1, () => `${ifFilled} ${text}.insert(fresh(${isSeq ? item() : literal(random, type)}), ${random.between(0, 2)})`],
    [isSeq ? 2 : 0, () => `${ifFilled} ${text}.${random.pick(["del", "delete"])}(${random.between(0, 1)})`],
    [isSeq ? 1 : 0, () => `${ifFilled} echo ${text}.pop()`],
    [isSeq ? 1 : 0, () => `setLast(${text}, ${item()})`],
    [1, () => `echo total(toOpenArray(${text}, ${random.between(0, 1)}, ${random.between(0, 2)}))`],
  ];
}

export function containerChange(outer: Scope): Lines | undefined {
  const place = placeToWrite(outer, ({ kind }) => kind === "seq" || kind === "string" || kind === "set");
  if (place === undefined) return undefined;
  const scope = freezing(narrowed(outer, place), place.owners);
  const { text, type } = place;
  if (type.kind !== "set") return [scope.random.choose(sequenceChanges(scope, place))];
  return [
    `${text}.${scope.random.pick(["incl", "excl"])}(${operand(scope, scope.random.pick([type, type.element]), 1)})`,
  ];
}
