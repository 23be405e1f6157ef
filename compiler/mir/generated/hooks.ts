// What it takes to destroy, copy, move and trace a value: a primitive, a user's hook, or a hook lifted from its parts.
import type { NimSymbol } from "../../model/symbols.ts";
import type { Type } from "../../model/types.ts";
import { required } from "../../source/internal-error.ts";
import type { Context, TypeEntry } from "../catalog.ts";
import { routineForType, routineOf, routineType, signatureOf } from "../declarations.ts";
import type { Emitter } from "../emitter.ts";
import type { CellType, Local, Routine } from "../entities.ts";
import { type Expression, isPlace, type Place } from "../expressions.ts";
import { canFormCycle, hasHooks, isTraceable, type Lifetime, lifetimeOf } from "../lifetimes.ts";
import { dereference, lengthOf, operation, take, zero } from "../make.ts";
import { forEachOwnedPart, hasVariants } from "./parts.ts";

type Purpose = "destroy" | "duplicate" | "copy" | "sink" | "trace";

function callUserHook(emitter: Emitter, hook: NimSymbol, values: readonly Expression[]): void {
  // Whoever asks for a forbidden hook has been told so.
  if (hook.attributes?.forbidden !== undefined) return;
  const signature = signatureOf(hook);
  const passed = values.map((value, index) => {
    const isMutable = signature.parameters[index]?.type?.kind === "var";
    return isMutable || emitter.types.passesByAddress(signature, index) ? emitter.address(value, !isMutable) : value;
  });
  emitter.call(routineOf(emitter.context, hook), passed, "never");
}

/** Takes the target's address, and then the source's address or the collector's state. */
function liftedHook(context: Context, lifetime: Lifetime, purpose: Purpose): Routine {
  const { types } = context.catalog;
  const address = types.pointerTo(lifetime.representation);
  const parameters = purpose === "destroy" ? [address] : [address, purpose === "trace" ? types.pointer : address];
  return routineForType(lifetime.entry, purpose, () => routineType(parameters, types.void), liftedBodies[purpose]);
}

function callLifted(emitter: Emitter, lifetime: Lifetime, purpose: Purpose, target: Place, other?: Expression): void {
  const values = [emitter.address(target)];
  if (other !== undefined) values.push(purpose === "trace" ? other : emitter.address(other, true));
  emitter.call(liftedHook(emitter.context, lifetime, purpose), values, "never");
}

/** The counted reference in a ref or closure. Undefined for other types. */
function referenceIn(emitter: Emitter, lifetime: Lifetime, value: Expression): Expression | undefined {
  if (lifetime.type.kind === "ref") return value;
  return lifetime.type.kind === "proc" ? operation(emitter.types.environment, "closureEnvironment", value) : undefined;
}

/** A string, or a seq of plain bits. */
function isFlatPayload(emitter: Emitter, { type }: Lifetime): boolean {
  return type.kind === "string" || (type.kind === "seq" && lifetimeOf(emitter.context, type.element) === undefined);
}

/** The place is left with stale bits. */
export function emitDestroy(emitter: Emitter, lifetime: Lifetime | undefined, target: Place): void {
  if (!lifetime?.destroys) return;
  const reference = referenceIn(emitter, lifetime, target);
  if (lifetime.hooks.destroy !== undefined) callUserHook(emitter, lifetime.hooks.destroy, [target]);
  else if (reference !== undefined) emitter.perform("release", reference);
  else if (isFlatPayload(emitter, lifetime)) emitter.perform("freePayload", target);
  else callLifted(emitter, lifetime, "destroy", target);
}

/** A copy that the caller must store, once. It may be the source itself, when only a count had to change. */
export function emitDuplicate(emitter: Emitter, lifetime: Lifetime | undefined, source: Expression): Expression {
  if (lifetime === undefined || source.kind === "zero") return source;
  if (emitter.counted && source.kind === "text") return source;
  const reference = referenceIn(emitter, lifetime, source);
  if (reference !== undefined) {
    emitter.perform("retain", reference);
    return source;
  }
  if (emitter.counted ? lifetime.type.kind === "string" : !hasHooks(lifetime)) {
    return take(emitter.compute("duplicate", lifetime.representation, [source]));
  }
  const copy = emitter.temporary(zero(lifetime.representation));
  if (lifetime.hooks.copy !== undefined) callUserHook(emitter, lifetime.hooks.copy, [copy, source]);
  else callLifted(emitter, lifetime, "duplicate", copy, source);
  return take(copy);
}

/** Whether the parts are assigned one by one, so that their hooks see the old values. */
function assignsPartwise(lifetime: Lifetime, hook: "copy" | "sink"): boolean {
  if (lifetime.type.kind === "seq" || hasVariants(lifetime.type)) return false;
  return hook === "copy"
    ? hasHooks(lifetime)
    : lifetime.reachedHooks.has("sink") && lifetime.hooks.destroy === undefined;
}

/** `target = source`, where both keep a value. The source may be a part of the target. */
export function emitCopy(emitter: Emitter, lifetime: Lifetime | undefined, target: Place, source: Expression): void {
  if (lifetime === undefined) emitter.assign(target, source);
  else if (lifetime.hooks.copy !== undefined) callUserHook(emitter, lifetime.hooks.copy, [target, source]);
  else if (lifetime.type.kind === "string" && emitter.counted) emitter.perform("assignString", target, source);
  else if (assignsPartwise(lifetime, "copy")) callLifted(emitter, lifetime, "copy", target, source);
  else replace(emitter, lifetime, target, emitDuplicate(emitter, lifetime, source));
}

/** Hands an owned value to a target that already holds one. */
export function emitSink(emitter: Emitter, lifetime: Lifetime | undefined, target: Place, value: Expression): void {
  const source = value.kind === "take" ? value.local : value;
  if (lifetime === undefined) emitter.assign(target, value);
  else if (lifetime.hooks.sink !== undefined) callUserHook(emitter, lifetime.hooks.sink, [target, source]);
  else if (assignsPartwise(lifetime, "sink")) callLifted(emitter, lifetime, "sink", target, source);
  else replace(emitter, lifetime, target, value);
}

function replace(emitter: Emitter, lifetime: Lifetime, target: Place, value: Expression): void {
  if (!lifetime.destroys) {
    emitter.assign(target, value);
  } else if (referenceIn(emitter, lifetime, target) !== undefined) {
    // A release can run any destructor and the collector, so the target must hold its new value by then.
    const old = emitter.temporary(target);
    emitter.assign(target, value);
    emitDestroy(emitter, lifetime, old);
  } else {
    // The value may read the target.
    const isSettled = value.kind === "take" || value.kind === "zero" || value.kind === "text";
    const settled = isSettled ? value : take(emitter.temporary(value));
    if (lifetime.holdsReferences && !hasHooks(lifetime)) {
      const old = emitter.temporary(target);
      emitter.assign(target, settled);
      emitDestroy(emitter, lifetime, old);
    } else {
      emitDestroy(emitter, lifetime, target);
      emitter.assign(target, settled);
    }
  }
}

export function emitTrace(emitter: Emitter, lifetime: Lifetime | undefined, target: Place, state: Expression): void {
  if (!isTraceable(lifetime)) return;
  if (lifetime.hooks.trace !== undefined) callUserHook(emitter, lifetime.hooks.trace, [target, state]);
  else if (referenceIn(emitter, lifetime, target) !== undefined) emitter.perform("visit", target, state);
  else callLifted(emitter, lifetime, "trace", target, state);
}

type LiftedBody = (entry: TypeEntry, emitter: Emitter, parameters: readonly Local[]) => undefined;

/** Gives `write` the value behind the first parameter, and the second parameter. */
function lifted(write: (emitter: Emitter, type: Type, target: Place, second: () => Local) => void): LiftedBody {
  return ({ type }, emitter, [address, second]) => {
    write(emitter, type, dereference(required(address, "parameter")), () => required(second, "parameter"));
    return undefined;
  };
}

const liftedBodies: Record<Purpose, LiftedBody> = {
  destroy: lifted((emitter, type, target) => {
    const hook = lifetimeOf(emitter.context, type)?.hooks.destroy;
    if (hook !== undefined || !["object", "tuple", "array", "seq", "distinct"].includes(type.kind)) {
      emitDestroy(emitter, lifetimeOf(emitter.context, type), target);
      return;
    }
    forEachOwnedPart(
      emitter,
      type,
      target,
      target,
      (part, place) => emitDestroy(emitter, part, place),
      (part) => part?.destroys === true,
    );
    if (type.kind === "seq" && emitter.counted) emitter.perform("freePayload", target);
  }),
  // The target holds zero.
  duplicate: lifted((emitter, type, target, second) => {
    const source = dereference(second());
    if (type.kind === "seq") emitter.perform("appendAll", target, source);
    else if (type.kind !== "distinct" || lifetimeOf(emitter.context, type.base) === undefined)
      emitter.assign(target, source);
    forEachOwnedPart(emitter, type, target, source, (part, place, original) => {
      const copy = emitDuplicate(emitter, part, original);
      if (!isPlace(copy) || type.kind === "distinct") emitter.assign(place, copy);
    });
  }),
  copy: lifted((emitter, type, target, second) => {
    forEachOwnedPart(
      emitter,
      type,
      target,
      dereference(second()),
      (part, place, source) => emitCopy(emitter, part, place, source),
      () => true,
    );
  }),
  sink: lifted((emitter, type, target, second) => {
    forEachOwnedPart(
      emitter,
      type,
      target,
      dereference(second()),
      (part, place, source) => emitSink(emitter, part, place, source),
      () => true,
    );
  }),
  trace: lifted((emitter, type, target, second) => {
    const lifetime = lifetimeOf(emitter.context, type);
    if (lifetime?.hooks.trace !== undefined || type.kind === "ref" || type.kind === "proc") {
      emitTrace(emitter, lifetime, target, second());
    } else {
      forEachOwnedPart(
        emitter,
        type,
        target,
        target,
        (part, place) => emitTrace(emitter, part, place, second()),
        isTraceable,
      );
    }
  }),
};

/** Destroys the elements of a seq from `first` on. */
export function emitDestroyTail(emitter: Emitter, element: Lifetime, sequence: Expression, first: Expression): void {
  emitter.count(first, lengthOf(sequence, emitter.types.int), (index) => {
    emitDestroy(emitter, element, { kind: "element", type: element.representation, container: sequence, index });
  });
}

export function cellOf(context: Context, content: Type, deepCopy: (content: Type) => Routine | undefined): CellType {
  const entry = context.catalog.entryOf(content);
  if (entry.cell === undefined) {
    const lifetime = lifetimeOf(context, content);
    const isTraced = isTraceable(lifetime) && canFormCycle(context, content);
    const cell = {
      kind: "cell",
      entry,
      type: context.catalog.types.of(content),
      destroy: lifetime?.destroys ? liftedHook(context, lifetime, "destroy") : undefined,
      trace: isTraced ? liftedHook(context, lifetime, "trace") : undefined,
      deepCopy: deepCopy(content),
    } as const;
    entry.cell = cell;
  }
  return entry.cell;
}
