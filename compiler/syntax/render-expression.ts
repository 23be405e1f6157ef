import type { Node } from "../model/tree.ts";
import type { ByteString } from "../source/span.ts";
import { fill, indent, type Layout, lineBreak, row, rowOf } from "./layout.ts";
import { isRightAssociative, operatorPrecedence } from "./operators.ts";
import { layOutBody } from "./render-statement.ts";
import { layOut } from "./renderer.ts";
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

/** A name where only an identifier may stand, so that an operator needs backticks. */
export function layOutName(node: Node | undefined): Layout {
  const name = nameOf(node);
  return name === undefined || /^[\w\x80-\xff:]/.test(name) ? layOut(node) : `\`${name}\``;
}

export function commaList(nodes: readonly Node[], aligned = true): Layout {
  return fill(nodes.map(layOut), ",", aligned ? 4 : 2, aligned);
}

const blockArgumentKinds = new Set(["StmtList", "Do", "OfBranch", "ElifBranch", "ExceptBranch", "Else", "Finally"]);

/** Separates the plain arguments of a call from the blocks that follow it. */
function splitBlocks(node: Node, from: number, opener = ":"): [Node[], Layout] {
  let end = node.length;
  while (end > from && blockArgumentKinds.has(node.at(end - 1).kind)) end--;
  const blocks = node.children.slice(end).map((block, index) => {
    if (block.kind === "Do") return row(index === 0 ? " " : lineBreak, layOut(block));
    if (block.kind !== "StmtList") {
      return row(index === 0 ? ":" : "", lineBreak, layOut(block));
    }
    return row(index === 0 ? opener : row(lineBreak, "do:"), layOutBody(block));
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

export function layOutCall(node: Node, blockOpener: ":" | " do:"): Layout {
  const subscript = layOutSubscriptCall(node);
  if (subscript !== undefined) return subscript;
  const [values, blocks] = splitBlocks(node, 1, blockOpener);
  const callee = layOutName(node.children[0]);
  if (values.length === 0 && node.length > 1) return row(callee, blocks);
  return node.kind === "Command"
    ? row(callee, " ", fill(values.map(layOut), ",", 4), blocks)
    : row(callee, "(", commaList(values), ")", blocks);
}

export function layOutStringCall(node: Node): Layout {
  const text = node.children[1];
  const argument = layOut(text);
  return row(
    layOut(node.children[0]),
    typeof argument === "string" && text?.kind === "RStrLit" ? argument.slice(1) : argument,
  );
}

/** Macros build operations without parentheses, so they are added where precedence needs them. */
function layOutOperand(operand: Node | undefined, minimum: number): Layout {
  const shown = operand && visible(operand);
  const precedence = shown?.kind === "Infix" ? operatorPrecedence(nameOf(shown.children[0]) ?? "") : -1;
  return precedence >= 0 && precedence < minimum ? row("(", layOut(shown), ")") : layOut(shown);
}

export function layOutInfix(node: Node): Layout {
  const [operator, left, right] = node.children;
  const name = nameOf(operator) ?? "";
  const precedence = operatorPrecedence(name);
  const toRight = isRightAssociative(name) ? 1 : 0;
  const head = row(layOutOperand(left, precedence + toRight), " ", layOut(operator));
  if (right?.kind === "StmtListExpr" && right.length === 1 && jumps.has(right.at(0).kind))
    return row(head, indent(indent(row(lineBreak, layOut(right)))));
  return row(fill([head, layOutOperand(right, precedence + 1 - toRight)], "", 4), splitBlocks(node, 3)[1]);
}

export function layOutPrefix(node: Node): Layout {
  const [operator, operand] = node.children;
  const spaced = keywords.has(nameOf(operator) ?? "") || (operand !== undefined && visible(operand).kind === "Prefix");
  return row(layOut(operator), spaced ? " " : "", layOutOperand(operand, 11), splitBlocks(node, 2)[1]);
}

export function layOutDot(node: Node): Layout {
  const [left, member] = node.children;
  const suffix = nameOf(member);
  if (left?.kind === "RStrLit" && suffix?.startsWith("'")) return left.text + suffix;
  return row(layOutOperand(left, 11), ".", layOutName(member));
}

export function layOutTuple(node: Node): Layout {
  const needsComma = node.length === 1 && node.at(0).kind !== "ExprColonExpr";
  return row("(", commaList(node.children), needsComma ? ",)" : ")");
}

const jumps: ReadonlySet<string> = new Set([
  "DiscardStmt",
  "ReturnStmt",
  "RaiseStmt",
  "BreakStmt",
  "ContinueStmt",
  "YieldStmt",
]);

export function layOutStatementsExpression(node: Node): Layout {
  if (node.length !== 1) return row("(", layOutBody(node), ")");
  const only = node.at(0);
  if (!jumps.has(only.kind)) return layOut(only);
  // As in Nim, a bare keyword keeps the space after it.
  return row("(", layOut(only), only.children[0]?.kind === "Empty" ? " )" : ")");
}
