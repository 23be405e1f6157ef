// Putting values in places. Aggregates are built member by member, which every C compiler gets right.
import { type Define, type Expression, type IrType, isAggregate, type Local, type Place } from "../../cgir/cgir.ts";
import { forEachPart } from "../../mir/walk.ts";
import { SymbolFlag } from "../../model/symbols.ts";
import type { BodyPrinter } from "./body.ts";
import { print } from "./expressions.ts";
import { elementLayout } from "./primitives.ts";
import { fieldPath, isImported, isLargeSet } from "./types.ts";

function mentions(value: Expression, local: Local): boolean {
  let found = false;
  forEachPart(value, (part) => {
    found ||= part === local || (local.addressed && part.kind === "dereference");
  });
  return found;
}

function isBuiltInPlace({ kind, type }: Expression): boolean {
  return kind === "construct" || kind === "elements" || (kind === "zero" && isAggregate(type));
}

/** Gives a new location its first value, which must not read that location. */
export function build(printer: BodyPrinter, target: string, type: IrType, value: Expression, isZeroed: boolean): void {
  const { unit } = printer;
  if (!isBuiltInPlace(value)) {
    if (isZeroed && (value.kind === "zero" || (value.kind === "integer" && value.value === 0n))) return;
    printer.line(`${target} = ${print(printer, value)};`);
    if (type.kind === "record" && type.polymorphic && value.kind !== "take")
      printer.line(`NIM_TAG(${target}) = ${unit.tag(type)};`);
  } else if (value.kind === "elements" && (type.kind === "seq" || type.kind === "array")) {
    if (type.kind === "seq")
      printer.line(
        `NIM_ZERO(${target}); nim_resize(&${target}, ${value.values.length}, ${elementLayout(printer, type)});`,
      );
    const items = type.kind === "seq" ? `((${unit.types.of(type.element)}*)${target}.data)` : `${target}.items`;
    for (const [index, item] of value.values.entries())
      build(printer, `${items}[${index}]`, type.element, item, type.kind === "seq");
  } else {
    const fields = value.kind === "construct" ? value.fields : [];
    const isTuple =
      type.kind === "record" && type.source === undefined && fields.length === type.fields.length && fields.length > 0;
    if (!isZeroed && !isTuple) printer.line(`NIM_ZERO(${target});`);
    for (const { field, value: item } of fields) {
      if (type.kind !== "record") break;
      const member = `${target}.${fieldPath(type, field)}`;
      const isForeignArray = isImported(type) && field.type.kind === "array";
      build(
        printer,
        isForeignArray ? `(*(${unit.types.of(field.type)}*)&${member})` : member,
        field.type,
        item,
        !isTuple,
      );
    }
    // Last, since the discriminators say which objects there are.
    for (const tagging of unit.tagging(target, type)) printer.line(tagging);
  }
}

export function assign(printer: BodyPrinter, target: Place, value: Expression): void {
  const { type } = target;
  const place = print(printer, target);
  if (type.kind === "record" && type.polymorphic && (target.kind === "dereference" || target.kind === "recast")) {
    // The target may really be an heir. Raw memory has no tag yet.
    const [source, tag] = [print(printer, value), printer.newVariable("NimTag")];
    printer.line(
      `${tag} = NIM_TAG(${place}); ${place} = ${source}; NIM_TAG(${place}) = ${tag} ? ${tag} : ${printer.unit.tag(type)};`,
    );
  } else if (
    isLargeSet(type) &&
    value.kind === "operation" &&
    value.operator === "including" &&
    value.operands[0] === target &&
    value.operands[1]
  ) {
    const member = printer.materialize(value.operands[1]);
    printer.line(`${place}.bits[${member} >> 3] |= 1 << (${member} & 7);`);
  } else if (isBuiltInPlace(value) && value.kind !== "zero") {
    printer.line(`${place} = ${printer.materialize(value)};`);
  } else {
    build(printer, place, type, value, false);
  }
}

export function define(printer: BodyPrinter, { local, value }: Define): void {
  if (value.kind === "zero" && local.symbol?.has(SymbolFlag.noInit) && local.lifetime === undefined) return;
  if (mentions(value, local)) assign(printer, local, value);
  else build(printer, printer.nameOf(local), local.type, value, false);
}
