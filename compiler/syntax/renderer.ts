import type { NodeKind } from "../model/node-kinds.ts";
import { identifierNode, type Node } from "../model/tree.ts";
import type { ByteString } from "../source/span.ts";
import {
  blankLine,
  fill,
  firstTextOf,
  indent,
  type Layout,
  lastTextOf,
  lineBreak,
  printLayout,
  row,
  widthOf,
} from "./layout.ts";
import {
  type BlockOpener,
  closedList,
  commaList,
  isChecked,
  itemsOf,
  layOutCall,
  layOutDot,
  layOutInfix,
  layOutName,
  layOutPrefix,
  layOutStatementsExpression,
  layOutStringCall,
  layOutTuple,
  nameOf,
  visible,
} from "./render-expression.ts";
import {
  hasBlocks,
  layOutBeforeColon,
  layOutClosed,
  layOutLeftOperand,
  layOutRightOperand,
  withBracketedCommands,
} from "./render-grouping.ts";
import { quoteName, renderEnumField, renderFloat, renderInteger, renderString } from "./render-literal.ts";
import {
  isPresent,
  layOutBody,
  layOutCase,
  layOutClause,
  layOutComment,
  layOutConcept,
  layOutConditional,
  layOutDefinition,
  layOutDo,
  layOutLines,
  layOutObject,
  layOutParameters,
  layOutRoutine,
  layOutSection,
  layOutTry,
  layOutTypeDefinition,
  optional,
} from "./render-statement.ts";
import { typeToString } from "./type-text.ts";

/** The source text of an untyped or checked tree, as `repr` gives it. A missing child is left out, never an error. */
export function renderTree(node: Node): ByteString {
  return printLayout(layOutStatement(node));
}

/** Only the start of a block tells where the call that takes it begins, so such a call needs parentheses. */
export function layOut(node: Node | undefined): Layout {
  const text = layOutWithBlocks(node);
  return node !== undefined && hasBlocks(node) && node.kind !== "Command" && !isChecked(node)
    ? row("(", text, ")")
    : text;
}

/** For the places where the grammar lets blocks follow an expression. */
export function layOutWithBlocks(node: Node | undefined, opener: BlockOpener = " do:"): Layout {
  if (node === undefined) return "";
  const shown = visible(node);
  return rules[shown.kind]?.(shown, opener) ?? "";
}

export function layOutStatement(node: Node): Layout {
  return layOutWithBlocks(node, visible(node) !== node || node.children[0]?.kind === "Empty" ? " do:" : ":");
}

/** Its definition names a field without its enum. */
function unqualified(field: Node): Node {
  if (field.kind === "EnumFieldDef")
    return field.withChildren(field.children.map((part, index) => (index === 0 ? unqualified(part) : part)));
  return field.kind === "Sym" ? identifierNode(field.symbol.name, field.span) : field;
}

/** On a line of its own, unless it holds a body: the clauses of that must line up with the enclosing block. */
function below(nodes: readonly Node[]): Layout {
  const items = nodes.map(layOutClosed);
  const list = fill(items, ",", 0);
  return widthOf(list) < Infinity ? indent(row(lineBreak, list)) : row(" ", fill(items, ",", 4));
}

type Rule = (node: Node, opener: BlockOpener) => Layout;

function each(kinds: readonly NodeKind[], rule: Rule): Partial<Record<NodeKind, Rule>> {
  return Object.fromEntries(kinds.map((kind) => [kind, rule]));
}

const first = (node: Node): Layout => layOut(node.children[0]);
const closedFirst = (node: Node): Layout => layOutClosed(node.children[0]);
const leftOperand = (node: Node): Layout => layOutLeftOperand(node.children[0]);
const rest = (node: Node): Layout => commaList(node.children.slice(1));
const closedRest = (node: Node): Layout => closedList(node.children.slice(1));
const between =
  (mark: string): Rule =>
  (node) =>
    row(closedFirst(node), mark, layOut(node.children[1]));
const keywordAnd =
  (keyword: string): Rule =>
  (node) =>
    row(keyword, optional(" ", node.children[0]));
const modifier =
  (keyword: string): Rule =>
  ({ children: [operand] }) =>
    isPresent(operand) ? row(keyword, " ", layOutRightOperand(operand)) : keyword;
const jump = (keyword: string, operand: Node | undefined): Layout =>
  isPresent(operand) ? row(keyword, " ", layOutWithBlocks(operand)) : keyword;
const keywordList =
  (keyword: string): Rule =>
  (node) =>
    row(keyword, " ", commaList(node.children, false));
const keywordBlock =
  (keyword: string): Rule =>
  (node) =>
    row(keyword, ":", layOutBody(node.children[0]));
const moduleList =
  (keyword: string): Rule =>
  (node) =>
    row(keyword, below(node.children), blankLine);
const routineType =
  (keyword: string): Rule =>
  (node) =>
    row(keyword, optional(" ", node.children[0]), optional(" ", node.children[1]));

/** Kinds without a rule are invisible. */
const rules: Partial<Record<NodeKind, Rule>> = {
  Ident: (node) => node.identifier.text,
  Sym: ({ symbol }) => (symbol.kind === "enumField" ? renderEnumField(symbol) : symbol.name.text),
  Type: (node) => (node.type === undefined ? "" : typeToString(node.type)),
  ...each(["CharLit", "IntLit", "Int8Lit", "Int16Lit", "Int32Lit", "Int64Lit"], renderInteger),
  ...each(["UIntLit", "UInt8Lit", "UInt16Lit", "UInt32Lit", "UInt64Lit"], renderInteger),
  ...each(["FloatLit", "Float32Lit", "Float64Lit"], renderFloat),
  ...each(["StrLit", "RStrLit", "TripleStrLit"], renderString),
  NilLit: () => "nil",

  ...each(["Call", "Command", "DotCall", "Conv", "ObjConstr", "Pattern"], layOutCall),
  CallStrLit: layOutStringCall,
  Infix: layOutInfix,
  Prefix: layOutPrefix,
  Postfix: (node) => row(layOutName(node.children[1]), first(node), nameOf(node.children[0]) === "*" ? "" : " "),
  DotExpr: layOutDot,
  ExprColonExpr: (node) => row(layOutBeforeColon(node.children[0]), ": ", layOut(node.children[1])),
  ...each(["ExprEqExpr", "EnumFieldDef"], between(" = ")),
  ...each(["Asgn", "FastAsgn"], (node) => row(closedFirst(node), " = ", layOutWithBlocks(node.children[1]))),
  Range: between(".."),
  PragmaExpr: (node) => row(leftOperand(node), " ", layOut(node.children[1])),
  ImportAs: between(" as "),
  Par: (node) => row("(", commaList(node.children), ")"),
  TupleConstr: layOutTuple,
  Curly: (node) => row("{", commaList(node.children), "}"),
  TableConstr: (node) => row("{", node.length === 0 ? ":" : commaList(node.children), "}"),
  Bracket: (node) => row(node.type?.kind === "seq" ? "@[" : "[", commaList(node.children), "]"),
  BracketExpr: (node) => row(leftOperand(node), "[", rest(node), "]"),
  CurlyExpr: (node) => row(leftOperand(node), "{", rest(node), "}"),
  DerefExpr: (node) => row(first(node), "[]"),
  Addr: (node) => row("addr(", first(node), ")"),
  TypeOfExpr: (node) => row("typeof(", first(node), ")"),
  Cast: (node) =>
    row(
      "cast",
      node.children[0]?.kind === "Empty" ? "" : row("[", first(node), "]"),
      "(",
      node.children[0]?.kind === "Empty" ? rest(node) : layOut(node.children[1]),
      ")",
    ),
  AccQuoted: (node) =>
    node.children.every((part) => nameOf(part) !== undefined)
      ? quoteName(node.children.map(renderTree))
      : row("`", fill(node.children.map(layOut), "", 0), "`"),
  ArgList: (node) => commaList(node.children),
  // At the start of a line, the keyword would begin a `bind` statement.
  Bind: (node) => row("(bind", optional(" ", node.children[0]), ")"),
  StaticExpr: keywordAnd("static"),
  StmtListExpr: layOutStatementsExpression,

  ...each(["StmtList", "StmtListType", "RecList"], layOutLines),
  ...each(["IfStmt", "IfExpr"], (node) => layOutConditional(node, "if ")),
  ...each(["WhenStmt", "RecWhen"], (node) => layOutConditional(node, "when ")),
  ...each(["CaseStmt", "RecCase"], layOutCase),
  ...each(["TryStmt", "HiddenTryStmt"], layOutTry),
  ...each(["OfBranch", "ElifBranch", "ElifExpr", "Else", "ElseExpr", "ExceptBranch", "Finally"], (node) =>
    layOutClause(node),
  ),
  ...each(["BlockStmt", "BlockExpr", "BlockType"], (node) =>
    row("block", optional(" ", node.children[0]), ":", layOutBody(node.children[1])),
  ),
  WhileStmt: (node) => row("while ", layOutBeforeColon(node.children[0]), ":", layOutBody(node.children[1])),
  ForStmt: (node) =>
    row(
      "for ",
      commaList(node.children.slice(0, -2)),
      " in ",
      layOutBeforeColon(node.children.at(-2)),
      ":",
      layOutBody(node.children.at(-1)),
    ),
  Defer: keywordBlock("defer"),
  StaticStmt: keywordBlock("static"),
  ReturnStmt: (node) => {
    const value = node.children[0];
    return jump("return", value?.kind === "Asgn" ? value.children[1] : value);
  },
  RaiseStmt: (node) => jump("raise", node.children[0]),
  YieldStmt: (node) => jump("yield", node.children[0]),
  DiscardStmt: (node) => jump("discard", node.children[0]),
  BreakStmt: (node) => jump("break", node.children[0]),
  ContinueStmt: (node) => jump("continue", node.children[0]),
  AsmStmt: (node) => row("asm", optional(" ", node.children[0]), " ", rest(node)),
  Pragma: (node) => {
    const items = commaList(withBracketedCommands(node).children);
    // A dot would join an operator beside it.
    return row(
      node.length === 0 || /^(\.|-\d)/.test(firstTextOf(items)) ? "{. " : "{.",
      items,
      lastTextOf(items) === "*" ? " .}" : ".}",
    );
  },
  PragmaBlock: (node) => row(first(node), ":", layOutBody(node.children[1])),
  CommentStmt: (node) => layOutComment(typeof node.payload === "string" ? node.payload : (node.comment ?? "")),

  ImportStmt: moduleList("import"),
  ExportStmt: moduleList("export"),
  IncludeStmt: moduleList("include"),
  ImportExceptStmt: (node) => row("import ", closedFirst(node), " except ", closedRest(node), blankLine),
  ExportExceptStmt: (node) => row("export ", closedFirst(node), " except ", closedRest(node), blankLine),
  FromStmt: (node) => row("from ", closedFirst(node), " import ", closedRest(node), blankLine),
  BindStmt: keywordList("bind"),
  MixinStmt: keywordList("mixin"),

  VarSection: (node) => layOutSection(node, "var"),
  LetSection: (node) => layOutSection(node, "let"),
  ConstSection: (node) => layOutSection(node, "const"),
  TypeSection: (node) => layOutSection(node, "type"),
  UsingStmt: (node) => layOutSection(node, "using"),
  ...each(["IdentDefs", "ConstDef", "VarTuple"], (node) => layOutDefinition(node, layOut)),
  TypeDef: layOutTypeDefinition,
  ...each(["ProcDef", "Lambda"], (node) => layOutRoutine(node, "proc")),
  FuncDef: (node) => layOutRoutine(node, "func"),
  MethodDef: (node) => layOutRoutine(node, "method"),
  ConverterDef: (node) => layOutRoutine(node, "converter"),
  MacroDef: (node) => layOutRoutine(node, "macro"),
  TemplateDef: (node) => layOutRoutine(node, "template"),
  IteratorDef: (node) => layOutRoutine(node, "iterator"),
  Do: layOutDo,
  FormalParams: (node) => layOutParameters(node),
  GenericParams: (node) => row("[", fill(itemsOf(node.children, ";"), ";", 4, true), "]"),

  ObjectTy: layOutObject,
  OfInherit: keywordList("of"),
  TypeClassTy: layOutConcept,
  EnumTy: (node) => (node.length > 1 ? row("enum", below(node.children.slice(1).map(unqualified))) : "enum"),
  TupleTy: (node) => row("tuple[", commaList(node.children), "]"),
  TupleClassTy: () => "tuple",
  StaticTy: (node) => row("static[", first(node), "]"),
  RefTy: modifier("ref"),
  PtrTy: modifier("ptr"),
  VarTy: modifier("var"),
  MutableTy: modifier("out"),
  ConstTy: modifier("const"),
  DistinctTy: modifier("distinct"),
  ProcTy: routineType("proc"),
  IteratorTy: routineType("iterator"),
};
