import type { Magic } from "../../model/magics.ts";
import { type Node, stringNode, tree } from "../../model/tree.ts";
import { intervalsContain, ordinalBounds, representationOf, withoutDistinct } from "../../model/type-queries.ts";
import type { Interval, Type } from "../../model/types.ts";
import type { Context } from "../context.ts";
import { booleanNode, integerLiteral } from "../nodes.ts";
import { fail } from "../reporting.ts";
import { constantOf } from "./constant-of.ts";
import { floatConstant, ordinalConstant } from "./conversions.ts";

// biome-ignore format: a table
const integerOperations: Partial<Record<Magic, (left: bigint, right: bigint) => bigint>> = {
  Add: (a, b) => a + b, Subtract: (a, b) => a - b, Multiply: (a, b) => a * b, Div: (a, b) => a / b, Mod: (a, b) => a % b,
  Negate: (a) => -a, Abs: (a) => (a < 0n ? -a : a), Min: (a, b) => (a - b < 0n ? a : b), Max: (a, b) => (a - b > 0n ? a : b),
  Shl: (a, b) => a << (b & 63n), Shr: (a, b) => a >> (b & 63n),
  BitAnd: (a, b) => a & b, BitOr: (a, b) => a | b, BitXor: (a, b) => a ^ b, BitNot: (a) => ~a,
  And: (a, b) => a & b, Or: (a, b) => a | b, Xor: (a, b) => a ^ b, Not: (a) => 1n - a,
  Succ: (a, b) => a + b, Pred: (a, b) => a - b, Ord: (a) => a, Chr: (a) => a, Identity: (a) => a,
};

// biome-ignore format: a table
const floatOperations: Partial<Record<Magic, (left: number, right: number) => number>> = {
  Add: (a, b) => a + b, Subtract: (a, b) => a - b, Multiply: (a, b) => a * b, Divide: (a, b) => a / b,
  Negate: (a) => -a, Abs: Math.abs, Identity: (a) => a,
};

type Scalar = bigint | number | string;
const comparisons: Partial<Record<Magic, (left: Scalar, right: Scalar) => boolean>> = {
  Equal: (a, b) => a === b,
  Less: (a, b) => a < b,
  LessEqual: (a, b) => a <= b,
};

function scalarOf(node: Node | undefined): Scalar | undefined {
  return node === undefined || typeof node.payload === "object" ? undefined : node.payload;
}

/** The value of a call of a magic whose operands are constant. Undefined leaves the call to run. */
export function foldCall(context: Context, magic: Magic, call: Node): Node | undefined {
  const { span, type } = call;
  const operands = call.children.slice(1).map(constantOf);
  const first = operands[0];
  const second = operands[1];
  if (type === undefined || first === undefined || operands.includes(undefined)) return undefined;
  const left = scalarOf(first);
  const right = scalarOf(second);
  const compare = comparisons[magic];
  if (compare !== undefined)
    return left === undefined || right === undefined ? undefined : booleanNode(context, compare(left, right), span);
  switch (magic) {
    case "Concat":
      return stringNode(
        [left, right].map((part) => (typeof part === "bigint" ? String.fromCharCode(Number(part)) : part)).join(""),
        span,
        type,
      );
    case "Len":
      return first.kind === "Bracket" || (typeof left === "string" && first.type?.kind === "string")
        ? integerLiteral(context, BigInt(typeof left === "string" ? left.length : first.length), span)
        : undefined;
    case "EnumToString":
      return foldEnumName(first, call);
    case "IntegerToString":
      return stringNode(String(left), span, type);
    case "InSet":
      return typeof right === "bigint"
        ? booleanNode(context, intervalsContain(membersOf(first), right), span)
        : undefined;
    case "Union":
    case "Intersection":
    case "Difference":
      return second && foldSets(magic, first, second, call);
    default:
  }
  if (typeof left === "bigint") return foldIntegers(context, magic, call, left, typeof right === "bigint" ? right : 0n);
  const operation = floatOperations[magic];
  const { nan, infinity } = context.options.current.checks;
  return typeof left === "number" && operation !== undefined && !nan && !infinity
    ? floatConstant(operation(left, Number(right)), type, span)
    : undefined;
}

function foldIntegers(context: Context, magic: Magic, call: Node, left: bigint, right: bigint): Node | undefined {
  const operation = integerOperations[magic];
  const type = call.checkedType;
  const bounds = ordinalBounds(type);
  if (operation === undefined || bounds === undefined) return undefined;
  if (right === 0n && (magic === "Div" || magic === "Mod"))
    return fail(context, call, "SemSemfoldDivByZero", "division by zero");
  let value = operation(left, right);
  const stored = withoutDistinct(type);
  if (!intervalsContain([bounds], value)) {
    const wraps =
      stored.kind === "int" &&
      (!stored.signed || magic === "Shl" || magic === "Ord" || !context.options.current.checks.overflow);
    if (!wraps) return fail(context, call, "SemSemfoldOverflow", "over- or underflow");
    value = stored.signed ? BigInt.asIntN(stored.bits, value) : BigInt.asUintN(stored.bits, value);
  }
  return type.kind === "int" && type.name === "int"
    ? integerLiteral(context, value, call.span)
    : ordinalConstant(value, type, call.span);
}

function foldEnumName(value: Node, call: Node): Node | undefined {
  const type = representationOf(value.checkedType);
  const field =
    type.kind === "enum" ? type.fields.find(({ position }) => BigInt(position) === value.payload) : undefined;
  return field && stringNode(field.value?.text ?? field.name.text, call.span, call.type);
}

export function membersOf(set: Node): Interval[] {
  return set.children.map((item) =>
    item.kind === "Range"
      ? { low: item.at(0).integer, high: item.at(1).integer }
      : { low: item.integer, high: item.integer },
  );
}

function foldSets(magic: Magic, left: Node, right: Node, call: Node): Node | undefined {
  const type: Type = representationOf(call.checkedType);
  if (type.kind !== "set" || left.kind !== "Curly" || right.kind !== "Curly") return undefined;
  if (magic === "Union") return tree("Curly", call.span, [...left.children, ...right.children], call.type);
  const others = membersOf(right);
  const kept: Node[] = [];
  for (const { low, high } of membersOf(left)) {
    for (let value = low; value <= high; value++) {
      if (intervalsContain(others, value) === (magic === "Intersection"))
        kept.push(ordinalConstant(value, type.element, call.span));
    }
  }
  return tree("Curly", call.span, kept, call.type);
}
