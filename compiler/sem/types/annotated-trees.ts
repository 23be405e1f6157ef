import type { NodeKind } from "../../model/node-kinds.ts";
import { type Node, symbolNode } from "../../model/tree.ts";
import type { EnumType, Type } from "../../model/types.ts";
import type { Context } from "../context.ts";
import { meaningsOf } from "../scopes/lookup.ts";
import { isNamed } from "../spelling.ts";

/** A type's tree as typed macros see it, with symbols for the names of types. */
export function annotatedTypeTree(context: Context, node: Node, type: Type): Node {
  if (node.kind === "Empty") return node;
  if (node.kind === "EnumTy" && type.kind === "enum") return withFieldSymbols(node, type).withType(type);
  return (context.root.frozen ? node : withTypeSymbols(context, node)).withType(type);
}

function withFieldSymbols(node: Node, { fields }: EnumType): Node {
  const remaining = fields.values();
  const named = (item: Node): Node => {
    if (item.kind === "EnumFieldDef" || item.kind === "PragmaExpr")
      return item.withChildren(item.children.with(0, named(item.at(0))));
    const field = item.kind === "Empty" || item.kind === "CommentStmt" ? undefined : remaining.next().value;
    return field === undefined ? item : symbolNode(field, item.span);
  };
  return node.withChildren(node.children.map(named));
}

function withTypeSymbols(context: Context, node: Node): Node {
  if (node.kind === "Ident") {
    const symbol = meaningsOf(context, node)?.[0]?.symbol;
    return symbol?.kind === "type" && !isNamed(node, "type") ? symbolNode(symbol, node.span) : node;
  }
  const holdsType = typeHolders.get(node.kind);
  if (holdsType === undefined) return node;
  return node.withChildren(
    node.children.map((child, index) => (holdsType(index, node.length) ? withTypeSymbols(context, child) : child)),
  );
}

/** For the nodes that a type expression is made of: which of their children are, or lead to, types. */
// biome-ignore format: a table
const typeHolders = new Map<NodeKind, (index: number, count: number) => boolean>([
  ...([
    "BracketExpr", "RefTy", "PtrTy", "VarTy", "DistinctTy", "TupleConstr", "Command", "ObjectTy", "OfInherit", "TupleTy",
    "RecList", "RecCase", "ProcTy", "IteratorTy", "FormalParams",
  ] as const).map((kind) => [kind, () => true] as const),
  ["IdentDefs", (index, count) => index === count - 2],
  ["OfBranch", (index, count) => index === count - 1],
  ["Else", () => true],
]);
