import { type Node, tree } from "../model/tree.ts";
import type { Cursor } from "./cursor.ts";
import { parseName } from "./parse-atom.ts";
import { parseDeclaredName, parseTuplePattern } from "./parse-declaration.ts";
import { parseExpression, parseExpressionList } from "./parse-expression.ts";
import { parseStatements } from "./parse-statement.ts";

/** The later clauses of an expression may be indented freely; those of a statement line up with it. */
export type Position = "statement" | "expression";

/** Each `elif` nests in the one before it in later phases. */
const branchLimit = 2000;

/** Reads a colon and the statements after it, as the last child of `owner`. */
export function parseBody(cursor: Cursor, owner: Node): Node {
  cursor.expect(":");
  cursor.trailingComment(owner);
  owner.children.push(parseStatements(cursor));
  return owner;
}

function clauseMayFollow(cursor: Cursor, position: Position): boolean {
  return position === "expression" || cursor.onSameLine() || cursor.aligned();
}

export function parseConditional(cursor: Cursor, kind: "IfStmt" | "IfExpr" | "WhenStmt", position: Position): Node {
  const conditional = tree(kind, cursor.token);
  const isStatement = position === "statement";
  const follows = (keyword: "elif" | "else"): boolean => {
    if (!isStatement) cursor.attachedComment();
    return cursor.at(keyword) && clauseMayFollow(cursor, position);
  };
  do {
    if (conditional.length === branchLimit)
      cursor.fail("ParTooDeep", `there are more than ${branchLimit} conditions in a row`);
    cursor.advance();
    const branch = tree(isStatement ? "ElifBranch" : "ElifExpr", cursor.token);
    cursor.requireContinuation(branch);
    branch.children.push(parseExpression(cursor));
    conditional.children.push(parseBody(cursor, branch));
    cursor.trailingComment(branch);
  } while (follows("elif"));
  if (follows("else")) conditional.children.push(parseBody(cursor, cursor.open(isStatement ? "Else" : "ElseExpr")));
  return conditional;
}

export function parseWhile(cursor: Cursor): Node {
  const loop = cursor.open("WhileStmt");
  cursor.requireContinuation(loop);
  loop.children.push(parseExpression(cursor));
  return parseBody(cursor, loop);
}

export function parseFor(cursor: Cursor): Node {
  cursor.advance();
  const loop = tree("ForStmt", cursor.token);
  do {
    cursor.requireContinuation();
    if (cursor.at("(")) {
      const pattern = parseTuplePattern(cursor);
      pattern.children.push(cursor.empty());
      loop.children.push(pattern);
    } else loop.children.push(parseDeclaredName(cursor));
  } while (cursor.accept(","));
  cursor.expect("in");
  loop.children.push(parseExpression(cursor));
  return parseBody(cursor, loop);
}

export function parseBlock(cursor: Cursor): Node {
  const block = cursor.open("BlockStmt");
  if (!cursor.onSameLine()) cursor.failIndentation();
  block.children.push(cursor.at(":") ? cursor.empty() : parseName(cursor));
  return parseBody(cursor, block);
}

export function parseCase(cursor: Cursor): Node {
  const selection = cursor.open("CaseStmt");
  selection.children.push(parseExpression(cursor));
  return parseBranches(cursor, selection, parseBody);
}

/** The branches of a `case`, in a statement or in an object. They are level with it, or all indented alike. */
export function parseBranches(cursor: Cursor, selection: Node, readBody: (cursor: Cursor, branch: Node) => Node): Node {
  cursor.accept(":");
  cursor.attachedComment(selection);
  const readAll = (): Node => {
    let sawElif = false;
    while (cursor.aligned()) {
      if (cursor.at("of") && !sawElif) {
        const branch = cursor.open("OfBranch");
        parseExpressionList(cursor, branch);
        selection.children.push(readBody(cursor, branch));
      } else if (cursor.at("elif") && selection.kind === "CaseStmt") {
        sawElif = true;
        const branch = cursor.open("ElifBranch");
        cursor.requireContinuation(branch);
        branch.children.push(parseExpression(cursor));
        selection.children.push(readBody(cursor, branch));
      } else {
        if (cursor.at("else")) selection.children.push(readBody(cursor, cursor.open("Else")));
        break;
      }
    }
    return selection;
  };
  return cursor.indented() ? cursor.inBlock(readAll) : readAll();
}

export function parseTry(cursor: Cursor, position: Position): Node {
  const attempt = parseBody(cursor, cursor.open("TryStmt"));
  // The checker rules on the order of the clauses, since macros build them too.
  while ((cursor.at("except") || cursor.at("finally")) && clauseMayFollow(cursor, position)) {
    const clause = cursor.open(cursor.at("except") ? "ExceptBranch" : "Finally");
    if (clause.kind === "ExceptBranch") parseExpressionList(cursor, clause);
    attempt.children.push(parseBody(cursor, clause));
  }
  return attempt.length > 1 ? attempt : cursor.fail("ParMissingToken", "expected 'except'");
}
