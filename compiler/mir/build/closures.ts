// Lambda lifting, second half: captured variables become fields of environments, and inner routines get the
// environment of the routine that encloses them as a last argument.
import type { NimSymbol } from "../../model/symbols.ts";
import type { Type } from "../../model/types.ts";
import type { Span } from "../../source/span.ts";
import { type Environment, enclosingRoutine, environmentOf, needsEnvironment } from "../captures.ts";
import { isClosureIterator, isInlineIterator, routineOf } from "../declarations.ts";
import type { Expression, Place } from "../expressions.ts";
import { iteratorFactory } from "../generated/iterator-state.ts";
import { convert, dereference, fieldOf, newLocal, operation, take, zero } from "../make.ts";
import type { Builder, Frame } from "./builder.ts";
import { plainRoutine } from "./constants.ts";
import { allocate } from "./constructors.ts";
import { keepCopy, store } from "./ownership.ts";

interface EnvironmentValue {
  readonly layout: Environment;
  readonly reference: Expression;
}

/** The environment of the current call of `owner`, which is this routine, an inlined iterator or an outer routine. */
function findEnvironment(builder: Builder, owner: NimSymbol | undefined): EnvironmentValue | undefined {
  const { context, types } = builder;
  let outermost: Frame = builder.frame;
  for (let frame: Frame | undefined = builder.frame; frame !== undefined; frame = frame.caller) {
    if (frame.routine === owner)
      return frame.environment && { layout: frame.environment.layout, reference: frame.environment.local };
    outermost = frame;
  }
  let routine = outermost.routine && enclosingRoutine(outermost.routine);
  let reference = builder.outerEnvironment;
  while (routine !== undefined && reference !== undefined) {
    const layout = environmentOf(context, routine);
    if (layout === undefined) return undefined;
    reference = convert(types.of(layout.reference), reference);
    if (routine === owner) return { layout, reference };
    reference = layout.link === undefined ? undefined : fieldOf(dereference(reference), layout.link);
    routine = enclosingRoutine(routine);
  }
  return undefined;
}

/** Undefined when the variable lives in no environment that can be reached from here. */
export function capturedPlace(builder: Builder, variable: NimSymbol): Place | undefined {
  const environment = findEnvironment(builder, enclosingRoutine(variable));
  const position = environment?.layout.positions.get(variable);
  return environment === undefined || position === undefined
    ? undefined
    : fieldOf(dereference(environment.reference), position);
}

/** Allocates the current frame's environment, if it has one. */
export function openEnvironment(builder: Builder, routine: NimSymbol): void {
  const layout = environmentOf(builder.context, routine);
  if (layout === undefined || layout.reference.kind !== "ref") return;
  const created = allocate(builder, layout.reference, zero(builder.types.of(layout.content)));
  const local = newLocal(created.type, created.lifetime, undefined, "environment");
  store(builder, local, created, local.lifetime, "define");
  const outer = layout.link === undefined ? undefined : findEnvironment(builder, enclosingRoutine(routine));
  if (layout.link !== undefined && outer !== undefined) {
    const lifetime = builder.lifetimeOf(outer.layout.reference);
    store(
      builder,
      fieldOf(dereference(local), layout.link),
      keepCopy(builder, outer.reference, lifetime),
      lifetime,
      "initialize",
    );
  }
  builder.frame.environment = { layout, local };
}

function environmentValue(builder: Builder, routine: NimSymbol, span: Span): EnvironmentValue | undefined {
  if (!needsEnvironment(builder.context, routine)) return undefined;
  const found = findEnvironment(builder, enclosingRoutine(routine));
  if (found === undefined) {
    const message = `cannot evaluate at compile time: '${routine.name.text}' uses variables of the routine around it`;
    builder.error(span, "SemIllegalCompTimeCapture", message);
  }
  return found;
}

/** What a call of the routine passes as its environment. It is borrowed. */
export function environmentFor(builder: Builder, routine: NimSymbol): Expression {
  const found = environmentValue(builder, routine, builder.span);
  return found === undefined ? zero(builder.types.environment) : convert(builder.types.environment, found.reference);
}

export function routineValue(builder: Builder, symbol: NimSymbol, type: Type, wantsFresh: boolean): Expression {
  const { context, types } = builder;
  const lowered = types.of(type);
  if (isInlineIterator(symbol)) {
    builder.error(
      builder.span,
      "SemInlineIteratorNotFirstClass",
      "inline iterators are not first-class / cannot be assigned to variables",
    );
    return zero(lowered);
  }
  if (isClosureIterator(symbol)) {
    return builder.call(
      iteratorFactory(context, symbol),
      [environmentFor(builder, symbol)],
      "never",
      builder.lifetimeOf(type),
      lowered,
    );
  }
  const environment = environmentValue(builder, symbol, builder.span);
  if (environment === undefined) return plainRoutine(context, symbol, lowered);
  if (lowered.kind !== "closure") {
    const message = `illegal capture: '${symbol.name.text}' uses variables of the routine around it, but is used as a routine that is no closure`;
    builder.error(builder.span, "SemIllegalCallconvCapture", message);
    return zero(lowered);
  }
  const closure = (reference: Expression): Expression =>
    operation(lowered, "makeClosure", routineOf(context, symbol), convert(types.environment, reference));
  if (!wantsFresh) return builder.temporary(closure(environment.reference));
  return closure(take(keepCopy(builder, environment.reference, builder.lifetimeOf(environment.layout.reference))));
}
