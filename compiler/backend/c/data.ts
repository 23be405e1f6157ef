// Values as static initialisers.
import type { Expression, IrType } from "../../cgir/cgir.ts";
import { setSize } from "../../model/layout.ts";
import { InternalError } from "../../source/internal-error.ts";
import { floatLiteral, integerLiteral, quoted } from "./spelling.ts";
import { fieldPath, isLargeSet, isStruct } from "./types.ts";
import { fixedFields, lineage, type Unit } from "./unit.ts";

/** The bits of a set's constant ranges. */
export function constantBits(ranges: readonly (readonly [Expression, Expression])[]): bigint {
  let bits = 0n;
  for (const [first, last] of ranges) {
    if (first.kind === "integer" && last.kind === "integer" && first.value <= last.value)
      bits |= (2n << last.value) - (1n << first.value);
  }
  return bits;
}

export function setInitializer(type: IrType, bits: bigint): string {
  if (!isLargeSet(type)) return `0x${bits.toString(16)}ULL`;
  const digits = bits.toString(16).padStart(setSize(type.capacity) * 2, "0");
  const bytes = (digits.match(/../g) ?? []).reverse().map((byte) => Number.parseInt(byte, 16));
  return `{{${bytes.slice(0, bytes.findLastIndex((byte) => byte !== 0) + 1).join(",") || "0"}}}`;
}

function holdsTag(type: IrType): boolean {
  if (type.kind === "array") return holdsTag(type.element);
  return type.kind === "record" && (type.polymorphic || fixedFields(type).some((field) => holdsTag(field.type)));
}

function zeroInitializer(unit: Unit, type: IrType): string {
  if (type.kind === "record") return initializer(unit, { kind: "construct", type, fields: [] });
  if (type.kind !== "array" || !holdsTag(type)) return type.kind === "array" ? "{}" : isStruct(type) ? "{0}" : "0";
  return `{{${Array.from({ length: type.length ?? 0 }, () => zeroInitializer(unit, type.element)).join(", ")}}}`;
}

export function initializer(unit: Unit, value: Expression): string {
  const { type } = value;
  switch (value.kind) {
    case "integer":
      return integerLiteral(type, value.value);
    case "float":
      return floatLiteral(type, value.value);
    case "text":
      return type.kind === "cstring" ? quoted(value.value) : `NIM_TEXT_DATA(${quoted(value.value)})`;
    case "zero":
      return zeroInitializer(unit, type);
    case "routine":
      return `(void*)${unit.routine(value)}`;
    case "set":
      return setInitializer(type, constantBits(value.ranges));
    case "construct": {
      const record = value.type;
      const omitted = fixedFields(record).filter(
        (field) => holdsTag(field.type) && !value.fields.some((given) => given.field === field),
      );
      const members = [
        ...value.fields,
        ...omitted.map((field) => ({ field, value: { kind: "zero", type: field.type } as const })),
      ]
        .sort((left, right) => left.field.index - right.field.index)
        .map((member) => `.${fieldPath(record, member.field)} = ${initializer(unit, member.value)}`);
      if (record.polymorphic)
        members.unshift(`${".Sup".repeat(lineage(record).length - 1)}.tag_ = ${unit.tag(record)}`);
      return `{${members.join(", ")}}`;
    }
    case "elements": {
      const items = value.values.map((item) => initializer(unit, item)).join(", ");
      if (value.values.length === 0) return zeroInitializer(unit, type);
      if (type.kind !== "seq") return `{{${items}}}`;
      // Like a string literal's, the payload follows a zero byte, which says that it is not owned.
      const element = unit.types.of(type.element);
      const payload = unit.helper(
        `${element} ${items}`,
        (name) =>
          `static const struct { NimPayload header; ${element} items[${value.values.length}]; } ${name} = {{0}, {${items}}};`,
      );
      return `{(void*)${payload}.items, ${value.values.length}}`;
    }
    case "operation":
      if (value.operator === "makeClosure")
        return `{${value.operands.map((operand) => initializer(unit, operand)).join(", ")}}`;
      if (value.operator === "reinterpret" && value.operands[0])
        return `(void*)${initializer(unit, value.operands[0])}`;
      break;
    default:
  }
  throw new InternalError(`a ${value.kind} is not static data`);
}
