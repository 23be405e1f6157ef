import { callKinds } from "../../model/node-kinds.ts";
import { isRoutineKind, type NimSymbol } from "../../model/symbols.ts";
import type { Node } from "../../model/tree.ts";
import { isVoid, valueType } from "../../model/type-queries.ts";
import type { Type } from "../../model/types.ts";
import { InternalError, required } from "../../source/internal-error.ts";
import type { Expression } from "../expressions.ts";
import { newLocal, zero } from "../make.ts";
import { isAggregate } from "../types.ts";
import type { Builder } from "./builder.ts";
import { lowerCall } from "./calls.ts";
import { routineValue } from "./closures.ts";
import { constantFor, literal } from "./constants.ts";
import { lowerConstructor } from "./constructors.ts";
import { lowerAs, lowerCast, lowerConversion } from "./conversions.ts";
import { store } from "./ownership.ts";
import { lowerAddress, lowerDereference, lowerField, lowerIndex } from "./places.ts";
import { containsDefer, isControlFlow, lowerStatement, lowerWithResult } from "./statements.ts";
import { variableOf } from "./variables.ts";

function lowerConstant(builder: Builder, symbol: NimSymbol, type: Type, wantsFresh: boolean): Expression {
  const value = required(symbol.value, `value of '${symbol.name.text}'`, symbol.span);
  const lowered = builder.types.of(type);
  const isData = isAggregate(lowered) || lowered.kind === "seq" || symbol.attributes?.imported !== undefined;
  const hasEmptyType = symbol.type === undefined || builder.types.of(symbol.type) !== lowered;
  const constant = isData && !hasEmptyType ? constantFor(builder.context, symbol, value, type) : undefined;
  return constant ?? lowerAs(builder, value, type, wantsFresh);
}

function lowerSymbol(builder: Builder, node: Node, wantsFresh: boolean): Expression {
  const { symbol } = node;
  if (isRoutineKind(symbol.kind))
    return routineValue(builder, symbol, node.type ?? required(symbol.type, "type"), wantsFresh);
  const type = node.type ?? required(symbol.type, `type of '${symbol.name.text}'`, node.span);
  if (symbol.kind === "const") return lowerConstant(builder, symbol, type, wantsFresh);
  if (symbol.type?.kind === "static" && symbol.type.value !== undefined) {
    return lowerAs(builder, symbol.type.value, valueType(type), wantsFresh);
  }
  return variableOf(builder, symbol, node.span);
}

/** The value of `if`, `case`, `try`, `block` and the like. */
function lowerControlFlow(builder: Builder, node: Node): Expression {
  const type = node.checkedType;
  const result = builder.define(newLocal(builder.types.of(type), builder.lifetimeOf(type)));
  lowerWithResult(builder, node, (branch) => {
    store(builder, result, lowerAs(builder, branch, type, true), result.lifetime, "assign", branch);
  });
  return result;
}

/** See ownership.ts for who owns the result. With `wantsFresh` it may be fresh, but need not be. */
export function lowerExpression(builder: Builder, node: Node, wantsFresh = false): Expression {
  const { types } = builder;
  if (node.type?.kind === "typedesc") return zero(types.void);
  if (node.payload !== undefined || node.kind === "NilLit") {
    const isLiteral = node.kind !== "Sym" || node.symbol.kind === "enumField";
    const value = isLiteral ? literal(node, types.of(node.checkedType)) : undefined;
    if (value !== undefined) return value;
  }
  if (callKinds.has(node.kind)) return lowerCall(builder, node, wantsFresh);
  switch (node.kind) {
    case "Sym":
      return lowerSymbol(builder, node, wantsFresh);
    case "Lambda":
    case "Do":
    case "ProcDef":
    case "FuncDef":
    case "IteratorDef":
      return routineValue(builder, node.at(0).symbol, node.checkedType, wantsFresh);
    case "NimNodeLit":
      return { kind: "tree", type: types.node, tree: node.at(0) };
    case "DotExpr":
      return lowerField(builder, node);
    case "CheckedFieldExpr":
    case "Par":
      return lowerExpression(builder, node.at(0), wantsFresh);
    case "BracketExpr":
      return lowerIndex(builder, node);
    case "HiddenDeref":
    case "DerefExpr":
      return lowerDereference(builder, node);
    case "HiddenAddr":
    case "Addr":
      return lowerAddress(builder, node.at(0), node.checkedType);
    case "Conv":
    case "HiddenStdConv":
    case "HiddenSubConv":
      return lowerConversion(builder, node.at(1), node.checkedType, wantsFresh);
    case "Cast":
      return lowerCast(builder, node);
    case "ObjConstr":
    case "TupleConstr":
    case "Bracket":
    case "Curly":
      return lowerConstructor(builder, node, node.checkedType, wantsFresh);
    case "StmtList":
    case "StmtListExpr":
      if (containsDefer(node) || isVoid(node.at(-1).type)) break;
      for (const statement of node.children.slice(0, -1)) lowerStatement(builder, statement);
      return lowerAs(builder, node.at(-1), node.type ?? node.at(-1).checkedType, wantsFresh);
    case "PragmaBlock":
      if (node.at(0).children.some((pragma) => pragma.kind === "Cast")) break;
      return lowerExpression(builder, node.at(1), wantsFresh);
    default:
  }
  if (isControlFlow(node)) return lowerControlFlow(builder, node);
  throw new InternalError(`a ${node.kind} node is not an expression`, node.span);
}
