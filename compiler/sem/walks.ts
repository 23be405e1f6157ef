import type { NodeKind } from "../model/node-kinds.ts";
import { callKinds, routineDefinitionKinds } from "../model/node-kinds.ts";
import type { Node } from "../model/tree.ts";

// Looking through trees, and changing them.

/** The expression that gives a statement list or block its value. */
export function finalExpression(node: Node): Node {
  const isSequence = node.kind === "StmtListExpr" || node.kind === "StmtList" || node.kind === "BlockExpr";
  return isSequence && node.length > 0 ? finalExpression(node.at(-1)) : node;
}

export function replaceFinalExpression(node: Node, replacement: Node): Node {
  if (finalExpression(node) === node) return replacement;
  const last = replaceFinalExpression(node.at(-1), replacement);
  return node.withChildren([...node.children.slice(0, -1), last]).withType(last.type);
}

export function someNode(node: Node, test: (node: Node) => boolean): boolean {
  return test(node) || (node.kind !== "NimNodeLit" && node.children.some((child) => someNode(child, test)));
}

/** A checked tree means the same wherever it is put, unless it defines something or jumps. */
export function isMovable(checked: Node): boolean {
  return !someNode(checked, ({ kind }) => {
    switch (kind) {
      case "VarSection":
      case "LetSection":
      case "ConstSection":
      case "TypeSection":
      case "Lambda":
      case "ForStmt":
      case "BlockStmt":
      case "BlockExpr":
      case "ExceptBranch":
      case "BreakStmt":
      case "ContinueStmt":
      case "ReturnStmt":
      case "YieldStmt":
      case "Defer":
      case "ImportStmt":
      case "FromStmt":
      case "ImportExceptStmt":
        return true;
      default:
        return routineDefinitionKinds.has(kind);
    }
  });
}

/** Marks a checked tree, so that checking a tree which contains it leaves it alone. */
export function sealed(checked: Node): Node {
  const copy = checked.withChildren(checked.children);
  copy.checked = true;
  return copy;
}

/** Replaces the nodes for which `replace` has an answer. */
export function rewriteTree(node: Node, replace: (node: Node) => Node | undefined): Node {
  const replacement = replace(node);
  if (replacement !== undefined) return replacement;
  if (node.length === 0 || node.kind === "NimNodeLit") return node;
  const children = node.children.map((child) => rewriteTree(child, replace));
  return children.every((child, index) => child === node.children[index]) ? node : node.withChildren(children);
}

/** A checked expression without the conversions and indirections that the checker put around it. */
export function asWrittenByUser(node: Node): Node {
  return node.kind.startsWith("Hidden") && node.kind !== "HiddenCallConv" ? asWrittenByUser(node.at(-1)) : node;
}

/** Whether two checked expressions are spelled alike, with the same symbols. */
export function sameExpression(one: Node, other: Node): boolean {
  const [left, right] = [asWrittenByUser(one), asWrittenByUser(other)];
  const isAlike = left.kind === right.kind || (callKinds.has(left.kind) && callKinds.has(right.kind));
  return (
    isAlike &&
    left.payload === right.payload &&
    left.length === right.length &&
    left.children.every((child, index) => sameExpression(child, right.at(index)))
  );
}

const foreignKinds: ReadonlySet<NodeKind> = new Set([
  "Lambda",
  "NimNodeLit",
  "StaticStmt",
  "ConstSection",
  "TypeSection",
  "UsingStmt",
  "ExportStmt",
  "Error",
]);

/** The subtree holds no code of the routine that it stands in. */
export function isForeignCode(node: Node): boolean {
  return node.type?.kind === "typedesc" || routineDefinitionKinds.has(node.kind) || foreignKinds.has(node.kind);
}

/** The children of a checked node that are expressions or statements, and not names, types or labels. */
export function evaluatedParts(node: Node): readonly Node[] {
  switch (node.kind) {
    case "IdentDefs":
    case "VarTuple":
    case "OfBranch":
    case "ExceptBranch":
    case "ExprColonExpr":
    case "PragmaBlock":
    case "BlockStmt":
    case "BlockExpr":
      return node.children.slice(-1);
    case "ForStmt":
      return node.children.slice(-2);
    case "DotExpr":
      return node.children.slice(0, 1);
    case "BracketExpr":
      return node.at(0).type?.kind === "tuple" ? node.children.slice(0, 1) : node.children;
    case "Pragma":
    case "AsmStmt":
    case "BreakStmt":
    case "ImportStmt":
    case "FromStmt":
    case "ImportExceptStmt":
    case "MixinStmt":
    case "BindStmt":
      return [];
    default:
      return node.children;
  }
}
