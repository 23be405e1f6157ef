import { SymbolFlag } from "../../model/symbols.ts";
import type { RecordItem, Type } from "../../model/types.ts";
import type { Emitter } from "../emitter.ts";
import type { Expression, Place } from "../expressions.ts";
import { isCursor, type Lifetime, lifetimeOf } from "../lifetimes.ts";
import { elementOf, fieldOf, lengthOf } from "../make.ts";
import type { MirStatement } from "../mir.ts";

export type PartVisitor = (lifetime: Lifetime | undefined, target: Place, source: Expression, type: Type) => void;
/** `owned` is the part's type, unless it only borrows its value. */
type PartFilter = (lifetime: Lifetime | undefined, owned?: Type) => boolean;

const hasLifetime: PartFilter = (lifetime) => lifetime !== undefined;

export function hasVariants(type: Type): boolean {
  return type.kind === "object" && type.items.some((item) => item.kind === "case");
}

/** Visits the fields that exist, which the discriminators of `source` decide. Cursors have no lifetime. */
export function forEachField(
  emitter: Emitter,
  items: readonly RecordItem[],
  target: Expression,
  source: Expression,
  visit: PartVisitor,
  wanted: PartFilter = hasLifetime,
): void {
  for (const item of items) {
    const { position, type } = item.field;
    const place = fieldOf(target, position);
    const owned = isCursor(item.field) ? undefined : type;
    const lifetime = lifetimeOf(emitter.context, owned);
    if (type !== undefined && place.type.kind !== "void" && wanted(lifetime, owned))
      visit(lifetime, place, fieldOf(source, position), type);
    if (item.kind === "field") continue;
    const cases = [];
    let otherwise: MirStatement[] = [];
    for (const branch of item.branches) {
      const body = emitter.collect(() => forEachField(emitter, branch.items, target, source, visit, wanted));
      if (branch.isElse) otherwise = body;
      else cases.push({ labels: branch.labels, body });
    }
    if (otherwise.length > 0 || cases.some(({ body }) => body.length > 0)) {
      emitter.emit({ kind: "switch", selector: fieldOf(source, position), cases, otherwise });
    }
  }
}

/** Visits the matching parts of two values of one type, in order. A parent object counts as the first part. */
export function forEachOwnedPart(
  emitter: Emitter,
  type: Type,
  target: Place,
  source: Expression,
  visit: PartVisitor,
  wanted: PartFilter = hasLifetime,
): void {
  const { context, types } = emitter;
  const visitPart = (part: Type, place: Place, original: Expression): void => {
    const lifetime = lifetimeOf(context, part);
    if (place.type.kind !== "void" && wanted(lifetime, part)) visit(lifetime, place, original, part);
  };
  switch (type.kind) {
    case "distinct":
      visitPart(type.base, target, source);
      break;
    case "tuple":
      for (const [index, element] of type.elements.entries())
        visitPart(element, fieldOf(target, index), fieldOf(source, index));
      break;
    case "array":
    case "seq": {
      if (!wanted(lifetimeOf(context, type.element), type.element)) break;
      const element = types.of(type.element);
      emitter.count(emitter.int(0), lengthOf(source, types.int), (index) => {
        visitPart(type.element, elementOf(target, index, element), elementOf(source, index, element));
      });
      break;
    }
    case "object":
      if (type.parent !== undefined) {
        const parent = types.record(type.parent);
        visitPart(
          type.parent,
          { kind: "recast", type: parent, record: target },
          { kind: "recast", type: parent, record: source },
        );
      }
      if (!type.symbol?.has(SymbolFlag.union)) forEachField(emitter, type.items, target, source, visit, wanted);
      else if (wanted(undefined)) visit(undefined, target, source, type);
      break;
    default:
  }
}
