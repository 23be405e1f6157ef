/** `NimNodeKind` without the prefix `nnk`, in ordinal order. `std/macros` declares the same list. */
// biome-ignore format: grouped as the ranges that macros rely on
export const nodeKinds = [
  "Error", "Empty", "Ident", "Sym", "Type",
  "CharLit", "IntLit", "Int8Lit", "Int16Lit", "Int32Lit", "Int64Lit",
  "UIntLit", "UInt8Lit", "UInt16Lit", "UInt32Lit", "UInt64Lit",
  "FloatLit", "Float32Lit", "Float64Lit", "StrLit", "RStrLit", "TripleStrLit", "NilLit",
  "DotCall", "Command", "Call", "CallStrLit", "Infix", "Prefix", "Postfix", "HiddenCallConv",
  "ExprEqExpr", "ExprColonExpr", "IdentDefs", "VarTuple", "Par", "ObjConstr", "Curly", "CurlyExpr",
  "Bracket", "BracketExpr", "PragmaExpr", "Range", "DotExpr", "CheckedFieldExpr", "DerefExpr",
  "IfExpr", "ElifExpr", "ElseExpr", "Lambda", "Do", "AccQuoted", "TableConstr", "Bind",
  "ClosedSymChoice", "OpenSymChoice", "HiddenStdConv", "HiddenSubConv", "Conv", "Cast", "StaticExpr",
  "Addr", "HiddenAddr", "HiddenDeref", "ObjDownConv", "ObjUpConv", "ChckRangeF", "ChckRange64", "ChckRange",
  "StringToCString", "CStringToString", "Asgn", "FastAsgn", "GenericParams", "FormalParams", "OfInherit",
  "ImportAs", "ProcDef", "MethodDef", "ConverterDef", "MacroDef", "TemplateDef", "IteratorDef",
  "OfBranch", "ElifBranch", "ExceptBranch", "Else", "AsmStmt", "Pragma", "PragmaBlock",
  "IfStmt", "WhenStmt", "ForStmt", "WhileStmt", "CaseStmt",
  "TypeSection", "VarSection", "LetSection", "ConstSection", "ConstDef", "TypeDef",
  "YieldStmt", "Defer", "TryStmt", "Finally", "RaiseStmt", "ReturnStmt", "BreakStmt", "ContinueStmt",
  "BlockStmt", "StaticStmt", "DiscardStmt", "StmtList",
  "ImportStmt", "ImportExceptStmt", "ExportStmt", "ExportExceptStmt", "FromStmt", "IncludeStmt",
  "BindStmt", "MixinStmt", "UsingStmt", "CommentStmt", "StmtListExpr", "BlockExpr", "StmtListType", "BlockType",
  "With", "Without", "TypeOfExpr", "ObjectTy", "TupleTy", "TupleClassTy", "TypeClassTy", "StaticTy",
  "RecList", "RecCase", "RecWhen", "RefTy", "PtrTy", "VarTy", "ConstTy", "MutableTy", "DistinctTy",
  "ProcTy", "IteratorTy", "SharedTy", "EnumTy", "EnumFieldDef", "ArgList", "Pattern", "HiddenTryStmt",
  "Closure", "FuncDef", "TupleConstr", "NimNodeLit",
] as const;

export type NodeKind = (typeof nodeKinds)[number];

function kindsFrom(first: NodeKind, last: NodeKind): ReadonlySet<NodeKind> {
  return new Set(nodeKinds.slice(nodeKinds.indexOf(first), nodeKinds.indexOf(last) + 1));
}

/** Includes `CharLit`. */
export const integerLiteralKinds = kindsFrom("CharLit", "UInt64Lit");
export const floatLiteralKinds = kindsFrom("FloatLit", "Float64Lit");
export const stringLiteralKinds = kindsFrom("StrLit", "TripleStrLit");
export const literalKinds = kindsFrom("CharLit", "NilLit");
export const callKinds = kindsFrom("Command", "HiddenCallConv");
export const symbolChoiceKinds = kindsFrom("ClosedSymChoice", "OpenSymChoice");
export const routineDefinitionKinds: ReadonlySet<NodeKind> = new Set([
  ...kindsFrom("ProcDef", "IteratorDef"),
  "FuncDef",
]);

/** The children of a routine definition, `Lambda` or `Do`. */
export const RoutinePart = {
  name: 0,
  pattern: 1,
  generics: 2,
  parameters: 3,
  pragmas: 4,
  reserved: 5,
  body: 6,
  result: 7,
} as const;
