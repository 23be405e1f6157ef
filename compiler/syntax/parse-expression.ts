import type { NodeKind } from "../model/node-kinds.ts";
import { type Node, tree } from "../model/tree.ts";
import type { Cursor } from "./cursor.ts";
import { isRightAssociative } from "./operators.ts";
import { parseAtom, parseList, parseName, parsePragma, withGluedString } from "./parse-atom.ts";
import { parseCommandArgument, startsCommandArgument } from "./parse-command.ts";
import { parseBlock, parseCase, parseConditional, parseFor, parseTry } from "./parse-control.ts";
import { parseRoutineExpression } from "./parse-routine.ts";
import { parseConcept, parseEnum, parseObject, parseTupleType } from "./parse-type.ts";
import type { Token } from "./token.ts";
import { keywords } from "./token.ts";

/** In a `type`, `proc` has no body. Only a `definition`, the right side in a type section, has fields and members. */
export type Mode = "value" | "type" | "definition";

/** Operators in a row nest to the left, and later phases recurse into that. */
const chainLimit = 1000;

export function parseExpression(cursor: Cursor): Node {
  cursor.descend();
  const expression = parseControlExpression(cursor) ?? parseSimpleExpression(cursor);
  cursor.ascend();
  return expression;
}

function parseControlExpression(cursor: Cursor): Node | undefined {
  switch (cursor.token.kind) {
    case "block":
      return parseBlock(cursor);
    case "if":
      return parseConditional(cursor, "IfExpr", "expression");
    case "when":
      return parseConditional(cursor, "WhenStmt", "expression");
    case "case":
      return parseCase(cursor);
    case "for":
      return parseFor(cursor);
    case "try":
      return parseTry(cursor, "expression");
    default:
      return undefined;
  }
}

export function parseSimpleExpression(cursor: Cursor, mode: Mode = "value", minimum = 0): Node {
  cursor.descend();
  let left = parsePrimary(cursor, mode);
  if (mode === "value" && cursor.at("{.") && cursor.continues()) {
    left = tree("PragmaExpr", cursor.token, [left, parsePragma(cursor)]);
  }
  if (mode !== "definition") left = parseOperators(cursor, left, mode, minimum);
  else if (continuesWithOperator(cursor, minimum)) {
    const operand = asTypeClass(left);
    if (operand !== undefined) left = parseOperators(cursor, operand, "type", minimum);
  }
  cursor.ascend();
  return left;
}

const definingKinds = ["ObjectTy", "EnumTy", "TypeClassTy"];
const modifierKinds = ["RefTy", "PtrTy", "DistinctTy", "VarTy", "MutableTy"];

/** Such a type is no operand: nothing but the end of its definition can follow its members. */
function endsInMembers(type: Node): boolean {
  const last = type.children.at(-1);
  if (last === undefined) return false;
  if (definingKinds.includes(type.kind)) return last.kind !== "Empty";
  return modifierKinds.includes(type.kind) && endsInMembers(last);
}

/** Before an operator, a bare `object` or `enum` is the type class. Undefined for one that says more, and so defines a type. */
function asTypeClass(type: Node): Node | undefined {
  if (definingKinds.includes(type.kind)) {
    const isBare = type.kind !== "TypeClassTy" && type.children.every(({ kind }) => kind === "Empty");
    return isBare ? type.withChildren([]) : undefined;
  }
  const base = modifierKinds.includes(type.kind) && type.length > 0 ? asTypeClass(type.at(-1)) : type;
  return base === type ? type : base && type.withChildren(type.children.with(-1, base));
}

function continuesWithOperator(cursor: Cursor, minimum: number): boolean {
  return cursor.token.precedence >= minimum && cursor.onSameLine() && !isPrefixOnly(cursor.token);
}

export function parseOperators(cursor: Cursor, first: Node, mode: Mode, minimum: number): Node {
  let left = first;
  for (let count = 0; continuesWithOperator(cursor, minimum); count++) {
    if (count === chainLimit) failChain(cursor);
    const { token } = cursor;
    const operator = cursor.name();
    cursor.attachedComment();
    if (!cursor.withinBlock()) cursor.failIndentation();
    const right = parseSimpleExpression(cursor, mode, token.precedence + (isRightAssociative(token.name.text) ? 0 : 1));
    left = tree("Infix", token, [operator, left, right]);
  }
  return left;
}

function failChain(cursor: Cursor): void {
  cursor.fail("ParTooDeep", `expression has more than ${chainLimit} operations in a row`);
}

/** As in `echo $x`: a space before the operator, and none after it. */
export function isPrefixOnly(token: Token): boolean {
  return token.kind === "operator" && token.spaceBefore && !token.spaceAfter;
}

export function parseTypeExpression(cursor: Cursor, mode: Mode = "type"): Node {
  const type = parseSimpleExpression(cursor, mode);
  if (!cursor.at("not") || !cursor.onSameLine() || endsInMembers(type)) return type;
  const { token } = cursor;
  const operator = cursor.name();
  cursor.requireContinuation();
  return tree("Infix", token, [operator, type, parseExpression(cursor)]);
}

/** Expressions between commas, of which there may be none. */
export function parseExpressionList(cursor: Cursor, list: Node): void {
  cursor.requireContinuation(list);
  while (!cursor.at(":") && !cursor.at("eof")) {
    list.children.push(parseExpression(cursor));
    if (!cursor.accept(",")) return;
    cursor.requireContinuation();
  }
}

function isOperator(token: Token): boolean {
  return token.kind === "not" || (token.precedence >= 0 && token.kind !== "ptr" && token.kind !== "ref");
}

export function parsePrimary(cursor: Cursor, mode: Mode): Node {
  if (isOperator(cursor.token)) return parsePrefix(cursor, mode, true);
  const hasMembers = mode === "definition";
  switch (cursor.token.kind) {
    case "proc":
    case "func":
    case "iterator":
      return parseRoutineExpression(cursor, mode);
    case "tuple":
      return parseTupleType(cursor, hasMembers);
    case "enum":
      return hasMembers ? parseEnum(cursor) : cursor.open("EnumTy");
    case "object":
      return hasMembers ? parseObject(cursor) : cursor.open("ObjectTy");
    case "concept":
      if (hasMembers) return parseConcept(cursor);
      return cursor.fail("ParConceptNotInType", "the 'concept' keyword is only valid in 'type' sections");
    case "bind":
      return parseModifier(cursor, "Bind", "value");
    case "var":
      return parseModifier(cursor, "VarTy", mode);
    case "out":
      return parseModifier(cursor, "MutableTy", mode);
    case "ref":
      return parseModifier(cursor, "RefTy", mode);
    case "ptr":
      return parseModifier(cursor, "PtrTy", mode);
    case "distinct":
      return parseModifier(cursor, "DistinctTy", mode);
    default: {
      const { indent } = cursor.token;
      return parseSuffixes(
        cursor,
        parseAtom(cursor, mode),
        mode,
        indent >= 0 ? Math.min(indent, cursor.indent) : cursor.indent,
      );
    }
  }
}

function parsePrefix(cursor: Cursor, mode: Mode, takesSuffixes: boolean): Node {
  cursor.descend();
  const { token } = cursor;
  let prefix = tree("Prefix", token, [cursor.name()]);
  cursor.requireContinuation();
  // A sigil binds more strongly than the suffixes.
  if (token.name.text.startsWith("@")) {
    prefix.children.push(isOperator(cursor.token) ? parsePrefix(cursor, mode, false) : parseAtom(cursor, mode));
    if (takesSuffixes) prefix = parseSuffixes(cursor, prefix, mode, cursor.indent);
  } else prefix.children.push(parsePrimary(cursor, "value"));
  cursor.ascend();
  return prefix;
}

function parseModifier(cursor: Cursor, kind: NodeKind, mode: Mode): Node {
  cursor.descend();
  const modified = cursor.open(kind);
  if (cursor.continues() && !isOperator(cursor.token) && startsExpression(cursor.token)) {
    modified.children.push(parsePrimary(cursor, mode));
  }
  cursor.ascend();
  return modified;
}

export function startsExpression(token: Token): boolean {
  switch (token.kind) {
    case "identifier":
    case "literal":
    case "operator":
    case "`":
    case "(":
    case "[":
    case "{":
    case "not":
    case "nil":
    case "cast":
    case "if":
    case "when":
    case "case":
    case "for":
    case "block":
    case "try":
    case "proc":
    case "func":
    case "iterator":
    case "bind":
    case "addr":
    case "type":
    case "static":
    case "var":
    case "out":
    case "ref":
    case "ptr":
    case "distinct":
    case "tuple":
    case "object":
    case "enum":
      return true;
    default:
      return false;
  }
}

function isDotLike(token: Token): boolean {
  return token.kind === "operator" && token.name.text.startsWith(".") && !token.name.text.startsWith("..");
}

/** A dot may start a line that is indented at least as far as `margin`. */
function parseSuffixes(cursor: Cursor, atom: Node, mode: Mode, margin: number): Node {
  let left = atom;
  for (let count = 0; cursor.onSameLine() || (cursor.at(".") && cursor.token.indent >= margin); count++) {
    const { token } = cursor;
    if (token.kind === ".") left = parseDot(cursor, left);
    else if (isDotLike(token) && !token.spaceBefore && !token.spaceAfter) {
      left = withGluedString(cursor, tree("Infix", token, [cursor.name(), left, parseName(cursor, true)]));
    } else if (token.kind === "(" && !token.spaceBefore) {
      left = parseList(cursor, tree("Call", cursor.advance(), [left]), ")");
      if (left.children[1]?.kind === "ExprColonExpr") left.kind = "ObjConstr";
    } else if ((token.kind === "[" || token.kind === "[:") && !token.spaceBefore) {
      left = parseList(cursor, tree("BracketExpr", cursor.advance(), [left]), "]");
    } else if (token.kind === "{" && !token.spaceBefore) {
      left = parseList(cursor, tree("CurlyExpr", cursor.advance(), [left]), "}");
    } else if (startsCommandArgument(cursor)) {
      return tree("Command", token, [left, parseCommandArgument(cursor, mode)]);
    } else break;
    if (count === chainLimit) failChain(cursor);
  }
  return left;
}

function parseDot(cursor: Cursor, left: Node): Node {
  const dot = cursor.advance();
  cursor.requireContinuation();
  const member = parseName(cursor, true);
  if (!cursor.at("[:") || cursor.token.spaceBefore)
    return withGluedString(cursor, tree("DotExpr", dot, [left, member]));
  // `x.f[:T](y)` is `f[T](x, y)`.
  const isKeyword = member.kind === "Ident" && keywords.has(member.identifier.key);
  const name = isKeyword ? tree("AccQuoted", member.span, [member]) : member;
  const callee = parseList(cursor, tree("BracketExpr", cursor.advance(), [name]), "]");
  const call = tree("Call", dot, [callee, left]);
  return cursor.onSameLine() && !cursor.token.spaceBefore && cursor.accept("(") ? parseList(cursor, call, ")") : call;
}
