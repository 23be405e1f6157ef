import { layoutOf, setDomain } from "../../model/layout.ts";
import { isRoutineKind } from "../../model/symbols.ts";
import type { Node } from "../../model/tree.ts";
import { objectBehind, ordinalBounds, representationOf, valueType, withoutDistinct } from "../../model/type-queries.ts";
import type { Type } from "../../model/types.ts";
import { required } from "../../source/internal-error.ts";
import { typeToString } from "../../syntax/type-text.ts";
import type { Expression } from "../expressions.ts";
import { convert, dereference, elementOf, expose, fieldOf, operation, recast, take, zero } from "../make.ts";
import { isIndirection } from "../type-table.ts";
import type { IrType, RecordType } from "../types.ts";
import type { Builder } from "./builder.ts";
import { checkDowncast, checkFloatRange, checkRange, isRangeChecked } from "./checks.ts";
import { routineValue } from "./closures.ts";
import { literal } from "./constants.ts";
import { lowerConstructor } from "./constructors.ts";
import { lowerExpression } from "./expressions.ts";
import { isTemporary } from "./ownership.ts";
import { lowerAddress } from "./places.ts";

function descendsFrom(record: RecordType | undefined, ancestor: IrType): boolean {
  return record !== undefined && (record === ancestor || descendsFrom(record.parent, ancestor));
}

function isNumeric({ kind }: IrType): boolean {
  return kind === "int" || kind === "float" || kind === "bool";
}

function isPointerLike({ kind }: IrType): boolean {
  return kind === "pointer" || kind === "ref";
}

/** Lowers a node for a place of the given type, which may differ from the node's own in ways that need no check. */
export function lowerAs(builder: Builder, node: Node, type: Type, wantsFresh = false): Expression {
  const { types } = builder;
  if (node.type !== undefined && (node.type === type || types.of(node.type) === types.of(type))) {
    return lowerExpression(builder, node, wantsFresh);
  }
  if (isIndirection(type) && !isIndirection(node.checkedType)) return lowerAddress(builder, node, type);
  return lowerConversion(builder, node, type, wantsFresh);
}

/** Literals and constructors are built as the target's type at once. */
function retyped(builder: Builder, node: Node, type: Type, wantsFresh: boolean): Expression | undefined {
  const lowered = builder.types.of(type);
  const { kind } = representationOf(type);
  switch (node.kind) {
    case "NilLit":
      return zero(lowered);
    case "StrLit":
    case "RStrLit":
    case "TripleStrLit":
      return kind === "cstring" ? literal(node, lowered) : undefined;
    case "Bracket":
      return ["array", "seq", "openArray", "varargs"].includes(kind) && (kind !== "array" || node.length > 0)
        ? lowerConstructor(builder, node, type, wantsFresh)
        : undefined;
    case "ObjConstr": {
      // The cell is destroyed as the distinct type that it is made for.
      const target = representationOf(type);
      const isRenamed =
        target.kind === "ref" && target.base.kind === "distinct" && builder.types.of(node.type) === lowered;
      return isRenamed ? lowerConstructor(builder, node, type, wantsFresh) : undefined;
    }
    case "Curly":
    case "TupleConstr":
      return lowerConstructor(builder, node, type, wantsFresh);
    case "Sym": {
      const { symbol } = node;
      if (kind === "proc" && isRoutineKind(symbol.kind)) return routineValue(builder, symbol, type, wantsFresh);
      return kind === "set" && symbol.kind === "const" && symbol.value
        ? retyped(builder, symbol.value, type, wantsFresh)
        : undefined;
    }
    default:
      return undefined;
  }
}

export function lowerConversion(builder: Builder, node: Node, to: Type, wantsFresh: boolean): Expression {
  const direct = retyped(builder, node, to, wantsFresh);
  if (direct !== undefined) return direct;
  const from = node.checkedType;
  const lifetime = builder.lifetimeOf(to);
  const keepsOwner = lifetime === builder.lifetimeOf(from) && builder.types.of(from) === builder.types.of(to);
  const value = lowerExpression(builder, node, wantsFresh && keepsOwner);
  const converted = convertValue(builder, value, from, to);
  // Plain bits that become a type with hooks are a new value of it, and not a copy of one.
  if (wantsFresh && lifetime !== undefined && builder.lifetimeOf(from) === undefined && to.kind === "distinct")
    return take(builder.temporary(converted));
  // A temporary that becomes a distinct type with hooks of its own is destroyed as that type.
  if (converted === value && isTemporary(value) && lifetime !== undefined && value.type === builder.types.of(to))
    value.lifetime = lifetime;
  return converted;
}

function convertNumber(builder: Builder, value: Expression, from: Type, to: Type): Expression {
  const target = builder.types.of(to);
  const range = withoutDistinct(to);
  if (target.kind === "float") {
    const isRange = range.kind === "range";
    return convert(target, isRange ? checkFloatRange(builder, value, Number(range.low), Number(range.high)) : value);
  }
  const bounds = ordinalBounds(to);
  if (bounds === undefined || !isRangeChecked(to)) return convert(target, value);
  if (value.type.kind !== "float") return convert(target, checkRange(builder, value, from, bounds));
  if (range.kind === "int" && (range.bits === 64 || range.name === "int")) return convert(target, value);
  const { int64 } = builder.context.services.builtins;
  return convert(target, checkRange(builder, convert(builder.types.of(int64), value), int64, bounds));
}

/** Part by part, for tuples and arrays whose parts are pointers to related types. The result borrows. */
function convertParts(builder: Builder, value: Expression, from: Type, to: Type): Expression {
  const target = builder.types.of(to);
  const source = builder.place(value);
  if (from.kind === "tuple" && to.kind === "tuple" && target.kind === "record") {
    const fields = target.fields.map((field) => ({
      field,
      value: convertValue(
        builder,
        fieldOf(source, field.index),
        required(from.elements[field.index], "element"),
        required(to.elements[field.index], "element"),
      ),
    }));
    return builder.temporary({ kind: "construct", type: target, fields });
  }
  const result = builder.temporary(zero(target));
  if (from.kind === "array" && to.kind === "array" && target.kind === "array") {
    builder.count(builder.int(0), builder.int(target.length ?? 0), (index) => {
      const item = convertValue(
        builder,
        elementOf(source, index, builder.types.of(from.element)),
        from.element,
        to.element,
      );
      builder.assign(elementOf(result, index, target.element), item);
    });
  }
  return result;
}

function convertSet(
  builder: Builder,
  value: Expression,
  from: Type & { element: Type },
  to: Type & { element: Type },
): Expression {
  const [source, target] = [setDomain(from.element), setDomain(to.element)];
  if (source.first === target.first && source.capacity === target.capacity) return value;
  const saved = builder.simple(value);
  const result = builder.temporary(zero(builder.types.of(to)));
  const shift = source.first - target.first;
  const end = Math.min(source.capacity, target.capacity - Number(shift));
  builder.count(builder.int(shift < 0n ? -shift : 0n), builder.int(end), (index) => {
    const member = operation(index.type, "add", index, builder.int(shift));
    builder.branch(builder.test("contains", saved, index), () =>
      builder.assign(result, operation(result.type, "including", result, member)),
    );
  });
  return result;
}

export function sliceOf(type: IrType, container: Expression, ...bounds: Expression[]): Expression {
  if (container.type === type && bounds.length === 0) return container;
  return operation(type, "slice", container, ...bounds);
}

/** What keeps its representation stays the same expression, and so the same place. */
export function convertValue(builder: Builder, value: Expression, fromType: Type, toType: Type): Expression {
  const { types } = builder;
  if (isIndirection(fromType) && !isIndirection(toType))
    return convertValue(builder, dereference(value), valueType(fromType), toType);
  if (isIndirection(toType)) return value;
  const [from, to] = [representationOf(fromType), representationOf(toType)];
  const target = types.of(to);
  if (isNumeric(target) && isNumeric(value.type)) return convertNumber(builder, value, fromType, toType);
  if (from.kind === "nil" || ("element" in from && from.element.kind === "empty")) return zero(target);
  if (from.kind === "set" && to.kind === "set") return convertSet(builder, value, from, to);
  if (value.type === target) return value;
  if (target.kind === "view") return sliceOf(target, value.type.kind === "array" ? builder.place(value) : value);
  if (target.kind === "cstring") {
    if (value.type.kind === "string") return convert(target, value);
    if (value.type.kind !== "array") return operation(target, "reinterpret", value);
    expose(value);
    return operation(target, "reinterpret", builder.address(value));
  }
  if (target.kind === "closure" && value.type.kind === "routine") {
    return builder.temporary(operation(target, "makeClosure", value, zero(types.environment)));
  }
  const [sourceObject, targetObject] = [objectBehind(from), objectBehind(to)];
  if (sourceObject !== undefined && targetObject !== undefined) {
    const record = types.record(targetObject);
    if (!descendsFrom(types.record(sourceObject), record)) checkDowncast(builder, value, record);
    return target.kind === "record" ? recast(value, record) : value;
  }
  if (from.kind === to.kind && (to.kind === "tuple" || to.kind === "array"))
    return convertParts(builder, value, from, to);
  if (
    value.type.kind === target.kind &&
    (target.kind === "closure" || target.kind === "routine" || target.kind === "ref")
  )
    return value;
  return reinterpret(builder, value, toType);
}

/** The result owns nothing. */
function reinterpret(builder: Builder, value: Expression, to: Type): Expression {
  const target = builder.types.of(to);
  if (value.type === target) return value;
  const keepsNumber =
    target.kind !== "float" && value.type.kind !== "float" && isNumeric(target) && isNumeric(value.type);
  const isPlain = keepsNumber || (isPointerLike(target) && isPointerLike(value.type));
  const result = isPlain ? convert(target, value) : operation(target, "reinterpret", value);
  return builder.lifetimeOf(to) === undefined ? result : builder.temporary(result);
}

export function lowerCast(builder: Builder, node: Node): Expression {
  const [operand, to] = [node.at(1), node.checkedType];
  if (operand.kind === "NilLit") return zero(builder.types.of(to));
  const from = representationOf(operand.checkedType);
  const value = lowerExpression(builder, operand);
  const { intBits } = builder.context.services.settings;
  const [sourceSize, targetSize] = [layoutOf(from, intBits)?.size, layoutOf(to, intBits)?.size];
  const target = builder.types.of(to);
  // Between a float or set and an integer of another width, the bits pass through an integer of their own width.
  const bitsOf = (size: number | undefined): IrType | undefined =>
    size === 1 || size === 2 || size === 4 || size === 8
      ? builder.types.integer((size * 8) as 8 | 16 | 32 | 64, false)
      : undefined;
  const isBits = ({ kind }: IrType): boolean => kind === "float" || kind === "set";
  const [sourceBits, targetBits] = [bitsOf(sourceSize), bitsOf(targetSize)];
  if (sourceSize !== targetSize && sourceBits !== undefined && targetBits !== undefined) {
    if (isBits(value.type) && target.kind === "int")
      return convert(target, operation(sourceBits, "reinterpret", value));
    if (isBits(target) && value.type.kind === "int")
      return operation(target, "reinterpret", convert(targetBits, value));
  }
  if (value.type.kind === "closure" && target.kind !== "closure" && targetSize === intBits / 8) {
    builder.error(node.span, "SemCannotCastTypes", `expression cannot be cast to '${typeToString(to)}'`);
  }
  return reinterpret(builder, value, to);
}
