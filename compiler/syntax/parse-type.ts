import { type Node, tree } from "../model/tree.ts";
import type { Cursor } from "./cursor.ts";
import { parseName, parseOptionalPragma, startsName } from "./parse-atom.ts";
import { parseBranches } from "./parse-control.ts";
import { parseAfter, parseIdentDefs, parseVisibleName, variableRules, withPragma } from "./parse-declaration.ts";
import { parseExpression, parseTypeExpression, startsExpression } from "./parse-expression.ts";
import { parseDefinitionList, parseGenericParameters } from "./parse-routine.ts";
import { parseStatements } from "./parse-statement.ts";
import type { TokenKind } from "./token.ts";

export function parseTypeDefinition(cursor: Cursor): Node {
  const definition = tree("TypeDef", cursor.token);
  let name = parseVisibleName(cursor);
  if (cursor.at(".") && name.kind !== "Postfix")
    name = tree("DotExpr", cursor.advance(), [name, parseVisibleName(cursor)]);
  // The pragma may stand before or after the generic parameters.
  name = withPragma(cursor, name);
  const generics = parseGenericParameters(cursor);
  if (name.kind !== "PragmaExpr") name = withPragma(cursor, name);
  if (cursor.at("=")) definition.span = cursor.token;
  const body = parseAfter(cursor, "=", () => parseTypeExpression(cursor, "definition"), definition);
  definition.children.push(name, generics, body);
  return definition;
}

export function parseTupleType(cursor: Cursor, mayHaveBlock: boolean): Node {
  const tuple = cursor.open("TupleTy");
  const rules = { ...variableRules, readName: parseName };
  if (cursor.onSameLine() && cursor.accept("[")) return parseDefinitionList(cursor, tuple, rules, "]");
  if (!mayHaveBlock) return tree("TupleClassTy", tuple.span);
  cursor.trailingComment(tuple);
  if (!cursor.indented()) return tuple;
  return cursor.inBlock(() => {
    while (cursor.aligned()) {
      if (cursor.at("comment")) cursor.takeComment(tuple);
      else tuple.children.push(parseField(cursor, rules.readName));
    }
    return tuple;
  });
}

function parseField(cursor: Cursor, readName = variableRules.readName): Node {
  const field = parseIdentDefs(cursor, { ...variableRules, readName });
  cursor.attachedComment(field);
  return field;
}

export function parseEnum(cursor: Cursor): Node {
  const enumeration = cursor.open("EnumTy");
  enumeration.children.push(cursor.empty());
  cursor.trailingComment(enumeration);
  const hasMember = (): boolean => cursor.continues() && ![";", ")", "]", "}", ".}"].includes(cursor.token.kind);
  // Without members it is the class of all enums.
  if (!hasMember()) return tree("EnumTy", enumeration.span);
  cursor.attachedComment(enumeration);
  do {
    let member = withPragma(cursor, parseName(cursor));
    if (cursor.at("=") && cursor.continues()) {
      cursor.advance();
      cursor.requireContinuation();
      member = tree("EnumFieldDef", cursor.token, [member, parseExpression(cursor)]);
    }
    if (cursor.onSameLine()) cursor.accept(",");
    while (cursor.at("comment") && cursor.continues()) cursor.takeComment(member);
    enumeration.children.push(member);
  } while (hasMember());
  return enumeration;
}

function parseParents(cursor: Cursor, several: boolean): Node {
  if (!cursor.at("of") || !cursor.onSameLine()) return cursor.empty();
  const parents = cursor.open("OfInherit");
  do parents.children.push(parseTypeExpression(cursor));
  while (several && cursor.accept(","));
  return parents;
}

export function parseObject(cursor: Cursor): Node {
  const object = cursor.open("ObjectTy");
  object.children.push(parseOptionalPragma(cursor), parseParents(cursor, false));
  cursor.trailingComment(object);
  object.children.push(cursor.indented() ? parseRecord(cursor) : cursor.empty());
  return object;
}

function parseRecord(cursor: Cursor): Node {
  if (!cursor.indented()) return cursor.onSameLine() ? parseRecordItem(cursor) : cursor.failIdentifier();
  const record = tree("RecList", cursor.token);
  cursor.descend();
  cursor.inBlock(() => {
    while (cursor.aligned()) {
      if (cursor.at("comment")) cursor.takeComment(record);
      else record.children.push(parseRecordItem(cursor));
    }
  });
  cursor.ascend();
  return record;
}

function parseRecordItem(cursor: Cursor): Node {
  if (startsName(cursor)) return parseField(cursor);
  if (cursor.at("nil") || cursor.at("discard")) {
    const nothing = cursor.open("NilLit");
    cursor.attachedComment();
    return nothing;
  }
  if (cursor.at("when")) return parseRecordWhen(cursor);
  if (!cursor.at("case")) return cursor.failIdentifier();
  const variant = cursor.open("RecCase");
  variant.children.push(parseIdentDefs(cursor, variableRules));
  return parseBranches(cursor, variant, parseRecordBody);
}

function parseRecordBody(cursor: Cursor, branch: Node): Node {
  cursor.expect(":");
  cursor.trailingComment(branch);
  cursor.descend();
  branch.children.push(parseRecord(cursor));
  cursor.ascend();
  return branch;
}

function parseRecordWhen(cursor: Cursor): Node {
  const conditional = tree("RecWhen", cursor.token);
  do {
    cursor.advance();
    const branch = tree("ElifBranch", cursor.token);
    cursor.requireContinuation(branch);
    branch.children.push(parseExpression(cursor));
    conditional.children.push(parseRecordBody(cursor, branch));
  } while (cursor.at("elif") && cursor.aligned());
  if (cursor.at("else") && cursor.aligned()) conditional.children.push(parseRecordBody(cursor, cursor.open("Else")));
  return conditional;
}

const conceptModifiers: ReadonlyMap<TokenKind, Node["kind"]> = new Map<TokenKind, Node["kind"]>([
  ["var", "VarTy"],
  ["out", "VarTy"],
  ["ref", "RefTy"],
  ["ptr", "PtrTy"],
  ["static", "StaticTy"],
  ["type", "TypeOfExpr"],
]);

function parseConceptParameter(cursor: Cursor): Node {
  const modifier = conceptModifiers.get(cursor.token.kind);
  return modifier === undefined ? parseName(cursor) : tree(modifier, cursor.advance(), [parseName(cursor)]);
}

export function parseConcept(cursor: Cursor): Node {
  const concept = cursor.open("TypeClassTy");
  cursor.trailingComment(concept);
  const hasParameters = cursor.onSameLine() && startsExpression(cursor.token);
  const parameters = tree(hasParameters ? "ArgList" : "Empty", cursor.token);
  if (hasParameters) {
    do parameters.children.push(parseConceptParameter(cursor));
    while (cursor.accept(","));
  }
  concept.children.push(parameters, parseOptionalPragma(cursor), parseParents(cursor, true));
  cursor.trailingComment(concept);
  concept.children.push(cursor.indented() ? parseStatements(cursor) : cursor.empty());
  return concept;
}
