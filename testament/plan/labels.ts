import { distance } from "fastest-levenshtein";
import { groupBy, unique } from "../support/collections.ts";
import { compareNames, normalizeName } from "../support/names.ts";

export interface LabelCount {
  readonly label: string;
  readonly tests: number;
  /** Other labels that probably mean the same. */
  readonly similar: readonly string[];
}

/** Words that share this much of their start are taken for forms of one word, as `compile` and `compilation`. */
const stemLength = 6;

function areAlike(left: string, right: string): boolean {
  const singular = (label: string): string =>
    normalizeName(label)
      .replaceAll("-", "")
      .replace(/e?s$|e$/, "");
  const stems = (label: string): string =>
    label
      .toLowerCase()
      .split(/[_-]/)
      .map((word) => word.slice(0, stemLength))
      .sort()
      .join(" ");
  if (singular(left) === singular(right) || stems(left) === stems(right)) return true;
  // Labels such as `int32` and `int64` differ on purpose.
  return Math.min(left.length, right.length) >= stemLength && !/\d/.test(left + right) && distance(left, right) === 1;
}

/** From the labels of each test, most used first. */
export function countLabels(tests: readonly (readonly string[])[]): LabelCount[] {
  const uses = groupBy(tests.flatMap(unique), (label) => label);
  const labels = [...uses.keys()].sort();
  return labels
    .map((label) => ({
      label,
      tests: uses.get(label)?.length ?? 0,
      similar: labels.filter((other) => other !== label && areAlike(label, other)),
    }))
    .sort((left, right) => right.tests - left.tests || compareNames(left.label, right.label));
}
