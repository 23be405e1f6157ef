// The parts of locals that the ownership passes tell apart: fields, and array elements with a constant index.
import { allFields } from "../../model/type-queries.ts";
import type { Local } from "../entities.ts";
import type { Expression } from "../expressions.ts";
import { isCursor } from "../lifetimes.ts";
import { rootOf } from "../make.ts";
import type { MirBody, MirStatement } from "../mir.ts";
import type { IrType } from "../types.ts";
import { bodiesOf, definedBy, expressionsOf, forEachOperand, forEachStatement, isNesting } from "../walk.ts";
import { memoized } from "../weak-table.ts";

export interface Path {
  readonly root: Local;
  readonly steps: readonly number[];
  /** False when the place lies somewhere inside the path. */
  readonly exact: boolean;
}

export function pathOf(place: Expression): Path | undefined {
  switch (place.kind) {
    case "local":
      return { root: place, steps: [], exact: true };
    case "recast": {
      const inner = pathOf(place.record);
      return inner && { ...inner, exact: false };
    }
    case "field": {
      const inner = pathOf(place.record.kind === "recast" ? place.record.record : place.record);
      return inner?.exact ? { root: inner.root, steps: [...inner.steps, place.field.index], exact: true } : inner;
    }
    case "element": {
      const inner = place.container.type.kind === "view" ? undefined : pathOf(place.container);
      if (!inner?.exact) return inner;
      const isStatic = place.container.type.kind === "array" && place.index.kind === "integer";
      return isStatic ? { ...inner, steps: [...inner.steps, Number(place.index.value)] } : { ...inner, exact: false };
    }
    default:
      return undefined;
  }
}

function throughCursor(place: Expression): boolean {
  if (place.kind === "element") return throughCursor(place.container);
  if (place.kind === "recast") return throughCursor(place.record);
  if (place.kind !== "field" || place.record.type.kind !== "record") return false;
  const { source } = place.record.type;
  const symbol = source && allFields(source)[place.field.index];
  return (symbol !== undefined && isCursor(symbol)) || throughCursor(place.record);
}

/** Whether the routine owns the place. An element is read for the last time only if all of its container is. */
export function isMovable(place: Expression): boolean {
  return place.kind !== "recast" && pathOf(place)?.root.lifetime !== undefined && !throughCursor(place);
}

export function isSameLocation(left: Expression, right: Expression): boolean {
  if (left === right) return true;
  if (left.kind === "integer") return right.kind === "integer" && left.value === right.value;
  if (left.kind === "field")
    return right.kind === "field" && left.field === right.field && isSameLocation(left.record, right.record);
  if (left.kind === "dereference") return right.kind === "dereference" && isSameLocation(left.pointer, right.pointer);
  if (left.kind !== "element" || right.kind !== "element") return false;
  return isSameLocation(left.container, right.container) && isSameLocation(left.index, right.index);
}

function startsWith(steps: readonly number[], prefix: readonly number[]): boolean {
  return prefix.length <= steps.length && prefix.every((step, index) => step === steps[index]);
}

/**
 * Gives paths bits, so that a set of them is a `bigint`. Locals of scopes that do not overlap share bits, which keeps
 * the sets small in long routines. So a local's bits mean something only while it is in scope.
 */
export class PathBits {
  private readonly byRoot = new Map<Local, { readonly steps: readonly number[]; readonly bit: bigint }[]>();

  constructor(body: MirBody, paths: readonly Path[]) {
    const wanted = new Map<Local, Map<string, readonly number[]>>();
    for (const { root, steps } of paths) memoized(wanted, root, () => new Map()).set(steps.join(), steps);
    let count = 0n;
    const number = (local: Local | undefined): void => {
      const own = local && wanted.get(local);
      if (local !== undefined && own !== undefined)
        this.byRoot.set(
          local,
          [...own.values()].map((steps) => ({ steps, bit: 1n << count++ })),
        );
    };
    const numberScope = (statements: readonly MirStatement[]): void => {
      const outside = count;
      statements.forEach((statement) => {
        number(definedBy(statement));
        if (isNesting(statement)) bodiesOf(statement).forEach(numberScope);
      });
      count = outside;
    };
    if (wanted.size === 0) return;
    number(body.result);
    numberScope(body.statements);
  }

  exactly(path: Path): bigint {
    return this.select(path, (steps) => steps.length === path.steps.length && startsWith(steps, path.steps));
  }

  /** The path and its parts. */
  inside(path: Path): bigint {
    return this.select(path, (steps) => startsWith(steps, path.steps));
  }

  /** The path, its parts, and what it is a part of. */
  overlapping(path: Path): bigint {
    return this.select(path, (steps) => startsWith(steps, path.steps) || startsWith(path.steps, steps));
  }

  private select(path: Path, matches: (steps: readonly number[]) => boolean): bigint {
    let bits = 0n;
    for (const { steps, bit } of this.byRoot.get(path.root) ?? []) if (matches(steps)) bits |= bit;
    return bits;
  }
}

export function wholeOf(root: Local): Path {
  return { root, steps: [], exact: true };
}

export type Access = "read" | "change" | "take";
type AccessVisitor = (path: Path, access: Access) => void;

/** Visits what must be evaluated to find a place: its indices, and the pointers that lead to it. */
export function forEachAccessOnTheWay(place: Expression, visit: AccessVisitor): void {
  if (place.kind === "field" || place.kind === "recast") {
    forEachAccessOnTheWay(place.record, visit);
  } else if (place.kind === "element") {
    (place.container.type.kind === "view" ? forEachAccess : forEachAccessOnTheWay)(place.container, visit);
    forEachAccess(place.index, visit);
  } else if (place.kind !== "local") {
    forEachAccess(place, visit);
  }
}

export function forEachAccess(expression: Expression, visit: AccessVisitor, access: Access = "read"): void {
  switch (expression.kind) {
    case "local":
    case "field":
    case "recast":
    case "element": {
      const path = pathOf(expression);
      if (path !== undefined) visit(path, access);
      forEachAccessOnTheWay(expression, visit);
      break;
    }
    case "take":
      visit(wholeOf(expression.local), "take");
      break;
    case "address":
      forEachAccess(expression.place, visit, expression.readOnly ? "read" : "change");
      break;
    default: {
      const window =
        expression.kind === "operation" && expression.operator === "slice" ? expression.operands[0] : undefined;
      forEachOperand(expression, (operand) => forEachAccess(operand, visit, operand === window ? "change" : "read"));
    }
  }
}

function canBorrow({ kind }: IrType): boolean {
  return (
    kind !== "int" && kind !== "float" && kind !== "bool" && kind !== "set" && kind !== "routine" && kind !== "node"
  );
}

/** For each local that owns nothing: the owners' places that it may share a payload with, or point into. */
export type Borrows = ReadonlyMap<Local, readonly Path[]>;

export function findBorrows(statements: readonly MirStatement[]): Borrows {
  const borrows = new Map<Local, Path[]>();
  forEachStatement(statements, (statement) => {
    const target = definedBy(statement) ?? (statement.kind === "assign" ? rootOf(statement.target) : undefined);
    if (target?.kind !== "local" || target.lifetime !== undefined || !canBorrow(target.type)) return;
    const lenders = new Set(borrows.get(target));
    for (const expression of expressionsOf(statement)) {
      forEachAccess(expression, (path, access) => {
        if (access === "take") return;
        for (const lender of path.root.lifetime === undefined ? (borrows.get(path.root) ?? []) : [path])
          lenders.add(lender);
      });
    }
    if (lenders.size > 0) borrows.set(target, [...lenders]);
  });
  return borrows;
}
