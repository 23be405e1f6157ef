import { type Expression, type IrType, isAggregate, type Place } from "../../cgir/cgir.ts";
import { InternalError } from "../../source/internal-error.ts";
import type { ChunkBuilder } from "./builder.ts";
import { Op } from "./bytecode.ts";
import { compileValue } from "./compile-value.ts";
import { fieldOffset } from "./values.ts";

/** A place whose operands are in registers. For a `field` the key is a number; for the rest it is a register. */
export interface Location {
  readonly kind: "register" | "field" | "element" | "view" | "cstring" | "indirect";
  readonly container: number;
  readonly key: number;
}

export function isViewLike(type: IrType): boolean {
  return type.kind === "view" || (type.kind === "array" && type.length === undefined);
}

export function locate(builder: ChunkBuilder, place: Place): Location {
  const at = (kind: Location["kind"], container: Expression, key = 0): Location => ({
    kind,
    container: compileValue(builder, container),
    key,
  });
  switch (place.kind) {
    case "local":
      return { kind: "register", container: place.index, key: 0 };
    case "global":
    case "constant":
      return { kind: "field", container: builder.entity(place), key: 0 };
    case "field": {
      const { type } = place.record;
      if (type.kind !== "record") throw new InternalError(`field of a ${type.kind}`);
      return at("field", place.record, fieldOffset(type) + place.field.index);
    }
    case "element": {
      const { type } = place.container;
      const kind = isViewLike(type) ? "view" : type.kind === "cstring" ? "cstring" : "element";
      return at(kind, place.container, compileValue(builder, place.index));
    }
    case "dereference":
      // An aggregate is its own address.
      return at(isAggregate(place.type) ? "register" : "indirect", place.pointer);
    case "recast":
      return at("register", place.record);
  }
}

export function read(builder: ChunkBuilder, { kind, container, key }: Location, into?: number): number {
  if (kind === "register") return builder.move(into, container);
  if (kind === "cstring") return builder.native("cstringElement", [container, key], into);
  const op = { field: Op.LoadField, element: Op.LoadElement, view: Op.LoadFromView, indirect: Op.LoadIndirect }[kind];
  return builder.compute(op, into, container, key);
}

/** Assigns the value in a register. */
export function write(builder: ChunkBuilder, location: Location, value: number, type: IrType): void {
  const { kind, container, key } = location;
  if (isAggregate(type)) builder.native("copyInto", [read(builder, location), value, builder.shape(type)]);
  else if (kind === "register") builder.move(container, value);
  else if (kind === "indirect") builder.emit(Op.StoreIndirect, container, value);
  else
    builder.emit(
      kind === "field" ? Op.StoreField : kind === "view" ? Op.StoreInView : Op.StoreElement,
      container,
      key,
      value,
    );
}

export function compileAddress(builder: ChunkBuilder, place: Place, into?: number): number {
  const location = locate(builder, place);
  const { kind, container, key } = location;
  if (isAggregate(place.type)) return read(builder, location, into);
  if (kind === "register") return builder.compute(Op.AddressOfRegister, into, container);
  if (kind === "indirect") return builder.move(into, container);
  if (kind === "view") return builder.native("addressInView", [container, key], into);
  return builder.native("addressOf", [container, kind === "field" ? builder.constant(key) : key], into);
}
