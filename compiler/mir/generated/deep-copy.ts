// `deepCopy`. A heap cell knows how to copy its content, so closures and heirs are copied as what they really are.
import { representationOf } from "../../model/type-queries.ts";
import type { Type } from "../../model/types.ts";
import { required } from "../../source/internal-error.ts";
import type { Context, TypeEntry } from "../catalog.ts";
import { routineForType, routineOf, routineType } from "../declarations.ts";
import type { Emitter } from "../emitter.ts";
import type { CellType, Local, Routine } from "../entities.ts";
import type { Expression, Place } from "../expressions.ts";
import { lifetimeOf } from "../lifetimes.ts";
import { dereference, operation, take, zero } from "../make.ts";
import { cellOf, emitDuplicate } from "./hooks.ts";
import { forEachOwnedPart } from "./parts.ts";

/** The target holds zero or stale bits. */
export function emitDeepCopy(emitter: Emitter, type: Type, target: Place, source: Expression, state: Expression): void {
  const { context, types } = emitter;
  const value = representationOf(type);
  const pointee = value.kind === "ref" || value.kind === "ptr" ? value.base : undefined;
  const hook = pointee?.kind === "object" ? context.services.hookOf(pointee, "deepCopy") : undefined;
  const lifetime = lifetimeOf(context, type);
  if (hook !== undefined) {
    emitter.assign(target, take(emitter.call(routineOf(context, hook), [source], "never")));
  } else if (!lifetime?.holdsReferences) {
    emitter.assign(target, emitDuplicate(emitter, lifetime, source));
  } else if (value.kind === "ref") {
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

function writeDeepCopier({ type }: TypeEntry, emitter: Emitter, parameters: readonly Local[]): undefined {
  const [target, source] = parameters.slice(0, 2).map((address) => dereference(address));
  const [copy, original, state] = [
    required(target, "target"),
    required(source, "source"),
    required(parameters[2], "state"),
  ];
  const isComposite = ["object", "tuple", "array", "seq"].includes(type.kind);
  if (!isComposite || !lifetimeOf(emitter.context, type)?.holdsReferences) {
    emitDeepCopy(emitter, type, copy, original, state);
    return undefined;
  }
  emitter.assign(copy, type.kind === "seq" ? zero(copy.type) : original);
  if (type.kind === "seq") emitter.perform("appendAll", copy, original);
  forEachOwnedPart(emitter, type, copy, original, (_, place, from, part) =>
    emitDeepCopy(emitter, part, place, from, state),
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
