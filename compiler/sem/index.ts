import type { CheckedModule, CheckedProgram } from "../model/program.ts";
import { required } from "../source/internal-error.ts";
import { unknownSpan } from "../source/span.ts";
import { CheckingStopped, Compilation } from "./compilation.ts";
import { LibraryCache } from "./library.ts";
import { loadModule, loadSystem } from "./modules/module-check.ts";
import type { ModuleState } from "./modules/module-state.ts";
import type { CheckRequest } from "./request.ts";
import { createServices } from "./services.ts";

export type { CheckRequest, LibraryCache };
export { CheckingStopped };

export function createLibraryCache(): LibraryCache {
  return new LibraryCache();
}

/** Checks a program and all that it imports. Undefined when errors were reported. */
export function checkProgram(request: CheckRequest): CheckedProgram | undefined {
  const compilation = new Compilation(request);
  try {
    if (loadSystem(compilation) !== undefined) loadModule(compilation, request.mainPath, unknownSpan);
  } catch (error) {
    if (error instanceof CheckingStopped) return undefined;
    throw error;
  }
  if (compilation.errorCount > 0) return undefined;
  const main = required(compilation.finished.at(-1)?.context, "main module");
  return { modules: compilation.finished.map(checkedModule), services: createServices(() => main) };
}

function checkedModule(module: ModuleState): CheckedModule {
  const { symbol, file, frozen, methods, exportedToTarget, directives } = module;
  const routines = frozen ? [] : [...new Set(module.context?.sink.routines)].filter((routine) => !routine.unclaimed);
  return {
    symbol,
    file,
    frozen,
    methods,
    exportedToTarget,
    directives,
    routines,
    body: required(module.body, "module body"),
  };
}
