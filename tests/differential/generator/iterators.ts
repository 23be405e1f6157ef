// `for` loops.
import { call } from "./calls.ts";
import { expression } from "./expressions.ts";
import { integerLiteral } from "./literals.ts";
import { anyInteger } from "./numbers.ts";
import { placeToRead, placeToWrite } from "./places.ts";
import { allows, anyType, freezing, heap, type Lines, nested, type Scope, section, type Variable } from "./scope.ts";
import { statements } from "./statements.ts";
import { boundsOf, char, isScalar, type Type } from "./types.ts";

function loop(scope: Scope, type: Type, source: string, traits: Partial<Variable> = {}, index = ""): Lines {
  const item = { name: scope.plan.newName("i"), type, isMutable: false, isView: true, ...traits };
  const inner = nested(scope, { variables: [...scope.variables, item], exits: { ...scope.exits, inLoop: true } });
  return section(`for ${index}${item.name} in ${source}:`, [`echo ${index}${item.name}`, ...statements(inner, 1, 2)]);
}

function elementOf(type: Type): Type | undefined {
  return type.kind === "string" ? char : "element" in type ? type.element : undefined;
}

function overPlace(scope: Scope): Lines | undefined {
  const isMutable = scope.random.chance(0.4);
  const fits = (type: Type): boolean => elementOf(type) !== undefined && type.kind !== "set";
  const place = (isMutable ? placeToWrite : placeToRead)(scope, fits);
  const element = place && elementOf(place.type);
  if (place === undefined || element === undefined) return undefined;
  const index = scope.random.chance(0.3) ? `${scope.plan.newName("k")}, ` : "";
  const source = `${isMutable ? "m" : ""}${index ? "pairs" : "items"}(${place.text})`;
  // The elements are changed under another name, so nothing else may look at the container.
  const variables = isMutable ? scope.variables.filter((each) => !place.owners.includes(each)) : scope.variables;
  const routines = isMutable ? [] : scope.routines;
  return loop({ ...freezing(scope, place.owners), variables, routines }, element, source, { isMutable }, index);
}

function overValue(scope: Scope): Lines | undefined {
  const type = anyType(scope);
  const element = elementOf(type);
  if (element === undefined || type.name === "set[char]") return undefined;
  return loop(scope, element, `fresh(${expression(scope, type, 1)})`);
}

function counting(scope: Scope): Lines {
  const { random } = scope;
  const type = anyInteger(scope);
  const [low, high] = boundsOf(type);
  const start = random.pick([
    low + (allows(scope.plan, "count-to-limit") ? 0n : 3n),
    3n,
    high - (allows(scope.plan, "count-to-limit") ? 2n : 6n),
  ]);
  const [from, to] = [start, start + BigInt(random.between(0, 2))].map((end) => integerLiteral(type, end));
  const forms = [`${from} .. ${to}`, `${from} ..< ${to}`, `countdown(${to}, ${from})`, `countup(${from}, ${to}, 2)`];
  return loop(scope, type, random.pick(forms));
}

function overIterator(scope: Scope): Lines | undefined {
  const made = call(scope, ({ kind }) => kind.includes("iterator"), 0);
  if (made?.routine.result === undefined) return undefined;
  // The loop's variable may be another name for whatever the iterator can see.
  const visible = scope.variables.filter(({ type }) => !isScalar(type));
  return loop(freezing(scope, [...made.busy, ...visible, heap]), made.routine.result, made.text);
}

/** Two instances of a closure iterator, resumed in turns, and perhaps abandoned. */
function resuming(scope: Scope): Lines | undefined {
  if (scope.exits.returns !== undefined && !allows(scope.plan, "nested-iterators")) return undefined;
  const made = call(scope, ({ kind }) => kind === "closure iterator", 0);
  if (made === undefined) return undefined;
  const instances = [scope.plan.newName("it"), scope.plan.newName("it")];
  const resume = (name: string): Lines => {
    const item = scope.plan.newName("i");
    return [`let ${item} = ${made.text.replace(made.routine.name, name)}`, `if not finished(${name}): echo ${item}`];
  };
  return [
    ...instances.map((name) => `let ${name} = ${made.routine.name}`),
    ...scope.random.several(2, 3, () => resume(scope.random.pick(instances))).flat(),
  ];
}

export function iteration(scope: Scope): Lines | undefined {
  return scope.random.attempt([
    [3, () => overPlace(scope)],
    [1, () => overValue(scope)],
    [1, () => counting(scope)],
    [2, () => resuming(scope)],
    [8, () => overIterator(scope)],
  ]);
}
