import { sameType } from "../../model/type-identity.ts";
import { ordinalBounds, withoutRange } from "../../model/type-queries.ts";
import type { FloatType, IntegerType, RangeType, Type } from "../../model/types.ts";
import { Relation } from "./type-match.ts";

/** The implicit conversions between numbers, other ordinals and their ranges. */
export function relateNumbers(formal: Type, actual: Type): Relation {
  if (formal.kind === "int") return relateToInteger(formal, actual);
  if (formal.kind === "float") return relateToFloat(formal, actual);
  if (formal.kind === "range") return relateToRange(formal, actual);
  if (sameType(formal, actual)) return Relation.equal;
  return actual.kind === "range" && sameType(formal, withoutRange(actual)) ? Relation.subrange : Relation.none;
}

export function holds(type: Type, low: bigint, high: bigint): boolean {
  const bounds = ordinalBounds(type);
  return bounds !== undefined && bounds.low <= low && high <= bounds.high;
}

function isNativeSize({ name }: IntegerType): boolean {
  return name === "int" || name === "uint";
}

function relateToInteger(formal: IntegerType, actual: Type): Relation {
  const base = withoutRange(actual);
  if (base.kind !== "int") return Relation.none;
  if (base.name === formal.name) return actual.kind === "range" ? Relation.subrange : Relation.equal;
  if (base.literal !== undefined && holds(formal, base.literal, base.literal)) return Relation.fromLiteral;
  if (base.signed !== formal.signed) return Relation.none;
  if (isNativeSize(formal) && base.bits <= 32) return Relation.integral;
  if (isNativeSize(base) ? formal.bits === 64 : !isNativeSize(formal) && base.bits < formal.bits)
    return Relation.convertible;
  const bounds = actual.kind === "range" ? ordinalBounds(actual) : undefined;
  return bounds !== undefined && holds(formal, bounds.low, bounds.high) ? Relation.convertible : Relation.none;
}

function relateToFloat(formal: FloatType, actual: Type): Relation {
  const base = withoutRange(actual);
  if (base.kind === "int") return base.literal === undefined ? Relation.none : Relation.convertible;
  if (base.kind !== "float") return Relation.none;
  if (base.bits === formal.bits) return actual.kind === "range" ? Relation.subrange : Relation.equal;
  return formal.bits === 32 ? Relation.convertible : Relation.integral;
}

function relateToRange(formal: RangeType, actual: Type): Relation {
  const base = withoutRange(formal);
  const given = withoutRange(actual);
  const isWidened =
    base.kind === "int" &&
    given.kind === "int" &&
    base.signed &&
    (base.name === "int" || (given.signed ? given.bits <= base.bits : given.bits <= 32 && given.name !== "uint"));
  if (isWidened && !sameType(base, given)) return Relation.convertible;
  if (!sameType(base, given))
    return relateNumbers(base, given) === Relation.none ? Relation.none : Relation.convertible;
  if (actual.kind !== "range") return Relation.integral;
  if (actual.low === formal.low && actual.high === formal.high) return Relation.equal;
  if (formal.low <= actual.low && actual.high <= formal.high) return Relation.subrange;
  return actual.low <= formal.high && formal.low <= actual.high ? Relation.convertible : Relation.none;
}
