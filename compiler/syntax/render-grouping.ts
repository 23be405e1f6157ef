// Where a tree needs parentheses to be read back as the same tree. Macros build trees without them, and the source may
// have relied on its own line breaks.
import { callKinds, type NodeKind } from "../model/node-kinds.ts";
import { type Node, tree } from "../model/tree.ts";
import type { Layout } from "./layout.ts";
import { firstTextOf } from "./layout.ts";
import { isOperatorByte, operatorPrecedence } from "./operators.ts";
import { blockArgumentKinds, isChecked, keyOf, visible } from "./render-expression.ts";
import { isPresent } from "./render-statement.ts";
import { layOut, layOutWithBlocks } from "./renderer.ts";

// biome-ignore format: a word list
const kindsWithBody: ReadonlySet<NodeKind> = new Set<NodeKind>([
  "IfStmt", "IfExpr", "WhenStmt", "CaseStmt", "TryStmt", "BlockStmt", "BlockExpr", "ForStmt", "Lambda", "FuncDef", "IteratorDef",
]);

/** Their text ends with that of their last child. */
// biome-ignore format: a word list
const kindsWithTail: ReadonlySet<NodeKind> = new Set<NodeKind>([
  "Infix", "Prefix", "Command", "ExprColonExpr", "ExprEqExpr", "Asgn", "IdentDefs", "EnumFieldDef", "RefTy", "PtrTy", "VarTy",
  "MutableTy", "DistinctTy",
]);

/** Statements that take a comma as their own, or end their line. */
// biome-ignore format: a word list
const greedyKinds: ReadonlySet<NodeKind> = new Set<NodeKind>([
  "Command", "ImportStmt", "ImportExceptStmt", "ExportStmt", "ExportExceptStmt", "IncludeStmt", "FromStmt", "BindStmt", "MixinStmt",
  "CommentStmt", "VarSection", "LetSection", "ConstSection", "TypeSection", "UsingStmt", "ProcDef", "MethodDef", "ConverterDef",
  "MacroDef", "TemplateDef", "FuncDef", "IteratorDef",
]);

function lastPart(node: Node): Node | undefined {
  const part = node.children.findLast(({ kind }) => kind !== "Empty");
  return part && visible(part);
}

/** The type of a routine, with no pragma after its result. */
function isOpenSignature({ kind, children: [, pragma] }: Node): boolean {
  return (kind === "ProcTy" || kind === "IteratorTy") && !isPresent(pragma);
}

/** The outermost node that passes the test, among those whose text ends where this one's does. */
function findEnding(node: Node | undefined, test: (ending: Node) => boolean): Node | undefined {
  if (node === undefined) return undefined;
  const shown = visible(node);
  if (test(shown)) return shown;
  if (isOpenSignature(shown)) return findEnding(shown.children[0]?.children[0], test);
  return kindsWithTail.has(shown.kind) ? findEnding(lastPart(shown), test) : undefined;
}

/** The construct whose body ends a node's text, and so would take in what follows. */
function openBody(node: Node | undefined): Node | undefined {
  return findEnding(node, (ending) => hasBlocks(ending) || kindsWithBody.has(ending.kind));
}

function endsInCommand(node: Node | undefined): boolean {
  return findEnding(node, ({ kind }) => kind === "Command") !== undefined;
}

/** Whether a colon after it would bring in a result type. */
function awaitsResult(node: Node | undefined): boolean {
  return (
    findEnding(node, (ending) => isOpenSignature(ending) && !isPresent(ending.children[0]?.children[0])) !== undefined
  );
}

export function endsInBody(node: Node | undefined): boolean {
  return openBody(node) !== undefined;
}

const pairKinds: ReadonlySet<NodeKind> = new Set<NodeKind>([
  "ExprColonExpr",
  "ExprEqExpr",
  "IdentDefs",
  "EnumFieldDef",
]);

/** Of a name and its value, only the value gets them. */
export function inParentheses(node: Node): Node {
  if (!pairKinds.has(node.kind)) return tree("Par", node.span, [node]);
  const value = node.children.findLast(({ kind }) => kind !== "Empty");
  return node.withChildren(node.children.map((child) => (child === value ? inParentheses(child) : child)));
}

/** The operand or callee with which a node's text starts. */
function firstPart(node: Node): Node {
  const leads = ["Infix", "DotExpr", "BracketExpr", "CurlyExpr", "Call", "Command", "PragmaExpr"].includes(node.kind);
  const part = leads ? node.children[node.kind === "Infix" ? 1 : 0] : undefined;
  return part === undefined ? node : firstPart(part);
}

/** After a parenthesis `var` starts a section, so a text that starts with that type gets them around its last part. */
function withGroup(node: Node): Node {
  if (firstPart(node).kind !== "VarTy") return inParentheses(node);
  const isOpen = kindsWithTail.has(node.kind) && (endsInCommand(node) || endsInBody(node)) && !hasBlocks(node);
  return isOpen ? node.withChildren(node.children.with(-1, withGroup(node.at(-1)))) : node;
}

export function grouped(node: Node | undefined): Layout {
  return layOut(node && withGroup(node));
}

/** Two prefixes have a space between them, which after a command's name would make the first one an infix. */
export function startsWithSpacedPrefix(node: Node): boolean {
  const prefix = firstPart(node);
  const operand = prefix.children[1];
  if (prefix.kind !== "Prefix" || operand === undefined || isChecked(node)) return false;
  // Only a leaf is laid out here: doing so with a whole operand would double the work at each level.
  const leading = firstPart(operand);
  const leaf = leading.kind === "Prefix" ? leading.children[0] : leading;
  return leaf?.length === 0 && isOperatorByte(firstTextOf(layOut(leaf)).charCodeAt(0));
}

const bracketKinds = ["Par", "TupleConstr", "Bracket", "Curly", "TableConstr"];

function startsWithBracket(node: Node): boolean {
  return bracketKinds.includes(firstPart(node).kind);
}

/** Inside a pragma, the argument of a command that is no statement must start with a bracket. */
export function withBracketedCommands(node: Node, isStatement = false): Node {
  const children = node.children.map((child) => withBracketedCommands(child, node.kind === "StmtList"));
  const [, argument] = children;
  if (node.kind === "Command" && !isStatement && argument !== undefined && !startsWithBracket(argument)) {
    children[1] = inParentheses(argument);
  }
  return children.every((child, index) => child === node.children[index]) ? node : node.withChildren(children);
}

export function hasBlocks(node: Node): boolean {
  return callKinds.has(node.kind) && node.length > 1 && blockArgumentKinds.has(node.at(-1).kind);
}

export function layOutBeforeColon(node: Node | undefined): Layout {
  return awaitsResult(node) ? grouped(node) : layOutClosed(node);
}

/** An expression that a keyword or an operator follows. */
export function layOutClosed(node: Node | undefined): Layout {
  return endsInBody(node) ? grouped(node) : layOut(node);
}

/** An item that a separator follows. Any body would take in a semicolon. */
export function layOutItem(node: Node, separator: "," | ";"): Layout {
  let tail = openBody(node);
  while (separator === "," && tail !== undefined && !greedyKinds.has(tail.kind)) tail = lastPart(tail);
  return tail === undefined ? layOutWithBlocks(node) : grouped(node);
}

/** Whether an operand of this kind would fall apart beside an operator of the precedence `minimum`. */
function bindsLessThan(operand: Node | undefined, minimum: number): boolean {
  const shown = operand && visible(operand);
  const precedence = shown?.kind === "Infix" ? operatorPrecedence(keyOf(shown.children[0])) : -1;
  return precedence >= 0 && precedence < minimum;
}

const tightest = 11;

export function layOutLeftOperand(operand: Node | undefined, minimum = tightest): Layout {
  const takesNoSuffix = minimum === tightest && operand?.kind === "PragmaExpr";
  return takesNoSuffix || bindsLessThan(operand, minimum) || endsInCommand(operand)
    ? grouped(operand)
    : layOutClosed(operand);
}

export function layOutRightOperand(operand: Node | undefined, minimum = tightest): Layout {
  return bindsLessThan(operand, minimum) ? grouped(operand) : layOut(operand);
}
