import { type Expression, type IrType, isAggregate, isPlace } from "../../cgir/cgir.ts";
import { fromBigInt } from "../managed/integers.ts";
import type { ChunkBuilder } from "./builder.ts";
import type { Scalar } from "./bytecode.ts";
import { compileOperation } from "./compile-operation.ts";
import { compileAddress, locate, read } from "./compile-place.ts";
import { zeroOf } from "./values.ts";

/** Gives the register that holds the value, which is `into` if that is given. Only the last instruction writes to it. */
export function compileValue(builder: ChunkBuilder, value: Expression, into?: number): number {
  if (isPlace(value)) return read(builder, locate(builder, value), into);
  switch (value.kind) {
    case "integer":
      return builder.move(
        into,
        builder.constant(value.type.kind === "bool" ? value.value !== 0n : fromBigInt(value.value)),
      );
    case "float": {
      const isSingle = value.type.kind === "float" && value.type.bits === 32;
      return builder.move(into, builder.constant(isSingle ? Math.fround(value.value) : value.value));
    }
    case "text":
      return builder.text(value.value, into);
    case "zero":
      return compileZero(builder, value.type, into);
    case "routine":
      return builder.entity(value, into);
    case "tree": {
      const original = builder.load(value.tree, { kind: "tree", tree: value.tree });
      return builder.intrinsic({ kind: "intrinsic", name: "copyNimTree" }, [original], into);
    }
    case "take":
      return builder.move(into, value.local.index);
    case "address":
      return compileAddress(builder, value.place, into);
    case "construct": {
      const { type } = value;
      const given = new Map(value.fields.map(({ field, value: part }) => [field.index, part]));
      const fields = type.fields.map((field) =>
        compileStored(builder, given.get(field.index) ?? { kind: "zero", type: field.type }),
      );
      return builder.gather(type.polymorphic ? [builder.shape(type), ...fields] : fields, into);
    }
    case "elements":
      return builder.gather(
        value.values.map((element) => compileStored(builder, element)),
        into,
      );
    case "set": {
      const bounds = builder.gather(value.ranges.flat().map((bound) => compileValue(builder, bound)));
      return builder.native(
        "makeSet",
        [builder.constant(value.type.kind === "set" ? value.type.capacity : 0), bounds],
        into,
      );
    }
    case "isInstance":
      return builder.native("isInstance", [compileValue(builder, value.record), builder.shape(value.target)], into);
    case "measure":
      return builder.fail("cannot evaluate 'sizeof' because its type is not defined completely");
    case "operation":
      return compileOperation(builder, value, into);
  }
}

/** Like `compileValue`, for a value that goes into a new location, and so must be no other place's aggregate. */
export function compileStored(builder: ChunkBuilder, value: Expression, into?: number): number {
  const isShared = isAggregate(value.type) && (isPlace(value) || value.kind === "operation");
  if (!isShared) return compileValue(builder, value, into);
  return builder.native("copy", [compileValue(builder, value), builder.shape(value.type)], into);
}

function compileZero(builder: ChunkBuilder, type: IrType, into: number | undefined): number {
  if (type.kind === "string" || type.kind === "seq") return builder.gather([], into);
  if (isAggregate(type) || type.kind === "set" || type.kind === "view")
    return builder.native("zero", [builder.shape(type)], into);
  return builder.move(into, builder.constant(zeroOf(type) as Scalar));
}
