import type { NodeKind } from "../../model/node-kinds.ts";
import { floatNode, integerNode, type Node } from "../../model/tree.ts";
import { intervalsContain, ordinalBounds, representationOf, withoutDistinct } from "../../model/type-queries.ts";
import type { IntegerName, Type } from "../../model/types.ts";
import { floatToString } from "../../source/float-text.ts";
import type { Span } from "../../source/span.ts";
import type { Context } from "../context.ts";
import { fail } from "../reporting.ts";
import { describeType } from "../types/describe.ts";

// biome-ignore format: a table
const literalKindOfInteger: Readonly<Record<IntegerName, NodeKind>> = {
  int: "IntLit", int8: "Int8Lit", int16: "Int16Lit", int32: "Int32Lit", int64: "Int64Lit",
  uint: "UIntLit", uint8: "UInt8Lit", uint16: "UInt16Lit", uint32: "UInt32Lit", uint64: "UInt64Lit",
};

export function ordinalConstant(value: bigint, type: Type, span: Span): Node {
  const stored = representationOf(type);
  return integerNode(
    value,
    span,
    type,
    stored.kind === "char" ? "CharLit" : stored.kind === "int" ? literalKindOfInteger[stored.name] : "IntLit",
  );
}

/** A whole number must be rounded to 32 bits at once, so the bits that a `number` would lose leave a mark. */
function toSingle(value: number | bigint): number {
  const isExact = typeof value === "number" || BigInt(Number(value)) === value;
  return Math.fround(Number(isExact ? value : (value & ~0x7ffn) | 0x800n));
}

export function floatConstant(value: number | bigint, type: Type, span: Span): Node {
  const stored = representationOf(type);
  const isSingle = stored.kind === "float" && stored.bits === 32;
  return floatNode(isSingle ? toSingle(value) : Number(value), span, type, isSingle ? "Float32Lit" : "FloatLit");
}

function holdsOrdinal(type: Type, value: bigint): boolean {
  const target = withoutDistinct(type);
  if (target.kind === "enum") return target.fields.some(({ position }) => BigInt(position) === value);
  const bounds = ordinalBounds(target);
  return bounds !== undefined && intervalsContain([bounds], value);
}

/** A number as another type's constant, or an error when that type lacks it. Undefined for all other conversions. */
export function convertConstant(context: Context, value: Node, type: Type, span: Span): Node | undefined {
  const { payload } = value;
  if (typeof payload !== "bigint" && typeof payload !== "number") return undefined;
  const target = withoutDistinct(type);
  const refuse = (): Node => {
    const shown = typeof payload === "number" ? floatToString(payload) : payload;
    return fail(
      context,
      value.withSpan(span),
      "SemCannotBeConvertedTo",
      `${shown} can't be converted to ${describeType(context, type)}`,
    );
  };
  if (representationOf(type).kind === "float") {
    const isOutside = target.kind === "range" && !(target.low <= payload && payload <= target.high);
    return isOutside ? refuse() : floatConstant(payload, type, span);
  }
  if (ordinalBounds(type) === undefined) return undefined;
  if (target.kind === "bool") return ordinalConstant(Number(payload) === 0 ? 0n : 1n, type, span);
  if (typeof payload === "number" && !Number.isFinite(payload)) return refuse();
  const whole = typeof payload === "number" ? BigInt(Math.trunc(payload)) : payload;
  if (holdsOrdinal(type, whole)) return ordinalConstant(whole, type, span);
  // Between unsigned types, and from a sized type to an unsigned one, a conversion wraps.
  const source = value.type === undefined ? undefined : representationOf(value.type);
  const wraps =
    target.kind === "int" &&
    !target.signed &&
    source?.kind === "int" &&
    source.literal === undefined &&
    (!source.signed || source.name !== "int");
  return wraps ? ordinalConstant(BigInt.asUintN(target.bits, whole), type, span) : refuse();
}
