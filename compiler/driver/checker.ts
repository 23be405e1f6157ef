// Stands in for ../sem/index.ts. Once that exists, import it in compilation.ts and workspace.ts, and delete this file.
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { CheckedProgram, EvaluatorFactory } from "../model/program.ts";
import { InternalError } from "../source/internal-error.ts";

export type LibraryCache = object;

export function createLibraryCache(): LibraryCache {
  return {};
}

export function checkProgram(_request: {
  readonly [field: string]: unknown;
  findModule(name: string, importerPath: string): string | undefined;
  displayPath(path: string): string;
  readonly createEvaluator: EvaluatorFactory;
  report(diagnostic: Diagnostic): void;
}): CheckedProgram | undefined {
  throw new InternalError("no checker: replace the imports of compiler/driver/checker.ts with ../sem/index.ts");
}
