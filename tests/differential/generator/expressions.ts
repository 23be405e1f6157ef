// What applies to expressions of every type. Each is one line, and needs no brackets around it.
import { callExpression } from "./calls.ts";
import { lambda } from "./closures.ts";
import { containerOperations } from "./containers.ts";
import { construct, literal } from "./literals.ts";
import { floatOperations, integerOperations } from "./numbers.ts";
import { ordinalOperations } from "./ordinals.ts";
import { early, placeToRead, placeToWrite, read, sameAs } from "./places.ts";
import type { Choice } from "./random.ts";
import { anyType, freezing, mayWrite, nested, type Scope } from "./scope.ts";
import { bool, hasDefault, isScalar, seqOf, type Type } from "./types.ts";

function leaf(scope: Scope, type: Type): string {
  const place = scope.random.chance(0.85) ? placeToRead(scope, sameAs(type)) : undefined;
  return place === undefined ? `fresh[${type.name}](${literal(scope.random, type)})` : read(scope, place);
}

function operations(scope: Scope, type: Type, depth: number): Choice<string>[] {
  switch (type.kind) {
    case "integer":
      return integerOperations(scope, type, depth);
    case "float":
      return floatOperations(scope, type, depth);
    case "ordinal":
      return ordinalOperations(scope, type, depth);
    case "closure":
      return [[8, () => lambda(scope)]];
    default:
      return containerOperations(scope, type, depth);
  }
}

/** Changes a variable, and then has a value. */
function withEffect(scope: Scope, type: Type, depth: number): string | undefined {
  const place = placeToWrite(scope, () => true);
  // A list that assigns to `result` has no value.
  if (place === undefined || place.text.startsWith("result")) return undefined;
  const value = operand(freezing(scope, place.owners), place.type, 0);
  return `(${place.text} = ${value}; ${expression(scope, type, depth)})`;
}

/** A later operand replaces the variable that an earlier one was read from. */
function undermined(scope: Scope, type: Type): string | undefined {
  const place = placeToRead(scope, sameAs(type));
  const owner = place?.owners[0];
  if (place === undefined || owner === undefined || owner.name === "result" || owner.type.kind === "openArray")
    return undefined;
  if (!mayWrite(scope, owner)) return undefined;
  scope.writes.add(owner);
  return `former(${read(scope, place)}, (${owner.name} = ${literal(scope.random, owner.type)}; 0))`;
}

function withLocal(scope: Scope, type: Type, depth: number): string {
  const local = { name: scope.plan.newName("t"), type: scope.random.pick([type, anyType(scope)]), isMutable: false };
  const definition = `let ${local.name} = ${expression(scope, local.type, depth)}`;
  const inner = nested(scope, { variables: [...scope.variables, local] });
  return `(block: (${definition}; ${expression(inner, type, depth)}))`;
}

function moved(scope: Scope, type: Type): string | undefined {
  const place = hasDefault(type) && !isScalar(type) ? placeToWrite(scope, sameAs(type)) : undefined;
  return place && `move(${place.text})`;
}

/** Never a constant, so that no fault in it is found while compiling. */
export function expression(outer: Scope, type: Type, depth: number): string {
  const scope = { ...outer, inExpression: true };
  const { random, plan } = scope;
  if (depth <= 0) return leaf(scope, type);
  const same = (): string => expression(scope, type, depth - 1);
  const condition = (): string => expression(scope, bool, depth - 1);
  const branch = (value: string): string => (isScalar(type) ? value : early(scope, value));
  const borrowed = (): string | undefined => {
    const place = placeToRead(scope, sameAs(seqOf(type)));
    return place && read(scope, { ...place, text: `first(${place.text})` });
  };
  const general: Choice<string>[] = [
    [2, () => `(if ${condition()}: ${branch(same())} else: ${branch(operand(scope, type, depth - 1))})`],
    [1, () => `${random.pick(["either", "lazily"])}(${condition()}, ${same()}, ${same()})`],
    [1, () => `consume(${same()})`],
    [0.3, () => `twice(${leaf(scope, type)})`],
    [1, () => withLocal(scope, type, depth - 1)],
    [1, borrowed],
    [plan.mix.exceptions / 2, () => `(try: ${same()} except ${random.pick(["Defect", "AppError"])}: ${same()})`],
  ];
  return random.choose([
    [3, () => leaf(scope, type)],
    [2, () => random.attempt(general)],
    [plan.hasEffects ? 2 : 0, () => withEffect(scope, type, depth - 1)],
    [plan.hasEffects ? 3 : 0, () => undermined(scope, type)],
    [1, () => moved(scope, type)],
    [5, () => callExpression(scope, type, depth - 1)],
    [4, () => construct(random, type, (part) => expression(scope, part, depth - 1))],
    [8, () => random.attempt(operations(scope, type, depth - 1))],
  ]);
}

/** May be a constant. */
export function operand(scope: Scope, type: Type, depth: number): string {
  return scope.random.chance(0.25) ? literal(scope.random, type) : expression(scope, type, depth);
}

/** At most one side is a constant. */
export function binary(scope: Scope, type: Type, operator: string, depth: number): string {
  const [left, right] = scope.random.chance(0.7) ? [expression, operand] : [operand, expression];
  return `(${left(scope, type, depth)} ${operator} ${right(scope, type, depth)})`;
}
