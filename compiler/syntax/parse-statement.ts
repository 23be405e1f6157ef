import type { NodeKind } from "../model/node-kinds.ts";
import { type Node, stringNode, tree } from "../model/tree.ts";
import type { Cursor } from "./cursor.ts";
import { literalNode, parseName, parseOptionalPragma, parsePragma } from "./parse-atom.ts";
import { parseExpressionStatement, parseExpressionWithBlocks } from "./parse-command.ts";
import { parseBlock, parseBody, parseCase, parseConditional, parseFor, parseTry, parseWhile } from "./parse-control.ts";
import { parseConstant, parseSection, parseVariable } from "./parse-declaration.ts";
import { parseExpression, startsExpression } from "./parse-expression.ts";
import { parseRoutine, startsAnonymousRoutine } from "./parse-routine.ts";
import { parseTypeDefinition } from "./parse-type.ts";
import type { TokenKind } from "./token.ts";

// biome-ignore format: a word list
const nestableKeywords: ReadonlySet<TokenKind> = new Set<TokenKind>([
  "if", "while", "case", "try", "for", "block", "asm", "proc", "func", "iterator", "macro", "type", "const", "when", "var",
]);

/** These end a block even when they are level with it, for the construct around the block to take them. */
const blockEnders: ReadonlySet<TokenKind> = new Set<TokenKind>([")", "]", "}", ".}", "else", "elif", "eof"]);

/** The body of a construct: an indented block, or simple statements on the same line. */
export function parseStatements(cursor: Cursor): Node {
  if (cursor.indented()) {
    const outer = cursor.inParenthesizedStatements;
    cursor.inParenthesizedStatements = false;
    const block = cursor.inBlock(() => parseBlockOfStatements(cursor, false));
    cursor.inParenthesizedStatements = outer;
    return block;
  }
  if (!cursor.onSameLine()) return cursor.failIndentation();
  if (nestableKeywords.has(cursor.token.kind)) return failNestable(cursor);
  if (cursor.inParenthesizedStatements) return parseSimpleStatement(cursor);
  const list = tree("StmtList", cursor.token);
  do list.children.push(startsDefinition(cursor) ? failNestable(cursor) : parseSimpleStatement(cursor));
  while (cursor.accept(";") && cursor.onSameLine() && !blockEnders.has(cursor.token.kind));
  return list;
}

function failNestable(cursor: Cursor): Node {
  return cursor.fail("ParNestableRequiresIndentation", "nestable statement requires indentation");
}

/** These keywords can also start an expression, so a misplaced definition would be read as a strange one. */
function startsDefinition(cursor: Cursor): boolean {
  if (cursor.at("type")) return cursor.following.kind !== "(";
  return (
    cursor.at("var") ||
    ((cursor.at("proc") || cursor.at("func") || cursor.at("iterator")) && !startsAnonymousRoutine(cursor))
  );
}

/** A block that is an argument is a list even inside `(a; b)`, which tells it from the other arguments. */
export function parseStatementList(cursor: Cursor): Node {
  const body = parseStatements(cursor);
  return body.kind === "StmtList" ? body : tree("StmtList", body.span, [body]);
}

/** Statements at the cursor's indentation. A broken one becomes an `Error` node, and reading goes on after it. */
export function parseBlockOfStatements(cursor: Cursor, isModule: boolean): Node {
  const list = tree("StmtList", cursor.token);
  const ended = (): boolean => (isModule ? cursor.at("eof") : blockEnders.has(cursor.token.kind));
  let separated = true;
  while (!ended() && cursor.withinBlock()) {
    const start = cursor.index;
    const first = cursor.token;
    if (cursor.indented() || !(separated || cursor.aligned())) {
      // What follows on the line may belong to brackets around the block.
      if (cursor.onSameLine() && !isModule) break;
      cursor.failIndentation();
    } else list.children.push(parseStatement(cursor));
    if (cursor.halted) {
      list.children.splice(cursor.index === start && !separated ? list.length : -1, 1, tree("Error", first));
      cursor.resume(start);
    }
    separated = cursor.accept(";");
  }
  return list;
}

/** Adds statements to `group` up to the closing parenthesis. */
export function parseParenthesizedStatements(cursor: Cursor, group: Node): void {
  const { indent, inParenthesizedStatements } = cursor;
  group.kind = "StmtListExpr";
  cursor.inParenthesizedStatements = true;
  cursor.accept(";");
  if (!cursor.onSameLine()) cursor.indent = cursor.token.indent;
  while (!cursor.at(")") && !cursor.at("eof")) {
    const isConditional = cursor.at("if") || cursor.at("when");
    const kind = cursor.at("if") ? "IfStmt" : "WhenStmt";
    group.children.push(isConditional ? parseConditional(cursor, kind, "expression") : parseStatement(cursor));
    if (!cursor.accept(";") && cursor.onSameLine() && !cursor.at(")")) cursor.failExpression();
  }
  cursor.indent = indent;
  cursor.inParenthesizedStatements = inParenthesizedStatements;
}

function parseStatement(cursor: Cursor): Node {
  cursor.descend();
  const statement = parseNestableStatement(cursor) ?? parseSimpleStatement(cursor);
  cursor.ascend();
  return statement;
}

function parseNestableStatement(cursor: Cursor): Node | undefined {
  switch (cursor.token.kind) {
    case "if":
      return parseConditional(cursor, "IfStmt", "statement");
    case "when":
      return parseConditional(cursor, "WhenStmt", "statement");
    case "while":
      return parseWhile(cursor);
    case "case":
      return parseCase(cursor);
    case "try":
      return parseTry(cursor, "statement");
    case "for":
      return parseFor(cursor);
    case "block":
      return parseBlock(cursor);
    case "static":
      return cursor.following.kind === ":" ? parseBody(cursor, cursor.open("StaticStmt")) : undefined;
    case "defer":
      return parseBody(cursor, cursor.open("Defer"));
    case "asm":
      return parseAsm(cursor);
    case "proc":
      return startsAnonymousRoutine(cursor) ? undefined : parseRoutine(cursor, "ProcDef");
    case "func":
      return startsAnonymousRoutine(cursor) ? undefined : parseRoutine(cursor, "FuncDef");
    case "iterator":
      return startsAnonymousRoutine(cursor) ? undefined : parseRoutine(cursor, "IteratorDef");
    case "method":
      return parseRoutine(cursor, "MethodDef");
    case "macro":
      return parseRoutine(cursor, "MacroDef");
    case "template":
      return parseRoutine(cursor, "TemplateDef");
    case "converter":
      return parseRoutine(cursor, "ConverterDef");
    case "type":
      return cursor.following.kind === "(" ? undefined : parseSection(cursor, "TypeSection", parseTypeDefinition);
    case "const":
      return parseSection(cursor, "ConstSection", parseConstant);
    case "let":
      return parseSection(cursor, "LetSection", parseVariable);
    case "var":
      return parseSection(cursor, "VarSection", parseVariable);
    case "using":
      return parseSection(cursor, "UsingStmt", parseVariable);
    case "bind":
      return parseCommaList(cursor, cursor.open("BindStmt"), parseQualifiedName);
    case "mixin":
      return parseCommaList(cursor, cursor.open("MixinStmt"), parseQualifiedName);
    default:
      return undefined;
  }
}

const operandStatements: ReadonlyMap<TokenKind, NodeKind> = new Map<TokenKind, NodeKind>([
  ["return", "ReturnStmt"],
  ["raise", "RaiseStmt"],
  ["yield", "YieldStmt"],
  ["discard", "DiscardStmt"],
  ["break", "BreakStmt"],
  ["continue", "ContinueStmt"],
]);

function parseSimpleStatement(cursor: Cursor): Node {
  cursor.descend();
  const statement = parseUncommentedStatement(cursor);
  cursor.trailingComment(statement);
  cursor.ascend();
  return statement;
}

function parseUncommentedStatement(cursor: Cursor): Node {
  const operandKind = operandStatements.get(cursor.token.kind);
  if (operandKind !== undefined) {
    const statement = cursor.open(operandKind);
    const hasOperand = cursor.continues() && startsExpression(cursor.token);
    statement.children.push(hasOperand ? parseExpressionWithBlocks(cursor) : cursor.empty());
    return statement;
  }
  switch (cursor.token.kind) {
    case "{.": {
      const pragma = parsePragma(cursor);
      return cursor.at(":") && cursor.onSameLine()
        ? parseBody(cursor, tree("PragmaBlock", pragma.span, [pragma]))
        : pragma;
    }
    case "import":
      return parseImport(cursor, "ImportStmt", "ImportExceptStmt");
    case "export":
      return parseImport(cursor, "ExportStmt", "ExportExceptStmt");
    case "include":
      return parseCommaList(cursor, cursor.open("IncludeStmt"), parseExpression);
    case "from": {
      const statement = cursor.open("FromStmt");
      cursor.requireContinuation(statement);
      statement.children.push(parseExpression(cursor));
      cursor.expect("import");
      return parseCommaList(cursor, statement, parseExpression);
    }
    case "comment":
      return parseComment(cursor);
    default:
      return startsExpression(cursor.token) ? parseExpressionStatement(cursor) : cursor.failExpression();
  }
}

export function parseComment(cursor: Cursor): Node {
  const token = cursor.advance();
  return stringNode(token.name.text, token, undefined, "CommentStmt");
}

function parseCommaList(cursor: Cursor, statement: Node, readItem: (cursor: Cursor) => Node): Node {
  do {
    cursor.requireContinuation(statement);
    statement.children.push(readItem(cursor));
  } while (cursor.accept(",") && cursor.continues());
  return statement;
}

function parseQualifiedName(cursor: Cursor): Node {
  const name = parseName(cursor);
  return cursor.at(".") ? tree("DotExpr", cursor.advance(), [name, parseName(cursor, true)]) : name;
}

function parseImport(cursor: Cursor, kind: NodeKind, exceptKind: NodeKind): Node {
  const statement = parseCommaList(cursor, cursor.open(kind), parseExpression);
  if (statement.length > 1 || !cursor.continues() || !cursor.accept("except")) return statement;
  statement.kind = exceptKind;
  return parseCommaList(cursor, statement, parseExpression);
}

function parseAsm(cursor: Cursor): Node {
  const statement = cursor.open("AsmStmt");
  statement.children.push(parseOptionalPragma(cursor));
  if (cursor.token.literal?.form !== "string") {
    return cursor.fail("ParAsmStmtExpectsStringLit", "the 'asm' statement takes a string literal");
  }
  statement.children.push(literalNode(cursor.advance()));
  return statement;
}
