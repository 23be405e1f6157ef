import { identifierNode, type Node, tree } from "../../model/tree.ts";
import { sameType } from "../../model/type-identity.ts";
import { arrayLength, ordinalBounds, withoutRange } from "../../model/type-queries.ts";
import type { Type } from "../../model/types.ts";
import type { Identifier } from "../../source/identifier.ts";
import { renderTree } from "../../syntax/renderer.ts";
import { checkConstant } from "../constants/evaluate.ts";
import type { Context } from "../context.ts";
import { isLiteralType, typeDescOf, withoutLiteral } from "../nodes.ts";
import { commonType } from "../overloads/common-type.ts";
import { fit } from "../overloads/implicit-conversion.ts";
import { fail, failType, illFormed, isFaulty, poisoned } from "../reporting.ts";
import { isNamed, isSymbolChoice, nameOf, plainName } from "../spelling.ts";
import { describeType } from "../types/describe.ts";
import { indexRange } from "../types/ranges.ts";
import { checkExpression, checkValue, requireValue, type Use } from "./expression.ts";

/** The type that all of the values are converted to. Overloaded names take it from the others. */
export function unifiedType(context: Context, values: readonly Node[]): Type | undefined {
  const types = values.flatMap((value) => value.type ?? []);
  return types.length === 0 ? undefined : types.reduce((left, right) => commonType(context, left, right));
}

function checkElement(context: Context, node: Node): Node {
  const checked = checkExpression(context, node);
  return isSymbolChoice(checked) ? checked : requireValue(context, checked);
}

/** A constructor that is checked again keeps the type that it was given, as long as its parts still suit that. */
function keptType(node: Node, parts: readonly Node[]): Type | undefined {
  const { type } = node;
  const expected =
    type?.kind === "tuple"
      ? type.elements
      : type?.kind === "seq" || (type?.kind === "array" && arrayLength(type) === parts.length)
        ? parts.map(() => type.element)
        : undefined;
  const suits =
    expected?.length === parts.length &&
    parts.every((part, index) => part.type !== undefined && sameType(part.type, expected[index] ?? part.type));
  return suits ? type : undefined;
}

export function checkArrayConstructor(context: Context, node: Node): Node {
  const isIndexed = (child: Node): boolean => child.kind === "ExprColonExpr";
  const checked = node.children.map((child) => checkElement(context, isIndexed(child) ? child.at(1) : child));
  if (checked.some(isFaulty)) return poisoned(context, node);
  const kept = keptType(node, checked);
  if (kept !== undefined) return tree("Bracket", node.span, checked, kept);
  const unified = unifiedType(context, checked);
  const element = unified && withoutLiteral(context, unified);
  const values = checked.map((value) =>
    element === undefined ? requireValue(context, value) : fit(context, element, value),
  );
  const index = node.children.some(isIndexed) ? checkIndices(context, node) : indexRange(context, BigInt(node.length));
  if (index.kind === "error" || values.some(isFaulty)) return poisoned(context, node);
  return tree("Bracket", node.span, values, { kind: "array", index, element: element ?? context.builtins.empty });
}

/** The index type of `[a: x, y, c: z]`. */
function checkIndices(context: Context, node: Node): Type {
  let base: Type = context.builtins.int;
  let low = 0n;
  for (const [offset, child] of node.children.entries()) {
    if (child.kind !== "ExprColonExpr") continue;
    const index: Node = checkConstant(context, child.at(0), (inner, value) =>
      isSymbolChoice(value) ? fit(inner, base, value) : value,
    );
    if (isFaulty(index)) return context.builtins.error;
    if (typeof index.payload !== "bigint")
      return failType(
        context,
        child.at(0),
        "SemExpectedOrdinal",
        `expected ordinal value for array index, got '${renderTree(index)}'`,
      );
    if (offset === 0) [base, low] = [withoutLiteral(context, index.checkedType), index.integer];
    else if (isFaulty(fit(context, base, index))) return context.builtins.error;
    else if (index.integer !== low + BigInt(offset))
      return failType(context, child, "SemInvalidOrderInArrayConstructor", "invalid order in array constructor");
  }
  const high = low + BigInt(node.length) - 1n;
  const bounds = ordinalBounds(base) ?? { low, high };
  if (high > bounds.high) {
    const range = describeType(context, { kind: "range", base, low, high: bounds.high });
    return failType(
      context,
      node,
      "SemIndexOutOfBounds",
      `size of array exceeds range of index type '${range}' by ${high - bounds.high} elements`,
    );
  }
  return base.kind === "enum" && bounds.low === low && bounds.high === high
    ? base
    : { kind: "range", base: withoutRange(base), low, high };
}

export function checkSetConstructor(context: Context, node: Node): Node {
  const items = node.children.map((child) => {
    const bounds =
      child.kind === "Range"
        ? child.children
        : child.kind === "Infix" && isNamed(child.at(0), "..")
          ? child.children.slice(1)
          : [child];
    return bounds.map((bound) => checkElement(context, bound));
  });
  const flat = items.flat();
  if (flat.some(isFaulty)) return poisoned(context, node);
  const first = flat.find(({ type }) => type !== undefined && !isLiteralType(type)) ?? flat[0];
  const written =
    node.type?.kind === "set"
      ? node.type.element
      : first?.type === undefined
        ? context.builtins.empty
        : withoutLiteral(context, first.type);
  const bounds = ordinalBounds(written);
  if (bounds === undefined && first !== undefined)
    return fail(context, first, "SemExpectedOrdinal", "ordinal type expected");
  const element: Type =
    bounds !== undefined && bounds.high - bounds.low > 0xffffn
      ? { kind: "range", base: context.builtins.int, low: 0n, high: 0xffffn }
      : written;
  const members = items.map((item) => {
    const values = item.map((value) => fit(context, element, value));
    return values.length === 1 && values[0] !== undefined ? values[0] : tree("Range", node.span, values, element);
  });
  return tree("Curly", node.span, members, { kind: "set", element });
}

/** `{a, b: x}` is `[(a, x), (b, x)]`. */
export function checkTableConstructor(context: Context, node: Node): Node {
  const pairs: Node[] = [];
  let keys: Node[] = [];
  for (const child of node.children) {
    if (child.kind !== "ExprColonExpr") keys.push(child);
    else {
      pairs.push(...[...keys, child.at(0)].map((key) => tree("TupleConstr", key.span, [key, child.at(1)])));
      keys = [];
    }
  }
  return keys.length > 0 ? illFormed(context, node) : checkArrayConstructor(context, tree("Bracket", node.span, pairs));
}

export function checkTupleConstructor(context: Context, node: Node, use: Use): Node {
  const isNamedField = (child: Node): boolean => child.kind === "ExprColonExpr";
  if (node.kind === "Par" && node.length === 1 && !isNamedField(node.at(0)))
    return checkExpression(context, node.at(0), use);
  const hasNames = node.length > 0 && isNamedField(node.at(0));
  const stray = node.children.find((child) => isNamedField(child) !== hasNames);
  if (stray !== undefined)
    return fail(
      context,
      stray,
      "SemNamedExprNotAllowed",
      hasNames ? "named expression expected" : "named expression not allowed here",
    );
  const names: Identifier[] = [];
  for (const child of hasNames ? node.children : []) {
    const name = nameOf(child.at(0));
    if (name === undefined)
      return fail(context, child, "SemIdentExpected", `identifier expected, but found: ${renderTree(child.at(0))}`);
    if (names.some(({ key }) => key === name.key))
      return fail(context, child, "SemFieldInitTwice", `field initialized twice: '${name.text}'`);
    names.push(plainName(name));
  }
  const values = node.children.map((child) => checkValue(context, hasNames ? child.at(1) : child));
  if (values.some(isFaulty)) return poisoned(context, node);
  const types = values.map((value) => withoutLiteral(context, value.checkedType));
  const denoted = types.flatMap((type) => (type.kind === "typedesc" ? [type.base ?? type] : []));
  if (denoted.length > 0) {
    if (hasNames)
      return fail(context, node, "SemDisallowedTypedescForTupleField", "typedesc not allowed as tuple field.");
    if (denoted.length < types.length)
      return fail(
        context,
        node,
        "SemCannotMixTypesAndValuesInTuple",
        "Mixing types and values in tuples is not allowed.",
      );
    return tree("TupleConstr", node.span, values, typeDescOf({ kind: "tuple", elements: denoted }));
  }
  const fields = values.map((value, index) => {
    const name = names[index];
    const typed = value.withType(types[index]);
    return name === undefined ? typed : tree("ExprColonExpr", value.span, [identifierNode(name, value.span), typed]);
  });
  return tree(
    "TupleConstr",
    node.span,
    fields,
    keptType(node, values) ?? { kind: "tuple", elements: types, names: hasNames ? names : undefined },
  );
}
