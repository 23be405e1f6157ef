import { type Node, symbolNode, tree } from "../../model/tree.ts";
import { isVoid } from "../../model/type-queries.ts";
import { renderTree } from "../../syntax/renderer.ts";
import { type Context, changed, inNewScope } from "../context.ts";
import type { Use } from "../expressions/expression.ts";
import { fail } from "../reporting.ts";
import { declare, defineSymbol, splitName } from "../scopes/declare.ts";
import { meaningsOf } from "../scopes/lookup.ts";
import { undeclaredIdentifier } from "../scopes/usage.ts";
import { nameOf } from "../spelling.ts";
import { checkBody } from "./lists.ts";

export function checkBlock(outer: Context, node: Node, use: Use): Node {
  const labelled = changed(inNewScope(outer), { inBlock: true });
  let label = node.at(0);
  if (label.kind !== "Empty") {
    const symbol = defineSymbol(labelled, splitName(label), "label");
    declare(labelled, symbol);
    label = symbolNode(symbol, label.span);
  }
  const body = checkBody(inNewScope(labelled), node.at(1), use);
  return isVoid(body.type)
    ? tree("BlockStmt", node.span, [label, body])
    : tree("BlockExpr", node.span, [label, body], body.type);
}

export function checkJump(context: Context, node: Node): Node {
  const name = node.at(0);
  const invalid = (what: string): Node => fail(context, node, "SemInvalidControlFlow", `invalid control flow: ${what}`);
  if (node.kind === "ContinueStmt") {
    if (name.kind !== "Empty")
      return fail(context, node, "SemContinueCannotHaveLabel", "'continue' cannot have a label");
    return context.inLoop ? node : invalid("continue");
  }
  if (name.kind === "Empty") return context.inLoop || context.inBlock ? node : invalid("break");
  const spelled = nameOf(name);
  const meanings = meaningsOf(context, name) ?? [];
  const label = meanings.find(({ symbol }) => symbol.kind === "label")?.symbol;
  if (spelled !== undefined && meanings.length === 0) return undeclaredIdentifier(context, name, spelled);
  if (label === undefined)
    return fail(context, name, "SemExpectedLabel", `expected the name of a label, but got: ${renderTree(name)}`);
  return label.owner === context.frame.owner
    ? node.withChildren([symbolNode(label, name.span)])
    : invalid(label.name.text);
}
