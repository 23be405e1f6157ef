import { type NimSymbol, SymbolFlag } from "../../model/symbols.ts";
import { type Node, tree } from "../../model/tree.ts";
import { isVoid } from "../../model/type-queries.ts";
import type { Context } from "../context.ts";
import { inNewScope } from "../context.ts";
import { checkExpression } from "../expressions/expression.ts";
import { expandWithTrees } from "../macros/expansion.ts";
import { withoutLiteral } from "../nodes.ts";
import { fit } from "../overloads/implicit-conversion.ts";
import { poisoned } from "../reporting.ts";
import { markUsed } from "../scopes/usage.ts";
import { isNamed } from "../spelling.ts";
import { checkStatement } from "../statements/lists.ts";
import { evaluatedParts, isForeignCode, isMovable, sealed } from "../walks.ts";
import type { RewriteRule } from "./patterns.ts";
import { bindPattern, PatternMatch } from "./patterns.ts";

/** How often one place is rewritten, results included, before it is left as it is. */
const mostRewrites = 100;

interface Budget {
  left: number;
}

/** Makes a template or macro with a pattern apply to the code that follows its definition. */
export function defineRewriteRule(context: Context, routine: NimSymbol, pattern: Node): void {
  routine.flags |= SymbolFlag.used;
  if (!context.unevaluated)
    context.module.rewriteRules.unshift({ routine, pattern: bindPattern(context, routine, pattern) });
}

/** Applies the module's rules to a checked statement or body, from the outside in. */
export function rewriteTerms(context: Context, node: Node, budget?: Budget): Node {
  const rules = context.module.rewriteRules;
  if (rules.length === 0 || !context.options.current.rewritesTerms || node.faulty || isForeignCode(node)) return node;
  if (node.kind === "PragmaBlock" && node.at(0).children.some((pragma) => isNamed(pragma, "norewrite"))) return node;
  const remaining = budget ?? { left: mostRewrites };
  const mayMatch = remaining.left > 0 && node.kind !== "Empty" && !node.kind.startsWith("Hidden");
  for (const rule of mayMatch ? rules : []) {
    const rewritten =
      rule.pattern.kind === "StmtList" ? rewriteRun(context, rule, node) : rewriteWhole(context, rule, node);
    if (rewritten === undefined) continue;
    remaining.left--;
    return rewriteTerms(context, rewritten, remaining);
  }
  const parts = new Set(evaluatedParts(node));
  return parts.size === 0
    ? node
    : node.withChildren(
        node.children.map((child) => (parts.has(child) ? rewriteTerms(context, child, budget) : child)),
      );
}

function rewriteWhole(context: Context, { routine, pattern }: RewriteRule, node: Node): Node | undefined {
  const match = new PatternMatch(context, node);
  if (!match.matches(pattern, node) || !match.meetsConstraints(routine)) return undefined;
  const protect = (value: Node): Node =>
    value.kind === "ArgList"
      ? value.withChildren(value.children.map(protect))
      : isMovable(value) && value.type?.kind !== "proc"
        ? sealed(value)
        : value;
  markUsed(context, routine, node.span);
  if (routine.attributes?.forbidden !== undefined) return poisoned(context, node);
  const inner = inNewScope(context);
  const expanded = expandWithTrees(
    inner,
    routine,
    match.bindings,
    match.values.map((value) => value && protect(value)),
    node,
  );
  if (node.type === undefined || isVoid(node.type)) return checkStatement(expanded.context, expanded.expansion);
  const type = withoutLiteral(context, node.type);
  return fit(expanded.context, type, checkExpression(expanded.context, expanded.expansion));
}

/** A pattern of several statements matches any run of that length in a list. */
function rewriteRun(context: Context, rule: RewriteRule, list: Node): Node | undefined {
  if (list.kind !== "StmtList" && list.kind !== "StmtListExpr") return undefined;
  const { length } = rule.pattern;
  const statementCount = list.length - Number(list.kind === "StmtListExpr");
  for (let start = 0; start + length <= statementCount; start++) {
    const run = tree("StmtList", list.at(start).span, list.children.slice(start, start + length));
    const rewritten = rewriteWhole(context, rule, run);
    if (rewritten !== undefined) return list.withChildren(list.children.toSpliced(start, length, rewritten));
  }
  return undefined;
}
