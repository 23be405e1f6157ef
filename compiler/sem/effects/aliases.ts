import { callKinds } from "../../model/node-kinds.ts";
import type { NimSymbol } from "../../model/symbols.ts";
import type { Node } from "../../model/tree.ts";
import { valueType } from "../../model/type-queries.ts";
import type { Type } from "../../model/types.ts";
import { containerOf } from "../expressions/locations.ts";
import { someNode } from "../nodes.ts";
import { embeddedTypes } from "../types/recursion.ts";

/** The variable that an expression is reached from, and whether a pointer is followed on the way. */
function origin(node: Node): { readonly symbol: NimSymbol; readonly isIndirect: boolean } | undefined {
  if (node.kind === "Sym") return { symbol: node.symbol, isIndirect: false };
  if (node.kind === "HiddenDeref" || node.kind === "DerefExpr") {
    const inner = origin(node.at(0));
    const kind = node.at(0).type?.kind;
    return inner && { symbol: inner.symbol, isIndirect: inner.isIndirect || kind === "ref" || kind === "ptr" };
  }
  const isView =
    callKinds.has(node.kind) && node.length > 1 && (node.type?.kind === "var" || node.type?.kind === "lent");
  const container =
    node.kind === "HiddenAddr" || node.kind === "Addr" ? node.at(0) : isView ? node.at(1) : containerOf(node);
  return container && origin(container);
}

/** The variables whose memory a value may share. A call may give back anything that it was handed. */
function sources(node: Node): NimSymbol[] {
  const shares = (type: Type): boolean =>
    type.kind === "ref" ||
    type.kind === "ptr" ||
    (type.kind === "seq" ? shares(type.element) : embeddedTypes(valueType(type)).some(shares));
  if (node.type === undefined || (!shares(node.type) && node.type.kind !== "lent" && node.type.kind !== "var"))
    return [];
  const direct = origin(node);
  return direct === undefined
    ? node.children.flatMap((child) => sources(child.kind === "ExprColonExpr" ? child.at(1) : child))
    : [direct.symbol];
}

/** The immutable parameter whose referent a write to the location may change. */
export function parameterReachedThrough(location: Node, routine: NimSymbol): NimSymbol | undefined {
  const start = origin(location);
  const body = routine.routine?.body;
  if (start === undefined || !start.isIndirect || body === undefined) return undefined;
  const aliases = new Map<NimSymbol, NimSymbol[]>();
  someNode(body, (node) => {
    const isBinding = node.kind === "Asgn" || node.kind === "IdentDefs" || node.kind === "ForStmt";
    const target = isBinding ? origin(node.at(0))?.symbol : undefined;
    if (target !== undefined)
      aliases.set(target, [...(aliases.get(target) ?? []), ...sources(node.at(node.kind === "ForStmt" ? -2 : -1))]);
    return false;
  });
  const reached = new Set([start.symbol]);
  for (const symbol of reached) for (const source of aliases.get(symbol) ?? []) reached.add(source);
  return [...reached].find(({ kind, type }) => kind === "param" && type?.kind !== "var" && type?.kind !== "sink");
}
