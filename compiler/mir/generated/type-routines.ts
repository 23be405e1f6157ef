// Small routines that are written once for each type that needs them.
import type { NimSymbol } from "../../model/symbols.ts";
import { representationOf } from "../../model/type-queries.ts";
import type { Interval, ObjectType, RecordItem, Type } from "../../model/types.ts";
import { required } from "../../source/internal-error.ts";
import type { Context, TypeEntry } from "../catalog.ts";
import { routineForType, routineType } from "../declarations.ts";
import type { Emitter } from "../emitter.ts";
import type { Local, Routine } from "../entities.ts";
import type { Expression, Place } from "../expressions.ts";
import { lifetimeOf } from "../lifetimes.ts";
import { both, dereference, either, fieldOf, integer, newLocal, not, take, zero } from "../make.ts";
import { emitDestroy, emitDuplicate } from "./hooks.ts";
import { forEachField } from "./parts.ts";

/** Whether an integer lies in one of the intervals. */
export function within(emitter: Emitter, value: Expression, intervals: readonly Interval[]): Expression {
  const tests = intervals.map(({ low, high }) => {
    const [first, last] = [integer(value.type, low), integer(value.type, high)];
    if (low === high) return emitter.test("equal", value, first);
    return both(emitter.test("lessEqual", first, value), emitter.test("lessEqual", value, last));
  });
  return tests.reduce(either, integer(emitter.types.bool, 0));
}

function writeOrdinalText({ type }: TypeEntry, emitter: Emitter, parameters: readonly Local[]): Local {
  const value = required(parameters[0], "ordinal");
  const { types } = emitter;
  const lifetime = lifetimeOf(emitter.context, emitter.context.services.builtins.string);
  const result = newLocal(types.string);
  const names: [number, string][] = [];
  if (type.kind === "bool") names.push([0, "false"], [1, "true"]);
  if (type.kind === "enum") {
    for (const field of type.fields) {
      names.push([field.position, typeof field.value?.payload === "string" ? field.value.payload : field.name.text]);
    }
  }
  const cases = names.map(([ordinal, name]) => ({
    labels: [{ low: BigInt(ordinal), high: BigInt(ordinal) }],
    body: emitter.collect(() => emitter.assign(result, emitDuplicate(emitter, lifetime, emitter.string(name)))),
  }));
  const otherwise = emitter.collect(() => {
    if (type.kind === "bool") return;
    if (type.kind === "char") emitter.perform("append", result, value);
    else emitter.assign(result, take(emitter.compute("integerToString", types.string, [value])));
    if (type.kind === "enum") emitter.perform("appendAll", result, emitter.string(" (invalid data!)"));
  });
  emitter.emit({ kind: "switch", selector: value, cases, otherwise });
  return result;
}

/** `$` for any ordinal type. It never raises. */
export function ordinalToString(context: Context, type: Type): Routine {
  const { types } = context.catalog;
  const entry = context.catalog.entryOf(representationOf(type));
  return routineForType(entry, "toString", () => routineType([types.of(type)], types.string), writeOrdinalText);
}

function writeFieldFailure({ type }: TypeEntry, emitter: Emitter, [description, value]: readonly Local[]): undefined {
  const lifetime = lifetimeOf(emitter.context, emitter.context.services.builtins.string);
  const name = emitter.call(ordinalToString(emitter.context, type), [required(value, "value")], "never", lifetime);
  emitter.fail("failField", required(description, "description"), name);
  return undefined;
}

/** Takes the message's beginning and the discriminator, and raises a `FieldDefect`. */
export function fieldFailure(context: Context, discriminator: Type): Routine {
  const { types } = context.catalog;
  const entry = context.catalog.entryOf(representationOf(discriminator));
  const signature = routineType([types.string, types.of(discriminator)], types.void);
  return routineForType(entry, "failField", () => signature, writeFieldFailure);
}

type Variant = RecordItem & { kind: "case" };

function findVariant(items: readonly RecordItem[], position: number): Variant | undefined {
  for (const item of items) {
    if (item.kind === "field") continue;
    if (item.field.position === position) return item;
    const inner = findVariant(
      item.branches.flatMap((branch) => branch.items),
      position,
    );
    if (inner !== undefined) return inner;
  }
  return undefined;
}

/** The object type, among a type and its ancestors, whose own variant part a field selects. */
export function ownerOfDiscriminator(type: ObjectType | undefined, field: NimSymbol): ObjectType | undefined {
  if (type === undefined) return undefined;
  return findVariant(type.items, field.position) ? type : ownerOfDiscriminator(type.parent, field);
}

function writeBranchSwitch(
  position: number,
  { type }: TypeEntry,
  emitter: Emitter,
  parameters: readonly Local[],
): undefined {
  const object = dereference(required(parameters[0], "object"));
  const value = required(parameters[1], "value");
  const variant = required(type.kind === "object" ? findVariant(type.items, position) : undefined, "variant");
  const discriminator = fieldOf(object, position);
  const staysInBranch = variant.branches
    .map(({ labels }) => both(within(emitter, discriminator, labels), within(emitter, value, labels)))
    .reduce(either);
  emitter.branch(not(staysInBranch), () => {
    forEachField(
      emitter,
      [variant],
      object,
      object,
      (part, place) => emitDestroy(emitter, part, place),
      (part) => part?.destroys === true,
    );
    emitter.assign(discriminator, value);
    const reset = (_: unknown, place: Place): void => {
      if (place.kind !== "field" || place.field.index !== position) emitter.assign(place, zero(place.type));
    };
    forEachField(emitter, [variant], object, object, reset, () => true);
  });
  emitter.assign(discriminator, value);
  return undefined;
}

/** Takes the object's address and the discriminator's new value. A branch that is entered starts as zero. */
export function branchSwitch(context: Context, owner: ObjectType, field: NimSymbol): Routine {
  const { types } = context.catalog;
  const signature = routineType([types.pointerTo(types.of(owner)), types.of(field.type)], types.void);
  const write = writeBranchSwitch.bind(undefined, field.position);
  return routineForType(context.catalog.entryOf(owner), `switch${field.position}`, () => signature, write);
}
