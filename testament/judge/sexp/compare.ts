import type { PathMismatch } from "../../results/result.ts";
import { printSexp, type Sexp } from "./read.ts";

const number = /^-?\d+(\.\d+)?$/;

function isSameLeaf(expected: Sexp, given: Sexp): boolean {
  if (expected.kind === "list" || given.kind === "list" || expected.kind !== given.kind) return false;
  if (expected.text === given.text) return true;
  const areFloats = expected.kind === "atom" && [expected, given].every(({ text }) => number.test(text));
  return areFloats && `${expected.text}${given.text}`.includes(".") && Number(expected.text) === Number(given.text);
}

/** `_` matches anything, fields match in any order, and fields that only the compiler gives are ignored. */
export function findMismatches(expected: Sexp | undefined, given: Sexp | undefined, path = ""): PathMismatch[] {
  if (expected && given) {
    if ((expected.kind === "atom" && expected.text === "_") || isSameLeaf(expected, given)) return [];
    if (expected.kind === "list" && given.kind === "list") {
      const length = Math.max(expected.items.length, given.items.length);
      return [
        ...Array.from({ length }, (_, at) => findMismatches(expected.items[at], given.items[at], `${path}[${at}]`)),
        ...[...expected.fields].map(([key, value]) => findMismatches(value, given.fields.get(key), path + key)),
      ].flat();
    }
  }
  return [{ path, expected: expected && printSexp(expected), given: given && printSexp(given) }];
}

const otherHeadCost = 10;

export function mismatchCost(mismatches: readonly PathMismatch[]): number {
  return mismatches.length + (mismatches.some(({ path }) => path === "[0]") ? otherHeadCost : 0);
}
