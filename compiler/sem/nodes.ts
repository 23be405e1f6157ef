import type { NodeKind } from "../model/node-kinds.ts";
import { callKinds, routineDefinitionKinds, symbolChoiceKinds } from "../model/node-kinds.ts";
import { integerNode, type Node, stringNode, tree } from "../model/tree.ts";
import type { Type } from "../model/types.ts";
import { type Identifier, identifier } from "../source/identifier.ts";
import type { Span } from "../source/span.ts";
import type { Context } from "./context.ts";

/** The name that a node spells, if it is one. */
export function nameOf(node: Node): Identifier | undefined {
  switch (node.kind) {
    case "Ident":
      return node.identifier;
    case "Sym":
      return node.symbol.name;
    case "OpenSymChoice":
    case "ClosedSymChoice":
      return node.length === 0 ? undefined : nameOf(node.at(0));
    case "AccQuoted": {
      if (node.length === 1 && node.at(0).kind !== "StrLit") return nameOf(node.at(0));
      const parts = node.children.map((part) => {
        const isLiteral = typeof part.payload === "bigint" || typeof part.payload === "string";
        const name = isLiteral ? undefined : nameOf(part);
        return isLiteral ? String(part.payload) : name && plainName(name).text;
      });
      return parts.length === 0 || parts.includes(undefined) ? undefined : identifier(parts.join(""));
    }
    default:
      return undefined;
  }
}

const generatedMarker = "`gensym";

export function generatedName(name: Identifier, expansion: number): Identifier {
  return identifier(`${name.text}${generatedMarker}${expansion}`);
}

/** For fields and named arguments, which a template's renaming must not touch. */
export function plainName(name: Identifier): Identifier {
  const end = name.text.indexOf(generatedMarker);
  return end < 0 ? name : identifier(name.text.slice(0, end));
}

export function isNamed(node: Node, key: string): boolean {
  return nameOf(node)?.key === key;
}

export function isSymbolChoice(node: Node): boolean {
  return symbolChoiceKinds.has(node.kind);
}

export function typeDescOf(type: Type): Type {
  return { kind: "typedesc", base: type };
}

/** The expression that denotes a type. */
export function typeNode(type: Type, span: Span): Node {
  return tree("Type", span, [], typeDescOf(type));
}

export function booleanNode(context: Context, value: boolean, span: Span): Node {
  return integerNode(value ? 1n : 0n, span, context.builtins.bool);
}

export function textNode(context: Context, value: string, span: Span): Node {
  return stringNode(value, span, context.builtins.string);
}

/** An `int` whose type remembers its value. */
export function integerLiteral(context: Context, value: bigint, span: Span): Node {
  const { name, bits, signed, symbol } = context.builtins.int;
  return integerNode(value, span, { kind: "int", name, bits, signed, literal: value, symbol, key: name });
}

export function withoutLiteral(context: Context, type: Type): Type {
  return type.kind === "int" && type.literal !== undefined ? context.builtins.int : type;
}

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

/** The subtree holds no code of the routine that it stands in. */
export function isForeignCode(node: Node): boolean {
  return node.type?.kind === "typedesc" || routineDefinitionKinds.has(node.kind) || foreignKinds.has(node.kind);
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
