import { setDomain } from "../../model/layout.ts";
import type { Node } from "../../model/tree.ts";
import { ordinalBounds, representationOf } from "../../model/type-queries.ts";
import type { Interval, Type } from "../../model/types.ts";
import { InternalError } from "../../source/internal-error.ts";
import type { Expression, Operator } from "../expressions.ts";
import { both, convert, either, integer, not, operation } from "../make.ts";
import { asPlace } from "../walk.ts";
import { sameTypedOperands } from "./arithmetic-magics.ts";
import type { Builder } from "./builder.ts";
import { beyond, checkRange, storableBounds } from "./checks.ts";
import { ordinalOf } from "./constants.ts";
import { memberNumber } from "./constructors.ts";
import { lowerExpression } from "./expressions.ts";
import type { MagicLowering, MagicTable } from "./magics.ts";
import { pair, targetOperand, valueOperand } from "./order.ts";

function elementType(set: Node): Type {
  const type = representationOf(set.checkedType);
  if (type.kind !== "set") throw new InternalError("the operand is not a set", set.span);
  return type.element;
}

function domainOf(element: Type): Interval {
  const { first, capacity } = setDomain(element);
  return { low: first, high: first + BigInt(capacity - 1) };
}

/** Asking for a value that the set cannot hold is no error, so the member's hidden conversion is not checked. */
function unconverted(member: Node): Node {
  const isWidened = member.kind === "HiddenStdConv" || member.kind === "HiddenSubConv";
  return isWidened && ordinalBounds(member.at(1).checkedType) !== undefined ? member.at(1) : member;
}

/** The members of a set that is written out in a few constant ranges. */
function fewRanges(set: Node): Interval[] | undefined {
  if (set.kind === "HiddenStdConv" || set.kind === "HiddenSubConv") return fewRanges(set.at(1));
  if (set.kind === "Sym" && set.symbol.kind === "const" && set.symbol.value) return fewRanges(set.symbol.value);
  if (set.kind !== "Curly" || (set.length > 4 && setDomain(elementType(set)).capacity <= 256)) return undefined;
  const ranges = set.children.map((item) => (item.kind === "Range" ? item.children : [item, item]).map(ordinalOf));
  return ranges.every((ends) => !ends.includes(undefined))
    ? ranges.map(([low = 0n, high = 0n]) => ({ low, high }))
    : undefined;
}

function lowerMembership(builder: Builder, call: Node): Expression {
  const member = unconverted(call.at(2));
  const ranges = fewRanges(call.at(1));
  if (ranges !== undefined) {
    const value = builder.simple(lowerExpression(builder, member));
    const known = storableBounds(value.type);
    const tests = ranges.map(({ low, high }) =>
      low === high && known.low <= low && low <= known.high
        ? builder.test("equal", value, integer(value.type, low))
        : not(beyond(builder, value, known, { low, high })),
    );
    return tests.reduce(either, integer(builder.types.bool, 0));
  }
  const element = elementType(call.at(1));
  const [set, operand] = pair(builder, valueOperand(builder, call.at(1)), valueOperand(builder, member));
  const value = builder.simple(operand);
  const isOutside = beyond(
    builder,
    value,
    ordinalBounds(member.checkedType) ?? storableBounds(value.type),
    domainOf(element),
  );
  return both(not(isOutside), builder.test("contains", set, memberNumber(builder, value, element)));
}

function combination(operator: Operator): MagicLowering {
  return (builder, call) => {
    const [left, right] = sameTypedOperands(builder, call);
    return operation(left.type, operator, left, right);
  };
}

function change(operator: "including" | "excluding"): MagicLowering {
  return (builder, call) => {
    const element = elementType(call.at(1));
    const [set, value] = pair(builder, targetOperand(builder, call.at(1)), valueOperand(builder, call.at(2)));
    const member = memberNumber(
      builder,
      checkRange(builder, value, call.at(2).checkedType, domainOf(element)),
      element,
    );
    builder.assign(asPlace(set), operation(set.type, operator, set, member));
    builder.writes.write(set);
    return undefined;
  };
}

export const setMagics: MagicTable = {
  InSet: lowerMembership,
  Union: combination("union"),
  Intersection: combination("intersection"),
  Difference: combination("difference"),
  Incl: change("including"),
  Excl: change("excluding"),
  Card: (builder, call) =>
    convert(builder.types.int, operation(builder.types.int, "cardinality", lowerExpression(builder, call.at(1)))),
};
