import { type Node, tree } from "../../model/tree.ts";
import { ordinalBounds, representationOf } from "../../model/type-queries.ts";
import type { Interval } from "../../model/types.ts";
import { identifier } from "../../source/identifier.ts";
import { type Context, changed, inNewScope } from "../context.ts";
import { checkExpression, checkValue, type Use } from "../expressions/expression.ts";
import { expandStatementMacro } from "../macros/expansion.ts";
import { withoutLiteral } from "../nodes.ts";
import { fail, illFormed, isFaulty, poisoned } from "../reporting.ts";
import { implicitRoutines } from "../scopes/lookup.ts";
import { labelIntervals } from "../types/intervals.ts";
import { CaseLabels } from "./case-labels.ts";
import { checkCondition } from "./conditionals.ts";
import { checkBody, joinBranches } from "./lists.ts";

export function checkCase(outer: Context, node: Node, use: Use): Node {
  const context = inNewScope(outer);
  const written = checkValue(context, node.at(0));
  if (isFaulty(written)) return poisoned(context, node);
  const type = withoutLiteral(context, written.checkedType);
  const selector = written.withType(type);
  const isOrdinal = ordinalBounds(type) !== undefined;
  if (!isOrdinal && !["string", "cstring", "float"].includes(representationOf(type).kind)) {
    const rewritten = expandStatementMacro(
      context,
      implicitRoutines(context, identifier("case")),
      selector,
      node.withChildren(node.children.with(0, selector)),
    );
    return rewritten === undefined
      ? fail(
          context,
          node.at(0),
          "SemSelectorMustBeOfCertainTypes",
          "selector must be of an ordinal type, float, or string",
        )
      : outer.compilation.nested(node.span, "case macros", () => checkExpression(outer, rewritten, use));
  }
  const labels = new CaseLabels(context, type);
  const subject = selector.kind === "HiddenDeref" ? selector.at(0) : selector;
  const knowing = (values: readonly Interval[] | undefined): Context =>
    changed(inNewScope(context), {
      narrowed: { subject, values, outer: context.narrowed },
    });
  const heads: Node[][] = [];
  const checked: Node[] = [];
  const branches = node.children.slice(1);
  for (const branch of branches) {
    let inner: Context;
    if (branch.kind === "OfBranch" && branch.length > 0) {
      heads.push(labels.add(branch.children.slice(0, -1)));
      inner = knowing(labelIntervals(heads.at(-1) ?? []));
    } else if (branch.length === 2) {
      inner = knowing(undefined);
      heads.push([checkCondition(inner, branch.at(0))]);
    } else if (branch.length === 1 && branch === branches.at(-1)) {
      inner = knowing(labels.missing());
      heads.push([]);
    } else return illFormed(context, branch);
    checked.push(checkBody(inner, branch.at(-1), use));
  }
  const last = branches.at(-1);
  const hasElse = last?.length === 1 && last.kind !== "OfBranch";
  const isOpenEnded = !hasElse && (!isOrdinal || last?.kind !== "OfBranch");
  if (!hasElse && isOrdinal && last?.kind !== "ElifBranch" && !labels.requireComplete(node))
    return poisoned(context, node);
  const { bodies, type: result } = joinBranches(context, checked, !isOpenEnded);
  const rebuilt = branches.map((branch, index) =>
    branch.withChildren([...(heads[index] ?? []), bodies[index] ?? branch]),
  );
  // From here on, every `case` has a branch for every value.
  const fallback = isOpenEnded ? [tree("Else", node.span, [tree("StmtList", node.span)])] : [];
  return tree(
    "CaseStmt",
    node.span,
    [selector, ...rebuilt.filter(({ kind, length }) => kind !== "OfBranch" || length > 1), ...fallback],
    result,
  );
}
