// Run-time checks. Each one is a test and a call of a routine in system/checks.nim.

import {
  arrayBounds,
  conditionsOfField,
  ordinalBounds,
  representationOf,
  withoutDistinct,
} from "../../model/type-queries.ts";
import type { Interval, ObjectType, Type } from "../../model/types.ts";
import { required } from "../../source/internal-error.ts";
import type { Expression } from "../expressions.ts";
import { fieldFailure, within } from "../generated/type-routines.ts";
import {
  both,
  convert,
  dereference,
  either,
  fieldOf,
  integer,
  isOperation,
  lengthOf,
  newLocal,
  not,
  offset,
  operation,
} from "../make.ts";
import type { IrType, RecordType } from "../types.ts";
import type { Builder } from "./builder.ts";

export function storableBounds(type: IrType): Interval {
  if (type.kind !== "int") return { low: 0n, high: 1n };
  const count = 1n << BigInt(type.bits);
  return type.signed ? { low: -count / 2n, high: count / 2n - 1n } : { low: 0n, high: count - 1n };
}

/** Whether a value, known to lie in `known`, lies outside `allowed`. */
export function beyond(builder: Builder, value: Expression, known: Interval, allowed: Interval): Expression {
  const always = (truth: boolean): Expression => integer(builder.types.bool, Number(truth));
  if (value.kind === "integer") return always(value.value < allowed.low || value.value > allowed.high);
  if (allowed.high < known.low || allowed.low > known.high) return always(true);
  return either(
    known.low < allowed.low ? builder.test("less", value, integer(value.type, allowed.low)) : always(false),
    known.high > allowed.high ? builder.test("less", integer(value.type, allowed.high), value) : always(false),
  );
}

/** Gives the value in a form that is cheap to use after the check. */
export function checkRange(builder: Builder, value: Expression, from: Type, allowed: Interval): Expression {
  const known = ordinalBounds(from) ?? storableBounds(value.type);
  if (!builder.checks.range || (allowed.low <= known.low && known.high <= allowed.high)) return value;
  const saved = builder.simple(value);
  const isUnsigned = known.high >= 2n ** 63n || allowed.high >= 2n ** 63n;
  const wide = builder.types.integer(64, !isUnsigned);
  builder.branch(beyond(builder, saved, known, allowed), () => {
    const low = isUnsigned && allowed.low < 0n ? 0n : allowed.low;
    builder.fail(
      isUnsigned ? "failUnsignedRange" : "failRange",
      convert(wide, saved),
      integer(wide, low),
      integer(wide, allowed.high),
    );
  });
  return saved;
}

export function checkFloatRange(builder: Builder, value: Expression, low: number, high: number): Expression {
  if (!builder.checks.range) return value;
  const saved = builder.simple(value);
  const type = builder.types.float64;
  const [wide, first, last]: Expression[] = [
    convert(type, saved),
    { kind: "float", type, value: low },
    { kind: "float", type, value: high },
  ];
  const [number, least, greatest] = [required(wide, "value"), required(first, "bound"), required(last, "bound")];
  const isInside = both(builder.test("lessEqual", least, number), builder.test("lessEqual", number, greatest));
  builder.branch(not(isInside), () => builder.fail("failFloatRange", number, least, greatest));
  return saved;
}

/** Gives the index as an `int` that counts from 0. */
export function checkIndex(
  builder: Builder,
  container: Expression,
  containerType: Type,
  index: Expression,
  indexType: Type,
): Expression {
  const { int } = builder.types;
  const type = representationOf(containerType);
  const isChecked = builder.checks.bounds && type.kind !== "uncheckedArray" && type.kind !== "cstring";
  if (type.kind === "array") {
    const bounds = arrayBounds(type);
    const known = ordinalBounds(indexType) ?? storableBounds(index.type);
    const isSafe = !isChecked || (bounds.low <= known.low && known.high <= bounds.high);
    const saved = isSafe ? index : builder.simple(index);
    if (!isSafe) {
      const [first, last] = [builder.int(bounds.low), builder.int(bounds.high)];
      builder.branch(beyond(builder, saved, known, bounds), () => failIndex(builder, saved, first, last));
    }
    return offset(convert(int, saved), -bounds.low);
  }
  if (!isChecked) return convert(int, index);
  return checkPosition(builder, container, index);
}

function failIndex(builder: Builder, index: Expression, first: Expression, last: Expression): void {
  const { int, string } = builder.types;
  if (storableBounds(index.type).high <= storableBounds(int).high) {
    builder.fail("failIndex", convert(int, index), first, last);
  } else {
    const lifetime = builder.lifetimeOf(builder.context.services.builtins.string);
    builder.fail("failWideIndex", builder.compute("integerToString", string, [index], lifetime), first, last);
  }
}

/** For a container that counts from 0. The index may be of a type that is wider than `int`. */
function checkPosition(builder: Builder, container: Expression, index: Expression): Expression {
  const { int } = builder.types;
  const saved = builder.simple(index);
  const [position, length] = [convert(int, saved), lengthOf(container, int)];
  const isHuge = beyond(builder, saved, storableBounds(index.type), storableBounds(int));
  builder.branch(either(isHuge, builder.test("outside", position, length)), () =>
    failIndex(builder, saved, builder.int(0), offset(length, -1n)),
  );
  return position;
}

/** Repeats the checks on the way to a place, where a later operand may have cut a seq or switched a variant's branch. */
export function checkAgain(builder: Builder, place: Expression, mayHaveChanged: (part: Expression) => boolean): void {
  if (place.kind === "address") {
    checkAgain(builder, place.place, mayHaveChanged);
  } else if (isOperation(place, "slice")) {
    checkAgain(builder, required(place.operands[0], "container"), mayHaveChanged);
  } else if (place.kind === "element") {
    const { container, index } = place;
    checkAgain(builder, container, mayHaveChanged);
    const canShrink = container.type.kind === "seq" || container.type.kind === "string";
    if (canShrink && builder.checks.bounds && mayHaveChanged(container)) checkPosition(builder, container, index);
  } else if (place.kind === "field" || place.kind === "recast") {
    const { record } = place;
    checkAgain(builder, record, mayHaveChanged);
    const type = record.type.kind === "record" ? record.type.source : undefined;
    if (place.kind === "field" && type !== undefined && mayHaveChanged(record))
      checkField(builder, record, type, place.field.index);
  }
}

export function checkField(builder: Builder, object: Expression, type: ObjectType, position: number): void {
  if (!builder.checks.field || builder.uncheckedAssign) return;
  for (const { discriminator, branch } of conditionsOfField(type, position)) {
    const selector = fieldOf(object, discriminator.position);
    builder.branch(not(within(builder, selector, branch.labels)), () => {
      const typeName = type.symbol?.name.text.replace(/:ObjectType$/, "");
      const description = `field '${builder.types.record(type).fields[position]?.name}' is not accessible for type '${typeName}' using '${discriminator.name.text} = `;
      const failure = fieldFailure(builder.context, required(discriminator.type, "discriminator's type"));
      builder.call(failure, [builder.string(description), selector], "always");
    });
  }
}

/** For an object, or for a pointer to one, which passes when it is nil. */
export function isInstance(builder: Builder, value: Expression, target: RecordType): Expression {
  const record = value.type.kind === "record" ? value : dereference(value);
  return { kind: "isInstance", type: builder.types.bool, record, target };
}

export function checkDowncast(builder: Builder, value: Expression, target: RecordType): void {
  if (!builder.checks.object || !target.polymorphic) return;
  const isWrong = not(isInstance(builder, value, target));
  const condition = value.type.kind === "record" ? isWrong : both(not(builder.test("isNil", value)), isWrong);
  builder.branch(condition, () => builder.fail("failObjectConversion"));
}

export type Arithmetic = "add" | "subtract" | "multiply";

/** Signed integers raise when they overflow, and floats when the result is not a number, if such checks are on. */
export function arithmetic(
  builder: Builder,
  operator: Arithmetic | "divide",
  left: Expression,
  right: Expression,
): Expression {
  const { type } = left;
  if (type.kind === "float") return checkFloat(builder, operation(type, operator, left, right));
  if (type.kind !== "int" || !type.signed || !builder.checks.overflow || operator === "divide")
    return operation(type, operator, left, right);
  const result = newLocal(type);
  builder.emit({
    kind: "checked",
    operator,
    left,
    right,
    result,
    overflow: builder.collect(() => builder.fail("failOverflow")),
  });
  return result;
}

function checkFloat(builder: Builder, value: Expression): Expression {
  const { nan, infinity } = builder.checks;
  if (!nan && !infinity) return value;
  const result = builder.temporary(value);
  if (nan) builder.branch(not(builder.test("equal", result, result)), () => builder.fail("failNotANumber"));
  if (infinity) {
    const limit: Expression = { kind: "float", type: value.type, value: Number.POSITIVE_INFINITY };
    builder.branch(builder.test("equal", operation(value.type, "absolute", result), limit), () =>
      builder.fail("failInfinity"),
    );
  }
  return result;
}

/** Whether converting to the type can fail. Plain unsigned integers wrap instead. */
export function isRangeChecked(type: Type): boolean {
  const value = withoutDistinct(type);
  return value.kind === "int" ? value.signed : value.kind !== "bool";
}
