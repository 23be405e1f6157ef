import { callKinds } from "../model/node-kinds.ts";
import { type Node, tree } from "../model/tree.ts";
import type { Cursor } from "./cursor.ts";
import { parseBody } from "./parse-control.ts";
import {
  isPrefixOnly,
  type Mode,
  parseExpression,
  parseExpressionList,
  parseSimpleExpression,
  startsExpression,
} from "./parse-expression.ts";
import { parseDoBlock } from "./parse-routine.ts";
import { parseStatementList } from "./parse-statement.ts";
import type { TokenKind } from "./token.ts";

// Calls without parentheses, and blocks that follow a call as its last arguments.

// biome-ignore format: a word list
const argumentStarts: ReadonlySet<TokenKind> = new Set<TokenKind>([
  "identifier", "literal", "`", "nil", "cast", "addr", "type", "static", "var", "out", "enum", "tuple", "object", "proc",
]);
const clauseKeywords: ReadonlySet<TokenKind> = new Set<TokenKind>(["do", "of", "elif", "else", "except", "finally"]);

/** Whether the token makes the expression before it the callee of a command, wherever that stands. */
export function startsCommandArgument(cursor: Cursor): boolean {
  const { token } = cursor;
  if (token.kind === "(" || token.kind === "[" || token.kind === "{") return true;
  return cursor.pragmaDepth === 0 && (argumentStarts.has(token.kind) || isPrefixOnly(token));
}

export function parseCommandArgument(cursor: Cursor, mode: Mode): Node {
  const argument = mode === "type" ? parseSimpleExpression(cursor, mode) : parseExpression(cursor);
  return cursor.at("do") && cursor.onSameLine() ? parseBlockArguments(cursor, argument) : argument;
}

/** An assignment, or an expression that may be a command with several arguments. */
export function parseExpressionStatement(cursor: Cursor): Node {
  let statement = parseSimpleExpression(cursor);
  if (cursor.at("=")) {
    const assignment = cursor.open("Asgn");
    cursor.requireContinuation(assignment);
    assignment.children.push(statement, parseExpressionWithBlocks(cursor));
    return assignment;
  }
  if (statement.kind !== "Command" && cursor.onSameLine() && startsExpression(cursor.token)) {
    statement = tree("Command", statement.span, [statement, parseCommandArgument(cursor, "value")]);
  }
  while (statement.kind === "Command" && cursor.accept(",")) {
    cursor.requireContinuation(statement);
    let argument = parseCommandArgument(cursor, "value");
    if (cursor.at("=")) argument = tree("ExprEqExpr", cursor.advance(), [argument, parseExpression(cursor)]);
    statement.children.push(argument);
  }
  return parseBlockArguments(cursor, statement);
}

export function parseExpressionWithBlocks(cursor: Cursor): Node {
  return parseBlockArguments(cursor, parseExpression(cursor));
}

/** The grammar's `postExprBlocks`. */
export function parseBlockArguments(cursor: Cursor, head: Node): Node {
  if (!cursor.onSameLine() || !(cursor.at(":") || cursor.at("do"))) return head;
  const call = callKinds.has(head.kind) ? head : tree("Call", head.span, [head]);
  if (cursor.at("do")) call.children.push(parseDoBlock(cursor));
  else {
    cursor.advance();
    cursor.trailingComment(call);
    if (!clauseKeywords.has(cursor.token.kind)) call.children.push(parseStatementList(cursor));
  }
  while (cursor.aligned() && clauseKeywords.has(cursor.token.kind)) {
    const clause = parseClause(cursor);
    call.children.push(clause);
    if (clause.kind === "Else" || clause.kind === "Finally") break;
  }
  return call;
}

function parseClause(cursor: Cursor): Node {
  const { kind } = cursor.token;
  if (kind === "do") return parseDoBlock(cursor);
  const clause = cursor.open(kind === "else" ? "Else" : "Finally");
  if (kind === "elif") {
    clause.kind = "ElifBranch";
    cursor.requireContinuation();
    clause.children.push(parseExpression(cursor));
  } else if (kind === "of" || kind === "except") {
    clause.kind = kind === "of" ? "OfBranch" : "ExceptBranch";
    parseExpressionList(cursor, clause);
  }
  return parseBody(cursor, clause);
}
