import { type Expression, type IrType, isAggregate, isPlace, type PrimitiveCall } from "../../cgir/cgir.ts";
import { InternalError, required } from "../../source/internal-error.ts";
import type { ChunkBuilder } from "./builder.ts";
import { Op } from "./bytecode.ts";
import { locate, read, write } from "./compile-place.ts";
import { compileStored, compileValue } from "./compile-value.ts";
import type { Shape } from "./values.ts";

function elementShape(type: IrType): Shape {
  return type.kind === "seq" ? type.element : { kind: "int" };
}

export function compilePrimitive(builder: ChunkBuilder, call: PrimitiveCall): void {
  const { primitive } = call;
  const into = call.result?.index;
  const operand = (index: number): Expression => required(call.arguments[index], `operand of ${primitive}`);
  const value = (index: number): number => compileValue(builder, operand(index));
  const values = (): number[] => call.arguments.map((argument) => compileValue(builder, argument));
  switch (primitive) {
    case "allocate":
      if (isAggregate(operand(0).type)) compileStored(builder, operand(0), into);
      else builder.native("addressOf", [builder.gather(values()), builder.constant(0)], into);
      break;
    case "duplicate":
      builder.native("duplicate", [value(0), builder.shape(operand(0).type)], into);
      break;
    case "swap":
      compileSwap(builder, operand(0), operand(1));
      break;
    case "concatenate":
      builder.native("concatenate", [builder.gather(values())], into);
      break;
    case "append":
      builder.emit(Op.Append, value(0), compileStored(builder, operand(1)));
      break;
    case "appendAll": {
      const source = operand(1).type.kind === "view" ? builder.native("elementsOfView", [value(1)]) : value(1);
      builder.native("appendAll", [value(0), source, builder.shape(elementShape(operand(0).type))]);
      break;
    }
    case "resize":
      builder.native("resize", [...values(), builder.shape(elementShape(operand(0).type))]);
      break;
    case "reserve":
      break;
    case "cstringToString":
      builder.native("cstringBytes", values(), into);
      break;
    case "floatToScientific": {
      const { type } = operand(0);
      builder.native(primitive, [...values(), builder.constant(type.kind === "float" ? type.bits : 64)], into);
      break;
    }
    case "integerToString":
    case "floatToFixed":
    case "stringToFloat":
    case "beginDeepCopy":
    case "knownCopy":
    case "noteCopy":
      builder.native(primitive, values(), into);
      break;
    case "writeStream":
    case "exitProgram":
    case "frameCount":
    case "frameRoutine":
    case "frameFile":
    case "frameLine":
      builder.intrinsic({ kind: "intrinsic", name: primitive }, values(), into);
      break;
    default:
      throw new InternalError(`the VM has no primitive ${primitive}`);
  }
}

function compileSwap(builder: ChunkBuilder, left: Expression, right: Expression): void {
  if (!isPlace(left) || !isPlace(right)) throw new InternalError("swap of values");
  const { type } = left;
  const [one, other] = [locate(builder, left), locate(builder, right)];
  // A place that may be a register is written last, since the other may be found through that register.
  const [first, second] =
    one.kind === "register" || (one.kind === "indirect" && other.kind !== "register") ? [other, one] : [one, other];
  const saved = read(builder, first, builder.temporary());
  if (isAggregate(type)) builder.native("copy", [saved, builder.shape(type)], saved);
  write(builder, first, read(builder, second), type);
  write(builder, second, saved, type);
}
