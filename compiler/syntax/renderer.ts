import type { NodeKind } from "../model/node-kinds.ts";
import { emptyNode, type Node } from "../model/tree.ts";
import type { ByteString } from "../source/span.ts";
import { blankLine, fill, indent, type Layout, lineBreak, printLayout, row } from "./layout.ts";
import {
  commaList,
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
import { renderEnumField, renderFloat, renderInteger, renderString } from "./render-literal.ts";
import {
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

export function layOut(node: Node | undefined): Layout {
  if (node === undefined) return "";
  const shown = visible(node);
  return rules[shown.kind]?.(shown) ?? "";
}

/** Only a call that is a statement can take a block without `do`. */
export function layOutStatement(node: Node): Layout {
  return node.kind === "Call" || node.kind === "Command"
    ? layOutCall(node, node.children[0]?.kind === "Empty" ? " do:" : ":")
    : layOut(node);
}

/** Its definition names a field without its enum. */
function layOutEnumField(field: Node): Layout {
  if (field.kind !== "EnumFieldDef") return nameOf(field) ?? layOut(field);
  return row(layOutEnumField(field.children[0] ?? emptyNode(field.span)), " = ", layOut(field.children[1]));
}

type Rule = (node: Node) => Layout;

function each(kinds: readonly NodeKind[], rule: Rule): Partial<Record<NodeKind, Rule>> {
  return Object.fromEntries(kinds.map((kind) => [kind, rule]));
}

const first = (node: Node): Layout => layOut(node.children[0]);
const rest = (node: Node): Layout => commaList(node.children.slice(1));
const between =
  (mark: string): Rule =>
  (node) =>
    row(first(node), mark, layOut(node.children[1]));
const keywordAnd =
  (keyword: string): Rule =>
  (node) =>
    row(keyword, optional(" ", node.children[0]));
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
    row(keyword, indent(row(lineBreak, commaList(node.children))), blankLine);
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

  ...each(["Call", "Command", "DotCall", "Conv", "ObjConstr", "Pattern"], (node) => layOutCall(node, " do:")),
  CallStrLit: layOutStringCall,
  Infix: layOutInfix,
  Prefix: layOutPrefix,
  Postfix: (node) => row(layOutName(node.children[1]), first(node)),
  DotExpr: layOutDot,
  ExprColonExpr: between(": "),
  ...each(["ExprEqExpr", "Asgn", "FastAsgn", "EnumFieldDef"], between(" = ")),
  Range: between(".."),
  PragmaExpr: between(" "),
  ImportAs: between(" as "),
  Par: (node) => row("(", commaList(node.children), ")"),
  TupleConstr: layOutTuple,
  Curly: (node) => row("{", commaList(node.children), "}"),
  TableConstr: (node) => row("{", node.length === 0 ? ":" : commaList(node.children), "}"),
  Bracket: (node) => row(node.type?.kind === "seq" ? "@[" : "[", commaList(node.children), "]"),
  BracketExpr: (node) => row(first(node), "[", rest(node), "]"),
  CurlyExpr: (node) => row(first(node), "{", rest(node), "}"),
  DerefExpr: (node) => row(first(node), "[]"),
  Addr: (node) => row("addr(", first(node), ")"),
  TypeOfExpr: (node) => row("typeof(", first(node), ")"),
  Cast: (node) =>
    row("cast", node.children[0]?.kind === "Empty" ? "" : row("[", first(node), "]"), "(", rest(node), ")"),
  AccQuoted: (node) =>
    `\`${node.children
      .map(renderTree)
      .join(" ")
      .replace(/(?<![\w\x80-\xff]) | (?![\w\x80-\xff])/g, "")}\``,
  ArgList: (node) => commaList(node.children),
  Bind: keywordAnd("bind"),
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
    row(keywordAnd("block")(node), ":", layOutBody(node.children[1])),
  ),
  WhileStmt: (node) => row("while ", first(node), ":", layOutBody(node.children[1])),
  ForStmt: (node) =>
    row(
      "for ",
      commaList(node.children.slice(0, -2)),
      " in ",
      layOut(node.children.at(-2)),
      ":",
      layOutBody(node.children.at(-1)),
    ),
  Defer: keywordBlock("defer"),
  StaticStmt: keywordBlock("static"),
  ReturnStmt: (node) => {
    const value = node.children[0];
    return row("return", optional(" ", value?.kind === "Asgn" ? value.children[1] : value));
  },
  RaiseStmt: keywordAnd("raise"),
  YieldStmt: keywordAnd("yield"),
  DiscardStmt: keywordAnd("discard"),
  BreakStmt: keywordAnd("break"),
  ContinueStmt: keywordAnd("continue"),
  AsmStmt: (node) => row(keywordAnd("asm")(node), " ", rest(node)),
  Pragma: (node) => row("{.", commaList(node.children), ".}"),
  PragmaBlock: (node) => row(first(node), ":", layOutBody(node.children[1])),
  CommentStmt: (node) => layOutComment(typeof node.payload === "string" ? node.payload : (node.comment ?? "")),

  ImportStmt: moduleList("import"),
  ExportStmt: moduleList("export"),
  IncludeStmt: moduleList("include"),
  ImportExceptStmt: (node) => row("import ", first(node), " except ", rest(node), blankLine),
  ExportExceptStmt: (node) => row("export ", first(node), " except ", rest(node), blankLine),
  FromStmt: (node) => row("from ", first(node), " import ", rest(node), blankLine),
  BindStmt: keywordList("bind"),
  MixinStmt: keywordList("mixin"),

  VarSection: (node) => layOutSection(node, "var"),
  LetSection: (node) => layOutSection(node, "let"),
  ConstSection: (node) => layOutSection(node, "const"),
  TypeSection: (node) => layOutSection(node, "type"),
  UsingStmt: (node) => layOutSection(node, "using"),
  ...each(["IdentDefs", "ConstDef", "VarTuple"], layOutDefinition),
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
  GenericParams: (node) => row("[", fill(node.children.map(layOut), ";", 4, true), "]"),

  ObjectTy: layOutObject,
  OfInherit: keywordList("of"),
  TypeClassTy: layOutConcept,
  EnumTy: (node) =>
    node.length > 1
      ? row("enum", indent(row(lineBreak, fill(node.children.slice(1).map(layOutEnumField), ",", 0))))
      : "enum",
  TupleTy: (node) => row("tuple[", commaList(node.children), "]"),
  TupleClassTy: () => "tuple",
  StaticTy: (node) => row("static[", first(node), "]"),
  RefTy: keywordAnd("ref"),
  PtrTy: keywordAnd("ptr"),
  VarTy: keywordAnd("var"),
  MutableTy: keywordAnd("out"),
  ConstTy: keywordAnd("const"),
  DistinctTy: keywordAnd("distinct"),
  ProcTy: routineType("proc"),
  IteratorTy: routineType("iterator"),
};
