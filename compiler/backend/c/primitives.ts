import type { Expression, IrType, PrimitiveCall } from "../../cgir/cgir.ts";
import { InternalError, required } from "../../source/internal-error.ts";
import type { BodyPrinter } from "./body.ts";
import { print } from "./expressions.ts";
import { build } from "./stores.ts";

/** The size and alignment of the elements of a string or seq, as arguments. */
export function elementLayout(printer: BodyPrinter, sequence: IrType): string {
  if (sequence.kind !== "seq" || sequence.element.kind === "void") return "1, 1";
  const element = printer.unit.types.of(sequence.element);
  return `sizeof(${element}), __alignof__(${element})`;
}

function printAppend(printer: BodyPrinter, sequence: Expression, value: Expression): void {
  const target = `&${print(printer, sequence)}`;
  if (sequence.type.kind !== "seq") {
    printer.line(`nim_append_char(${target}, ${print(printer, value)});`);
    return;
  }
  // The value may lie in the payload that growing moves.
  const { element } = sequence.type;
  const isSettled = ["take", "integer", "float", "text"].includes(value.kind);
  const settled = isSettled ? print(printer, value) : printer.materialize(value, element);
  printer.line(
    `*(${printer.unit.types.of(element)}*)nim_grow(${target}, ${elementLayout(printer, sequence.type)}) = ${settled};`,
  );
}

/** The C expression that carries a primitive out, for those that need no more than one. */
function callFor(printer: BodyPrinter, { primitive, arguments: operands }: PrimitiveCall): string {
  const texts = operands.map((operand) => print(printer, operand));
  const [first, second] = texts;
  const type = operands[0]?.type;
  const sequenceCall = (name: string): string =>
    `${name}(&${first}, ${second}, ${elementLayout(printer, required(type, "operand"))})`;
  switch (primitive) {
    case "duplicate":
      return `nim_duplicate_string(${first})`;
    case "concatenate": {
      const parts = texts.map((text, index) =>
        operands[index]?.type.kind === "int" ? `nim_character(${text})` : text,
      );
      const array = printer.newVariable("NimSeq", `[${parts.length}]`);
      printer.line(parts.map((part, index) => `${array}[${index}] = ${part};`).join(" "));
      return `nim_concatenate(${parts.length}, ${array})`;
    }
    case "appendAll":
      return sequenceCall("nim_append_all");
    case "resize":
      return sequenceCall("nim_resize");
    case "reserve":
      return sequenceCall("nim_reserve");
    case "cstringToString":
      return `nim_from_cstring(${first})`;
    case "integerToString":
      return `${type?.kind === "int" && type.signed ? "nim_from_signed" : "nim_from_unsigned"}(${first})`;
    case "floatToScientific":
      return `nim_float_to_scientific(${first}, ${second}, ${Number(type?.kind === "float" && type.bits === 32)})`;
    case "floatToFixed":
      return `nim_float_to_fixed(${first}, ${second})`;
    case "stringToFloat":
      return `nim_parse_float(${first})`;
    case "writeStream":
      return `nim_write(${first}, ${second})`;
    case "exitProgram":
      return `nim_exit(${first})`;
    case "frameCount":
      return "nim_frame ? nim_frame->depth : 0";
    case "frameRoutine":
      return `(char*)nim_frame_at(${first})->routine`;
    case "frameFile":
      return `(char*)nim_frame_at(${first})->file`;
    case "frameLine":
      return `nim_frame_at(${first})->line`;
    case "retain":
      return `NIM_RETAIN(${first})`;
    case "release":
      return `nim_release(${first})`;
    case "visit":
      return `nim_visit(&${first}${type?.kind === "closure" ? ".environment" : ""}, ${second})`;
    case "freePayload":
      return `nim_free_payload(&${first})`;
    case "assignString":
      return `nim_assign_string(&${first}, ${second})`;
    case "unshare":
      return `nim_unshare(&${first})`;
    case "beginDeepCopy":
      return "nim_begin_deep_copy()";
    case "deepCopyCell":
      return `nim_deep_copy(${first}, ${second})`;
    case "endDeepCopy":
      return `nim_end_deep_copy(${first})`;
    default:
      throw new InternalError(`C has no primitive ${primitive}`);
  }
}

export function printPrimitive(printer: BodyPrinter, statement: PrimitiveCall): void {
  const { primitive, result, cell } = statement;
  const [first, second] = statement.arguments;
  if (primitive === "allocate" && first !== undefined && result !== undefined) {
    const type = required(cell, "cell type");
    const name = printer.nameOf(result);
    printer.line(
      `${name} = nim_allocate(&${printer.unit.cell(type)}, ${second === undefined ? "0" : print(printer, second)});`,
    );
    build(printer, `(*(${printer.unit.types.of(type.type)}*)${name})`, type.type, first, true);
  } else if (primitive === "append" && first !== undefined && second !== undefined) {
    printAppend(printer, first, second);
  } else if (primitive === "swap" && first !== undefined && second !== undefined) {
    // Where one place is can depend on what the other holds.
    const type = printer.unit.types.of(first.type);
    const [saved, left, right] = [
      printer.newVariable(type),
      printer.newVariable(`${type}*`),
      printer.newVariable(`${type}*`),
    ];
    printer.line(`${left} = &${print(printer, first)}; ${right} = &${print(printer, second)};`);
    printer.line(`${saved} = *${left}; *${left} = *${right}; *${right} = ${saved};`);
  } else {
    const call = callFor(printer, statement);
    printer.line(result === undefined ? `${call};` : `${printer.nameOf(result)} = ${call};`);
  }
}
