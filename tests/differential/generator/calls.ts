import { expression } from "./expressions.ts";
import { literal } from "./literals.ts";
import { placeToLend, placeToRead, read, sameAs } from "./places.ts";
import { freezing, heap, mayWrite, type Routine, type Scope, type Variable } from "./scope.ts";
import { isScalar, type Type } from "./types.ts";

export interface Call {
  readonly routine: Routine;
  readonly text: string;
  /** What must not change for as long as the routine runs, and what it changes itself. */
  readonly busy: readonly Variable[];
}

/**
 * Nim may pass a composite value by its address, and does not say what the routine sees if the original changes.
 * So an argument is a place only if the call leaves its owners alone, and a copy otherwise.
 */
export function call(scope: Scope, fits: (routine: Routine) => boolean, depth: number): Call | undefined {
  const { random } = scope;
  const isCallable = (routine: Routine): boolean => [...routine.writes].every((each) => mayWrite(scope, each));
  const routine = random.any(scope.routines.filter((each) => fits(each) && isCallable(each)));
  if (routine === undefined) return undefined;
  const busy = [...routine.writes];
  const isFree = (owners: readonly Variable[]): boolean => !owners.some((owner) => busy.includes(owner));
  const targets = new Map<number, string>();
  for (const [index, { type, mode }] of routine.parameters.entries()) {
    if (!mode.startsWith("var")) continue;
    const place = placeToLend(freezing(scope, busy), sameAs(type));
    if (place === undefined || !isFree(place.owners) || (place.owners.includes(heap) && targets.size > 0))
      return undefined;
    busy.push(...place.owners);
    targets.set(index, place.text);
  }
  const lenders: Variable[] = [];
  const passed = routine.parameters.map(({ type, mode }, index): string => {
    const inner = freezing(
      scope,
      [...busy, ...lenders].filter((each) => !isScalar(each.type)),
    );
    const target = targets.get(index);
    if (target !== undefined) return target;
    // A template evaluates its arguments wherever it likes.
    if (routine.kind === "template") return expression(freezing(scope, [...scope.variables, heap]), type, depth);
    if (random.chance(0.2)) {
      // Nim 1.6 builds an inline iterator's literal argument anew at each use.
      return routine.kind === "iterator" ? `early(${literal(random, type)})` : literal(random, type);
    }
    if (isScalar(type) || mode === "sink") return expression(inner, type, depth);
    const place = placeToRead(inner, sameAs(type));
    if (place === undefined || !isFree(place.owners)) return `fresh(${expression(inner, type, depth)})`;
    lenders.push(...place.owners);
    return read(scope, place);
  });
  for (const variable of routine.writes) scope.writes.add(variable);
  return { routine, text: `${routine.name}(${passed.join(", ")})`, busy: [...busy, ...lenders] };
}

export function callExpression(scope: Scope, type: Type, depth: number): string | undefined {
  return call(scope, ({ kind, result }) => !kind.includes("iterator") && result?.name === type.name, depth)?.text;
}
