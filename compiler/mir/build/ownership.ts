// The builder's side of ownership. A lowered expression of a type with a lifetime is one of:
// - borrowed: a place or a literal, which stays with its owner;
// - a temporary: a nameless owning local, which its scope destroys unless it is taken;
// - fresh: anything else, which must be stored exactly once. It is only produced when the caller asks for it.
import type { Node } from "../../model/tree.ts";
import type { Local } from "../entities.ts";
import { type Expression, isPlace, type Place } from "../expressions.ts";
import type { Lifetime } from "../lifetimes.ts";
import { hasHooks } from "../lifetimes.ts";
import { newLocal, rootOf, take } from "../make.ts";
import type { Store } from "../mir.ts";
import { isSameLocation } from "../passes/paths.ts";
import type { IrType } from "../types.ts";
import type { Builder } from "./builder.ts";

export function isTemporary(value: Expression): value is Local & { lifetime: Lifetime } {
  return value.kind === "local" && value.name === "" && value.lifetime !== undefined;
}

export function isBorrowed(value: Expression): boolean {
  return (isPlace(value) && !isTemporary(value)) || value.kind === "text";
}

/** What a call with a `var` or `lent` result gave. Nothing can keep it alive, or check it again. */
export function isLent(root: Expression): boolean {
  if (root.kind !== "dereference") return false;
  const { pointer } = root;
  return pointer.type.kind === "pointer" && pointer.kind === "local" && pointer.name === "";
}

function hasConstructor({ kind, children }: Node): boolean {
  return kind === "ObjConstr" || kind === "TupleConstr" || kind === "Bracket" || children.some(hasConstructor);
}

/**
 * A constructor that only borrows may hold the parts of an assignment's target in another order. Hooks copy part by
 * part, and would read one that they have destroyed.
 */
function mayHoldPartsOf(target: Place, value: Expression, lifetime: Lifetime, source: Node): boolean {
  if (!hasHooks(lifetime) || !isPlace(value) || isTemporary(target)) return false;
  const root = rootOf(value);
  const isBorrower = root.kind === "local" ? root.name === "" && root.lifetime === undefined : isLent(root);
  return isBorrower && hasConstructor(source);
}

/** Gives the target the value, and its ownership if the type has a lifetime. */
export function store(
  builder: Builder,
  target: Place,
  value: Expression,
  lifetime: Lifetime | undefined,
  mode: Store["mode"],
  source?: Node,
): Store | undefined {
  if (mode === "assign" && lifetime !== undefined && isSameLocation(target, value)) return undefined;
  if (mode === "assign" && lifetime && source && mayHoldPartsOf(target, value, lifetime, source))
    return store(builder, target, keep(builder, value, lifetime, source), lifetime, mode, source);
  if (mode !== "define") builder.writes.write(target);
  if (lifetime === undefined) {
    if (mode === "define" && target.kind === "local") builder.define(target, value);
    else builder.assign(target, value);
    return undefined;
  }
  const transfer = isBorrowed(value) ? "sink" : "owned";
  if (transfer === "sink") builder.writes.consume(value);
  const span = source?.span ?? builder.span;
  const statement: Store = {
    kind: "store",
    target,
    value: isTemporary(value) ? take(value) : value,
    lifetime,
    mode,
    transfer,
    source,
    span,
  };
  builder.emit(statement);
  return statement;
}

/** A temporary that owns the value. */
export function keep(
  builder: Builder,
  value: Expression,
  lifetime: Lifetime | undefined,
  source?: Node,
  type?: IrType,
): Local {
  const temporary = newLocal(type ?? value.type, lifetime);
  store(builder, temporary, value, lifetime, "define", source);
  return temporary;
}

/** A temporary that owns a copy of the value. Nothing is moved. */
export function keepCopy(builder: Builder, value: Expression, lifetime: Lifetime | undefined): Local {
  const target = newLocal(value.type, lifetime);
  if (lifetime === undefined) return builder.define(target, value);
  builder.emit({
    kind: "store",
    target,
    value,
    lifetime,
    mode: "define",
    transfer: "copy",
    source: undefined,
    span: builder.span,
  });
  return target;
}

/** The value as a fresh one. */
export function own(builder: Builder, value: Expression, lifetime: Lifetime | undefined, source?: Node): Expression {
  if (lifetime === undefined || (value.kind === "text" && builder.counted)) return value;
  if (isTemporary(value)) return take(value);
  return isBorrowed(value) ? take(keep(builder, value, lifetime, source)) : value;
}

/** A fresh value as its consumer wants it. */
export function deliver(
  builder: Builder,
  fresh: Expression,
  lifetime: Lifetime | undefined,
  wantsFresh: boolean,
): Expression {
  return wantsFresh || lifetime === undefined ? fresh : keep(builder, fresh, lifetime);
}

/** `move`: a temporary that has the place's value, which is left as zero. */
export function moveOut(builder: Builder, place: Place, lifetime: Lifetime | undefined): Local {
  const moved = keep(builder, take(builder.temporary(place)), lifetime);
  clear(builder, place);
  return moved;
}

export function clear(builder: Builder, target: Place): void {
  builder.writes.write(target);
  builder.emit({ kind: "clear", target });
}
