import { type NimSymbol, SymbolFlag } from "../../model/symbols.ts";
import { emptyNode, type Node } from "../../model/tree.ts";
import { objectBehind } from "../../model/type-queries.ts";
import type { DeclaredEffects, ProcType, Type } from "../../model/types.ts";
import { unknownSpan } from "../../source/span.ts";
import { type Context, systemType } from "../context.ts";
import { bodyOf } from "../routines/bodies.ts";
import { signatureOf } from "../routines/routine.ts";
import { inheritsFrom } from "../types/objects.ts";
import { EffectCollector } from "./collector.ts";

/** An exception that may escape, or a tag, with the place that causes it. */
export interface TypedEffect {
  readonly type: Type;
  readonly node: Node;
}

/** Why a routine has side effects, or is not GC-safe. */
export interface Cause {
  readonly kind: "global" | "call" | "indirectCall" | "mutation";
  readonly node: Node;
  readonly symbol: NimSymbol | undefined;
}

export interface RoutineEffects {
  raises: TypedEffect[];
  tags: TypedEffect[];
  sideEffects: Cause[];
  gcUnsafety: Cause[];
}

export function noEffects(): RoutineEffects {
  return { raises: [], tags: [], sideEffects: [], gcUnsafety: [] };
}

/** What a routine's body does, whatever the routine declares. Undefined when it has no body yet. */
export function inferredEffects(context: Context, routine: NimSymbol): RoutineEffects | undefined {
  const known = context.library.effects.get(routine);
  if (known !== undefined) return known;
  const body = bodyOf(context, routine);
  if (body === undefined || body.faulty) return undefined;
  // A routine that calls itself adds nothing by that, so it meets this still empty record.
  const effects = noEffects();
  context.library.effects.set(routine, effects);
  return Object.assign(effects, new EffectCollector(context, routine).collect(body));
}

/** What calling a value of a procedural type may do: what it declares, and else what its routine's body does. */
export function effectsOfCalling(context: Context, signature: ProcType, node: Node): RoutineEffects {
  const { routine, effects: declared } = signature;
  const isForeign =
    routine !== undefined && (routine.magic !== undefined || routine.attributes?.imported !== undefined);
  const isComplete = declared.raises !== undefined && declared.tags !== undefined && declared.noSideEffect;
  const isUnfinished =
    routine !== undefined &&
    !routine.has(SymbolFlag.forward) &&
    routine.routine?.body === undefined &&
    !routine.routine?.bodyPending;
  const inferred =
    routine === undefined || routine.kind === "method"
      ? undefined
      : isForeign || isComplete || isUnfinished
        ? noEffects()
        : inferredEffects(context, routine);
  const cause: Cause = { kind: routine === undefined ? "indirectCall" : "call", node, symbol: routine };
  const typed = (
    list: readonly Type[] | undefined,
    found: readonly TypedEffect[] | undefined,
    root: string,
  ): TypedEffect[] =>
    (list ?? found?.map(({ type }) => type) ?? [systemType(context, root)]).map((type) => ({ type, node }));
  const hasSideEffects =
    routine?.has(SymbolFlag.sideEffect) ||
    (!declared.noSideEffect &&
      (inferred === undefined || inferred.sideEffects.length > 0 || (isForeign && routine.magic === undefined)));
  const isUnsafe =
    !declared.gcSafe && !declared.noSideEffect && (inferred === undefined || inferred.gcUnsafety.length > 0);
  return {
    raises: typed(declared.raises, inferred?.raises, "Exception"),
    tags: typed(declared.tags, inferred?.tags, "RootEffect"),
    sideEffects: hasSideEffects ? [cause] : [],
    gcUnsafety: isUnsafe
      ? [{ ...cause, symbol: routine ?? (node.children[0]?.kind === "Sym" ? node.at(0).symbol : undefined) }]
      : [],
  };
}

/** The effects that messages show in a routine's type. */
export function shownEffects(context: Context, routine: NimSymbol): DeclaredEffects | undefined {
  if (
    routine.kind !== "macro" &&
    routine.magic === undefined &&
    routine.attributes === undefined &&
    bodyOf(context, routine) === undefined
  )
    return undefined;
  if (routine.kind === "macro") return { noSideEffect: true, gcSafe: true };
  const { sideEffects, gcUnsafety } = effectsOfCalling(context, signatureOf(routine), emptyNode(routine.span));
  return { noSideEffect: sideEffects.length === 0, gcSafe: gcUnsafety.length === 0 };
}

/** The first effect that a `raises` or `tags` list does not cover. */
export function firstUnlisted(
  context: Context,
  found: readonly TypedEffect[],
  listed: readonly Type[],
): TypedEffect | undefined {
  return found.find((effect) => !isDefect(context, effect.type) && !listed.some((type) => covers(type, effect.type)));
}

export function covers(listed: Type, effect: Type): boolean {
  const [general, specific] = [objectBehind(listed), objectBehind(effect)];
  return general === undefined || specific === undefined || inheritsFrom(specific, general);
}

export function isDefect(context: Context, type: Type): boolean {
  return covers(systemType(context, "Defect"), type);
}

/** Why a routine's effects do not suit a procedural type, as a line of the error. */
export function effectMismatch(context: Context, formal: ProcType, actual: ProcType): string | undefined {
  const { raises, tags, noSideEffect, gcSafe, lockLevel } = formal.effects;
  const givenLevel = actual.effects.lockLevel ?? 0;
  if (lockLevel !== undefined && givenLevel > lockLevel)
    return `  Pragma mismatch: got '{.locks: ${givenLevel}.}', but expected '{.locks: ${lockLevel}.}'.\nlock levels differ`;
  if (raises === undefined && tags === undefined && !noSideEffect && !gcSafe) return undefined;
  const found = effectsOfCalling(context, actual, emptyNode(unknownSpan));
  const lacking = [
    ...(noSideEffect && found.sideEffects.length > 0 ? ["noSideEffect"] : []),
    ...(gcSafe && found.gcUnsafety.length > 0 ? ["gcsafe"] : []),
  ];
  if (lacking.length > 0) return `  Pragma mismatch: got '{..}', but expected '{.${lacking.join(", ")}.}'.`;
  if (raises !== undefined && firstUnlisted(context, found.raises, raises) !== undefined)
    return ".raise effects differ";
  return tags !== undefined && firstUnlisted(context, found.tags, tags) !== undefined
    ? ".tag effects differ"
    : undefined;
}
