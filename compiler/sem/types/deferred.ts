import type { NimSymbol } from "../../model/symbols.ts";
import type { Node } from "../../model/tree.ts";
import { symbolNode } from "../../model/tree.ts";
import type { DeferredType, Type } from "../../model/types.ts";
import { type Context, snapshot } from "../context.ts";
import { boundClassNamedBy } from "../generics/bound-classes.ts";
import { meaningsOf } from "../scopes/lookup.ts";
import { isDependent } from "./patterns.ts";

function isUnknownYet(symbol: NimSymbol): boolean {
  const standsForType =
    symbol.kind === "genericParam" ||
    symbol.kind === "param" ||
    (symbol.kind === "type" && symbol.definition === undefined);
  return standsForType && symbol.type !== undefined && (isDependent(symbol.type) || symbol.type.kind === "typed");
}

/** The generic parameters, and parameters of generic type, that a tree names. */
export function unboundMentions(context: Context, node: Node, found: NimSymbol[] = []): NimSymbol[] {
  if (node.kind === "Ident" || node.kind === "Sym" || node.kind === "AccQuoted") {
    const symbol = meaningsOf(context, node)?.[0]?.symbol;
    if (symbol !== undefined && isUnknownYet(symbol) && !found.includes(symbol)) found.push(symbol);
  } else {
    const boundClass = node.kind === "DotExpr" ? boundClassNamedBy(context, node.at(0)) : undefined;
    const children =
      boundClass !== undefined
        ? [symbolNode(boundClass, node.span)]
        : node.kind === "DotExpr"
          ? node.children.slice(0, 1)
          : node.children;
    for (const child of children) unboundMentions(context, child, found);
  }
  return found;
}

/** Puts an expression aside if it cannot be checked before generic parameters are bound. */
export function deferIfDependent(context: Context, expression: Node, role: DeferredType["role"]): Type | undefined {
  const mentions = unboundMentions(context, expression);
  if (mentions.length === 0) return undefined;
  const deferred: DeferredType = { kind: "deferred", id: context.library.nextId(), expression, role };
  context.library.dependencies.set(deferred, { context: snapshot(context), mentions });
  return deferred;
}
