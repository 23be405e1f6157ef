// Variables, and the fields and elements in them.
import { expression } from "./expressions.ts";
import { anyInteger } from "./numbers.ts";
import { allows, freezing, heap, mayWrite, type Scope, type Variable } from "./scope.ts";
import { char, int32, isScalar, partsOf, type Type } from "./types.ts";

export interface Place {
  readonly text: string;
  readonly type: Type;
  /** Changing one of these may change or free the place. The last one holds it. */
  readonly owners: readonly Variable[];
}

type Wanted = (type: Type) => boolean;

export function sameAs(type: Type): Wanted {
  return ({ name }) => name === type.name;
}

function partsToVisit(type: Type): readonly Type[] {
  return type.kind === "string" ? [char] : type.kind === "set" ? [] : type.kind === "tracked" ? [int32] : partsOf(type);
}

function leadsTo(type: Type, wanted: Wanted): boolean {
  return wanted(type) || partsToVisit(type).some((part) => leadsTo(part, wanted));
}

/** A number that is most often a good index of a short sequence. */
export function position(scope: Scope): string {
  return scope.random.choose([
    [6, () => String(scope.random.pick([0, 0, 0, 1, 1, 2]))],
    [3, () => `(${expression(scope, int32, 0)} and 1)`],
    [0.5, () => expression(scope, int32, 0)],
  ]);
}

function index(scope: Scope, container: Type): string {
  const { random } = scope;
  if (container.kind !== "array")
    return random.choose([
      [3, () => "^1"],
      [16, () => position(scope)],
      [1, () => expression(scope, anyInteger(scope), 0)],
    ]);
  if (random.chance(0.6)) return random.pick(container.indices);
  if (container.indices[0] === "near") return `Side(${expression(scope, int32, 0)} and 1)`;
  return `(${expression(scope, int32, 0)} and ${random.pick([1, 1, 3])}) + ${container.indices[0]}`;
}

function descend(scope: Scope, place: Place, wanted: Wanted): Place {
  const { text, type } = place;
  const parts = partsToVisit(type).filter((part) => leadsTo(part, wanted));
  const part = scope.random.any(parts);
  if (part === undefined || (wanted(type) && scope.random.chance(0.6))) return place;
  const owners = type.kind === "ref" ? [...place.owners, heap] : place.owners;
  const inner = { ...freezing(scope, owners), variables: scope.variables.filter((each) => isScalar(each.type)) };
  const selector =
    "fields" in type
      ? `.${scope.random.pick(type.fields.filter((field) => field.type === part)).name}`
      : type.kind === "tracked"
        ? ".value"
        : `[${index(inner, type)}]`;
  return descend(scope, { text: text + selector, type: part, owners }, wanted);
}

export function placeToRead(scope: Scope, fits: Wanted): Place | undefined {
  // An open array is no value.
  const wanted: Wanted = (type) => type.kind !== "openArray" && fits(type);
  const variable = scope.random.any(scope.variables.filter(({ type }) => leadsTo(type, wanted)));
  return variable && descend(scope, { text: variable.name, type: variable.type, owners: [variable] }, wanted);
}

export function placeToWrite(scope: Scope, wanted: Wanted): Place | undefined {
  for (let tries = 0; tries < 4; tries++) {
    const place = placeToRead(scope, wanted);
    const holder = place?.owners.at(-1);
    if (holder === undefined || !mayWrite(scope, holder)) continue;
    scope.writes.add(holder);
    return place;
  }
  return undefined;
}

/** A place to pass to a `var` parameter. */
export function placeToLend(scope: Scope, wanted: Wanted): Place | undefined {
  return placeToWrite(scope, (type) => wanted(type) && (type !== char || allows(scope.plan, "character-by-var")));
}

/** Sometimes hides all other variables, so that a value is made of parts of the very place that receives it. */
export function narrowed(scope: Scope, { owners }: Place): Scope {
  if (scope.random.chance(0.6)) return scope;
  return { ...scope, variables: scope.variables.filter((each) => owners.includes(each)) };
}

/** Has the oracle compute a value in full before it goes on. See `early` in support.nim. */
export function early({ plan }: Scope, value: string): string {
  return plan.engines.includes("nim") ? `early(${value})` : value;
}

export function read(scope: Scope, { text, owners }: Place): string {
  const mayChange = scope.plan.hasEffects && owners.some(({ isMutable }) => isMutable);
  // In a `finally`, Nim 1.6 moves out of a `result` that has been returned.
  return mayChange || owners[0]?.name === "result" ? early(scope, text) : text;
}
