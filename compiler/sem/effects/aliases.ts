import { callKinds } from "../../model/node-kinds.ts";
import type { NimSymbol } from "../../model/symbols.ts";
import type { Node } from "../../model/tree.ts";
import { valueType } from "../../model/type-queries.ts";
import type { Type } from "../../model/types.ts";
import { containerOf } from "../expressions/locations.ts";
import { embeddedTypes } from "../types/recursion.ts";
import { someNode } from "../walks.ts";

/** The expression that a location or view is part of. */
function holderOf(node: Node): Node | undefined {
  const isView =
    callKinds.has(node.kind) && node.length > 1 && (node.type?.kind === "var" || node.type?.kind === "lent");
  if (isView) return node.at(1);
  return ["HiddenDeref", "DerefExpr", "HiddenAddr", "Addr"].includes(node.kind) ? node.at(0) : containerOf(node);
}

/** The variable that an expression is reached from. */
function origin(node: Node): NimSymbol | undefined {
  const holder = holderOf(node);
  return node.kind === "Sym" ? node.symbol : holder && origin(holder);
}

/** The last `ref` or `ptr` on the way to a location. */
function followedPointer(location: Node): Node | undefined {
  const holder = holderOf(location);
  const isFollowed =
    (location.kind === "HiddenDeref" || location.kind === "DerefExpr") &&
    (holder?.type?.kind === "ref" || holder?.type?.kind === "ptr");
  return isFollowed ? holder : holder && followedPointer(holder);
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
    : [direct];
}

/** The immutable parameter whose referent a write to the location may change. */
export function parameterReachedThrough(location: Node, routine: NimSymbol): NimSymbol | undefined {
  const pointer = followedPointer(location);
  const body = routine.routine?.body;
  if (pointer === undefined || body === undefined) return undefined;
  const aliases = new Map<NimSymbol, NimSymbol[]>();
  someNode(body, (node) => {
    const isBinding = node.kind === "Asgn" || node.kind === "IdentDefs" || node.kind === "ForStmt";
    const target = isBinding ? origin(node.at(0)) : undefined;
    if (target !== undefined)
      aliases.set(target, [...(aliases.get(target) ?? []), ...sources(node.at(node.kind === "ForStmt" ? -2 : -1))]);
    return false;
  });
  const reached = new Set(sources(pointer));
  for (const symbol of reached) for (const source of aliases.get(symbol) ?? []) reached.add(source);
  return [...reached].find(({ kind, type }) => kind === "param" && type?.kind !== "var" && type?.kind !== "sink");
}
