import { type Node, tree } from "../../model/tree.ts";
import { enumHasHoles, ordinalBounds, representationOf, withoutRange } from "../../model/type-queries.ts";
import type { Type } from "../../model/types.ts";
import { renderTree } from "../../syntax/renderer.ts";
import { evaluateConstant } from "../constants/evaluate.ts";
import type { Context } from "../context.ts";
import { checkExpression, checkValue } from "../expressions/expression.ts";
import { withoutLiteral } from "../nodes.ts";
import { commonType } from "../overloads/common-type.ts";
import { fit } from "../overloads/implicit-conversion.ts";
import { failType, isFaulty } from "../reporting.ts";
import { isNamed, nameOf } from "../spelling.ts";
import { deferIfDependent, unboundMentions } from "./deferred.ts";
import { describeType } from "./describe.ts";
import { checkType } from "./type-expressions.ts";

export function isRangeSyntax(node: Node): boolean {
  return node.kind === "Infix" && node.length === 3 && (isNamed(node.at(0), "..") || isNamed(node.at(0), "..<"));
}

export function indexRange(context: Context, length: bigint): Type {
  return { kind: "range", base: context.builtins.int, low: 0n, high: length - 1n };
}

/** The type that `a..b` denotes. */
export function checkRangeType(context: Context, node: Node, allowEmpty = false): Type {
  const deferred = deferIfDependent(context, node, allowEmpty ? "index" : "type");
  if (deferred !== undefined) return deferred;
  if (!isRangeSyntax(node)) return rangeOfSlice(context, node);
  const [first, last] = [checkValue(context, node.at(1)), checkValue(context, node.at(2))];
  if (isFaulty(first) || isFaulty(last)) return context.builtins.error;
  const base = withoutRange(withoutLiteral(context, commonType(context, first.checkedType, last.checkedType)));
  const { kind } = representationOf(base);
  if (kind === "string") return failType(context, node, "SemStringRangeNotAllowed", "cannot create a range of strings");
  if (kind !== "float" && ordinalBounds(base) === undefined)
    return failType(context, node, "SemExpectedOrdinalOrFloat", "ordinal or float type expected");
  if (enumHasHoles(base))
    return failType(context, node, "SemEnumHasHoles", `enum '${describeType(context, base)}' has holes`);
  const [low, end] = [first, last].map((bound) => evaluateConstant(context, fit(context, base, bound)).payload);
  if ((typeof low !== "bigint" && typeof low !== "number") || (typeof end !== "bigint" && typeof end !== "number"))
    return context.builtins.error;
  const high = typeof end === "bigint" && isNamed(node.at(0), "..<") ? end - 1n : end;
  if (low > high && !allowEmpty) return failType(context, node, "SemRangeIsEmpty", "range is empty");
  return { kind: "range", base, low, high };
}

/** `range[s]`, where `s` is a constant slice or a range type. */
function rangeOfSlice(context: Context, node: Node): Type {
  const checked = checkExpression(context, node);
  if (isFaulty(checked)) return context.builtins.error;
  if (checked.type?.kind === "typedesc" && checked.type.base?.kind === "range") return checked.type.base;
  return failType(context, node, "SemExpectedRange", "expected range");
}

/** The first argument of `array`: a length, a range or an ordinal type. */
export function checkIndexType(context: Context, node: Node): Type {
  if (node.kind === "Par" && node.length === 1) return checkIndexType(context, node.at(0));
  if (isRangeSyntax(node)) return checkRangeType(context, node, true);
  if (nameOf(node) !== undefined) {
    const [mention] = unboundMentions(context, node);
    if (mention?.type !== undefined) return mention.type.kind === "typedesc" ? checkType(context, node) : mention.type;
  }
  const deferred = deferIfDependent(context, node, "index");
  if (deferred !== undefined) return deferred;
  const checked = checkExpression(context, node);
  if (isFaulty(checked)) return context.builtins.error;
  if (checked.type?.kind === "typedesc") return asIndexType(context, node, checked.type.base ?? checked.type);
  if (checked.type === undefined || ordinalBounds(checked.type) === undefined) {
    return failType(context, node, "SemExpectedOrdinal", `ordinal type expected; given: ${renderTree(node)}`);
  }
  const value = evaluateConstant(context, checked);
  return isFaulty(value)
    ? context.builtins.error
    : asIndexType(context, node, { kind: "static", base: value.checkedType, value });
}

/** A constant stands for a length. */
export function asIndexType(context: Context, node: Node, type: Type): Type {
  if (type.kind === "static" && typeof type.value?.payload === "bigint") {
    const length = type.value.integer;
    if (length >= 0n) return indexRange(context, length);
    return failType(context, node, "SemArrayExpectsPositiveRange", `Array length can't be negative, but was ${length}`);
  }
  if (enumHasHoles(type))
    return failType(context, node, "SemEnumHasHoles", `enum '${describeType(context, type)}' has holes`);
  const isUnknown =
    type.kind === "parameter" ||
    type.kind === "deferred" ||
    type.kind === "error" ||
    type.kind === "class" ||
    type.kind === "auto" ||
    type.kind === "or";
  return isUnknown || ordinalBounds(type) !== undefined
    ? type
    : failType(context, node, "SemExpectedOrdinal", "ordinal type expected");
}

const largestSet = 1n << 16n;

export function setOf(context: Context, node: Node, element: Type): Type {
  const bounds = ordinalBounds(element);
  if (bounds !== undefined && bounds.high - bounds.low >= largestSet) {
    return failType(context, tree("Empty", node.span), "SemSetTooBig", "set is too large");
  }
  const isValueType = ["string", "float", "object", "tuple", "seq", "array", "ref", "ptr", "proc"].includes(
    representationOf(element).kind,
  );
  return isValueType
    ? failType(context, node, "SemExpectedOrdinal", "ordinal type expected")
    : { kind: "set", element };
}
