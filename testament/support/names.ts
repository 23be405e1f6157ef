import { distance } from "fastest-levenshtein";

/** Keys, keywords and options ignore case and `_`. */
export function normalizeName(name: string): string {
  return name.toLowerCase().replaceAll("_", "");
}

/** The candidate that a mistyped name most likely meant. */
function closestName(name: string, candidates: Iterable<string>): string | undefined {
  const typed = normalizeName(name);
  let best: string | undefined;
  let bestDistance = Math.min(3, Math.ceil(typed.length / 3)) + 1;
  for (const candidate of candidates) {
    const known = normalizeName(candidate);
    const extendsOther = typed.length >= 4 && known.length >= 4 && (known.startsWith(typed) || typed.startsWith(known));
    const apart = Math.min(distance(typed, known), extendsOther ? 2 : Number.POSITIVE_INFINITY);
    if (apart < bestDistance) [best, bestDistance] = [candidate, apart];
  }
  return best;
}

/** A question to append to a message about an unknown name, or nothing. */
export function didYouMean(name: string, candidates: Iterable<string>, prefix = ""): string {
  const closest = closestName(name, candidates);
  return closest === undefined ? "" : `; did you mean '${prefix}${closest}'?`;
}

export function parseBoolean(value: string): boolean | undefined {
  const word = normalizeName(value);
  if (["y", "yes", "true", "1", "on"].includes(word)) return true;
  return ["n", "no", "false", "0", "off"].includes(word) ? false : undefined;
}

/** An order that is the same on every machine, unlike `localeCompare`. */
export function compareNames(left: string, right: string): number {
  return left < right ? -1 : Number(left > right);
}
