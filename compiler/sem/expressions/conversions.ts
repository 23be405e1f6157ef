import { layoutOf } from "../../model/layout.ts";
import { type Node, tree } from "../../model/tree.ts";
import { sameType } from "../../model/type-identity.ts";
import { partsOf } from "../../model/type-parts.ts";
import { objectBehind, ordinalBounds, representationOf, withoutDistinct } from "../../model/type-queries.ts";
import type { GenericType, Type } from "../../model/types.ts";
import { constantOf } from "../constants/constant-of.ts";
import { convertConstant, ordinalConstant } from "../constants/conversions.ts";
import { evaluateConstant } from "../constants/evaluate.ts";
import type { Context } from "../context.ts";
import { inTrial } from "../context.ts";
import { substitute } from "../generics/bindings.ts";
import { openBodyOf } from "../generics/type-instances.ts";
import { subjectType, typeNode } from "../nodes.ts";
import { genericRoutineOf } from "../overloads/arguments.ts";
import { fit, tryFit } from "../overloads/implicit-conversion.ts";
import { reportTypeMismatch } from "../overloads/mismatch.ts";
import { relate } from "../overloads/relation.ts";
import { Relation, TypeMatch } from "../overloads/type-match.ts";
import { fail, isFaulty, poisoned } from "../reporting.ts";
import { keepDeclarations } from "../scopes/declare.ts";
import { isSymbolChoice } from "../spelling.ts";
import { describeType } from "../types/describe.ts";
import { completeDeeply, inheritsFrom } from "../types/objects.ts";
import { isPattern } from "../types/patterns.ts";
import { checkType } from "../types/type-expressions.ts";
import type { PendingCall } from "./calls.ts";
import { checkExpression, checkValue, requireValue, type Use } from "./expression.ts";
import { constructObject } from "./object-construction.ts";

/** `T(x)`, or `T()`. */
export function checkTypeCall(call: PendingCall, callee: Node): Node {
  const { context, node, operands } = call;
  const type = subjectType(callee);
  const [operand] = operands;
  const named = node.children.find(({ kind }) => kind === "ExprEqExpr");
  if (named !== undefined)
    return fail(context, named, "SemUnexpectedEqInObjectConstructor", "object construction uses ':', not '='");
  if (operand === undefined || (operands.length > 1 && objectBehind(type) !== undefined))
    return constructObject(context, node, callee, type);
  if (operands.length > 1)
    return fail(context, node, "SemTypeConversionArgumentMismatch", "a type conversion takes exactly one argument");
  const value = operand.check(call.inner);
  operand.accept(context);
  keepDeclarations(call.inner);
  return convertExplicitly(context, node, callee, type, value);
}

function differOnlyInNames(left: Type, right: Type, depth = 0): boolean {
  const [one, other] = [withoutDistinct(left), withoutDistinct(right)];
  if (sameType(one, other)) return true;
  const [parts, others] = [partsOf(one), partsOf(other)];
  if (
    one.kind !== other.kind ||
    parts.length !== others.length ||
    parts.length === 0 ||
    one.kind === "proc" ||
    depth > 20
  )
    return false;
  return parts.every((part, index) => differOnlyInNames(part, others[index] ?? part, depth + 1));
}

function isNumeric(type: Type): boolean {
  return ordinalBounds(type) !== undefined || representationOf(type).kind === "float";
}

function areRelatives(left: Type, right: Type): boolean {
  const [one, other] = [withoutDistinct(left), withoutDistinct(right)];
  const [first, second] = [objectBehind(one), objectBehind(other)];
  return (
    one.kind === other.kind &&
    first !== undefined &&
    second !== undefined &&
    (inheritsFrom(first, second) || inheritsFrom(second, first))
  );
}

/** `Wrapper(x)` for a generic distinct type takes the type's arguments from `x`. */
function distinctInstanceFor(context: Context, node: Node, generic: GenericType, given: Type): Type | undefined {
  const body = openBodyOf(inTrial(context), generic);
  const match = new TypeMatch(context, node);
  if (body.kind !== "distinct" || relate(match, body.base, given) < Relation.subtype) return undefined;
  const instance = substitute(
    context,
    { kind: "invocation", generic, arguments: generic.parameters },
    match.bindings,
    node,
  );
  return isPattern(instance) ? undefined : instance;
}

function convertExplicitly(context: Context, node: Node, typeTree: Node, type: Type, operand: Node): Node {
  if (isFaulty(operand) || type.kind === "error") return poisoned(context, node);
  if (type.kind === "static")
    return evaluateConstant(context, isPattern(type.base) ? operand : fit(context, type.base, operand));
  if (type.kind === "void") return tree("DiscardStmt", node.span, [operand]);
  if (type.kind === "typedesc" || type.kind === "lent" || type.kind === "sink" || type.kind === "var") return operand;
  const inferred =
    type.kind === "generic" && operand.type !== undefined
      ? distinctInstanceFor(context, node, type, operand.type)
      : undefined;
  if (inferred !== undefined) return convertExplicitly(context, node, typeNode(inferred, node.span), inferred, operand);
  if (isPattern(type) || isSymbolChoice(operand) || genericRoutineOf(operand) !== undefined)
    return fit(context, type, operand);
  const value = requireValue(context, operand);
  if (isFaulty(value)) return value;
  const given = value.checkedType;
  const conversion = (from: Node): Node => tree("Conv", node.span, [typeTree, from], type);
  if (isNumeric(type) && isNumeric(given)) {
    const constant = constantOf(value);
    return (constant && convertConstant(context, constant, type, node.span)) ?? conversion(value);
  }
  if (differOnlyInNames(type, given) || areRelatives(type, given)) return conversion(value);
  const implicit =
    tryFit(context, type, value) ??
    (type.kind === "distinct" ? tryFit(context, withoutDistinct(type), value) : undefined);
  if (implicit === undefined) return reportTypeMismatch(context, type, value.withSpan(node.span));
  return implicit.kind === "NilLit"
    ? implicit.withType(type)
    : conversion(implicit.kind === "HiddenStdConv" && type.kind !== "distinct" ? implicit.at(1) : implicit);
}

export function recheckConversion(context: Context, node: Node, use: Use): Node {
  const operand = checkExpression(context, node.at(1), node.kind === "Conv" ? "value" : use);
  if (node.kind === "Conv") {
    const type = node.type ?? checkType(context, node.at(0));
    return convertExplicitly(context, node, typeNode(type, node.span), type, operand);
  }
  if (node.type === undefined || isFaulty(operand)) return operand;
  // Collected `varargs` must stay recognisable, or they would be collected again.
  if (node.type.kind === "varargs") return node.withChildren([node.at(0), operand]);
  return tryFit(context, node.type, operand) ?? operand;
}

export function checkCast(context: Context, node: Node): Node {
  const type = checkType(context, node.at(0));
  const operand = checkValue(context, node.at(1));
  if (type.kind === "error" || isFaulty(operand)) return poisoned(context, node);
  if (isPattern(type))
    return fail(
      context,
      node.at(0),
      "SemCannotCastToNonConcrete",
      `cannot cast to a non concrete type: '${describeType(context, type)}'`,
    );
  const [from, to] = [representationOf(operand.checkedType), representationOf(type)];
  if (!isCastable(context, from, to))
    return fail(context, node, "SemCannotCastTypes", `expression cannot be cast to ${describeType(context, type)}`);
  const constant = constantOf(operand)?.payload;
  if (typeof constant === "bigint" && (to.kind === "int" || to.kind === "char")) {
    const bits = to.kind === "int" ? to.bits : 8;
    return ordinalConstant(
      to.kind === "int" && to.signed ? BigInt.asIntN(bits, constant) : BigInt.asUintN(bits, constant),
      type,
      node.span,
    );
  }
  return node.withChildren([typeNode(type, node.at(0).span), operand]).withType(type);
}

function isCastable(context: Context, from: Type, to: Type): boolean {
  if (from.kind === "typedesc" || to.kind === "void" || to.kind === "uncheckedArray") return false;
  const isScalar = (type: Type): boolean =>
    isNumeric(type) || ["ptr", "pointer", "ref", "cstring", "nil", "proc", "set"].includes(type.kind);
  const [source, target] = [from, to].map((type) =>
    completeDeeply(context, type) ? layoutOf(type, context.builtins.int.bits)?.size : undefined,
  );
  // A string or seq is wider than one pointer.
  const isCounted = (type: Type): boolean => type.kind === "seq" || type.kind === "string";
  if ((isCounted(from) && (isNumeric(to) || to.kind === "ref")) || (isCounted(to) && from.kind === "ref")) return false;
  // Destroying through such a reference would read a type header that is not there.
  if (
    from.kind === "ref" &&
    to.kind === "ref" &&
    to.base.kind === "object" &&
    to.base.inheritable &&
    representationOf(from.base).kind !== "object"
  )
    return false;
  if (from.kind === "openArray" && to.kind !== "openArray") return to.kind === "ptr" || to.kind === "pointer";
  return source === undefined || target === undefined || target >= source || isScalar(from) || isScalar(to);
}
