import { type Node, symbolNode, tree } from "../../model/tree.ts";
import { checkConstant } from "../constants/evaluate.ts";
import { type Context, changed, inNewScope, isInTypeOf } from "../context.ts";
import { checkExpression, type Use } from "../expressions/expression.ts";
import { fit } from "../overloads/implicit-conversion.ts";
import { illFormed, isFaulty } from "../reporting.ts";
import { meaningsOf } from "../scopes/lookup.ts";
import { checkBody, joinBranches } from "./lists.ts";

export function checkCondition(context: Context, node: Node): Node {
  return fit(context, context.builtins.bool, checkExpression(context, node));
}

/** A branch without a condition may only come last. */
function hasBranchShape(node: Node): boolean {
  return (
    node.length > 0 &&
    node.children.every((branch, index) => branch.length === 2 || (branch.length === 1 && index === node.length - 1))
  );
}

export function checkIf(context: Context, node: Node, use: Use): Node {
  if (!hasBranchShape(node)) return illFormed(context, node.children.find((branch) => branch.length === 0) ?? node);
  const isExhaustive = node.at(-1).length === 1 || (isInTypeOf(context) && use !== "statement");
  const conditions: Node[][] = [];
  // What a condition declares is visible in the branches after it too.
  let chain = context;
  const checked = node.children.map((branch) => {
    chain = inNewScope(chain);
    const condition = branch.length === 2 ? checkCondition(chain, branch.at(0)) : undefined;
    conditions.push(condition === undefined ? [] : [condition]);
    const knowing = (holds: boolean): Context =>
      changed(chain, {
        facts: condition === undefined ? chain.facts : { condition, holds, outer: chain.facts },
      });
    const body = checkBody(inNewScope(knowing(true)), branch.at(-1), isExhaustive ? use : "statement");
    chain = knowing(false);
    return body;
  });
  const { bodies, type } = joinBranches(context, checked, isExhaustive);
  const branches = node.children.map((branch, index) =>
    branch.withChildren([...(conditions[index] ?? []), bodies[index] ?? branch]),
  );
  return tree(type === undefined ? "IfStmt" : "IfExpr", node.span, branches, type);
}

/** The body of the first branch whose condition holds. */
export function chosenWhenBranch(context: Context, node: Node): Node | undefined {
  for (const branch of node.children) {
    if (branch.length === 1) return branch.at(0);
    const value = checkConstant(context, branch.at(0), (inner, checked) => fit(inner, inner.builtins.bool, checked));
    if (isFaulty(value)) return undefined;
    if (value.integer !== 0n) return branch.at(1);
  }
  return undefined;
}

export function checkWhen(context: Context, node: Node, use: Use): Node {
  if (!hasBranchShape(node)) return illFormed(context, node);
  const first = node.at(0);
  const flag = first.length === 2 ? meaningsOf(context, first.at(0))?.[0]?.symbol : undefined;
  if (flag?.magic !== "NimVm") {
    const chosen = chosenWhenBranch(context, node);
    return chosen === undefined ? tree("Empty", node.span) : checkExpression(context, chosen, use);
  }
  if (node.length > 2 || (node.length === 2 && node.at(1).length !== 1)) return illFormed(context, node);
  const otherwise = node.children[1]?.at(0) ?? tree("StmtList", node.span);
  const checked = [
    checkBody(changed(inNewScope(context), { atCompileTime: true }), first.at(1), use),
    checkBody(inNewScope(context), otherwise, use),
  ];
  const { bodies, type } = joinBranches(context, checked, true);
  const [inVm = first, atRunTime = first] = bodies;
  return tree(
    "WhenStmt",
    node.span,
    [tree("ElifBranch", first.span, [symbolNode(flag, first.span), inVm]), tree("Else", node.span, [atRunTime])],
    type,
  );
}
