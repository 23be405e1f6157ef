import { callKinds, literalKinds } from "../../model/node-kinds.ts";
import { isRoutineKind } from "../../model/symbols.ts";
import { floatNode, integerNode, type Node, tree } from "../../model/tree.ts";
import { representationOf } from "../../model/type-queries.ts";

function allConstant(nodes: readonly Node[]): Node[] | undefined {
  const values: Node[] = [];
  for (const node of nodes) {
    const value = constantOf(node);
    if (value === undefined) return undefined;
    values.push(value);
  }
  return values;
}

/** The value of a checked expression, where it can be read off without running anything. */
export function constantOf(node: Node): Node | undefined {
  // The tree has the number as it was written.
  if (node.kind === "Float32Lit" && typeof node.payload === "number")
    return floatNode(Math.fround(node.payload), node.span, node.type, node.kind);
  if (literalKinds.has(node.kind)) return node;
  switch (node.kind) {
    case "Sym": {
      const { symbol } = node;
      if (symbol.kind === "enumField") return integerNode(BigInt(symbol.position), node.span, node.type);
      if (symbol.kind === "const")
        return symbol.magic === "NimVm" ? undefined : symbol.value?.withSpan(node.span).withType(node.type);
      return isRoutineKind(symbol.kind) && !symbol.routine?.captures ? node : undefined;
    }
    case "NimNodeLit":
      return node;
    case "Bracket":
    case "Curly":
    case "TupleConstr":
    case "Range": {
      const parts = allConstant(node.children);
      return parts && node.withChildren(parts);
    }
    case "ExprColonExpr": {
      const value = constantOf(node.at(1));
      return value && node.withChildren([node.at(0), value]);
    }
    case "StmtListExpr":
      return node.children.slice(0, -1).every(isInert) ? constantOf(node.at(-1)) : undefined;
    case "Conv":
    case "HiddenStdConv":
    case "HiddenSubConv": {
      const value = constantOf(node.at(1));
      if (value?.type === undefined || node.type === undefined) return undefined;
      const { kind } = representationOf(node.type);
      const isRenaming =
        kind === representationOf(value.type).kind && ["string", "tuple", "seq", "array"].includes(kind);
      return isRenaming ? value.withType(node.type) : undefined;
    }
    default: {
      const isSeqLiteral =
        callKinds.has(node.kind) && node.at(0).kind === "Sym" && node.at(0).symbol.magic === "ArrayToSeq";
      const array = isSeqLiteral ? constantOf(node.at(1)) : undefined;
      return array && tree("Bracket", node.span, array.children, node.type);
    }
  }
}

/** A statement that does nothing when it runs. */
function isInert(node: Node): boolean {
  if (node.kind === "StmtList") return node.children.every(isInert);
  return [
    "Empty",
    "CommentStmt",
    "ConstSection",
    "TypeSection",
    "StaticStmt",
    "MixinStmt",
    "BindStmt",
    "TemplateDef",
  ].includes(node.kind);
}
