import { isError } from "../diagnostics/diagnostic.ts";
import type { ProgramServices } from "../model/program.ts";
import { NimSymbol } from "../model/symbols.ts";
import { CheckingStopped } from "./compilation.ts";
import { type Context, isFrozen, systemSymbol } from "./context.ts";
import { instantiateWith } from "./generics/routine-instances.ts";
import { filterNote, report } from "./reporting.ts";
import { bodyOf } from "./routines/bodies.ts";
import { hookOf } from "./routines/hooks.ts";

/** The checker as later phases see it. `current` gives the context on whose behalf they are asking. */
export function createServices(current: () => Context): ProgramServices {
  const { compilation, library, builtins } = current();
  const { request } = compilation;
  const isChecking = (): boolean => compilation.evaluating.length > 0;

  /** Code that is checked this late has already been promised to be sound, so MIR cannot go on without it. */
  const late = <Result>(check: (context: Context) => Result): Result => {
    const errorsBefore = compilation.errorCount;
    const result = check(current());
    if (compilation.errorCount > errorsBefore && !isChecking()) throw new CheckingStopped();
    return result;
  };

  return {
    settings: request.settings,
    builtins,
    bodyOf: (routine) =>
      late((context) => {
        const body = bodyOf(context, routine);
        return body?.faulty ? undefined : body;
      }),
    systemSymbol: (name) => systemSymbol(current(), name),
    instantiate: (generic, typeArguments) =>
      late((context) => instantiateWith(context, generic, typeArguments, generic.span)),
    hookOf: (type, kind) => late((context) => hookOf(context, type, kind)),
    methods: () =>
      [...new Set([...compilation.finished, ...compilation.modules.values()])].flatMap(({ methods }) => methods),
    isFrozen: (symbol) => isFrozen(library, symbol),
    newSymbol: (kind, name, span, owner) => new NimSymbol(library.nextId(), kind, name, span, owner),
    report: (diagnostic) => {
      if (isChecking()) return report(current(), diagnostic);
      const shown = filterNote(request.notes, diagnostic);
      if (shown === undefined || compilation.errorCount >= request.errorLimit) return;
      if (isError(shown)) compilation.errorCount++;
      request.report(shown);
    },
  };
}
