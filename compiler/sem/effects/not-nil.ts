import { callKinds } from "../../model/node-kinds.ts";
import type { NimSymbol } from "../../model/symbols.ts";
import type { Node } from "../../model/tree.ts";
import { renderTree } from "../../syntax/renderer.ts";
import type { Context, KnownCondition } from "../context.ts";
import { reportError } from "../reporting.ts";
import { finalExpression } from "../walks.ts";

/** Whether a condition, having come out as `outcome`, shows that a variable is not nil. */
function provesNotNil(condition: Node, outcome: boolean, variable: NimSymbol): boolean {
  const call = finalExpression(condition);
  const magic = callKinds.has(call.kind) && call.at(0).kind === "Sym" ? call.at(0).symbol.magic : undefined;
  const isVariable = (node: Node): boolean =>
    node.kind === "Sym" ? node.symbol === variable : node.kind.startsWith("Hidden") && isVariable(node.at(-1));
  const operands = call.children.slice(1);
  if (magic === "Not") return provesNotNil(call.at(1), !outcome, variable);
  if (magic === (outcome ? "And" : "Or")) return operands.some((operand) => provesNotNil(operand, outcome, variable));
  const testsForNil = magic === "IsNil" || (magic === "Equal" && operands.some(({ kind }) => kind === "NilLit"));
  return testsForNil && !outcome && operands.some(isVariable);
}

/** A value for a `not nil` type must be a new object, an address, or a variable that a condition has tested. */
export function checkNotNil(context: Context, node: Node): void {
  const value = finalExpression(node);
  const { type } = value;
  if (
    type?.notNil ||
    ["ObjConstr", "Addr", "Lambda"].includes(value.kind) ||
    type?.kind === "string" ||
    (value.kind === "Sym" && value.symbol.routine !== undefined)
  )
    return;
  const variable = value.kind === "Sym" ? value.symbol : undefined;
  const facts: KnownCondition[] = [];
  for (let fact = context.facts; fact !== undefined; fact = fact.outer) facts.push(fact);
  const isShown = (outcome: boolean): boolean =>
    variable !== undefined && facts.some((fact) => provesNotNil(fact.condition, fact.holds === outcome, variable));
  if (isShown(true)) return;
  const text = renderTree(value);
  if (value.kind === "NilLit" || isShown(false))
    reportError(context, node.span, "SemProvablyNil", `'${text}' is provably nil`);
  else reportError(context, node.span, "SemCannotProveNotNil", `cannot prove '${text}' is not nil`);
}
