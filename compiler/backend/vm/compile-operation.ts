import type { Expression, IrType, Operator } from "../../cgir/cgir.ts";
import { InternalError, required } from "../../source/internal-error.ts";
import type { ChunkBuilder } from "./builder.ts";
import { Op } from "./bytecode.ts";
import { compileBranch } from "./compile-condition.ts";
import { compileCast, compileConversion, wrap } from "./compile-conversion.ts";
import { isViewLike } from "./compile-place.ts";
import { compileValue } from "./compile-value.ts";

export type Operation = Expression & { readonly kind: "operation" };

export function operandOf(operation: Operation, index: number): Expression {
  return required(operation.operands[index], `operand of ${operation.operator}`);
}

// biome-ignore format: a table
export const integerOps: Partial<Record<Operator, Op>> = {
  add: Op.Add, subtract: Op.Subtract, multiply: Op.Multiply, divide: Op.Divide, remainder: Op.Remainder,
  bitAnd: Op.BitAnd, bitOr: Op.BitOr, bitXor: Op.BitXor, shiftLeft: Op.ShiftLeft, shiftRight: Op.ShiftRight,
};

// biome-ignore format: a table
const floatOps: Partial<Record<Operator, Op>> = {
  add: Op.AddFloats, subtract: Op.SubtractFloats, multiply: Op.MultiplyFloats, divide: Op.DivideFloats,
};

/** Their results lie within the type of their operands. */
const closedOps: ReadonlySet<Op> = new Set([Op.Remainder, Op.BitAnd, Op.BitOr, Op.BitXor, Op.ShiftRight]);

export function compileOperation(builder: ChunkBuilder, operation: Operation, into: number | undefined): number {
  const { operator, type } = operation;
  const first = operandOf(operation, 0);
  const operands = (): number[] => operation.operands.map((operand) => compileValue(builder, operand));
  switch (operator) {
    case "not":
    case "and":
    case "or":
    case "equal":
    case "less":
    case "lessEqual":
    case "outside":
    case "isNil": {
      const truth = (value: bigint): Expression => ({ kind: "integer", type, value });
      return compileChoice(builder, operation, truth(1n), truth(0n), into);
    }
    case "select":
      return compileChoice(builder, first, operandOf(operation, 1), operandOf(operation, 2), into);
    case "convert":
      return compileConversion(builder, first, type, into);
    case "reinterpret":
      return compileCast(builder, first, type, into);
    case "length":
      if (first.type.kind === "cstring") return builder.native("cstringLength", operands(), into);
      return builder.compute(Op.Length, into, compileValue(builder, first));
    case "slice": {
      const [container = 0, ...range] = operands();
      if (isViewLike(first.type)) {
        return range.length === 0
          ? builder.move(into, container)
          : builder.native("subview", [container, ...range], into);
      }
      const base =
        first.type.kind === "cstring" && range.length === 0 ? builder.native("cstringBytes", [container]) : container;
      return builder.native(range.length === 0 ? "wholeView" : "viewOf", [base, ...range], into);
    }
    case "absolute":
    case "contains":
    case "union":
    case "intersection":
    case "difference":
    case "including":
    case "excluding":
    case "cardinality":
    case "makeClosure":
    case "closureRoutine":
    case "closureEnvironment":
      return builder.native(operator, operands(), into);
    case "negate":
      if (type.kind === "float") return builder.native("negateFloat", operands(), into);
      return compileArithmetic(builder, "subtract", type, [builder.constant(0), ...operands()], into);
    case "bitNot":
      return compileArithmetic(builder, "subtract", type, [builder.constant(-1), ...operands()], into);
    default:
      return compileArithmetic(builder, operator, type, operands(), into);
  }
}

function compileArithmetic(
  builder: ChunkBuilder,
  operator: Operator,
  type: IrType,
  operands: number[],
  into?: number,
): number {
  const [left = 0, right = 0] = operands;
  const op = (type.kind === "float" ? floatOps : integerOps)[operator];
  if (op === undefined) throw new InternalError(`${operator} of ${type.kind}`);
  if (type.kind === "float" && type.bits === 32) {
    return builder.native("toFloat32", [builder.compute(op, undefined, left, right)], into);
  }
  const wrapsItself = type.kind === "int" && type.bits === 64 && type.signed && op !== Op.Divide && op !== Op.ShiftLeft;
  if (type.kind !== "int" || wrapsItself || closedOps.has(op)) return builder.compute(op, into, left, right);
  return wrap(builder, builder.compute(op, undefined, left, right), type, into);
}

function compileChoice(
  builder: ChunkBuilder,
  condition: Expression,
  yes: Expression,
  no: Expression,
  into?: number,
): number {
  const result = into ?? builder.temporary();
  const otherwise = compileBranch(builder, condition, false, []);
  compileValue(builder, yes, result);
  const done = builder.jump(Op.Jump, []);
  builder.land(otherwise);
  compileValue(builder, no, result);
  builder.land(done);
  return result;
}
