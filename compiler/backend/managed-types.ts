import { type IntType, type IrType, isAggregate } from "../cgir/cgir.ts";

// What follows from a type on the targets without raw memory.

export function holdsAllValuesOf(wide: IntType, narrow: IntType): boolean {
  return wide.signed === narrow.signed ? wide.bits >= narrow.bits : wide.signed && wide.bits > narrow.bits;
}

export function isPointerLike({ kind }: IrType): boolean {
  return kind === "pointer" || kind === "ref" || kind === "routine" || kind === "cstring" || kind === "node";
}

/** Values of other types are immutable, so places can share them. */
export function isMutableObject({ kind }: { readonly kind: IrType["kind"] }): boolean {
  return kind === "record" || kind === "array" || kind === "seq" || kind === "string";
}

function hasBitPattern(type: IrType): boolean {
  return (
    type.kind === "int" || type.kind === "bool" || type.kind === "float" || type.kind === "set" || isPointerLike(type)
  );
}

/**
 * - `same`: the value stays as it is.
 * - `unchecked`: a pointer becomes a view of what follows its target.
 * - `bits`: through an integer.
 */
export function classifyCast(from: IrType, to: IrType): "same" | "unchecked" | "bits" | "impossible" {
  if (from === to) return "same";
  if (isPointerLike(from) && isPointerLike(to)) {
    const toUnchecked = to.kind === "pointer" && to.target.kind === "array" && to.target.length === undefined;
    // A record does not know the array that it is in.
    if (toUnchecked) return "target" in from && from.target.kind === "record" ? "impossible" : "unchecked";
    // Nor does any other value become an object.
    const changesForm = "target" in from && "target" in to && isAggregate(from.target) !== isAggregate(to.target);
    return changesForm && from.target.kind !== "void" && to.target.kind !== "void" ? "impossible" : "same";
  }
  if (hasBitPattern(from) && hasBitPattern(to)) return "bits";
  const isPayload = ({ kind }: IrType): boolean => kind === "seq" || kind === "string";
  return (isPayload(from) && isPayload(to)) || (from.kind === "closure" && to.kind === "closure")
    ? "same"
    : "impossible";
}
