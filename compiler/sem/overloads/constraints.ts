import { callKinds, literalKinds, nodeKinds } from "../../model/node-kinds.ts";
import type { Node } from "../../model/tree.ts";
import { ignoreStyle } from "../../source/identifier.ts";
import { renderTree } from "../../syntax/renderer.ts";
import { constantOf } from "../constants/constant-of.ts";
import type { Context } from "../context.ts";
import { effectsOfCalling } from "../effects/routine-effects.ts";
import { mutabilityOf, rootOf } from "../expressions/locations.ts";
import { reportError } from "../reporting.ts";
import { nameOf } from "../spelling.ts";
import { sameExpression, someNode } from "../walks.ts";

const symbolKindPredicates = [
  "param",
  "genericparam",
  "module",
  "type",
  "var",
  "let",
  "const",
  "result",
  "proc",
  "func",
  "method",
  "iterator",
  "converter",
  "macro",
  "template",
  "field",
  "enumfield",
  "forvar",
  "label",
];
const shapePredicates = [
  "atom",
  "lit",
  "sym",
  "ident",
  "call",
  "lvalue",
  "sideeffect",
  "nosideeffect",
  "alias",
  "noalias",
];

function isKnown(key: string): boolean {
  return (
    shapePredicates.includes(key) ||
    symbolKindPredicates.includes(key) ||
    nodeKinds.some((kind) => `nk${ignoreStyle(kind)}` === key)
  );
}

function operatorOf(node: Node): string | undefined {
  return node.kind === "Infix" || node.kind === "Prefix" ? nameOf(node.at(0))?.key : undefined;
}

/** Reports the predicates of `T{constraint}` that do not exist. */
export function validateConstraint(context: Context, node: Node): void {
  const operands =
    node.kind === "Par"
      ? node.children
      : ["|", "&", "~"].includes(operatorOf(node) ?? "")
        ? node.children.slice(1)
        : undefined;
  for (const operand of operands ?? []) validateConstraint(context, operand);
  if (operands === undefined && !isKnown(ignoreStyle(nameOf(node)?.text ?? ""))) {
    reportError(
      context,
      node.span,
      "SemInvalidParameterConstraint",
      `unsupported parameter constraint: ${renderTree(node)}`,
    );
  }
}

/** Whether evaluating `other` may touch the location. Behind a pointer, anything may. */
function mayOverlap(location: Node, other: Node): boolean {
  const root = rootOf(location);
  return root === undefined
    ? constantOf(other) === undefined
    : someNode(other, (node) => node.kind === "Sym" && node.symbol === root);
}

function hasSideEffects(context: Context, argument: Node): boolean {
  const isImpure = (node: Node): boolean => {
    const callee = callKinds.has(node.kind) ? node.at(0).type : undefined;
    return callee?.kind === "proc" && effectsOfCalling(context, callee, node).sideEffects.length > 0;
  };
  return someNode(argument, isImpure);
}

/** Whether an argument is written the way that a parameter's `{constraint}` asks for. `others` are the rest of a rewrite rule's arguments. */
export function meetsConstraint(
  context: Context,
  constraint: Node,
  argument: Node,
  others: readonly Node[] = [],
): boolean {
  const holds = (part: Node): boolean => meetsConstraint(context, part, argument, others);
  const operator = operatorOf(constraint);
  if (constraint.kind === "Par") return constraint.children.every(holds);
  if (operator === "~") return !holds(constraint.at(1));
  if (operator !== undefined)
    return operator === "|" ? constraint.children.slice(1).some(holds) : constraint.children.slice(1).every(holds);
  const key = ignoreStyle(nameOf(constraint)?.text ?? "");
  switch (key) {
    case "atom":
      return argument.length === 0;
    case "lit":
      return literalKinds.has(argument.kind);
    case "sym":
    case "ident":
      return ignoreStyle(argument.kind) === key;
    case "call":
      return callKinds.has(argument.kind);
    case "alias":
      return others.some((other) => sameExpression(argument, other));
    case "noalias":
      return !others.some((other) => mayOverlap(argument, other));
    case "lvalue":
      return mutabilityOf(argument) === "mutable";
    case "sideeffect":
    case "nosideeffect":
      return hasSideEffects(context, argument) === (key === "sideeffect");
    default:
      return (
        key === `nk${ignoreStyle(argument.kind)}` ||
        (argument.kind === "Sym" && ignoreStyle(argument.symbol.kind) === key)
      );
  }
}
