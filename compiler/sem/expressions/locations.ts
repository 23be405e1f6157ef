import { callKinds } from "../../model/node-kinds.ts";
import { isVariableKind, type NimSymbol } from "../../model/symbols.ts";
import { type Node, tree } from "../../model/tree.ts";
import { sameType } from "../../model/type-identity.ts";
import { representationOf } from "../../model/type-queries.ts";
import type { Type } from "../../model/types.ts";
import type { Context } from "../context.ts";
import { fail, isFaulty } from "../reporting.ts";

export type Mutability = "mutable" | "immutable" | "value";

/** Makes the read through a `var` or `lent` explicit. */
export function readThrough(node: Node): Node {
  const { type } = node;
  return type?.kind === "var" || type?.kind === "lent" ? tree("HiddenDeref", node.span, [node], type.base) : node;
}

/** Follows `ref` and `ptr`, as field access and subscripts do. */
export function dereferenced(node: Node): Node {
  const { type } = node;
  return type?.kind === "ref" || type?.kind === "ptr"
    ? dereferenced(tree("HiddenDeref", node.span, [node], type.base))
    : node;
}

export function addressOf(node: Node, view: Type): Node {
  return tree("HiddenAddr", node.span, [node], view);
}

function keepsRepresentation(conversion: Node): boolean {
  const source = conversion.at(1).type;
  if (source === undefined || conversion.type === undefined) return false;
  const [from, to] = [representationOf(source), representationOf(conversion.type)];
  if (to.kind === "openArray" || to.kind === "varargs") return true;
  const isNumber = from.kind === "int" || from.kind === "float" || from.kind === "enum";
  return isNumber ? sameType(from, to) : from.kind === to.kind;
}

/** The expression that holds the location which this one is part of. */
export function containerOf(node: Node): Node | undefined {
  switch (node.kind) {
    case "DotExpr":
    case "BracketExpr":
      return node.at(0);
    case "Conv":
    case "HiddenStdConv":
    case "HiddenSubConv":
      return keepsRepresentation(node) ? node.at(1) : undefined;
    case "StmtListExpr":
      return node.at(-1);
    default:
      return callKinds.has(node.kind) && node.at(0).kind === "Sym" && node.at(0).symbol.magic === "Slice"
        ? node.at(1)
        : undefined;
  }
}

export function mutabilityOf(node: Node): Mutability {
  if (node.kind === "Sym") {
    const { kind, type } = node.symbol;
    if (kind === "var" || kind === "result" || (kind === "param" && type?.kind === "sink")) return "mutable";
    return isVariableKind(kind) ? "immutable" : "value";
  }
  if (node.kind === "DerefExpr") return "mutable";
  if (node.kind === "HiddenDeref") return node.at(0).type?.kind === "lent" ? "immutable" : "mutable";
  const container = containerOf(node);
  if (container === undefined) return "value";
  return container.type?.kind === "ptr" && callKinds.has(node.kind) ? "mutable" : mutabilityOf(container);
}

/** The variable that a location belongs to, also through views. Undefined behind a pointer. */
export function rootOf(node: Node): NimSymbol | undefined {
  if (node.kind === "Sym") return node.symbol;
  if (node.kind === "HiddenAddr") return rootOf(node.at(0));
  const kind = node.kind === "HiddenDeref" ? node.at(0).type?.kind : undefined;
  if (kind === "var" || kind === "lent") {
    const view = node.at(0);
    // A routine that returns a view returns one into its first argument.
    return callKinds.has(view.kind) ? (view.length > 1 ? rootOf(view.at(1)) : undefined) : rootOf(view);
  }
  const container = containerOf(node);
  return container && rootOf(container);
}

export function checkAddress(context: Context, node: Node, operand: Node): Node {
  if (isFaulty(operand)) return operand;
  if (mutabilityOf(operand) === "value")
    return fail(context, operand, "SemExprHasNoAddress", "expression has no address");
  return tree("Addr", node.span, [operand], { kind: "ptr", base: operand.checkedType });
}
