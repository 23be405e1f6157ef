// Definitions of procedures, templates and iterators, and calls as statements.
import { call } from "./calls.ts";
import { resultValue } from "./control-flow.ts";
import { expression, operand } from "./expressions.ts";
import { literal } from "./literals.ts";
import {
  anyType,
  capturable,
  heap,
  type Lines,
  nested,
  type Parameter,
  type Routine,
  type Scope,
  section,
  type Variable,
} from "./scope.ts";
import { define, statements } from "./statements.ts";
import type { Type } from "./types.ts";

function parametersFor(scope: Scope, kind: Routine["kind"]): Parameter[] {
  const modes: Parameter["mode"][] = kind === "proc" ? ["value", "value", "var", "sink"] : ["value"];
  const views: Parameter["mode"][] = kind === "proc" ? ["openArray", "var openArray"] : [];
  return scope.random.several(0, 2, () => {
    const type = anyType(scope);
    const hasView = type.kind === "seq" || (type.kind === "array" && type.indices[0] === "0");
    return { type, mode: scope.random.pick(hasView ? [...modes, ...views] : modes) };
  });
}

function seenInside({ type, mode }: Parameter): Type {
  if (!mode.endsWith("openArray") || !("element" in type)) return type;
  return { kind: "openArray", name: `openArray[${type.element.name}]`, element: type.element };
}

function routineBody(scope: Scope, routine: Routine): Lines {
  const { random } = scope;
  const { kind, result } = routine;
  if (result === undefined) return statements(scope, 1, 3);
  if (kind === "template") return [expression(scope, result, 2)];
  if (kind !== "proc")
    return [...statements(scope, 1, 2), `yield ${operand(scope, result, 1)}`, ...statements(scope, 0, 2)];
  // `result` gets its value first, since a `return` may come at any time.
  const start = `result = ${literal(random, result)}`;
  scope.variables.push({ name: "result", type: result, isMutable: true, isView: true });
  return [start, ...statements(scope, 0, 2), `${random.pick(["result =", "return"])} ${resultValue(scope, result, 2)}`];
}

export function routineDefinition(scope: Scope, kind: Routine["kind"]): Lines {
  const { random, plan } = scope;
  const parameters = parametersFor(scope, kind);
  const result = kind !== "proc" || random.chance(0.75) ? anyType(scope) : undefined;
  const routine = { kind, name: plan.newName("r"), parameters, result, writes: new Set<Variable>() };
  const outer = capturable(scope);
  const own = parameters.map((parameter) => ({
    name: plan.newName("p"),
    type: seenInside(parameter),
    isMutable: parameter.mode.startsWith("var"),
    isView: parameter.mode !== "value" || kind !== "proc",
    prefix: /^var|^sink/.exec(parameter.mode)?.[0].concat(" ") ?? "",
  }));
  const exits = kind === "proc" ? { returns: { type: result } } : { yields: routine };
  const inner = nested(scope, {
    variables: [...outer, ...own],
    frozen: [],
    writes: new Set(),
    exits,
    room: 2,
  });
  const lines = routineBody({ ...inner, room: Math.min(scope.room, 2) - 1 }, routine);
  for (const variable of inner.writes) if (variable === heap || outer.includes(variable)) routine.writes.add(variable);
  scope.routines.push(routine);

  const mayBeGeneric = kind === "proc" || kind === "iterator";
  const [first] = own;
  const generic = mayBeGeneric && first?.type.kind !== "openArray" && random.chance(0.25) ? first : undefined;
  const declared = own.map((each) => `${each.name}: ${each.prefix}${each === generic ? "T" : each.type.name}`);
  const head = `${kind.replace("closure ", "")} ${routine.name}${generic ? `[T: ${generic.type.name}]` : ""}`;
  const pragma = kind === "closure iterator" ? " {.closure.}" : "";
  return section(`${head}(${declared.join(", ")})${result ? `: ${result.name}` : ""}${pragma} =`, lines);
}

function callStatement(scope: Scope): Lines | undefined {
  const made = call(scope, ({ kind }) => kind === "proc", 1);
  if (made === undefined) return undefined;
  const { result } = made.routine;
  if (result === undefined) return [made.text];
  return [scope.random.chance(0.5) ? `echo ${made.text}` : define(scope, result, made.text)];
}

export function routineUse(scope: Scope): Lines | undefined {
  const definedAndCalled = (): Lines => [...routineDefinition(scope, "proc"), ...(callStatement(scope) ?? [])];
  return scope.random.attempt([
    [6, () => callStatement(scope)],
    [scope.room > 1 && scope.exits.yields === undefined ? 1 : 0, definedAndCalled],
  ]);
}
