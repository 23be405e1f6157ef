import type { NimSymbol, RoutineInfo } from "../../model/symbols.ts";
import type { ProcType } from "../../model/types.ts";
import { InternalError, required } from "../../source/internal-error.ts";
import type { Context } from "../context.ts";

export function routineInfo(routine: NimSymbol): RoutineInfo {
  return required(routine.routine, `routine ${routine.name.text}`, routine.span);
}

export function signatureOf(routine: NimSymbol): ProcType {
  if (routine.type?.kind !== "proc") throw new InternalError(`${routine.name.text} has no signature`, routine.span);
  return routine.type;
}

export function newRoutineInfo(context: Context): RoutineInfo {
  const { checks } = context.options.current;
  return {
    result: undefined,
    generics: [],
    instanceOf: undefined,
    body: undefined,
    bodyPending: false,
    checks,
    takesUntyped: false,
    captures: false,
  };
}

/** Defined inside another routine, so that it may use that one's locals. */
export function isNested(routine: NimSymbol): boolean {
  return routine.owner !== undefined && routine.owner.kind !== "module";
}
