import type { NodeKind } from "../model/node-kinds.ts";
import { type Node, tree } from "../model/tree.ts";
import type { Cursor } from "./cursor.ts";
import { parseName, parsePragma, startsName } from "./parse-atom.ts";
import { parseBlockArguments, parseExpressionWithBlocks } from "./parse-command.ts";
import { parseExpression, parseTypeExpression } from "./parse-expression.ts";
import { parseComment } from "./parse-statement.ts";

/** A name and its export marker. */
export function parseVisibleName(cursor: Cursor): Node {
  const name = parseName(cursor);
  return cursor.at("operator") && cursor.onSameLine() ? tree("Postfix", cursor.token, [cursor.name(), name]) : name;
}

export function withPragma(cursor: Cursor, name: Node): Node {
  return cursor.at("{.") && cursor.continues() ? tree("PragmaExpr", cursor.token, [name, parsePragma(cursor)]) : name;
}

export function parseDeclaredName(cursor: Cursor): Node {
  return withPragma(cursor, parseVisibleName(cursor));
}

export interface DefinitionRules {
  readonly readName: (cursor: Cursor) => Node;
  readonly readType: (cursor: Cursor) => Node;
  /** Whether the type and the value may both be missing. */
  readonly bare: boolean;
}

export const variableRules: DefinitionRules = {
  readName: parseDeclaredName,
  readType: parseTypeExpression,
  bare: false,
};

/** `a, b: T = value` */
export function parseIdentDefs(cursor: Cursor, rules: DefinitionRules): Node {
  const definition = tree("IdentDefs", cursor.token, [rules.readName(cursor)]);
  while (cursor.accept(",")) {
    cursor.requireContinuation();
    if (!startsName(cursor) && !cursor.at("in") && !cursor.at("out")) break;
    definition.children.push(rules.readName(cursor));
  }
  if (!rules.bare && !cursor.at(":") && !cursor.at("=")) cursor.expect(":");
  definition.children.push(parseAfter(cursor, ":", rules.readType, definition));
  definition.children.push(parseAfter(cursor, "=", parseExpression, definition));
  return definition;
}

/** Reads what follows `mark`, or gives `Empty` when the mark is not there. */
export function parseAfter(cursor: Cursor, mark: ":" | "=", read: (cursor: Cursor) => Node, owner: Node): Node {
  if (!cursor.accept(mark)) return cursor.empty();
  cursor.requireContinuation(owner);
  return read(cursor);
}

/** `(a, b)` on the left of a definition. */
export function parseTuplePattern(cursor: Cursor): Node {
  const pattern = cursor.open("VarTuple");
  cursor.requireContinuation(pattern);
  while (startsName(cursor)) {
    pattern.children.push(parseDeclaredName(cursor));
    if (!cursor.accept(",")) break;
    cursor.trailingComment();
  }
  cursor.close(")");
  return pattern;
}

function parseUnpacking(cursor: Cursor): Node {
  const pattern = parseTuplePattern(cursor);
  pattern.children.push(cursor.empty());
  cursor.expect("=");
  cursor.requireContinuation(pattern);
  pattern.children.push(parseExpressionWithBlocks(cursor));
  return pattern;
}

export function parseVariable(cursor: Cursor): Node {
  if (cursor.at("(")) return parseUnpacking(cursor);
  const definition = parseIdentDefs(cursor, variableRules);
  definition.children[definition.length - 1] = parseBlockArguments(cursor, definition.at(-1));
  return definition;
}

export function parseConstant(cursor: Cursor): Node {
  if (cursor.at("(")) return parseUnpacking(cursor);
  const definition = tree("ConstDef", cursor.token, [parseDeclaredName(cursor)]);
  definition.children.push(parseAfter(cursor, ":", parseTypeExpression, definition));
  if (!cursor.at("=")) cursor.expect("=");
  definition.children.push(parseAfter(cursor, "=", parseExpressionWithBlocks, definition));
  return definition;
}

/** A keyword, and one definition on its line or a block of them below it. */
export function parseSection(cursor: Cursor, kind: NodeKind, readDefinition: (cursor: Cursor) => Node): Node {
  const section = cursor.open(kind);
  const start = cursor.token;
  const readOne = (): void => {
    const definition = startsName(cursor) || cursor.at("(") ? readDefinition(cursor) : cursor.failIdentifier();
    cursor.attachedComment(definition);
    section.children.push(definition);
  };
  cursor.trailingComment(section);
  if (cursor.onSameLine()) readOne();
  else if (cursor.indented()) {
    cursor.inBlock(() => {
      while (cursor.aligned()) {
        if (cursor.at("comment")) section.children.push(parseComment(cursor));
        else readOne();
      }
    });
  } else cursor.failIdentifier();
  if (kind === "TypeSection") section.span = start;
  return section;
}
