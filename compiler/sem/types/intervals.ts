import type { Node } from "../../model/tree.ts";
import { enumHasHoles, ordinalBounds, withoutDistinct } from "../../model/type-queries.ts";
import type { Interval, Type } from "../../model/types.ts";

export function subtractIntervals(from: readonly Interval[], removed: readonly Interval[]): Interval[] {
  const sorted = [...removed].sort((left, right) => (left.low < right.low ? -1 : 1));
  return from.flatMap(({ low, high }) => {
    const rest: Interval[] = [];
    let next = low;
    for (const hole of sorted) {
      if (hole.high < next || hole.low > high) continue;
      if (hole.low > next) rest.push({ low: next, high: hole.low - 1n });
      next = hole.high + 1n;
    }
    return next > high ? rest : [...rest, { low: next, high }];
  });
}

/** The values of a type, which for an enum with holes are not one interval. */
export function valuesOfType(type: Type): Interval[] {
  const stored = withoutDistinct(type);
  if (stored.kind === "enum" && enumHasHoles(stored))
    return stored.fields.map(({ position }) => ({ low: BigInt(position), high: BigInt(position) }));
  const bounds = ordinalBounds(stored);
  return bounds === undefined ? [] : [bounds];
}

/** The values of literals and their ranges, as a `case` or a set lists them. */
export function labelIntervals(labels: readonly Node[]): Interval[] {
  return labels.flatMap((label) => {
    const [low, high] =
      label.kind === "Range" ? [label.at(0).payload, label.at(1).payload] : [label.payload, label.payload];
    return typeof low === "bigint" && typeof high === "bigint" ? [{ low, high }] : [];
  });
}
