import { expression, operand } from "./expressions.ts";
import { integerLiteral, literal } from "./literals.ts";
import { early } from "./places.ts";
import { anyType, type Lines, nested, type Scope, section } from "./scope.ts";
import { body, statements } from "./statements.ts";
import { bool, boundsOf, type Type } from "./types.ts";

export function condition(scope: Scope): string {
  return expression(scope, bool, 1);
}

function conditional(scope: Scope): Lines {
  const { random } = scope;
  return [
    ...body(`if ${condition(scope)}:`, scope),
    ...(random.chance(0.2) ? body(`elif ${condition(scope)}:`, scope) : []),
    ...(random.chance(0.5) ? body("else:", scope) : []),
  ];
}

/** Labels that neither overlap nor cover the type. */
function labels({ random }: Scope, type: Type): string[] {
  if (type.kind === "string") return [...new Set(random.several(1, 2, () => literal(random, type)))];
  if (type.kind === "ordinal") return [random.pick(type.values)];
  if (type.kind !== "integer") return [];
  const [low, high] = boundsOf(type);
  const span = (from: bigint, to: bigint): string => `${integerLiteral(type, from)} .. ${integerLiteral(type, to)}`;
  return [span(low, low + 1n), span(3n, high / 2n), integerLiteral(type, high)].filter(() => random.chance(0.7));
}

function selection(scope: Scope): Lines | undefined {
  const type = anyType(scope);
  const branches = labels(scope, type);
  if (branches.length === 0) return undefined;
  return [
    `case ${expression(scope, type, 1)}`,
    ...branches.flatMap((label) => body(`of ${label}:`, scope)),
    ...body("else:", scope),
  ];
}

function whileLoop(scope: Scope): Lines {
  const rounds = scope.plan.newName("n");
  const test = scope.random.chance(0.3) ? ` and ${condition(scope)}` : "";
  const inner = nested(scope, { exits: { ...scope.exits, inLoop: true } });
  return [`var ${rounds} = 0`, ...section(`while (inc ${rounds}; ${rounds} <= 2)${test}:`, statements(inner, 1, 3))];
}

function labelled(scope: Scope): Lines {
  const label = scope.plan.newName("b");
  const exits = { ...scope.exits, inLoop: false, labels: [...(scope.exits.labels ?? []), label] };
  return section(`block ${label}:`, statements(nested(scope, { exits }), 2, 3));
}

/** Nim 1.6 builds a result in place, and so overwrites parts of `result` that it has yet to read. */
export function resultValue(scope: Scope, type: Type, depth: number): string {
  const value = operand(scope, type, depth);
  return value.includes("result") ? early(scope, value) : value;
}

function jump(scope: Scope): Lines | undefined {
  const { random, exits } = scope;
  const label = random.any(exits.labels ?? []);
  const result = exits.returns?.type;
  const exit = random.attempt([
    [exits.inLoop ? 2 : 0, () => random.pick(["break", "continue"])],
    [2, () => label && `break ${label}`],
    [
      exits.returns ? 1 : 0,
      () => (result && random.chance(0.7) ? `return ${resultValue(scope, result, 1)}` : "return"),
    ],
  ]);
  return exit === undefined ? undefined : [`if ${random.chance(0.4) ? "fresh(true)" : condition(scope)}: ${exit}`];
}

function yielding(scope: Scope): Lines | undefined {
  const type = scope.exits.yields?.result;
  return type && [`yield ${operand(scope, type, 1)}`];
}

export function controlFlow(scope: Scope): Lines | undefined {
  const share = scope.room > 0 ? 1 : 0;
  return scope.random.attempt([
    [3 * share, () => conditional(scope)],
    [share, () => selection(scope)],
    [2 * share, () => whileLoop(scope)],
    [share, () => labelled(scope)],
    [4, () => jump(scope)],
    [8, () => yielding(scope)],
  ]);
}
