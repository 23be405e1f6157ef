import { unique } from "../support/collections.ts";
import { didYouMean, normalizeName } from "../support/names.ts";
import { allTargets, SpecError, type Target, type TargetChoice } from "./spec.ts";

const targetAliases: ReadonlyMap<string, Target> = new Map([
  ...allTargets.map((target) => [target, target] as const),
  ["c++", "cpp"],
  // The target that the compiler itself is built for.
  ["native", "c"],
]);

export function findTarget(word: string): Target | undefined {
  return targetAliases.get(normalizeName(word));
}

export function splitWords(text: string): string[] {
  return text.split(/[\s,]+/).filter(Boolean);
}

export function unknownTargetMessage(word: string): string {
  return `unknown target '${word}'${didYouMean(word, allTargets) || `; the targets are ${allTargets.join(", ")}`}`;
}

export function parseTarget(word: string, line: number): Target {
  const target = findTarget(word);
  if (!target) throw new SpecError(line, unknownTargetMessage(word));
  return target;
}

export function parseTargetChoice(text: string, line: number): TargetChoice {
  const words = splitWords(text);
  if (words.length === 0) throw new SpecError(line, "'targets' names no target");
  const parse = (word: string): Target | "default" =>
    normalizeName(word) === "default" ? "default" : parseTarget(word, line);
  return {
    added: words.filter((word) => !word.startsWith("!")).map(parse),
    removed: words.filter((word) => word.startsWith("!")).map((word) => parse(word.slice(1))),
  };
}

/** Additions first, the defaults if there were none, then removals. */
export function resolveTargets(choice: TargetChoice, defaults: readonly Target[]): Target[] {
  const expand = (words: TargetChoice["added"]): Target[] =>
    words.flatMap((word) => (word === "default" ? defaults : [word]));
  const removed = expand(choice.removed);
  const added = choice.added.length > 0 ? expand(choice.added) : defaults;
  return unique(added).filter((target) => !removed.includes(target));
}
