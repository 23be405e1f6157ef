import { callKinds } from "../../model/node-kinds.ts";
import type { NimSymbol } from "../../model/symbols.ts";
import { type Node, tree } from "../../model/tree.ts";
import type { BuiltinClassName, Type } from "../../model/types.ts";
import { renderTree } from "../../syntax/renderer.ts";
import { type Context, inNewScope, snapshot } from "../context.ts";
import { pendingCall, resolve } from "../expressions/calls.ts";
import { checkExpression } from "../expressions/expression.ts";
import { checkTypeOf } from "../expressions/type-queries.ts";
import { expandUnchecked } from "../macros/expansion.ts";
import { Operand } from "../overloads/operands.ts";
import { failType, isFaulty, reportError } from "../reporting.ts";
import { meaningsOf, unhidden } from "../scopes/lookup.ts";
import { ambiguousIdentifier, markUsed } from "../scopes/usage.ts";
import { nameOf } from "../spelling.ts";
import { checkStatement } from "../statements/lists.ts";
import { applyTypeArguments } from "./applications.ts";
import { deferIfDependent, unboundMentions } from "./deferred.ts";
import { describeType } from "./describe.ts";
import { isPattern } from "./patterns.ts";
import { checkRangeType, isRangeSyntax } from "./ranges.ts";
import { checkProcType } from "./signatures.ts";
import { checkTupleConstructorType, checkTupleType } from "./tuples.ts";
import { checkAnonymousNominalType, resolvedType } from "./type-sections.ts";

function builtinClass(name: BuiltinClassName): Type {
  return { kind: "class", name };
}

/** The type that a tree denotes. After an error it is the `error` type. */
export function checkType(context: Context, node: Node): Type {
  if (node.checked && node.type?.kind === "typedesc") return node.type.base ?? node.type;
  switch (node.kind) {
    case "Ident":
    case "Sym":
    case "AccQuoted":
    case "OpenSymChoice":
    case "ClosedSymChoice":
    case "DotExpr":
      return checkTypeName(context, node);
    case "Type":
      if (node.type === undefined) break;
      return node.type.kind === "typedesc" ? (node.type.base ?? node.type) : node.type;
    case "Par":
    case "TupleConstr":
      if (node.kind === "Par" && node.length === 1 && node.at(0).kind !== "ExprColonExpr")
        return checkType(context, node.at(0));
      return checkTupleConstructorType(context, node);
    case "BracketExpr":
      return applyTypeArguments(context, node) ?? checkTypeByExpression(context, node);
    case "TupleTy":
      return checkTupleType(context, node);
    case "TupleClassTy":
      return builtinClass("tuple");
    case "RefTy":
    case "PtrTy":
    case "VarTy":
      return checkIndirection(context, node);
    case "StaticTy":
      return { kind: "static", base: node.length === 0 ? context.builtins.auto : checkType(context, node.at(0)) };
    case "ProcTy":
    case "IteratorTy":
      return checkProcType(context, node);
    case "DistinctTy": {
      if (node.length === 0) return builtinClass("distinct");
      const base = checkType(context, node.at(0));
      return isPattern(base)
        ? { kind: "class", name: "distinct", argument: base }
        : { kind: "distinct", id: context.library.nextId(), base };
    }
    case "ObjectTy":
    case "EnumTy":
      return node.length === 0
        ? builtinClass(node.kind === "EnumTy" ? "enum" : "object")
        : checkAnonymousNominalType(context, node);
    case "TypeClassTy":
      return conceptType(context, node);
    case "TypeOfExpr":
      if (node.length === 0) return { kind: "typedesc", base: undefined };
      return deferIfDependent(context, node, "type") ?? checkTypeOf(context, node.at(0), true);
    case "NilLit":
      return context.builtins.nil;
    case "StmtList":
    case "StmtListExpr":
    case "StmtListType":
      if (node.length === 0 || unboundMentions(context, node).length > 0) break;
      for (const statement of node.children.slice(0, -1)) checkStatement(context, statement);
      return checkType(context, node.at(-1));
    case "BlockType":
      return checkType(inNewScope(context), node.at(1));
    case "Error":
      return context.builtins.error;
    default:
      if (callKinds.has(node.kind)) return checkTypeOperator(context, node) ?? checkTypeByExpression(context, node);
  }
  return checkTypeByExpression(context, node);
}

export function conceptType(context: Context, definition: Node): Type {
  const type: Type = { kind: "concept", id: context.library.nextId(), definition };
  context.library.dependencies.set(type, { context: snapshot(context), mentions: [] });
  return type;
}

/** The symbol of the type that a name denotes, looking past values and routines of that name. */
export function typeSymbolNamedBy(context: Context, node: Node): NimSymbol | undefined {
  const meanings = meaningsOf(context, node) ?? [];
  const isType = ({ kind, type }: NimSymbol): boolean =>
    kind === "type" || kind === "genericParam" || (kind === "param" && type?.kind === "typedesc");
  const nearest = unhidden(context, meanings);
  const types = nearest.filter(isType);
  if (types.length > 1) ambiguousIdentifier(context, node, types);
  const isHiddenByValue =
    nearest[0]?.kind !== "template" && nearest[0]?.kind !== "macro" && nearest[0]?.kind !== "const";
  return types[0] ?? (isHiddenByValue ? meanings.find(({ symbol }) => isType(symbol))?.symbol : undefined);
}

function checkTypeName(context: Context, node: Node): Type {
  const symbol = typeSymbolNamedBy(context, node);
  if (symbol === undefined) {
    // The trees that `getType` and its relatives give name a type by a symbol that carries it.
    const isCarrier = node.kind === "Sym" && node.symbol.kind === "unknown" && node.type !== undefined;
    return isCarrier ? node.checkedType : checkTypeByExpression(context, node);
  }
  markUsed(context, symbol, node.span);
  const type = resolvedType(context, symbol);
  if (type === undefined)
    return failType(context, node, "SemTypeExpected", `type expected, but symbol '${symbol.name.text}' has no type.`);
  return type.kind === "typedesc" && (symbol.kind === "param" || symbol.definition === undefined)
    ? (type.base ?? type)
    : type;
}

/** For a template, macro or other expression that gives a type. */
function checkTypeByExpression(context: Context, node: Node): Type {
  const deferred = deferIfDependent(context, node, "type");
  if (deferred !== undefined) return expandSyntaxOfType(context, node) ?? deferred;
  const checked = checkExpression(context, node, "type");
  if (isFaulty(checked)) return context.builtins.error;
  if (checked.type?.kind === "typedesc") return checked.type.base ?? checked.type;
  if (checked.type === undefined || checked.type.kind === "void") {
    return failType(context, node, "SemTypeExpected", "type expected, but expression has no type");
  }
  const found =
    checked.kind === "Sym"
      ? `symbol '${checked.symbol.name.text}' of kind '${checked.symbol.kind}'`
      : renderTree(checked);
  return failType(
    context,
    node,
    "SemTypeExpected",
    `type expected, but got${checked.kind === "Sym" ? "" : ":"} ${found}`,
  );
}

/** A template or macro that only rewrites syntax, as `(A) -> B` does, need not wait for `A`, and must not if `B` is to be inferred. */
function expandSyntaxOfType(context: Context, node: Node): Type | undefined {
  const meanings = callKinds.has(node.kind) ? (meaningsOf(context, node.at(0)) ?? []) : [];
  const isSyntactic = ({ kind, type }: NimSymbol): boolean =>
    (kind === "macro" || kind === "template") &&
    type?.kind === "proc" &&
    type.parameters.every((each) => each.type?.kind === "untyped");
  if (meanings.length === 0 || !meanings.every(({ symbol }) => isSyntactic(symbol))) return undefined;
  const call = { ...pendingCall(context, node), operands: node.children.slice(1).map(Operand.written) };
  const resolution = resolve(call, meanings);
  if (resolution.kind !== "chosen" || resolution.best.symbol === undefined) return undefined;
  markUsed(context, resolution.best.symbol, node.span);
  const expanded = expandUnchecked(call, resolution.best, resolution.best.symbol);
  return checkType(expanded.context, expanded.expansion);
}

function checkIndirection(context: Context, node: Node): Type {
  const kind = node.kind === "RefTy" ? "ref" : node.kind === "PtrTy" ? "ptr" : "var";
  if (node.length === 0) return builtinClass(kind);
  const operand = node.at(-1);
  // In a concept's body, `var x` asks for a variable of the type of `x`.
  const instance = context.conceptBindings === undefined ? undefined : meaningsOf(context, operand)?.[0]?.symbol;
  const written = operand.kind === "Bracket" && operand.length === 1 ? operand.at(0) : operand;
  const base = (instance?.kind === "var" ? instance.type : undefined) ?? checkType(context, written);
  if (base.kind === "error") return base;
  if (kind === "var" && base.kind === "var")
    return failType(context, node, "SemVarVarNotAllowed", "type 'var var' is not allowed");
  if (base.kind === "void" && kind !== "var")
    return failType(context, node, "SemVoidPointee", `type '${kind} void' is not allowed`);
  return base.kind === "void" ? base : { kind, base };
}

function checkTypeOperator(context: Context, node: Node): Type | undefined {
  if (isRangeSyntax(node)) return checkRangeType(context, node);
  const operator = nameOf(node.at(0))?.key;
  if (node.length === 3 && (operator === "|" || operator === "or" || operator === "and")) {
    const kind = operator === "and" ? "and" : "or";
    const sides = [checkType(context, node.at(1)), checkType(context, node.at(2))];
    const operands = sides.flatMap((side) =>
      side.kind === kind && side.symbol === undefined ? side.operands : [side],
    );
    return sides.find((side) => side.kind === "error") ?? { kind, operands };
  }
  // The grammar reads `sink ref T` as `ref` between two operands.
  if (node.kind === "Infix" && (operator === "ref" || operator === "ptr")) {
    const pointer = tree(operator === "ref" ? "RefTy" : "PtrTy", node.span, [node.at(2)]);
    return checkType(context, tree("Command", node.span, [node.at(1), pointer]));
  }
  if (operator === "not") {
    if (node.length === 2) return { kind: "not", operands: [checkType(context, node.at(1))] };
    if (node.length === 3 && node.at(2).kind === "NilLit")
      return withoutNil(context, node, checkType(context, node.at(1)));
  }
  if (operator === "[]" && node.length > 1) {
    const subscript = node.withChildren(node.children.slice(1));
    subscript.kind = "BracketExpr";
    return checkType(context, subscript);
  }
  if (node.length !== 2 || operator === undefined) return undefined;
  // `sink T`, `static T` and `type T` are spelled like calls.
  const { magic } = typeSymbolNamedBy(context, node.at(0)) ?? {};
  if (magic === "TypeDesc" && operator === "type") {
    return node.kind === "Command" && isTypeArgument(context, node.at(1))
      ? { kind: "typedesc", base: checkType(context, node.at(1)) }
      : (deferIfDependent(context, node, "type") ?? checkTypeOf(context, node.at(1), true));
  }
  return magic === "Sink" || magic === "Lent" || magic === "Static" || magic === "TypeDesc"
    ? applyTypeArguments(context, node)
    : undefined;
}

function isTypeArgument(context: Context, node: Node): boolean {
  const head = node.kind === "BracketExpr" ? node.at(0) : node;
  const kind = meaningsOf(context, head)?.[0]?.symbol.kind;
  return kind === "type" || kind === "genericParam" || node.kind.endsWith("Ty");
}

export function withoutNil(context: Context, node: Node, type: Type): Type {
  if (!context.options.enables("notnil") && !context.options.enables("strictnotnil")) {
    reportError(
      context,
      node.span,
      "SemEnableNotNilExperimental",
      "enable the 'not nil' annotation with {.experimental: \"notnil\".}",
    );
  }
  if (type.kind === "ref" || type.kind === "ptr") return { kind: type.kind, base: type.base, notNil: true };
  if (type.kind === "error" || type.kind === "parameter") return type;
  if (["proc", "cstring", "pointer", "invocation"].includes(type.kind)) return { ...type, notNil: true };
  return failType(
    context,
    node,
    "SemMalformedNotNilType",
    `'not nil' needs a type that can be nil, not '${describeType(context, type)}'`,
  );
}
