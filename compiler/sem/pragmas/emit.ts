import { stringLiteralKinds } from "../../model/node-kinds.ts";
import { emptyNode, identifierNode, type Node, tree } from "../../model/tree.ts";
import type { Span } from "../../source/span.ts";
import { constantOf } from "../constants/constant-of.ts";
import type { Context } from "../context.ts";
import { checkExpression, requireValue } from "../expressions/expression.ts";
import { symbolExpression } from "../expressions/names.ts";
import { textNode } from "../nodes.ts";
import { fail, illFormed } from "../reporting.ts";
import { meaningsOf } from "../scopes/lookup.ts";
import { invalidPragma, type Pragma, parsePragmas, requiredText } from "./pragma.ts";

/** Splits target code at the names that stand between markers, and resolves those. */
function interpolate(context: Context, code: string, marker: string, span: Span): Node[] {
  return code.split(marker).flatMap((piece, index) => {
    if (index % 2 === 0 || piece === "") return [textNode(context, index % 2 === 0 ? piece : marker, span)];
    const name = identifierNode(piece, span);
    const symbol = meaningsOf(context, name)?.[0]?.symbol;
    return [symbol === undefined ? textNode(context, piece, span) : symbolExpression(context, symbol, name)];
  });
}

/** In the list form of `emit`, a constant string is code and anything else is an operand. */
function checkPart(context: Context, node: Node): Node {
  const checked = checkExpression(context, node);
  const constant = checked.type?.kind === "string" ? constantOf(checked) : undefined;
  return constant === undefined
    ? checked.kind === "Sym"
      ? checked
      : requireValue(context, checked)
    : textNode(context, constant.text, node.span);
}

export function checkEmit(context: Context, pragma: Pragma): Node {
  const [value] = pragma.values;
  const { span } = pragma.node;
  const isList = value?.kind === "Bracket" || value?.kind === "ArgList";
  const parts = isList
    ? value.children.map((part) => checkPart(context, part))
    : interpolate(context, requiredText(context, pragma), "`", span);
  return tree("ExprColonExpr", span, [identifierNode("emit", span), tree("ArgList", span, parts)]);
}

export function checkAsm(context: Context, node: Node): Node {
  let marker = "`";
  for (const pragma of parsePragmas(context, node.at(0).children)) {
    const value = pragma.values[0];
    if (pragma.key === "subschar" && value?.kind === "CharLit") marker = String.fromCharCode(Number(value.integer));
    else return invalidPragma(context, pragma);
  }
  const code = node.at(1);
  if (code.kind !== "ArgList" && !stringLiteralKinds.has(code.kind)) return illFormed(context, node);
  if (code.kind !== "ArgList" && code.text === "") return fail(context, node, "SemEmptyAsm", "empty 'asm' statement");
  const parts =
    code.kind === "ArgList"
      ? code.children.map((part) => checkPart(context, part))
      : interpolate(context, code.text, marker, node.span);
  return node.withChildren([emptyNode(node.span), tree("ArgList", node.span, parts)]);
}
