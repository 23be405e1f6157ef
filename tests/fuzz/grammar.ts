import type { Random } from "./random.ts";

/**
 * Alternatives by rule. In them `‹name›` is a rule, `‹name?›` one or none, and `‹name*›` up to three. `«` starts an
 * indented line, `¶` another line, and `»` ends the indentation. A rule's first alternative must not recurse.
 */
export type Grammar = Readonly<Record<string, readonly string[]>>;

function expand(grammar: Grammar, rule: string, random: Random, depth: number): string {
  const alternatives = grammar[rule];
  if (alternatives === undefined) throw new Error(`the grammar has no rule '${rule}'`);
  const isLeaf = alternatives.every((alternative) => !alternative.includes("‹"));
  const chosen = isLeaf || random.below(depth + 1) > 0 ? random.pick(alternatives) : (alternatives[0] ?? "");
  return chosen.replace(/‹(\w+)([?*]?)›/g, (_whole, name: string, mark: string) => {
    const count = mark === "" ? 1 : random.below(mark === "?" ? 2 : 4);
    return Array.from({ length: count }, () => expand(grammar, name, random, Math.max(0, depth - 1))).join("");
  });
}

export function derive(grammar: Grammar, rule: string, random: Random): string {
  let level = 0;
  return expand(grammar, rule, random, 3 + random.below(12)).replace(/[«¶»]/g, (mark) => {
    level += mark === "«" ? 1 : mark === "»" ? -1 : 0;
    return mark === "»" ? "" : `\n${"  ".repeat(level)}`;
  });
}
