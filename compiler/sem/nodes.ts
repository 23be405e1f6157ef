import { integerNode, type Node, stringNode, tree } from "../model/tree.ts";
import { valueType } from "../model/type-queries.ts";
import type { Type } from "../model/types.ts";
import type { Span } from "../source/span.ts";
import type { Context } from "./context.ts";

export function typeDescOf(type: Type): Type {
  return { kind: "typedesc", base: type };
}

/** The expression that denotes a type. */
export function typeNode(type: Type, span: Span): Node {
  return tree("Type", span, [], typeDescOf(type));
}

export function booleanNode(context: Context, value: boolean, span: Span): Node {
  return integerNode(value ? 1n : 0n, span, context.builtins.bool);
}

export function textNode(context: Context, value: string, span: Span): Node {
  return stringNode(value, span, context.builtins.string);
}

/** An `int` whose type remembers its value. */
export function integerLiteral(context: Context, value: bigint, span: Span): Node {
  const { name, bits, signed, symbol } = context.builtins.int;
  return integerNode(value, span, { kind: "int", name, bits, signed, literal: value, symbol, key: name });
}

export function withoutLiteral(context: Context, type: Type): Type {
  return isOrWasLiteral(context, type) ? context.builtins.int : type;
}

export function isOrWasLiteral({ library }: Context, type: Type): boolean {
  return isLiteralType(type) || type === library.formerLiteralType;
}

/** The type that the value of a `static` parameter has where it is used. */
export function staticValueType({ builtins, library }: Context, base: Type): Type {
  return base === builtins.int ? library.formerLiteralType : base;
}

/** The type that an operand has, or names. */
export function subjectType(operand: Node): Type {
  const type = valueType(operand.checkedType);
  return type.kind === "typedesc" ? (type.base ?? type) : type;
}

/** The type of a whole number without a suffix, or of branches that all give one. It suits any type that holds the number. */
export function isLiteralType(type: Type): boolean {
  return type.kind === "int" && type.literal !== undefined;
}

/** A number as it was written, and not one that was computed or given a type. */
export function isFloatLiteral({ library }: Context, node: Node): boolean {
  return node.kind === "FloatLit" && node.type === library.floatLiteralType;
}
