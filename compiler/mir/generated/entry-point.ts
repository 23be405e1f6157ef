import { panicOnEscape } from "../build/exceptions.ts";
import type { Context } from "../catalog.ts";
import { generatedRoutine, globalOf, routineType, systemSymbol } from "../declarations.ts";
import type { Routine } from "../entities.ts";
import { not } from "../make.ts";
import type { Owner } from "../mir.ts";
import { emitDestroy } from "./hooks.ts";

/** Runs the steps in order, and then destroys the globals in reverse. */
export function entryPoint(context: Context, steps: readonly Routine[], globals: readonly Owner[]): Routine {
  return generatedRoutine("main", routineType([], context.catalog.types.void), (builder) => {
    panicOnEscape(builder, () => {
      for (const step of steps) builder.call(step, [], "maybe");
    });
    // A loop's body, and so a definition, is built once for each `yield`.
    const lifetimes = new Map(globals.map(({ place, lifetime }) => [place, lifetime]));
    for (const [place, lifetime] of [...lifetimes].reverse()) emitDestroy(builder, lifetime, place);
    const status = globalOf(builder.context, systemSymbol(builder.context, "programResult"));
    builder.branch(not(builder.test("equal", status, builder.int(0))), () => builder.perform("exitProgram", status));
    return undefined;
  });
}
