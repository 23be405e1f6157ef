// Constructors of expressions. They fold what lowering itself leaves behind, such as `*&x` and `x - 0`.
import type { NimSymbol } from "../model/symbols.ts";
import { InternalError, required } from "../source/internal-error.ts";
import type { ByteString } from "../source/span.ts";
import type { Local } from "./entities.ts";
import type { Expression, Operator, Place } from "./expressions.ts";
import type { Lifetime } from "./lifetimes.ts";
import type { Field, IrType, RecordType } from "./types.ts";

export function newLocal(type: IrType, lifetime?: Lifetime, symbol?: NimSymbol, name: ByteString = ""): Local {
  return {
    kind: "local",
    name: symbol?.name.text ?? name,
    type,
    index: -1,
    addressed: false,
    exposed: false,
    lifetime,
    symbol,
  };
}

export function integer(type: IrType, value: bigint | number): Expression {
  return { kind: "integer", type, value: BigInt(value) };
}

export function text(type: IrType, value: ByteString): Expression {
  return { kind: "text", type, value };
}

export function zero(type: IrType): Expression {
  return type.kind === "int" || type.kind === "bool" ? integer(type, 0) : { kind: "zero", type };
}

export function take(local: Local): Expression {
  return { kind: "take", type: local.type, local };
}

export function operation(type: IrType, operator: Operator, ...operands: Expression[]): Expression {
  return { kind: "operation", type, operator, operands };
}

export function isOperation(
  expression: Expression,
  operator: Operator,
): expression is Expression & { kind: "operation" } {
  return expression.kind === "operation" && expression.operator === operator;
}

export function not(condition: Expression): Expression {
  if (condition.kind === "integer") return integer(condition.type, 1n - condition.value);
  if (isOperation(condition, "not")) return required(condition.operands[0], "operand");
  return operation(condition.type, "not", condition);
}

export function both(left: Expression, right: Expression): Expression {
  if (left.kind === "integer") return left.value === 0n ? left : right;
  return right.kind === "integer" && right.value !== 0n ? left : operation(left.type, "and", left, right);
}

export function either(left: Expression, right: Expression): Expression {
  if (left.kind === "integer") return left.value === 0n ? right : left;
  return right.kind === "integer" && right.value === 0n ? left : operation(left.type, "or", left, right);
}

/** Wraps a number into an integer type. */
export function wrapped(type: IrType, value: bigint): Expression {
  if (type.kind !== "int") return integer(type, value === 0n ? 0 : 1);
  return integer(type, type.signed ? BigInt.asIntN(type.bits, value) : BigInt.asUintN(type.bits, value));
}

export function convert(type: IrType, value: Expression): Expression {
  if (value.type === type) return value;
  if (value.kind === "integer" && type.kind === "float") {
    return { kind: "float", type, value: type.bits === 32 ? Math.fround(Number(value.value)) : Number(value.value) };
  }
  if (value.kind === "integer") return wrapped(type, value.value);
  if (value.kind === "float" && type.kind === "float") {
    return { kind: "float", type, value: type.bits === 32 ? Math.fround(value.value) : value.value };
  }
  if (value.kind === "text" && type.kind === "cstring") return text(type, value.value);
  return operation(type, "convert", value);
}

/** `value + amount`, which wraps. */
export function offset(value: Expression, amount: bigint): Expression {
  if (amount === 0n) return value;
  if (value.kind === "integer") return wrapped(value.type, value.value + amount);
  return operation(value.type, "add", value, wrapped(value.type, amount));
}

export function fieldOf(record: Expression, field: Field | number): Place {
  if (typeof field !== "number") return { kind: "field", type: field.type, record, field };
  if (record.type.kind !== "record") throw new InternalError(`a ${record.type.kind} has no fields`);
  return fieldOf(record, required(record.type.fields[field], `field ${field} of ${record.type.name}`));
}

/** The container of a view that shows all of it. */
export function viewed(container: Expression): Expression {
  if (!isOperation(container, "slice") || container.operands.length > 1) return container;
  return required(container.operands[0], "container");
}

export function elementOf(container: Expression, index: Expression, type: IrType): Place {
  return { kind: "element", type, container: viewed(container), index };
}

export function lengthOf(container: Expression, int: IrType): Expression {
  const whole = viewed(container);
  if (whole.type.kind === "array") return integer(int, whole.type.length ?? 0);
  if (whole.kind === "text" && whole.type.kind === "string") return integer(int, whole.value.length);
  return operation(int, "length", whole);
}

export function recast(record: Expression, type: RecordType): Expression {
  if (record.type === type) return record;
  return record.kind === "recast" ? recast(record.record, type) : { kind: "recast", type, record };
}

export function dereference(pointer: Expression, target?: IrType): Place {
  const type =
    target ?? (pointer.type.kind === "pointer" || pointer.type.kind === "ref" ? pointer.type.target : undefined);
  if (type === undefined) throw new InternalError(`a ${pointer.type.kind} cannot be dereferenced`);
  if (pointer.kind === "address") {
    const { place } = pointer;
    if (place.type === type || type.kind !== "record") return place;
    if (place.type.kind === "record") return { kind: "recast", type, record: place };
  }
  return { kind: "dereference", type, pointer };
}

/** The local or global that holds a place within itself, or in a payload that it owns or borrows. */
export function rootOf(place: Expression): Expression {
  switch (place.kind) {
    case "field":
    case "recast":
      return rootOf(place.record);
    case "element":
      return place.container.type.kind === "view" ? place : rootOf(place.container);
    default:
      return place;
  }
}

export function expose(place: Expression): void {
  const root = rootOf(place);
  if (root.kind === "local") root.exposed = true;
}
