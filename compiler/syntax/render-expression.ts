import { callKinds, type NodeKind } from "../model/node-kinds.ts";
import type { Node } from "../model/tree.ts";
import { tree } from "../model/tree.ts";
import { identifierKey } from "../source/identifier.ts";
import type { ByteString } from "../source/span.ts";
import { fill, firstTextOf, indent, type Layout, lineBreak, row, rowOf, widthOf } from "./layout.ts";
import { isOperatorByte, isRightAssociative, operatorPrecedence } from "./operators.ts";
import {
  endsInBody,
  grouped,
  hasBlocks,
  inParentheses,
  layOutBeforeColon,
  layOutItem,
  layOutLeftOperand,
  layOutRightOperand,
  startsWithSpacedPrefix,
} from "./render-grouping.ts";
import { layOutBody } from "./render-statement.ts";
import { layOut, layOutStatement, layOutWithBlocks } from "./renderer.ts";
import { keywords } from "./token.ts";

/** What a reader sees of a node: the operand of whatever the checker wrapped around it. */
export function visible(node: Node): Node {
  switch (node.kind) {
    case "HiddenStdConv":
    case "HiddenSubConv":
    case "HiddenCallConv":
      return node.children[1] === undefined ? node : visible(node.children[1]);
    case "HiddenAddr":
    case "HiddenDeref":
    case "CheckedFieldExpr":
    case "ObjDownConv":
    case "ObjUpConv":
    case "ChckRange":
    case "ChckRange64":
    case "ChckRangeF":
    case "StringToCString":
    case "CStringToString":
    case "OpenSymChoice":
    case "ClosedSymChoice":
    case "Closure":
    case "NimNodeLit":
    case "Error":
      return node.children[0] === undefined ? node : visible(node.children[0]);
    default:
      return node;
  }
}

export function nameOf(node: Node | undefined): ByteString | undefined {
  const shown = node && visible(node);
  if (shown?.kind === "Ident") return shown.identifier.text;
  return shown?.kind === "Sym" ? shown.symbol.name.text : undefined;
}

/** A name as the lexer compares it with keywords, or nothing for what is no name. */
export function keyOf(node: Node | undefined): string {
  return identifierKey(nameOf(node) ?? "");
}

/** A name where only an identifier may stand, so that an operator needs backticks. */
export function layOutName(node: Node | undefined): Layout {
  const name = nameOf(node);
  return name === undefined || /^[\w\x80-\xff:]/.test(name) ? layOut(node) : `\`${name}\``;
}

export function itemsOf(nodes: readonly Node[], separator: "," | ";" = ","): Layout[] {
  return nodes.map((node, index) => (index < nodes.length - 1 ? layOutItem(node, separator) : layOutWithBlocks(node)));
}

export function commaList(nodes: readonly Node[], aligned = true): Layout {
  const list = fill(itemsOf(nodes), ",", aligned ? 4 : 2, aligned);
  // A colon or a single dot would join the bracket before it.
  return /^(:|\.[^.])/.test(firstTextOf(list)) ? row(" ", list) : list;
}

/** Expressions that a colon follows. */
export function closedList(nodes: readonly Node[]): Layout {
  return fill(nodes.map(layOutBeforeColon), ",", 4, true);
}

export const blockArgumentKinds = new Set([
  "StmtList",
  "Do",
  "OfBranch",
  "ElifBranch",
  "ExceptBranch",
  "Else",
  "Finally",
]);

/** Only a call that is a statement can take a block without `do`. */
export type BlockOpener = ":" | " do:";

/** Separates the plain arguments of a call from the blocks that follow it. */
function splitBlocks(node: Node, from: number, opener: BlockOpener): [Node[], Layout] {
  let end = node.length;
  while (end > from && blockArgumentKinds.has(node.at(end - 1).kind)) end--;
  // A `do` right after a command would belong to its last argument.
  const isCommand = node.kind === "Command" && end > from;
  const blocks = node.children.slice(end).map((block, index) => {
    if (block.kind === "Do" && !isCommand) return row(index === 0 ? " " : lineBreak, layOut(block));
    if (block.kind !== "StmtList") {
      return row(index === 0 ? ":" : "", lineBreak, layOut(block));
    }
    return row(index === 0 ? (isCommand ? ":" : opener) : row(lineBreak, "do:"), layOutBody(block));
  });
  return [node.children.slice(from, end), rowOf(blocks)];
}

/** A checked call of `[]`, `{}` or their assignments is shown as the subscript that it was written as. */
function layOutSubscriptCall({ children: [callee, container, ...rest] }: Node): Layout | undefined {
  const name = callee?.kind === "Sym" ? callee.symbol.name.text : "";
  if (container === undefined || !["[]", "{}", "[]=", "{}="].includes(name)) return undefined;
  const value = name.endsWith("=") ? row(" = ", layOut(rest.pop())) : "";
  return row(layOut(container), name.charAt(0), commaList(rest), name.charAt(1), value);
}

export function layOutCall(node: Node, blockOpener: BlockOpener): Layout {
  const subscript = layOutSubscriptCall(node);
  if (subscript !== undefined) return subscript;
  const [values, blocks] = splitBlocks(node, 1, blockOpener);
  const [head] = node.children;
  const name = nameOf(head);
  const callee = (): Layout => (name === undefined ? layOutLeftOperand(head) : layOutName(head));
  const hasBlocks = values.length < node.length - 1;
  // Without its parentheses, the block would join the callee's own arguments or start a section.
  const mayStandAlone = head !== undefined && !callKinds.has(head.kind) && !["type", "static"].includes(keyOf(head));
  if (values.length === 0 && hasBlocks && mayStandAlone) return row(callee(), blocks);
  if (node.kind !== "Command") return row(callee(), "(", commaList(values), ")", blocks);
  const items = values.map((value, index) =>
    index === 0 && startsWithSpacedPrefix(value) ? inParentheses(value) : value,
  );
  const operands = fill(hasBlocks ? items.map(layOutBeforeColon) : itemsOf(items), ",", 4);
  // A parenthesis would make a command of the prefix's operand alone.
  const wouldSplit = head?.kind === "Prefix" && !isChecked(node) && firstTextOf(operands).startsWith("(");
  return row(wouldSplit ? grouped(head) : callee(), " ", operands, blocks);
}

export function layOutStringCall(node: Node): Layout {
  const [callee, text] = node.children;
  const argument = layOut(text);
  return row(
    callee?.kind === "Infix" ? layOutDotLike(callee) : layOut(callee),
    typeof argument === "string" && text?.kind === "RStrLit" ? argument.slice(1) : argument,
    splitBlocks(node, 2, " do:")[1],
  );
}

/** `a.?b` without spaces, after which a keyword is a name. */
function layOutDotLike({ children: [operator, left, member] }: Node): Layout {
  return row(left?.kind === "Prefix" ? grouped(left) : layOutLeftOperand(left), layOut(operator), layOut(member));
}

export function layOutInfix(node: Node, blockOpener: BlockOpener): Layout {
  const [operator, left, right] = node.children;
  const name = keyOf(operator);
  const blocks = splitBlocks(node, 3, blockOpener)[1];
  if (name.startsWith(".") && !name.startsWith("..") && keywords.has(keyOf(right))) {
    return row(layOutDotLike(node), blocks);
  }
  const precedence = operatorPrecedence(name);
  const toRight = isRightAssociative(name) ? 1 : 0;
  const head = row(layOutLeftOperand(left, precedence + toRight), " ", layOut(operator));
  if (right?.kind === "StmtListExpr" && right.length === 1 && jumps.has(right.at(0).kind))
    return row(head, indent(indent(row(lineBreak, layOut(right)))), blocks);
  const layOutRight = node.length > 3 ? layOutLeftOperand : layOutRightOperand;
  return row(fill([head, layOutRight(right, precedence + 1 - toRight)], "", 4), blocks);
}

export function layOutPrefix(node: Node, blockOpener: BlockOpener): Layout {
  const [operator, operand] = node.children;
  const name = keyOf(operator);
  const text = node.length > 2 ? layOutLeftOperand(operand) : layOutRightOperand(operand);
  const blocks = splitBlocks(node, 2, blockOpener)[1];
  if (name === "not") return row(layOut(operator), " ", text, blocks);
  // Other keywords are prefixes only inside an expression.
  if (keywords.has(name)) return row("(", layOut(operator), " ", text, splitBlocks(node, 2, " do:")[1], ")");
  const next = firstTextOf(text);
  if (name === "-" && operand?.type === undefined && /^\d/.test(next)) return row("-(", text, ")", blocks);
  return row(layOut(operator), isOperatorByte(next.charCodeAt(0)) ? " " : "", text, blocks);
}

export function layOutDot(node: Node): Layout {
  const [left, member] = node.children;
  const suffix = nameOf(member);
  if (left?.kind === "RStrLit" && suffix?.startsWith("'")) return left.text + suffix;
  return row(layOutLeftOperand(left), ".", layOutName(member));
}

export function layOutTuple(node: Node): Layout {
  // A block after the first item would end the parentheses.
  const items = node.children.map((item, index) =>
    index === 0 && hasBlocks(item) ? tree("Par", item.span, [item]) : item,
  );
  const [first] = items;
  const needsComma = first !== undefined && items.length === 1 && first.kind !== "ExprColonExpr";
  return needsComma ? row("(", layOutItem(first, ","), ",)") : row("(", commaList(items), ")");
}

const jumps: ReadonlySet<string> = new Set([
  "DiscardStmt",
  "ReturnStmt",
  "RaiseStmt",
  "BreakStmt",
  "ContinueStmt",
  "YieldStmt",
]);

// biome-ignore format: a word list
const operandKinds: ReadonlySet<NodeKind> = new Set<NodeKind>([
  "Ident", "Sym", "Call", "DotExpr", "BracketExpr", "Par", "StmtListExpr", "ObjConstr", "Bracket", "TupleConstr",
]);

function isOperand(node: Node): boolean {
  return node.payload === undefined ? operandKinds.has(node.kind) && !endsInBody(node) : node.kind !== "CommentStmt";
}

/** After a parenthesis, these start statements. Any other first statement needs a semicolon before it. */
// biome-ignore format: a word list
const openingKinds: ReadonlySet<NodeKind> = new Set<NodeKind>([
  "DiscardStmt", "IncludeStmt", "IfStmt", "WhenStmt", "WhileStmt", "CaseStmt", "TryStmt", "Defer", "ForStmt", "BlockStmt",
  "ConstSection", "LetSection", "VarSection", "MixinStmt", "Pragma", "PragmaBlock",
]);

/** A checked tree is shown in messages, which follow Nim's even where that is not valid code. */
export function isChecked(node: Node): boolean {
  return node.checked || node.type !== undefined;
}

export function layOutStatementsExpression(node: Node): Layout {
  const [first] = node.children;
  if (first === undefined) return "(;)";
  const opening = isChecked(node) || openingKinds.has(first.kind) ? "(" : "(;";
  if (node.length > 1) return row(opening, layOutBody(node), ")");
  // As in Nim, a bare keyword keeps the space after it.
  if (jumps.has(first.kind)) return row(opening, layOut(first), first.children[0]?.kind === "Empty" ? " )" : ")");
  if (isChecked(node) || isOperand(first)) return layOut(first);
  const text = layOutStatement(first);
  return row(opening, opening === "(" || widthOf(text) < Infinity ? text : layOutBody(node), ")");
}
