import { callKinds, literalKinds, type NodeKind } from "../../model/node-kinds.ts";
import { MalformedTree, type Node, tree } from "../../model/tree.ts";
import { isVoid } from "../../model/type-queries.ts";
import { renderTree } from "../../syntax/renderer.ts";
import { checkConstant } from "../constants/evaluate.ts";
import { type Context, systemType } from "../context.ts";
import { checkExport, checkImport, checkInclude } from "../modules/imports.ts";
import { typeDescOf } from "../nodes.ts";
import { checkAsm } from "../pragmas/emit.ts";
import { checkPragmaBlock, checkPragmaStatement } from "../pragmas/statement-pragmas.ts";
import { fail, illFormed, isFaulty, poisoned } from "../reporting.ts";
import { checkRoutineDefinition } from "../routines/definitions.ts";
import { isSymbolChoice } from "../spelling.ts";
import { checkAssignment } from "../statements/assignments.ts";
import { checkBlock, checkJump } from "../statements/blocks.ts";
import { checkCase } from "../statements/case.ts";
import { checkIf, checkWhen } from "../statements/conditionals.ts";
import { checkConstSection } from "../statements/constants.ts";
import { checkDefer, checkRaise, checkTry } from "../statements/exceptions.ts";
import { checkDiscard, checkNameStatement, checkStatementList, checkStaticStatement } from "../statements/lists.ts";
import { checkFor, checkWhile } from "../statements/loops.ts";
import { checkReturn, checkYield } from "../statements/results.ts";
import { checkVariableSection } from "../statements/variables.ts";
import { annotatedTypeTree } from "../types/annotated-trees.ts";
import { checkUsingSection } from "../types/signatures.ts";
import { checkType } from "../types/type-expressions.ts";
import { checkTypeSection } from "../types/type-sections.ts";
import { finalExpression } from "../walks.ts";
import { checkCall } from "./calls.ts";
import {
  checkArrayConstructor,
  checkSetConstructor,
  checkTableConstructor,
  checkTupleConstructor,
} from "./constructors.ts";
import { checkCast, recheckConversion } from "./conversions.ts";
import { checkDotExpression } from "./dot.ts";
import { checkLiteral } from "./literals.ts";
import { checkAddress } from "./locations.ts";
import { checkName, rejectUnfitValue } from "./names.ts";
import { checkObjectConstruction } from "./object-construction.ts";
import { checkCurlySubscript, checkSubscript } from "./subscripts.ts";

/**
 * What is wanted of an expression, where that changes its meaning. A `statement` has no value. A `for` loop and
 * `typeof` prefer an `iterator`; `typeof(x, typeOfProc)` takes one as the `lastResort`.
 */
export type Use = "value" | "statement" | "argument" | "type" | "iterator" | "lastResort";

type Checker = (context: Context, node: Node, use: Use) => Node;

export function checkTypeAsExpression(context: Context, node: Node): Node {
  const type = checkType(context, node);
  return type.kind === "error" ? poisoned(context, node) : annotatedTypeTree(context, node, typeDescOf(type));
}

/** The checker's own additions to a tree are made anew when the tree is checked again. */
const unwrap: Checker = (context, node, use) => checkExpression(context, node.at(-1), use);

/** Reading a view is added again by whatever gives the view, but nothing else would follow a pointer again. */
const recheckHiddenDeref: Checker = (context, node, use) => {
  const inner = unwrap(context, node, use);
  const { type } = inner;
  const followedPointer = node.at(0).type?.kind === type?.kind && (type?.kind === "ref" || type?.kind === "ptr");
  return followedPointer ? tree("HiddenDeref", node.span, [inner], type.base) : inner;
};

// biome-ignore format: a table
function checkerFor(kind: NodeKind): Checker | undefined {
  if (callKinds.has(kind)) return checkCall;
  if (literalKinds.has(kind)) return checkLiteral;
  // The cases are tried in turn, so the common ones come first.
  switch (kind) {
    case "Ident": case "Sym": case "AccQuoted": case "OpenSymChoice": case "ClosedSymChoice": return checkName;
    case "StmtList": case "StmtListExpr": case "StmtListType": return checkStatementList;
    case "DotExpr": return checkDotExpression;
    case "IfStmt": case "IfExpr": return checkIf;
    case "VarSection": case "LetSection": return checkVariableSection;
    case "Asgn": case "FastAsgn": return checkAssignment;
    case "ProcDef": case "FuncDef": case "MethodDef": case "ConverterDef": case "IteratorDef":
    case "MacroDef": case "TemplateDef": case "Lambda": case "Do": return checkRoutineDefinition;
    case "BracketExpr": case "DerefExpr": return checkSubscript;
    case "CurlyExpr": return checkCurlySubscript;
    case "Par": case "TupleConstr": return checkTupleConstructor;
    case "Bracket": case "ArgList": return checkArrayConstructor;
    case "Curly": return checkSetConstructor;
    case "TableConstr": return checkTableConstructor;
    case "ObjConstr": return checkObjectConstruction;
    case "Cast": return checkCast;
    case "Conv": case "HiddenStdConv": case "HiddenSubConv": return recheckConversion;
    case "HiddenAddr": case "Bind": return unwrap;
    case "HiddenDeref": return recheckHiddenDeref;
    case "Addr": return (context, node) => checkAddress(context, node, checkValue(context, node.at(0)));
    case "StaticExpr": return (context, node) => checkConstant(context, node.at(0));
    case "NimNodeLit": return (context, node) => node.withType(systemType(context, "NimNode"));
    case "WhenStmt": return checkWhen;
    case "CaseStmt": return checkCase;
    case "TryStmt": return checkTry;
    case "BlockStmt": case "BlockExpr": case "BlockType": return checkBlock;
    case "WhileStmt": return checkWhile;
    case "ForStmt": return checkFor;
    case "BreakStmt": case "ContinueStmt": return checkJump;
    case "ReturnStmt": return checkReturn;
    case "YieldStmt": return checkYield;
    case "RaiseStmt": return checkRaise;
    case "Defer": return checkDefer;
    case "DiscardStmt": return checkDiscard;
    case "StaticStmt": return checkStaticStatement;
    case "ConstSection": return checkConstSection;
    case "TypeSection": return checkTypeSection;
    case "UsingStmt": return checkUsingSection;
    case "ImportStmt": case "ImportExceptStmt": case "FromStmt": return checkImport;
    case "IncludeStmt": return checkInclude;
    case "ExportStmt": case "ExportExceptStmt": return checkExport;
    case "MixinStmt": case "BindStmt": return checkNameStatement;
    case "Pragma": return checkPragmaStatement;
    case "PragmaBlock": case "PragmaExpr": return checkPragmaBlock;
    case "AsmStmt": return checkAsm;
    case "Empty": case "CommentStmt": case "Error": return (_, node) => node;
    case "Type": case "TypeOfExpr": case "TupleTy": case "TupleClassTy": case "RefTy": case "PtrTy": case "VarTy":
    case "StaticTy": case "ProcTy": case "IteratorTy": case "DistinctTy": case "ObjectTy": case "EnumTy":
    case "TypeClassTy": return checkTypeAsExpression;
    case "ExprColonExpr": case "ExprEqExpr":
      return (context, node) => fail(context, node, "SemInvalidExpression", `invalid expression: ${renderTree(node)}`);
    case "DotCall": return checkCall;
    default: return undefined;
  }
}

/** The checked form of any expression or statement. The input is never changed. */
export function checkExpression(context: Context, node: Node, use: Use = "value"): Node {
  // The mark is dropped, since the tree around it may be checked again with other meanings for its symbols.
  if (node.checked) return node.withChildren(node.children);
  try {
    return checkerFor(node.kind)?.(context, node, use) ?? illFormed(context, node);
  } catch (error) {
    if (error instanceof MalformedTree && !error.node.faulty) return illFormed(context, error.node);
    throw error;
  }
}

/** Checks an expression that must have a type. */
export function checkValue(context: Context, node: Node): Node {
  return requireValue(context, checkExpression(context, node), node);
}

export function requireValue(context: Context, checked: Node, written = checked): Node {
  if (isFaulty(checked)) return checked.type === undefined ? poisoned(context, checked) : checked;
  if (isSymbolChoice(finalExpression(checked)) || checked.type?.kind === "proc")
    return rejectUnfitValue(context, checked) ?? checked;
  return isVoid(checked.type)
    ? fail(context, written, "SemExpressionHasNoType", `expression has no type: ${renderTree(written)}`)
    : checked;
}
