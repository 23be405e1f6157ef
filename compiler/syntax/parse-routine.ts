import type { NodeKind } from "../model/node-kinds.ts";
import { type Node, stringNode, tree } from "../model/tree.ts";
import { encodeUtf8 } from "../source/span.ts";
import type { Cursor } from "./cursor.ts";
import { parseName, parseOptionalPragma, startsName } from "./parse-atom.ts";
import { type DefinitionRules, parseDeclaredName, parseIdentDefs, parseVisibleName } from "./parse-declaration.ts";
import { type Mode, parseExpression, parseTypeExpression } from "./parse-expression.ts";
import { parseStatementList, parseStatements } from "./parse-statement.ts";
import type { TokenKind } from "./token.ts";

function parseGenericName(cursor: Cursor): Node {
  if (!cursor.at("in") && !cursor.at("out")) return parseName(cursor);
  return tree("Prefix", cursor.token, [cursor.name(), parseName(cursor)]);
}

/** Adds definitions to `list` up to the closing bracket. */
export function parseDefinitionList(cursor: Cursor, list: Node, rules: DefinitionRules, closing: TokenKind): Node {
  cursor.requireContinuation(list);
  while (startsName(cursor) || (closing === "]" && (cursor.at("in") || cursor.at("out")))) {
    const definition = parseIdentDefs(cursor, rules);
    list.children.push(definition);
    const more = cursor.accept(",") || cursor.accept(";");
    while (cursor.at("comment")) cursor.takeComment(definition);
    if (!more) break;
  }
  if (closing === ")" && cursor.at("var")) {
    cursor.fail("ParMisplacedParameterVar", "the syntax is 'parameter: var T', not 'var parameter: T'");
  }
  cursor.close(closing);
  return list;
}

export function parseGenericParameters(cursor: Cursor): Node {
  if (!cursor.at("[") || !cursor.continues()) return cursor.empty();
  const rules = { readName: parseGenericName, readType: parseExpression, bare: true };
  return parseDefinitionList(cursor, cursor.open("GenericParams"), rules, "]");
}

/** The parameters and the result type, which follows `marker`. */
function parseSignature(cursor: Cursor, marker: ":" | "->"): Node {
  const signature = tree("FormalParams", cursor.token, [cursor.empty()]);
  if (cursor.onSameLine() && cursor.accept("(")) {
    const rules = { readName: parseDeclaredName, readType: parseTypeExpression, bare: true };
    parseDefinitionList(cursor, signature, rules, ")");
  }
  if (cursor.onSameLine() && cursor.token.name.text === marker && !cursor.at("comment")) {
    cursor.advance();
    cursor.requireContinuation(signature);
    signature.children[0] = parseTypeExpression(cursor);
  }
  return signature;
}

function anonymousRoutine(kind: NodeKind, head: Node, signature: Node, pragma: Node, body: Node): Node {
  const empty = (): Node => tree("Empty", head.span);
  return tree(kind, head.span, [empty(), empty(), empty(), signature, pragma, empty(), body]);
}

/** An anonymous routine, or a procedural type. */
export function parseRoutineExpression(cursor: Cursor, mode: Mode): Node {
  const keyword = cursor.token;
  const type = cursor.open(keyword.kind === "iterator" ? "IteratorTy" : "ProcTy");
  const hasSignature = cursor.onSameLine() && (cursor.at("(") || cursor.at(":"));
  const signature = parseSignature(cursor, ":");
  const pragma = parseOptionalPragma(cursor);
  if (mode === "value" && cursor.accept("=")) {
    cursor.trailingComment();
    const kind = keyword.kind === "proc" ? "Lambda" : keyword.kind === "func" ? "FuncDef" : "IteratorDef";
    return anonymousRoutine(kind, type, signature, pragma, parseStatements(cursor));
  }
  if (keyword.kind === "func") {
    const message = "func keyword is not allowed in type descriptions, use proc with {.noSideEffect.} pragma instead";
    return cursor.fail("ParFuncNotAllowed", message, keyword);
  }
  if (hasSignature || pragma.kind !== "Empty") type.children.push(hasSignature ? signature : cursor.empty(), pragma);
  return type;
}

/** A `do` without parameters or pragmas is a plain statement list. */
export function parseDoBlock(cursor: Cursor): Node {
  cursor.advance();
  const bare = cursor.at(":");
  const signature = parseSignature(cursor, "->");
  const pragma = parseOptionalPragma(cursor);
  cursor.expect(":");
  cursor.trailingComment();
  const body = bare ? parseStatementList(cursor) : parseStatements(cursor);
  return bare ? body : anonymousRoutine("Do", body, signature, pragma, body);
}

export function startsAnonymousRoutine(cursor: Cursor): boolean {
  return ["(", ":", "=", "{."].includes(cursor.following.kind);
}

export function parseRoutine(cursor: Cursor, kind: NodeKind): Node {
  const routine = cursor.open(kind);
  const parts = routine.children;
  cursor.requireContinuation(routine);
  parts.push(parseVisibleName(cursor));
  if (cursor.continues() && cursor.accept("{")) {
    parts.push(parseStatements(cursor));
    cursor.expect("}");
  } else parts.push(cursor.empty());
  parts.push(parseGenericParameters(cursor), parseSignature(cursor, ":"), parseOptionalPragma(cursor), cursor.empty());
  if (cursor.continues() && cursor.accept("=")) {
    cursor.trailingComment(routine);
    parts.push(parseStatements(cursor));
  } else {
    parts.push(cursor.empty());
    if (cursor.indented() && !cursor.at("comment")) failMissingEquals(cursor);
  }
  cursor.attachedComment(routine);
  moveCommentIntoBody(routine);
  return routine;
}

/** The comment after a body of one line is the body's first statement, as if it stood above it. */
function moveCommentIntoBody(routine: Node): void {
  const body = routine.at(-1);
  if (body.kind !== "StmtList" || body.length === 0 || body.span.line !== routine.span.line) return;
  const comment = routine.comment ?? body.at(0).comment;
  if (comment === undefined) return;
  routine.comment = body.at(0).comment = undefined;
  body.children.unshift(stringNode(comment, body.span, undefined, "CommentStmt"));
}

function failMissingEquals(cursor: Cursor): void {
  const { file, line, column, length } = cursor.previous;
  const place = `${encodeUtf8(file.path.replace(/.*[\\/]/, ""))}(${line}, ${column + length + 1})`;
  cursor.fail("ParInvalidIndentationWithForgotEqualSignHint", `invalid indentation, maybe missing '=' at ${place}?`);
}
