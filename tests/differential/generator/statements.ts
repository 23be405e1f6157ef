import { containerChange } from "./containers.ts";
import { controlFlow } from "./control-flow.ts";
import { exceptionHandling } from "./exceptions.ts";
import { expression, operand } from "./expressions.ts";
import { iteration } from "./iterators.ts";
import { literal } from "./literals.ts";
import { mayStep } from "./ordinals.ts";
import { early, narrowed, placeToLend, placeToRead, placeToWrite, sameAs } from "./places.ts";
import type { Choice } from "./random.ts";
import { routineUse } from "./routines.ts";
import { allows, anyType, freezing, heap, type Lines, mayWrite, nested, type Scope, section } from "./scope.ts";
import { color, hasDefault, isScalar, type Type } from "./types.ts";

export function define(scope: Scope, type: Type, value: string, isMutable = true): string {
  const name = scope.plan.newName("v");
  scope.variables.push({ name, type, isMutable, isPrivate: scope.isLocal && scope.random.chance(0.5) });
  return `${isMutable ? "var" : "let"} ${name}: ${type.name} = ${value}`;
}

function definition(scope: Scope): Lines {
  const { random, plan } = scope;
  const type = anyType(scope);
  const value = operand(scope, type, random.between(0, 2));
  const isMutable = random.chance(0.5);
  if (type.kind !== "tuple" || random.chance(0.6)) return [define(scope, type, value, isMutable)];
  const parts = type.fields.map((field) => ({ name: plan.newName("v"), type: field.type, isMutable }));
  scope.variables.push(...parts);
  return [`${isMutable ? "var" : "let"} (${parts.map(({ name }) => name).join(", ")}) = ${value}`];
}

function assignment(scope: Scope): Lines | undefined {
  const place = placeToWrite(scope, () => true);
  if (place === undefined) return undefined;
  const isWhole = place.text === place.owners[0]?.name;
  return [
    `${place.text} = ${early(scope, operand(freezing(narrowed(scope, place), isWhole ? [] : place.owners), place.type, scope.random.between(0, 2)))}`,
  ];
}

function update(scope: Scope): Lines | undefined {
  const { random } = scope;
  const place = placeToLend(scope, (type) => mayStep(scope, type));
  if (place === undefined) return undefined;
  const { text, type, owners } = place;
  if (type.kind === "ordinal") return [`${random.pick(["inc", "dec"])}(${text})`];
  return [`${text} ${random.pick(["+=", "-=", "*="])} ${operand(freezing(scope, owners), type, 1)}`];
}

function exchange(scope: Scope): Lines | undefined {
  const left = placeToLend(scope, () => true);
  const right = left && placeToLend(scope, sameAs(left.type));
  if (left === undefined || right === undefined || scope.plan.hasEffects) return undefined;
  return [`exchange(${left.text}, ${right.text})`];
}

function emptying(scope: Scope): Lines | undefined {
  const place = placeToLend(scope, hasDefault);
  if (place === undefined) return undefined;
  const { text, type } = place;
  return [scope.random.pick([`reset(${text})`, `${text} = default(${type.name})`, `echo move(${text})`])];
}

function branchChange(scope: Scope): Lines | undefined {
  const place = placeToWrite(scope, (type) => type.kind === "variant" && hasDefault(type));
  return place && [`${place.text}.kind = ${scope.random.pick(color.values)}`];
}

function contentChange(scope: Scope): Lines | undefined {
  const place = placeToRead(scope, ({ kind }) => kind === "ref");
  if (place === undefined || scope.frozen.includes(heap)) return undefined;
  scope.writes.add(heap);
  const source = expression(freezing(scope, [...place.owners, heap]), place.type, 1);
  if (!scope.plan.engines.includes("nim")) return [`${place.text}[] = ${source}[]`];
  // Nim 1.6 crashes on the direct form when both sides are one cell.
  return [`block: (let source = early(${source}); ${place.text}[] = early(source[]); discard fresh(${place.text}))`];
}

/** A second name for a variable. */
function pointer(scope: Scope): Lines | undefined {
  const target = scope.random.any(scope.variables.filter((each) => isScalar(each.type) && mayWrite(scope, each)));
  if (target === undefined) return undefined;
  const name = scope.plan.newName("v");
  scope.writes.add(target);
  scope.variables.push({ name: `${name}[]`, type: target.type, isMutable: true, isView: true });
  return [`let ${name} = addr ${target.name}`];
}

function data(scope: Scope): Choice<Lines>[] {
  return [
    [4, () => definition(scope)],
    [6, () => assignment(scope)],
    [5, () => [`echo ${expression(scope, anyType(scope), scope.random.between(0, 2))}`]],
    [5, () => containerChange(scope)],
    [2, () => update(scope)],
    [1, () => exchange(scope)],
    [1, () => emptying(scope)],
    [0.5, () => pointer(scope)],
    [1, () => contentChange(scope)],
    [allows(scope.plan, "branch-change") ? 2 : 0, () => branchChange(scope)],
    [0.5, () => [`discard [${expression(scope, anyType(scope), 1)}]`]],
  ];
}

export function statement(scope: Scope): Lines {
  const { random, plan, room } = scope;
  const { mix } = plan;
  const share = room > 0 ? 1 : 0;
  return random.choose([
    [mix.data, () => random.attempt(data(scope))],
    [mix.control, () => controlFlow(scope)],
    [mix.exceptions, () => exceptionHandling(scope)],
    [mix.routines, () => routineUse(scope)],
    [mix.iterators * share, () => iteration(scope)],
  ]);
}

export function statements(scope: Scope, least: number, most: number): Lines {
  return scope.random.several(least, most, () => statement(scope)).flat();
}

/** `head`, and below it a few statements in a scope of their own. */
export function body(head: string, scope: Scope, changes: Partial<Scope> = {}): Lines {
  return section(head, statements(nested(scope, changes), 1, 2));
}

export function variableOf(scope: Scope, type: Type): string {
  return define(scope, type, literal(scope.random, type));
}
