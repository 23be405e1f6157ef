import { InternalError } from "../source/internal-error.ts";
import type { NimSymbol } from "./symbols.ts";
import type { ArrayType, IntegerType, Interval, ObjectType, RecordBranch, RecordItem, Type } from "./types.ts";

/** Without `var`, `lent`, `sink` and `static`. */
export function valueType(type: Type): Type {
  const { kind } = type;
  return kind === "var" || kind === "lent" || kind === "sink" || kind === "static" ? valueType(type.base) : type;
}

/** Like `valueType`, and also without `range`. */
export function withoutRange(type: Type): Type {
  const value = valueType(type);
  return value.kind === "range" ? withoutRange(value.base) : value;
}

/** Like `valueType`, and also without `distinct`. */
export function withoutDistinct(type: Type): Type {
  const value = valueType(type);
  return value.kind === "distinct" ? withoutDistinct(value.base) : value;
}

/** The type that decides how a value is stored: no modifier, `distinct` or `range`. */
export function representationOf(type: Type): Type {
  const value = valueType(type);
  return value.kind === "distinct" || value.kind === "range" ? representationOf(value.base) : value;
}

export function isVoid(type: Type | undefined): boolean {
  return type === undefined || type.kind === "void";
}

/** Parameters and fields of such a type have no run-time value. MIR drops them, and their arguments. */
export function isCompileTimeOnly(type: Type): boolean {
  return type.kind === "typedesc" || type.kind === "static" || type.kind === "void";
}

function boundsByWidth(lowest: (count: bigint) => bigint): Readonly<Record<IntegerType["bits"], Interval>> {
  const bounds = (bits: bigint): Interval => ({
    low: lowest(1n << bits),
    high: lowest(1n << bits) + (1n << bits) - 1n,
  });
  return { 8: bounds(8n), 16: bounds(16n), 32: bounds(32n), 64: bounds(64n) };
}

const signedBounds = boundsByWidth((count) => -count / 2n);
const unsignedBounds = boundsByWidth(() => 0n);

/** The least and greatest value of an integer, character, boolean, enum, or a range or distinct type of those. */
export function ordinalBounds(type: Type): Interval | undefined {
  const value = withoutDistinct(type);
  switch (value.kind) {
    case "bool":
      return { low: 0n, high: 1n };
    case "char":
      return { low: 0n, high: 255n };
    case "int":
      return (value.signed ? signedBounds : unsignedBounds)[value.bits];
    case "enum":
      return { low: BigInt(value.fields[0]?.position ?? 0), high: BigInt(value.fields.at(-1)?.position ?? -1) };
    case "range":
      return typeof value.low === "bigint" && typeof value.high === "bigint"
        ? { low: value.low, high: value.high }
        : undefined;
    default:
      return undefined;
  }
}

export function arrayBounds(type: ArrayType): Interval {
  const bounds = ordinalBounds(type.index);
  if (bounds === undefined) throw new InternalError("an array's index is not an ordinal type");
  return bounds;
}

export function arrayLength(type: ArrayType): number {
  const { low, high } = arrayBounds(type);
  return Number(high - low + 1n);
}

export function enumHasHoles(type: Type): boolean {
  if (type.kind !== "enum") return false;
  const first = type.fields[0]?.position ?? 0;
  return type.fields.some((field, index) => field.position !== first + index);
}

/** Inherited fields first, so that a field's `position` is its index. */
export function allFields(type: ObjectType): NimSymbol[] {
  return type.parent === undefined ? type.fields : [...allFields(type.parent), ...type.fields];
}

/** The object type of an object, or of a `ref` or `ptr` to one. */
export function objectBehind(type: Type): ObjectType | undefined {
  const value = valueType(type);
  const target = value.kind === "ref" || value.kind === "ptr" ? value.base : value;
  return target.kind === "object" ? target : undefined;
}

export interface BranchCondition {
  readonly discriminator: NimSymbol;
  readonly branch: RecordBranch;
}

/** The branches that must be active for a field to exist, outermost first. */
export function conditionsOfField(type: ObjectType, position: number): BranchCondition[] {
  const search = (items: readonly RecordItem[]): BranchCondition[] | undefined => {
    for (const item of items) {
      if (item.field.position === position) return [];
      if (item.kind === "field") continue;
      for (const branch of item.branches) {
        const inner = search(branch.items);
        if (inner !== undefined) return [{ discriminator: item.field, branch }, ...inner];
      }
    }
    return undefined;
  };
  return search(type.items) ?? (type.parent === undefined ? [] : conditionsOfField(type.parent, position));
}

export function intervalsContain(intervals: readonly Interval[], value: bigint): boolean {
  return intervals.some(({ low, high }) => low <= value && value <= high);
}

export function isNimNode(type: Type): boolean {
  return type.kind === "ref" && type.symbol?.magic === "NimNode";
}

/** An object type, then its ancestors. `complete` may fill in a type whose parent is not known yet. */
export function lineage(type: ObjectType, complete = (step: ObjectType): ObjectType => step): ObjectType[] {
  const types: ObjectType[] = [];
  for (let step: ObjectType | undefined = type; step !== undefined; step = complete(step).parent) types.push(step);
  return types;
}

/** A value of the type refers to memory that the run-time library manages. */
export function isManaged(type: Type): boolean {
  return (
    type.kind === "string" ||
    type.kind === "seq" ||
    type.kind === "ref" ||
    (type.kind === "proc" && type.convention === "closure")
  );
}

/** The type under its own name. An object that is not complete yet cannot be copied, and keeps its alias. */
export function withoutAlias(type: Type): Type {
  return type.alias === undefined || (type.kind === "object" && !type.complete) ? type : { ...type, alias: undefined };
}
