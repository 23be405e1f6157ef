import { callKinds, type NodeKind } from "../../model/node-kinds.ts";
import { SymbolFlag } from "../../model/symbols.ts";
import { type Node, tree } from "../../model/tree.ts";
import { isVoid } from "../../model/type-queries.ts";
import type { Type } from "../../model/types.ts";
import { renderTree } from "../../syntax/renderer.ts";
import { evaluateConstant, inCompileTimeBlock, tryConstant } from "../constants/evaluate.ts";
import type { Context } from "../context.ts";
import { unifiedType } from "../expressions/constructors.ts";
import { checkExpression, requireValue, type Use } from "../expressions/expression.ts";
import { fit } from "../overloads/implicit-conversion.ts";
import { fail, isFaulty, placeText, warn } from "../reporting.ts";
import { meaningsOf } from "../scopes/lookup.ts";
import { isSymbolChoice, nameOf } from "../spelling.ts";
import { describeTypeOf } from "../types/describe.ts";
import { finalExpression, someNode } from "../walks.ts";

/** The bodies of a branching statement or expression. */
export function branchBodies(node: Node): Node[] {
  const branches = node.children.filter(
    (child, index) => child.kind !== "Finally" && !(index === 0 && node.kind === "CaseStmt"),
  );
  return branches.map((branch) => (branch === node.children[0] && node.kind === "TryStmt" ? branch : branch.at(-1)));
}

function calleeHas(node: Node, flag: number): boolean {
  return callKinds.has(node.kind) && node.at(0).kind === "Sym" && node.at(0).symbol.has(flag);
}

/** Whether control never reaches the end of a checked tree. */
export function neverReturns(node: Node): boolean {
  switch (node.kind) {
    case "ReturnStmt":
    case "RaiseStmt":
    case "BreakStmt":
    case "ContinueStmt":
      return true;
    case "StmtList":
    case "StmtListExpr":
    case "PragmaBlock":
      return node.length > 0 && neverReturns(node.at(-1));
    case "IfStmt":
    case "IfExpr":
    case "WhenStmt":
      return node.at(-1).length === 1 && branchBodies(node).every(neverReturns);
    case "CaseStmt":
    case "TryStmt":
      return branchBodies(node).every(neverReturns);
    case "BlockStmt":
      return neverReturns(node.at(1)) && !someNode(node.at(1), ({ kind }) => kind === "BreakStmt");
    default:
      return calleeHas(node, SymbolFlag.noReturn);
  }
}

export function isDiscardable(node: Node): boolean {
  const last = finalExpression(node);
  if (["IfExpr", "IfStmt", "CaseStmt", "TryStmt"].includes(last.kind))
    return branchBodies(last).every((body) => neverReturns(body) || isDiscardable(body));
  return last.kind === "HiddenDeref" || last.kind === "PragmaBlock"
    ? isDiscardable(last.at(-1))
    : calleeHas(last, SymbolFlag.discardable);
}

/** Makes a statement of a checked tree. A value must not be lost unnoticed. */
export function asStatement(context: Context, checked: Node): Node {
  if ((isVoid(checked.type) && !isSymbolChoice(checked)) || isFaulty(checked)) return checked;
  // In a concept's body, a condition is a requirement wherever it stands.
  if (
    context.conceptBindings !== undefined &&
    checked.type?.kind === "bool" &&
    tryConstant(context, checked)?.payload === 0n
  ) {
    return fail(context, checked, "SemConceptPredicateFailed", "concept predicate failed");
  }
  if (isDiscardable(checked) || context.conceptBindings !== undefined)
    return tree("DiscardStmt", checked.span, [checked]);
  let culprit = finalExpression(checked);
  while (["IfExpr", "CaseStmt", "TryStmt"].includes(culprit.kind))
    culprit = finalExpression(branchBodies(culprit).find((body) => !neverReturns(body)) ?? culprit.at(0));
  const start =
    culprit.span.line === checked.span.line ? "" : `; start of expression here: ${placeText(context, checked.span)}`;
  const advice = checked.type?.kind === "proc" ? "; for a function call use ()" : "";
  const message = `expression '${renderTree(culprit)}' is of type '${describeTypeOf(context, culprit)}' and has to be used (or discarded)${start}${advice}`;
  return fail(context, culprit, "SemUseOrDiscardExpr", message, { help: ["use the value, or drop it with 'discard'"] });
}

export function checkStatement(context: Context, node: Node): Node {
  return asStatement(context, checkExpression(context, node, "statement"));
}

export function checkBody(context: Context, node: Node, use: Use): Node {
  return use === "statement"
    ? checkStatement(context, node)
    : checkExpression(context, node, use === "type" ? use : "value");
}

/** Gives the branches of an `if`, `case` or `try` one type if all have a value, and else makes statements of them. */
export function joinBranches(
  context: Context,
  bodies: readonly Node[],
  isExhaustive: boolean,
): { bodies: Node[]; type: Type | undefined } {
  const returning = bodies.filter((body) => !neverReturns(body));
  if (bodies.some(isFaulty))
    return {
      bodies: [...bodies],
      type: returning.some(({ type }) => type !== undefined) ? context.builtins.error : undefined,
    };
  const hasValue =
    isExhaustive &&
    returning.length > 0 &&
    returning.every((body) => !isVoid(body.type) || isSymbolChoice(finalExpression(body)));
  if (!hasValue) return { bodies: bodies.map((body) => asStatement(context, body)), type: undefined };
  const values = new Map(
    returning.map((body) => [body, isSymbolChoice(finalExpression(body)) ? body : requireValue(context, body)]),
  );
  const type = unifiedType(context, [...values.values()]) ?? context.builtins.error;
  const fitted = (value: Node): Node =>
    type.kind === "error" ? requireValue(context, value) : fit(context, type, value);
  return { bodies: bodies.map((body) => (values.has(body) ? fitted(values.get(body) ?? body) : body)), type };
}

const jumps: ReadonlySet<NodeKind> = new Set(["ReturnStmt", "RaiseStmt", "BreakStmt", "ContinueStmt"]);

export function checkStatementList(context: Context, node: Node, use: Use): Node {
  const checked: Node[] = [];
  const lastIndex = node.children.findLastIndex(({ kind }) => kind !== "CommentStmt" && kind !== "Empty");
  let previous: Node | undefined;
  node.children.forEach((child, index) => {
    if (index > lastIndex && previous?.type !== undefined) return;
    const endsFlow = previous !== undefined && (jumps.has(previous.kind) || calleeHas(previous, SymbolFlag.noReturn));
    if (endsFlow && !["Pragma", "CommentStmt", "Empty"].includes(child.kind)) {
      warn(context, child.span, "UnreachableCode", "unreachable code after 'return' statement or '{.noReturn.}' proc");
    }
    const statement =
      index === lastIndex && use !== "statement"
        ? checkExpression(context, child, use)
        : checkStatement(context, child);
    // A `defer` from a template or `when` guards the rest of the list that it was put in.
    if (statement.kind === "StmtList" && statement.children.some(({ kind }) => kind === "Defer"))
      checked.push(...statement.children);
    else checked.push(statement);
    previous = checked[checked.length - 1];
  });
  const last = checked.at(-1);
  if (last !== undefined && checked.length === 1 && last.kind !== "Defer") return last;
  const hasValue = last !== undefined && (!isVoid(last.type) || isSymbolChoice(last));
  return tree(hasValue ? "StmtListExpr" : "StmtList", node.span, checked, hasValue ? last.type : undefined);
}

export function checkDiscard(context: Context, node: Node): Node {
  if (node.at(0).kind === "Empty") return node;
  const value = checkExpression(context, node.at(0));
  if (value.kind === "Sym" && value.symbol.routine !== undefined) {
    return fail(context, node, "SemDiscardingProc", `illegal discard proc, did you mean: ${renderTree(value)}()`);
  }
  return node.withChildren([requireValue(context, value)]);
}

export function checkStaticStatement(outer: Context, node: Node, use: Use): Node {
  // The type marks a block that has run, which it must not do again when a macro hands it back.
  if (node.type?.kind === "void") return node;
  const context = inCompileTimeBlock(outer, node);
  const body = use === "statement" ? checkStatement(context, node.at(0)) : checkExpression(context, node.at(0));
  const outcome = evaluateConstant(context, body);
  return isFaulty(outcome) || !isVoid(body.type)
    ? outcome
    : tree("StaticStmt", node.span, [body], context.builtins.void);
}

/** `mixin` and `bind` in a generic routine. A template's are gone by the time it is expanded. */
export function checkNameStatement(context: Context, node: Node): Node {
  for (const child of node.children) {
    if (node.kind === "MixinStmt") context.openNames?.mixins.add(nameOf(child)?.key ?? "");
    else context.openNames?.bound.push(...(meaningsOf(context, child) ?? []).map(({ symbol }) => symbol));
  }
  return node;
}
