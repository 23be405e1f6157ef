// `deepCopy`. A counted cell knows how to copy its content, so closures and heirs are copied as what they really are.
// A collected one does not, so there the ref's type must tell.
import { isPolymorphic } from "../../model/layout.ts";
import { type NimSymbol, SymbolFlag } from "../../model/symbols.ts";
import { representationOf } from "../../model/type-queries.ts";
import type { Type } from "../../model/types.ts";
import { required } from "../../source/internal-error.ts";
import type { Context, TypeEntry } from "../catalog.ts";
import { routineForType, routineOf, routineType } from "../declarations.ts";
import type { Emitter } from "../emitter.ts";
import type { CellType, Local, Routine } from "../entities.ts";
import type { Expression, Place } from "../expressions.ts";
import { lifetimeOf, ownedParts, ownsReferences, reach } from "../lifetimes.ts";
import { both, dereference, not, operation, take, zero } from "../make.ts";
import { cellOf, emitDuplicate } from "./hooks.ts";
import { forEachOwnedPart } from "./parts.ts";

function hookFor(context: Context, type: Type): NimSymbol | undefined {
  const pointee = type.kind === "ref" || type.kind === "ptr" ? type.base : undefined;
  return pointee?.kind === "object" ? context.services.hookOf(pointee, "deepCopy") : undefined;
}

/** A closure, or a ref that may lead to an heir, among all that a deep copy of the type would have to copy. */
export function partOfUnknownContent(context: Context, type: Type): Type | undefined {
  const isFollowed = (part: Type): part is Type & { base: Type } => part.kind === "ref" && !hookFor(context, part);
  return reach(type, (part) => (isFollowed(part) ? [part.base] : ownedParts(part))).find((part) => {
    if (!isFollowed(part)) return part.kind === "proc" && part.convention === "closure";
    const content = representationOf(part.base);
    return (
      ownsReferences(part) &&
      content.kind === "object" &&
      isPolymorphic(content) &&
      !content.symbol?.has(SymbolFlag.final)
    );
  });
}

/** The target holds zero or stale bits. */
export function emitDeepCopy(emitter: Emitter, type: Type, target: Place, source: Expression, state: Expression): void {
  const { context, types } = emitter;
  const value = representationOf(type);
  const hook = hookFor(context, value);
  const lifetime = lifetimeOf(context, type);
  if (hook !== undefined) {
    emitter.assign(target, take(emitter.call(routineOf(context, hook), [source], "never")));
  } else if (!ownsReferences(type)) {
    emitter.assign(target, emitDuplicate(emitter, lifetime, source));
  } else if (value.kind === "ref" && emitter.counted) {
    emitter.assign(target, take(emitter.compute("deepCopyCell", target.type, [source, state])));
  } else if (value.kind === "proc") {
    const shared = operation(types.environment, "closureEnvironment", source);
    const environment = emitter.compute("deepCopyCell", types.environment, [shared, state]);
    emitter.assign(
      target,
      operation(target.type, "makeClosure", operation(types.pointer, "closureRoutine", source), environment),
    );
  } else {
    emitter.call(deepCopier(context, value), [emitter.address(target), emitter.address(source, true), state], "never");
  }
}

function copyCollectedCell(
  emitter: Emitter,
  content: Type,
  copy: Place,
  original: Expression,
  state: Expression,
): void {
  emitter.assign(copy, emitter.compute("knownCopy", copy.type, [original, state]));
  emitter.branch(both(emitter.test("isNil", copy), not(emitter.test("isNil", original))), () => {
    emitter.assign(copy, emitter.compute("allocate", copy.type, [dereference(original)]));
    emitter.perform("noteCopy", original, copy, state);
    emitDeepCopy(emitter, content, dereference(copy), dereference(original), state);
  });
}

function writeDeepCopier({ type }: TypeEntry, emitter: Emitter, parameters: readonly Local[]): undefined {
  const [target, source] = parameters.slice(0, 2).map((address) => dereference(address));
  const [copy, original, state] = [
    required(target, "target"),
    required(source, "source"),
    required(parameters[2], "state"),
  ];
  if (type.kind === "ref" && !emitter.counted) {
    copyCollectedCell(emitter, type.base, copy, original, state);
    return undefined;
  }
  const isComposite = ["object", "tuple", "array", "seq"].includes(type.kind);
  if (!isComposite || !ownsReferences(type)) {
    emitDeepCopy(emitter, type, copy, original, state);
    return undefined;
  }
  emitter.assign(copy, type.kind === "seq" ? zero(copy.type) : original);
  if (type.kind === "seq") emitter.perform("appendAll", copy, original);
  forEachOwnedPart(
    emitter,
    type,
    copy,
    original,
    (_, place, from, part) => emitDeepCopy(emitter, part, place, from, state),
    (lifetime, owned) => lifetime !== undefined || (owned !== undefined && ownsReferences(owned)),
  );
  return undefined;
}

function deepCopier(context: Context, type: Type): Routine {
  const { types } = context.catalog;
  const address = types.pointerTo(types.of(type));
  const signature = routineType([address, address, types.pointer], types.void);
  return routineForType(context.catalog.entryOf(type), "deepCopy", () => signature, writeDeepCopier);
}

/** Undefined with collected memory. */
export function cellTypeOf(context: Context, content: Type): CellType | undefined {
  if (!context.catalog.counted) return undefined;
  return cellOf(context, content, (type) => lifetimeOf(context, type) && deepCopier(context, type));
}
