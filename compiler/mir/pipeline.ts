import { buildBody } from "./build/routines.ts";
import type { Context, LoweredBody } from "./catalog.ts";
import { isClosureIterator } from "./declarations.ts";
import type { Routine } from "./entities.ts";
import type { MirBody } from "./mir.ts";
import { lowerClosureIterator } from "./passes/closure-iterators.ts";
import { injectDestructors } from "./passes/destructors.ts";
import { decideMoves } from "./passes/moves.ts";
import { findBorrows } from "./passes/paths.ts";

/** What was done last to a body. */
export type Stage = "built" | "moves" | "destructors" | "iterators";

/** Builds a routine's MIR and runs all passes. Undefined when it has no body, or none yet. */
export function runPasses(
  context: Context,
  routine: Routine,
  inspect?: (stage: Stage, body: MirBody) => void,
): LoweredBody | undefined {
  const built = buildBody(context, routine);
  if (built === undefined) return undefined;
  const { body, outerEnvironment } = built;
  inspect?.("built", body);
  const borrows = findBorrows(body.statements);
  decideMoves(body, borrows);
  inspect?.("moves", body);
  injectDestructors(context, body, borrows);
  inspect?.("destructors", body);
  const isIterator =
    routine.symbol !== undefined && isClosureIterator(routine.symbol) && outerEnvironment?.kind === "local";
  const layout = isIterator ? lowerClosureIterator(context, body, outerEnvironment) : undefined;
  inspect?.("iterators", body);
  return { body, layout };
}

/** Like `runPasses`, once for each routine. A dispatcher is never kept, since more methods may come. */
export function lowerRoutine(context: Context, routine: Routine): LoweredBody | undefined {
  const { bodies } = context.catalog;
  const lowered = bodies.get(routine) ?? runPasses(context, routine, context.inspect);
  if (lowered !== undefined && routine.origin.kind !== "dispatcher") bodies.set(routine, lowered);
  return lowered;
}
