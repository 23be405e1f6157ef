import type { Expression, IntType, IrType } from "../../cgir/cgir.ts";
import { classifyCast, holdsAllValuesOf } from "../managed-types.ts";
import type { ChunkBuilder } from "./builder.ts";
import { Op } from "./bytecode.ts";
import { compileValue } from "./compile-value.ts";

export function wrap(builder: ChunkBuilder, register: number, type: IntType, into?: number): number {
  return builder.compute(type.signed ? Op.WrapSigned : Op.WrapUnsigned, into, register, type.bits);
}

export function compileConversion(builder: ChunkBuilder, value: Expression, to: IrType, into?: number): number {
  if (to.kind === "pointer") return compileCast(builder, value, to, into);
  const from = value.type;
  const source = compileValue(builder, value);
  if (to.kind === "bool" && from.kind !== "bool") return isNonZero(builder, source, into);
  if (to.kind === "float") {
    if (to.bits === 32) return builder.native("toFloat32", [source], into);
    return from.kind === "float" ? builder.move(into, source) : builder.native("toNumber", [source], into);
  }
  if (to.kind !== "int" || (from.kind === "int" && holdsAllValuesOf(to, from))) return builder.move(into, source);
  if (from.kind === "bool") return builder.native("toNumber", [source], into);
  return wrap(builder, from.kind === "float" ? builder.native("truncateFloat", [source]) : source, to, into);
}

function isNonZero(builder: ChunkBuilder, source: number, into?: number): number {
  const result = builder.move(builder.temporary(), builder.constant(false));
  const zero = builder.jump(Op.JumpIfEqual, [], source, builder.constant(0));
  builder.move(result, builder.constant(true));
  builder.land(zero);
  return builder.move(into, result);
}

export function compileCast(builder: ChunkBuilder, value: Expression, to: IrType, into?: number): number {
  switch (classifyCast(value.type, to)) {
    case "same":
      return compileValue(builder, value, into);
    case "unchecked":
      return builder.native("viewFromPointer", [compileValue(builder, value)], into);
    case "impossible":
      return builder.fail(`VM does not support 'cast' from ${value.type.kind} to ${to.kind}`);
    case "bits": {
      const bits = compileBits(builder, value);
      if (to.kind === "int") return wrap(builder, bits, to, into);
      if (to.kind === "bool") return isNonZero(builder, bits, into);
      if (to.kind === "float") return builder.native("floatOfBits", [bits, builder.constant(to.bits)], into);
      if (to.kind === "set") return builder.native("setOfBits", [bits, builder.constant(to.capacity)], into);
      return builder.native("pointerOfBits", [bits], into);
    }
  }
}

function compileBits(builder: ChunkBuilder, value: Expression): number {
  const { type } = value;
  const source = compileValue(builder, value);
  if (type.kind === "int") return source;
  if (type.kind === "bool") return builder.native("toNumber", [source]);
  if (type.kind === "float") return builder.native("bitsOfFloat", [source, builder.constant(type.bits)]);
  if (type.kind === "set") return builder.native("bitsOfSet", [source]);
  return builder.intrinsic({ kind: "intrinsic", name: "addressNumber" }, [source]);
}
