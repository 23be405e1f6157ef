import type { NodeKind } from "../model/node-kinds.ts";
import { floatNode, identifierNode, integerNode, type Node, stringNode, tree } from "../model/tree.ts";
import { required } from "../source/internal-error.ts";
import type { Cursor } from "./cursor.ts";
import { parseBlockArguments } from "./parse-command.ts";
import { type Mode, parseExpression, parseSimpleExpression, parseTypeExpression } from "./parse-expression.ts";
import { parseParenthesizedStatements } from "./parse-statement.ts";
import { describeToken, isKeyword, type Token, type TokenKind } from "./token.ts";

// Names, literals, and everything in brackets.

/** Keywords that are names in an expression. */
const nameKeywords: ReadonlySet<TokenKind> = new Set<TokenKind>(["addr", "type", "static"]);

// biome-ignore format: a word list
const statementKeywords: ReadonlySet<TokenKind> = new Set<TokenKind>([
  "discard", "include", "if", "while", "case", "try", "defer", "finally", "except", "for", "block", "const", "let",
  "when", "var", "mixin", ";", "{.",
]);

// biome-ignore format: a word list
const quotableMarks: ReadonlySet<TokenKind> = new Set<TokenKind>([
  "operator", ".", "=", "(", ")", "[", "]", "{", "}", "[.", ".]", "{.", ".}", "(.", ".)",
]);

export function parseAtom(cursor: Cursor, mode: Mode): Node {
  switch (cursor.token.kind) {
    case "identifier":
    case "addr":
    case "type":
    case "static":
      return withGluedString(cursor, cursor.name());
    case "`":
      return parseQuotedName(cursor);
    case "literal":
      return literalNode(cursor.advance());
    case "nil":
      return cursor.open("NilLit");
    case "(":
      return parseParentheses(cursor, mode);
    case "[":
      return parseList(cursor, cursor.open("Bracket"), "]");
    case "{":
      return parseCurly(cursor);
    case "cast":
      return parseCast(cursor);
    default:
      return cursor.failExpression();
  }
}

export function startsName(cursor: Cursor): boolean {
  return cursor.at("identifier") || cursor.at("`");
}

/** After a dot, keywords are names too. */
export function parseName(cursor: Cursor, afterDot = false): Node {
  const { token } = cursor;
  if (token.kind === "`") return parseQuotedName(cursor);
  const isName = token.kind === "identifier" || nameKeywords.has(token.kind) || (afterDot && isKeyword(token));
  return isName ? cursor.name() : cursor.failIdentifier();
}

function parseQuotedName(cursor: Cursor): Node {
  const quoted = cursor.open("AccQuoted");
  while (!cursor.at("`") || quoted.length === 0) {
    const first = cursor.token;
    if (quotableMarks.has(first.kind)) {
      let text = "";
      while (quotableMarks.has(cursor.token.kind)) text += cursor.advance().name.text;
      quoted.children.push(identifierNode(text, first));
    } else if (first.kind === "identifier" || isKeyword(first)) quoted.children.push(cursor.name());
    else if (first.kind === "literal") quoted.children.push(identifierNode(describeToken(cursor.advance()), first));
    else return cursor.failIdentifier();
  }
  cursor.advance();
  return quoted;
}

export function withGluedString(cursor: Cursor, callee: Node): Node {
  if (!cursor.at("gluedString")) return callee;
  return tree("CallStrLit", cursor.token, [callee, literalNode(cursor.advance())]);
}

export function literalNode(token: Token): Node {
  const literal = required(token.literal, "literal", token);
  if (literal.form === "string") return stringNode(literal.value, token, undefined, literal.kind);
  if (literal.form === "custom") {
    const digits = stringNode(literal.digits, token, undefined, "RStrLit");
    return tree("DotExpr", token, [digits, identifierNode(literal.suffix, token)]);
  }
  const node =
    literal.form === "float"
      ? floatNode(literal.value, token, undefined, literal.kind)
      : integerNode(literal.value, token, undefined, literal.kind);
  node.radix = literal.base;
  return node;
}

/** An item of a list: `x`, `name: x` or `name = x`. */
function parseListItem(cursor: Cursor): Node {
  const left = parseExpression(cursor);
  return cursor.at("do") ? parseBlockArguments(cursor, left) : withValue(cursor, left);
}

function withValue(cursor: Cursor, left: Node): Node {
  if (!cursor.at(":") && !cursor.at("=")) return left;
  const kind: NodeKind = cursor.at(":") ? "ExprColonExpr" : "ExprEqExpr";
  const pair = cursor.open(kind);
  if (cursor.at("comment")) cursor.takeComment(pair);
  pair.children.push(left, parseExpression(cursor));
  return pair;
}

/** Adds items to `list`, whose opening bracket has been read. */
export function parseList(cursor: Cursor, list: Node, closing: TokenKind): Node {
  cursor.attachedComment(list);
  if (!cursor.withinBlock() && !cursor.at("eof")) cursor.failIndentation();
  while (!cursor.at(closing) && !cursor.at("eof")) {
    const item = parseListItem(cursor);
    list.children.push(item);
    const more = cursor.accept(",");
    while (cursor.at("comment")) cursor.takeComment(item);
    if (!more) break;
  }
  cursor.close(closing);
  return list;
}

function parseCurly(cursor: Cursor): Node {
  const curly = cursor.open("Curly");
  const emptyTable = cursor.accept(":");
  if (emptyTable) cursor.close("}");
  else parseList(cursor, curly, "}");
  if (emptyTable || curly.children.some((item) => item.kind === "ExprColonExpr")) curly.kind = "TableConstr";
  return curly;
}

function parseCast(cursor: Cursor): Node {
  const cast = cursor.open("Cast");
  if (cursor.accept("[") || cursor.accept("[:")) {
    cursor.requireContinuation();
    cast.children.push(parseTypeExpression(cursor));
    cursor.close("]");
    cursor.expect("(");
    cursor.requireContinuation();
    cast.children.push(parseExpression(cursor));
  } else {
    // As in `{.cast(gcsafe).}`.
    cast.children.push(cursor.empty());
    cursor.expect("(");
    cursor.requireContinuation();
    cast.children.push(parseListItem(cursor));
  }
  cursor.close(")");
  return cast;
}

function parseParentheses(cursor: Cursor, mode: Mode): Node {
  const group = cursor.open("Par");
  cursor.attachedComment(group);
  const startsStatement = statementKeywords.has(cursor.token.kind) && (mode === "value" || !cursor.at("var"));
  if (cursor.at(")")) group.kind = "TupleConstr";
  else if (startsStatement) parseParenthesizedStatements(cursor, group);
  else {
    let first = parseSimpleExpression(cursor);
    if (cursor.at("do")) {
      const call = parseBlockArguments(cursor, first);
      cursor.close(")");
      return call;
    }
    if (cursor.at("=")) {
      const assignment = cursor.open("Asgn");
      cursor.requireContinuation();
      assignment.children.push(first, parseExpression(cursor));
      first = assignment;
    } else first = withValue(cursor, first);
    group.children.push(first);
    if (first.kind === "ExprColonExpr" || cursor.at(",")) group.kind = "TupleConstr";
    if (cursor.accept(",")) return parseList(cursor, group, ")");
    if (cursor.at(";") && group.kind === "Par") parseParenthesizedStatements(cursor, group);
  }
  cursor.close(")");
  return group;
}

export function parsePragma(cursor: Cursor): Node {
  const pragma = cursor.open("Pragma");
  cursor.pragmaDepth++;
  cursor.requireContinuation(pragma);
  while (!cursor.at(".}") && !cursor.at("}") && !cursor.at("eof")) {
    pragma.children.push(parseListItem(cursor));
    if (cursor.accept(",")) cursor.trailingComment();
  }
  cursor.close(cursor.at("}") ? "}" : ".}");
  cursor.pragmaDepth--;
  return pragma;
}

export function parseOptionalPragma(cursor: Cursor): Node {
  return cursor.at("{.") && cursor.continues() ? parsePragma(cursor) : cursor.empty();
}
