import type { Node } from "../../model/tree.ts";
import { ordinalBounds, representationOf, valueType, withoutDistinct } from "../../model/type-queries.ts";
import type { Type } from "../../model/types.ts";
import { required } from "../../source/internal-error.ts";
import { signatureOf } from "../declarations.ts";
import type { Expression, Operator } from "../expressions.ts";
import { hasHooks } from "../lifetimes.ts";
import { both, convert, either, integer, newLocal, not, operation, take, zero } from "../make.ts";
import type { MirStatement } from "../mir.ts";
import { asPlace, definedBy } from "../walk.ts";
import type { Builder } from "./builder.ts";
import { type Arithmetic, arithmetic, beyond, checkRange, storableBounds } from "./checks.ts";
import { partOperand } from "./constructors.ts";
import { convertValue } from "./conversions.ts";
import { lowerExpression } from "./expressions.ts";
import type { MagicLowering, MagicTable } from "./magics.ts";
import { pair, pinForGood, targetOperand, valueOperand } from "./order.ts";

/** Both operands as the type of the first parameter. */
export function sameTypedOperands(builder: Builder, call: Node): [Expression, Expression] {
  const declared = signatureOf(call.at(0).symbol).parameters[0]?.type;
  const candidates = [declared, call.at(1).type, call.at(2).type].map((type) => type && representationOf(type));
  const isConcrete = (type: Type | undefined): boolean =>
    type !== undefined &&
    type.kind !== "nil" &&
    type.kind !== "parameter" &&
    !("element" in type && type.element.kind === "empty");
  const type = candidates.find(isConcrete) ?? call.at(1).checkedType;
  const operands = pair(
    builder,
    partOperand(builder, call.at(1), type, false),
    partOperand(builder, call.at(2), type, false),
  );
  builder.locate(call);
  return operands;
}

function binary(combine: (builder: Builder, left: Expression, right: Expression) => Expression): MagicLowering {
  return (builder, call) => combine(builder, ...sameTypedOperands(builder, call));
}

function plain(operator: Operator): MagicLowering {
  return binary((_, left, right) => operation(left.type, operator, left, right));
}

function comparison(operator: "equal" | "less" | "lessEqual"): MagicLowering {
  return binary((builder, left, right) => {
    const { bool } = builder.types;
    if (operator === "equal" && left.kind === "zero" && right.kind === "zero") return integer(bool, 1);
    const isNullable = ["pointer", "ref", "cstring", "node", "routine", "closure"].includes(left.type.kind);
    if (operator === "equal" && isNullable && (left.kind === "zero" || right.kind === "zero")) {
      return builder.test("isNil", left.kind === "zero" ? right : left);
    }
    return builder.test(operator, left, right);
  });
}

function division(operator: "divide" | "remainder"): MagicLowering {
  return binary((builder, left, right) => {
    const { type } = left;
    const isSafe = right.kind === "integer" && right.value > 0n;
    if (isSafe || !builder.checks.overflow) return operation(type, operator, left, right);
    const [dividend, divisor] = [builder.simple(left), builder.simple(right)];
    builder.branch(builder.test("equal", divisor, zero(type)), () => builder.fail("failDivision"));
    if (type.kind !== "int" || !type.signed) return operation(type, operator, dividend, divisor);
    // The least value divided by -1 does not fit, and makes processors trap even for the remainder.
    const isNegation = builder.test("equal", divisor, integer(type, -1));
    if (operator === "remainder")
      return operation(type, "select", isNegation, zero(type), operation(type, operator, dividend, divisor));
    const isLeast = builder.test("equal", dividend, integer(type, storableBounds(type).low));
    builder.branch(both(isNegation, isLeast), () => builder.fail("failOverflow"));
    return operation(type, operator, dividend, divisor);
  });
}

function shift(operator: "shiftLeft" | "shiftRight"): MagicLowering {
  return (builder, call) => {
    const [value, count] = pair(
      builder,
      partOperand(builder, call.at(1), call.checkedType, false),
      valueOperand(builder, call.at(2)),
    );
    const { type } = value;
    const int32 = builder.types.integer(32, true);
    const bits = type.kind === "int" ? type.bits : 64;
    // Narrow operands are shifted as 32 bits, as processors do.
    const mask = BigInt(Math.max(bits, 32) - 1);
    const masked =
      count.kind === "integer"
        ? integer(int32, count.value & mask)
        : operation(int32, "bitAnd", convert(int32, count), integer(int32, mask));
    if (bits >= 32 || (masked.kind === "integer" && masked.value < bits))
      return operation(type, operator, value, masked);
    return convert(type, operation(int32, operator, convert(int32, value), masked));
  };
}

function extreme(isMinimum: boolean): MagicLowering {
  return binary((builder, first, second) => {
    const [left, right] = [builder.simple(first), builder.simple(second)];
    const prefersLeft = isMinimum ? builder.test("lessEqual", left, right) : builder.test("lessEqual", right, left);
    // A number is chosen over NaN.
    const condition =
      left.type.kind === "float" ? either(prefersLeft, not(builder.test("equal", right, right))) : prefersLeft;
    return operation(left.type, "select", condition, left, right);
  });
}

function negate(builder: Builder, value: Expression): Expression {
  if (value.type.kind === "float" || !builder.checks.overflow) return operation(value.type, "negate", value);
  return arithmetic(builder, "subtract", zero(value.type), value);
}

/** `succ`, `pred`, `inc`, `dec` and the assigning operators, for a value of any ordinal or float type. */
function step(
  builder: Builder,
  operator: Arithmetic | "divide",
  value: Expression,
  amount: Expression,
  type: Type,
): Expression {
  const named = withoutDistinct(type);
  const bounds = ordinalBounds(named);
  const base = representationOf(named);
  // Floats do not overflow, and unsigned numbers wrap, but the result must still be in the range.
  if (named.kind === "range" && (base.kind === "float" || (base.kind === "int" && !base.signed))) {
    return convertValue(builder, arithmetic(builder, operator, value, convert(value.type, amount)), named.base, named);
  }
  if (base.kind === "bool" && !builder.checks.overflow) {
    const { int } = builder.types;
    return convert(value.type, operation(int, operator, convert(int, value), convert(int, amount)));
  }
  const isSameWidth =
    amount.kind === "integer"
      ? amount.value === (convert(value.type, amount) as typeof amount).value
      : amount.type === value.type;
  const wraps = named.kind === "int" && (!named.signed || isSameWidth);
  if (bounds === undefined || wraps || !builder.checks.overflow)
    return arithmetic(builder, operator, value, convert(value.type, amount));
  const { int } = builder.types;
  const isWide = [value.type, amount.type].some(
    (part) => part.kind === "int" && (part.bits > int.bits || (part.bits === int.bits && !part.signed)),
  );
  const wide = bounds.high >= 2n ** 63n ? value.type : isWide ? builder.types.integer(64, true) : int;
  const result = builder.simple(arithmetic(builder, operator, convert(wide, value), convert(wide, amount)));
  builder.branch(beyond(builder, result, storableBounds(wide), bounds), () => builder.fail("failOverflow"));
  return convert(value.type, result);
}

function successor(operator: Arithmetic): MagicLowering {
  return (builder, call) => {
    const [value, amount] = pair(builder, valueOperand(builder, call.at(1)), valueOperand(builder, call.at(2)));
    return step(builder, operator, value, amount, call.checkedType);
  };
}

function update(operator: Arithmetic | "divide"): MagicLowering {
  return (builder, call) => {
    const [place, amount] = pair(builder, targetOperand(builder, call.at(1)), valueOperand(builder, call.at(2)));
    const target = asPlace(place.kind === "element" ? pinForGood(builder, place) : place);
    builder.locate(call);
    builder.assign(target, step(builder, operator, target, amount, valueType(call.at(1).checkedType)));
    builder.writes.write(target);
    return undefined;
  };
}

/** A right operand is no scope. So a temporary whose destruction can be seen is declared outside it, as empty. */
function outliving(statement: MirStatement, declarations: MirStatement[]): MirStatement[] {
  const temporary = definedBy(statement);
  const lifetime = temporary?.lifetime;
  if (temporary === undefined || lifetime === undefined || !hasHooks(lifetime)) return [statement];
  if (statement.kind !== "call" && statement.kind !== "store") return [statement];
  declarations.push({ kind: "define", local: temporary, value: zero(temporary.type) });
  if (statement.kind === "store") return [{ ...statement, mode: "initialize" }];
  const result = newLocal(temporary.type);
  const { span } = statement;
  return [
    { ...statement, result },
    {
      kind: "store",
      target: temporary,
      value: take(result),
      lifetime,
      mode: "initialize",
      transfer: "owned",
      source: undefined,
      span,
    },
  ];
}

function shortCircuit(operator: "and" | "or"): MagicLowering {
  return (builder, call) => {
    const left = lowerExpression(builder, call.at(1));
    const declarations = builder.declareIn ?? builder.statements;
    const { atModuleScope } = builder;
    let right: Expression | undefined;
    const statements = builder.collect(() => {
      builder.declareIn = declarations;
      builder.atModuleScope = atModuleScope;
      right = lowerExpression(builder, call.at(2));
    });
    const value = required(right, "operand");
    if (statements.length === 0) return (operator === "and" ? both : either)(left, value);
    const result = builder.define(newLocal(builder.types.bool), left);
    const consequent = statements.flatMap((statement) => outliving(statement, declarations));
    consequent.push({ kind: "assign", target: result, value });
    builder.emit({ kind: "if", condition: operator === "and" ? result : not(result), consequent, alternative: [] });
    return result;
  };
}

export const arithmeticMagics: MagicTable = {
  Add: binary((builder, left, right) => arithmetic(builder, "add", left, right)),
  Subtract: binary((builder, left, right) => arithmetic(builder, "subtract", left, right)),
  Multiply: binary((builder, left, right) => arithmetic(builder, "multiply", left, right)),
  Divide: binary((builder, left, right) => arithmetic(builder, "divide", left, right)),
  Div: division("divide"),
  Mod: division("remainder"),
  Negate: (builder, call) =>
    negate(builder, convert(builder.types.of(call.type), lowerExpression(builder, call.at(1)))),
  Abs: (builder, call) => {
    const value = convert(builder.types.of(call.type), lowerExpression(builder, call.at(1)));
    if (value.type.kind === "float") return operation(value.type, "absolute", value);
    const result = builder.temporary(value);
    builder.branch(builder.test("less", result, zero(result.type)), () =>
      builder.assign(result, negate(builder, result)),
    );
    return result;
  },
  Min: extreme(true),
  Max: extreme(false),
  Shl: shift("shiftLeft"),
  Shr: shift("shiftRight"),
  BitAnd: plain("bitAnd"),
  BitOr: plain("bitOr"),
  BitXor: plain("bitXor"),
  BitNot: (builder, call) => {
    const type = builder.types.of(call.type);
    return operation(type, "bitNot", convert(type, lowerExpression(builder, call.at(1))));
  },
  And: shortCircuit("and"),
  Or: shortCircuit("or"),
  Xor: binary((builder, left, right) => not(builder.test("equal", left, right))),
  Not: (builder, call) => not(lowerExpression(builder, call.at(1))),
  Equal: comparison("equal"),
  Less: comparison("less"),
  LessEqual: comparison("lessEqual"),
  Ord: (builder, call) => convert(builder.types.of(call.type), lowerExpression(builder, call.at(1))),
  Chr: (builder, call) => {
    const value = checkRange(builder, lowerExpression(builder, call.at(1)), call.at(1).checkedType, {
      low: 0n,
      high: 255n,
    });
    return convert(builder.types.byte, value);
  },
  Succ: successor("add"),
  Pred: successor("subtract"),
  Inc: update("add"),
  Dec: update("subtract"),
  MultiplyBy: update("multiply"),
  DivideBy: update("divide"),
};
