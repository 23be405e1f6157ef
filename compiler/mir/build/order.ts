// Operands are evaluated from left to right. Expressions have no effects, so an earlier operand needs saving only
// if the statements of a later one may change what it reads.
import type { Node } from "../../model/tree.ts";
import { exceptionType } from "../declarations.ts";
import { type Expression, isPlace, type Place } from "../expressions.ts";
import type { Lifetime } from "../lifetimes.ts";
import { hasHooks } from "../lifetimes.ts";
import { isOperation, rootOf, take } from "../make.ts";
import { type IrType, isAggregate } from "../types.ts";
import { mapOperands } from "../walk.ts";
import type { Builder } from "./builder.ts";
import { checkAgain } from "./checks.ts";
import { lowerExpression } from "./expressions.ts";
import { isLent, keep, keepCopy } from "./ownership.ts";
import { lowerTarget } from "./places.ts";

export interface Operand {
  readonly lower: () => Expression;
  /** A `place` must stay the same location, but may hold another value by then. */
  readonly use: "value" | "place";
  readonly lifetime?: Lifetime | undefined;
}

export function valueOperand(builder: Builder, node: Node): Operand {
  return { lower: () => lowerExpression(builder, node), use: "value", lifetime: builder.lifetimeOf(node.type) };
}

export function placeOperand(builder: Builder, node: Node): Operand {
  return { lower: () => lowerExpression(builder, node), use: "place" };
}

export function targetOperand(builder: Builder, node: Node): Operand {
  return { lower: () => lowerTarget(builder, node), use: "place" };
}

/** Gives an index or pointer in a form that nothing changes. */
type Fix = (part: Expression) => Expression;

/** The same location, whatever happens to the indices and pointers that lead to it. */
function pin(builder: Builder, place: Expression, fix: Fix): Expression {
  switch (place.kind) {
    case "field":
    case "recast":
    case "address":
      return mapOperands(place, (inner) => pin(builder, inner, fix));
    case "element":
      return { ...place, container: pinContainer(builder, place.container, fix), index: fix(place.index) };
    case "dereference":
      return { ...place, pointer: fix(place.pointer) };
    case "operation":
      if (place.operator !== "slice") return fix(place);
      return {
        ...place,
        operands: place.operands.map((part, index) => (index === 0 ? pinContainer(builder, part, fix) : fix(part))),
      };
    default:
      return isPlace(place) ? place : fix(place);
  }
}

function pinContainer(builder: Builder, container: Expression, fix: Fix): Expression {
  const isWindow = (container.type.kind === "view" || container.type.kind === "cstring") && isPlace(container);
  return isWindow ? fix(container) : pin(builder, container, fix);
}

/** Whether an expression has one value for as long as it is in scope. */
export function isImmutable(value: Expression): boolean {
  switch (value.kind) {
    case "integer":
    case "float":
    case "text":
    case "zero":
    case "routine":
    case "constant":
      return true;
    case "local":
      return value.symbol?.kind === "let" || value.symbol?.kind === "forVar";
    default:
      return false;
  }
}

/** Pins a place for the rest of the scope. */
export function pinForGood(builder: Builder, place: Expression): Expression {
  const isFixedParameter = (part: Expression): boolean =>
    part.kind === "local" &&
    part.symbol?.kind === "param" &&
    part.symbol.type?.kind !== "sink" &&
    !builder.isClosureIterator;
  return pin(builder, place, (part) => (isImmutable(part) || isFixedParameter(part) ? part : builder.temporary(part)));
}

function save(builder: Builder, value: Expression, { use, lifetime }: Operand, since: number): Expression {
  const fix: Fix = (part) => {
    if (!builder.writes.mayHaveChanged(part, since)) return part;
    // A value that is read late keeps its cell alive. All refs are counted alike, so any ref's lifetime will do.
    const isKept = use === "value" && value.kind !== "address" && part.type.kind === "ref";
    return keepCopy(builder, part, isKept ? builder.lifetimeOf(exceptionType(builder.context)) : undefined);
  };
  if (use === "place" || value.kind === "address" || isOperation(value, "slice")) return pin(builder, value, fix);
  if (!isPlace(value)) return take(keep(builder, value, lifetime));
  if (lifetime === undefined && !isAggregate(value.type)) return builder.temporary(value);
  if (value.type.kind === "ref" || value.type.kind === "closure") return keepCopy(builder, value, lifetime);
  return saveComposite(builder, value, lifetime, since) ?? pin(builder, value, fix);
}

const mostScalarsSaved = 64;

function scalarsIn(type: IrType): number {
  if (type.kind === "array") return (type.length ?? 0) * scalarsIn(type.element);
  return type.kind === "record" ? type.fields.reduce((count, field) => count + scalarsIn(field.type), 0) : 1;
}

/**
 * A copy can be large, and most calls that might change a global or the heap do not. So only variables and lent values
 * are copied, and of those only small ones and strings, unless the write is plain to see. The rest is read late.
 */
function saveComposite(
  builder: Builder,
  value: Place,
  lifetime: Lifetime | undefined,
  since: number,
): Expression | undefined {
  const root = rootOf(value);
  const isVariable = root.kind === "local" || root.kind === "global";
  if (!(isVariable || isLent(root)) || !builder.writes.mayHaveChanged(root, since)) return undefined;
  const isPlainWrite = isVariable
    ? builder.writes.wasWritten(root, since)
    : root.kind === "dereference" && builder.writes.wasAliasWritten(root.pointer, since);
  if (lifetime === undefined)
    return isPlainWrite || scalarsIn(value.type) <= mostScalarsSaved ? builder.temporary(value) : undefined;
  const mayCopy = !hasHooks(lifetime) || (!isVariable && !lifetime.forbidden.has("copy"));
  return mayCopy && (isPlainWrite || value.type.kind === "string") ? keepCopy(builder, value, lifetime) : undefined;
}

export function inOrder(builder: Builder, operands: readonly Operand[]): Expression[] {
  const { statements, writes } = builder;
  const lowered = operands.map((operand) => ({
    operand,
    value: operand.lower(),
    position: statements.length,
    since: writes.now,
  }));
  // From the right, so that an insertion leaves the positions before it as they are.
  for (let index = lowered.length - 2; index >= 0; index--) {
    const entry = lowered[index];
    if (entry === undefined || !writes.mayHaveChanged(entry.value, entry.since)) continue;
    const saving = builder.collect(() => {
      entry.value = save(builder, entry.value, entry.operand, entry.since);
    });
    statements.splice(entry.position, 0, ...saving);
    checkAgain(builder, entry.value, (part) => writes.mayHaveChanged(part, entry.since));
  }
  return lowered.map(({ value }) => value);
}

export function pair(builder: Builder, first: Operand, second: Operand): [Expression, Expression] {
  return inOrder(builder, [first, second]) as [Expression, Expression];
}

export function values(builder: Builder, nodes: readonly Node[]): Expression[] {
  return inOrder(
    builder,
    nodes.map((node) => valueOperand(builder, node)),
  );
}
