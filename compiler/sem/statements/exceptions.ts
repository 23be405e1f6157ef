import { type Node, symbolNode, tree } from "../../model/tree.ts";
import { sameType } from "../../model/type-identity.ts";
import { objectBehind, valueType } from "../../model/type-queries.ts";
import type { ObjectType } from "../../model/types.ts";
import { type Context, inNewScope, isTopLevel, systemType } from "../context.ts";
import { checkValue, type Use } from "../expressions/expression.ts";
import { fail, illFormed, isFaulty, poisoned } from "../reporting.ts";
import { splitName } from "../scopes/declare.ts";
import { isNamed } from "../spelling.ts";
import { describeType } from "../types/describe.ts";
import { inheritsFrom } from "../types/objects.ts";
import { checkType } from "../types/type-expressions.ts";
import { checkBody, checkStatement, joinBranches } from "./lists.ts";
import { defineVariable } from "./variables.ts";

function isException(context: Context, type: ObjectType | undefined): type is ObjectType {
  const root = systemType(context, "Exception");
  return root.kind === "object" && inheritsFrom(type, root);
}

export function checkRaise(context: Context, node: Node): Node {
  // MIR knows which handler a bare `raise` belongs to, and reports one that has none.
  if (node.at(0).kind === "Empty") return node;
  const value = checkValue(context, node.at(0));
  if (isFaulty(value)) return node.withChildren([value]);
  const type = valueType(value.checkedType);
  if (type.kind !== "ref" || type.base.kind !== "object")
    return fail(context, node, "SemCannotBeRaised", "only a 'ref object' can be raised");
  if (isException(context, type.base)) return node.withChildren([value]);
  return fail(
    context,
    node,
    "SemCannotRaiseNonException",
    `raised object of type ${describeType(context, type)} does not inherit from Exception`,
  );
}

export function checkDefer(context: Context, node: Node): Node {
  if (node.length !== 1) return illFormed(context, node);
  if (isTopLevel(context))
    return fail(context, node, "SemUnexpectedToplevelDefer", "defer statement not supported at top level");
  return node.withChildren([checkStatement(inNewScope(context), node.at(0))]);
}

/** The types that an `except` names. `except E as e` also declares `e`. */
function checkCaught(context: Context, written: Node, seen: ObjectType[]): Node[] {
  if (written.kind === "Bracket") return written.children.flatMap((child) => checkCaught(context, child, seen));
  const isBound = written.kind === "Infix" && isNamed(written.at(0), "as");
  const typeTree = isBound ? written.at(1) : written;
  const named = checkType(context, typeTree);
  const type = objectBehind(named);
  if (named.kind === "error") return [poisoned(context, written)];
  if (!isException(context, type))
    return [
      fail(
        context,
        typeTree,
        "SemCannotBeRaised",
        `only an exception type can be caught, not '${describeType(context, named)}'`,
      ),
    ];
  if (seen.some((other) => sameType(other, type)))
    return [fail(context, typeTree, "SemExceptionAlreadyHandled", "exception already handled")];
  seen.push(type);
  const caught = tree("Type", typeTree.span, [], type);
  if (!isBound) return [caught];
  const variable = defineVariable(
    context,
    splitName(written.at(2)),
    "let",
    named.kind === "ref" ? named : { kind: "ref", base: type },
  );
  return [written.withChildren([written.at(0), caught, symbolNode(variable, variable.span)])];
}

export function checkTry(context: Context, node: Node, use: Use): Node {
  if (node.length < 2) return illFormed(context, node);
  const guarded = inNewScope(context);
  const checked = [checkBody(guarded, node.at(0), use)];
  const heads: Node[][] = [];
  const seen: ObjectType[] = [];
  const handlers = node.children.slice(1).filter(({ kind }) => kind !== "Finally");
  const finallies = node.children.slice(1).filter(({ kind }) => kind === "Finally");
  if (finallies.some((branch) => branch !== node.at(-1)))
    return fail(context, node, "SemExpectedSingleFinally", "Only one finally is allowed after all other branches");
  for (const handler of handlers) {
    if (handler.kind !== "ExceptBranch") return illFormed(context, handler);
    if (heads.at(-1)?.length === 0)
      return fail(
        context,
        handler,
        "SemExpectedSingleGeneralExcept",
        "Only one general except clause is allowed after more specific exceptions",
      );
    const inner = inNewScope(context);
    const caught = handler.children.slice(0, -1).flatMap((written) => checkCaught(inner, written, seen));
    if (caught.length > 1 && caught.some(({ kind }) => kind === "Infix"))
      return fail(context, handler, "SemMisplacedAs", "'as' needs an except clause with a single type");
    heads.push(caught);
    checked.push(checkBody(inner, handler.at(-1), use));
  }
  const cleanup = finallies.map((branch) => branch.withChildren([checkStatement(inNewScope(context), branch.at(0))]));
  const { bodies, type } = joinBranches(context, checked, true);
  const rebuilt = handlers.map((handler, index) =>
    handler.withChildren([...(heads[index] ?? []), bodies[index + 1] ?? handler]),
  );
  return tree("TryStmt", node.span, [bodies[0] ?? node, ...rebuilt, ...cleanup], type);
}
