import type { Node } from "../../model/tree.ts";
import { representationOf, valueType } from "../../model/type-queries.ts";
import { InternalError } from "../../source/internal-error.ts";
import { typeToString } from "../../syntax/type-text.ts";
import type { Place } from "../expressions.ts";
import { emitDeepCopy, partOfUnknownContent } from "../generated/deep-copy.ts";
import { emitDestroy, emitSink, emitTrace } from "../generated/hooks.ts";
import { hasHooks, type Lifetime } from "../lifetimes.ts";
import { take, zero } from "../make.ts";
import { asPlace } from "../walk.ts";
import type { Builder } from "./builder.ts";
import { allocate } from "./constructors.ts";
import { lowerExpression } from "./expressions.ts";
import type { MagicLowering, MagicTable } from "./magics.ts";
import { inOrder, pair, targetOperand, valueOperand } from "./order.ts";
import { clear, deliver, isBorrowed, keep, moveOut, store } from "./ownership.ts";
import { lowerTarget } from "./places.ts";

function subjectLifetime(builder: Builder, call: Node): Lifetime | undefined {
  return builder.lifetimeOf(valueType(call.at(1).checkedType));
}

/** For a magic whose one operand is a place that it changes. */
function onTarget(act: (builder: Builder, target: Place, lifetime: Lifetime | undefined) => void): MagicLowering {
  return (builder, call) => {
    const target = lowerTarget(builder, call.at(1));
    act(builder, target, subjectLifetime(builder, call));
    builder.writes.write(target);
    return undefined;
  };
}

function counting(primitive: "retain" | "release"): MagicLowering {
  return (builder, call) => {
    const reference = lowerExpression(builder, call.at(1));
    if (builder.counted) builder.perform(primitive, reference);
    return undefined;
  };
}

function lowerNew(builder: Builder, call: Node): undefined {
  const type = representationOf(call.at(1).checkedType);
  if (type.kind !== "ref") throw new InternalError("the operand of `new` is not a ref", call.span);
  const [target, size] = inOrder(builder, [
    targetOperand(builder, call.at(1)),
    ...call.children.slice(2).map((node) => valueOperand(builder, node)),
  ]);
  const created = allocate(builder, type, zero(builder.types.of(type.base)), size);
  if (target !== undefined) store(builder, asPlace(target), created, subjectLifetime(builder, call), "assign");
  return undefined;
}

function lowerDeepCopy(builder: Builder, call: Node): undefined {
  const type = valueType(call.at(1).checkedType);
  const lifetime = builder.lifetimeOf(type);
  const unknown = builder.counted ? undefined : partOfUnknownContent(builder.context, type);
  if (unknown !== undefined) {
    const message = `'deepCopy' cannot copy '${typeToString(unknown)}' here: closures and refs to inheritable objects are copied only on the c target, at run time`;
    builder.error(call.span, "SemUnavailableDeepCopy", message);
    return undefined;
  }
  const [target, source] = pair(builder, targetOperand(builder, call.at(1)), valueOperand(builder, call.at(2)));
  const state = builder.compute("beginDeepCopy", builder.types.pointer, []);
  const copy = builder.temporary(zero(target.type));
  emitDeepCopy(builder, type, copy, builder.place(source), state);
  if (builder.counted) builder.perform("endDeepCopy", state);
  store(builder, asPlace(target), keep(builder, take(copy), lifetime), lifetime, "assign");
  return undefined;
}

export const lifetimeMagics: MagicTable = {
  New: lowerNew,
  DeepCopy: lowerDeepCopy,
  Retain: counting("retain"),
  Release: counting("release"),
  Default: (builder, call, wantsFresh) =>
    deliver(builder, zero(builder.types.of(call.type)), builder.lifetimeOf(call.type), wantsFresh),
  Move: (builder, call) => moveOut(builder, lowerTarget(builder, call.at(1)), builder.lifetimeOf(call.type)),
  WasMoved: onTarget(clear),
  Reset: onTarget((builder, target, lifetime) => {
    builder.scope(() => moveOut(builder, target, lifetime));
  }),
  Destroy: onTarget((builder, target, lifetime) => {
    emitDestroy(builder, lifetime, target);
    // Without hooks nobody can tell, and a second destruction becomes harmless.
    if (lifetime?.destroys && !hasHooks(lifetime)) builder.assign(target, zero(target.type));
  }),
  Swap: (builder, call) => {
    const places = pair(builder, targetOperand(builder, call.at(1)), targetOperand(builder, call.at(2)));
    builder.perform("swap", ...places);
    for (const place of places) builder.writes.write(place);
    return undefined;
  },
  Copy: (builder, call) => {
    const [target, source] = pair(builder, targetOperand(builder, call.at(1)), valueOperand(builder, call.at(2)));
    const statement = store(builder, asPlace(target), source, subjectLifetime(builder, call), "assign", call.at(2));
    if (statement !== undefined && isBorrowed(source)) statement.transfer = "copy";
    return undefined;
  },
  // Like a user's `=sink`, it takes the bits and leaves the source as it is.
  SinkInto: (builder, call) => {
    const [target, source] = pair(builder, targetOperand(builder, call.at(1)), valueOperand(builder, call.at(2)));
    const lifetime = subjectLifetime(builder, call);
    if (isBorrowed(source) && source.kind !== "text") emitSink(builder, lifetime, asPlace(target), source);
    else store(builder, asPlace(target), source, lifetime, "assign");
    builder.writes.write(target);
    return undefined;
  },
  Trace: (builder, call) => {
    const [target, state] = pair(builder, targetOperand(builder, call.at(1)), valueOperand(builder, call.at(2)));
    emitTrace(builder, subjectLifetime(builder, call), asPlace(target), state);
    return undefined;
  },
};
