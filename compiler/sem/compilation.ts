import { type Diagnostic, errorAt, isError } from "../diagnostics/diagnostic.ts";
import type { Evaluator } from "../model/program.ts";
import type { ByteString, SourceFile, Span } from "../source/span.ts";
import { linesOf } from "../source/span.ts";
import type { Context } from "./context.ts";
import { Unit } from "./context.ts";
import type { Library } from "./library.ts";
import type { ModuleState } from "./modules/module-state.ts";
import type { CheckRequest } from "./request.ts";

/** Deep enough for recursion over any real type. */
export const deepestExpansion = 200;
/** Reached before `deepestExpansion` is, whose error a trial would drop. */
const deepestNesting = 50;

/** Unwinds the compiler when errors, which have been reported, leave nothing more to do. */
export class CheckingStopped extends Error {}

/** All that checking one program adds to the frozen library. */
export class Compilation {
  readonly request: CheckRequest;
  readonly library: Library;
  /** By path, as soon as checking them starts. */
  readonly modules = new Map<string, ModuleState>();
  /** In the order in which they were finished. */
  readonly finished: ModuleState[] = [];
  /** Shared by the user's modules. */
  readonly unit = new Unit();
  /** The user's modules can change it, with `define` and `undef`. */
  readonly defines: Map<string, string>;
  /** The contexts that are waiting for the VM, innermost last. */
  readonly evaluating: Context[] = [];
  evaluator: Evaluator | undefined = undefined;
  system: ModuleState | undefined = undefined;
  errorCount = 0;
  /** Some pragma names a guard or a lock. Until then no routine needs that analysis. */
  usesLocks = false;
  /** How many checks of frozen code are under way. An exception during one spoils the library. */
  openLibraryChecks = 0;
  private openNestings = 0;
  private readonly sourceLines = new Map<SourceFile, readonly ByteString[]>();

  constructor(request: CheckRequest) {
    this.request = request;
    this.library = request.cache.libraryFor(request.settings, request.host.libraryDirectory);
    this.defines = new Map(request.settings.defines);
    for (const name of request.libraryOnlySymbols) this.defines.delete(name);
  }

  report(diagnostic: Diagnostic): void {
    this.request.report(diagnostic);
    if (!isError(diagnostic)) return;
    this.errorCount++;
    if (this.openLibraryChecks > 0) this.request.cache.discard(this.library);
    if (this.errorCount >= this.request.errorLimit || diagnostic.severity === "fatal") throw new CheckingStopped();
  }

  /** The source from a place to the end of its line. */
  sourceFrom({ file, line, column }: Span): ByteString {
    const lines = this.sourceLines.get(file) ?? linesOf(file);
    this.sourceLines.set(file, lines);
    return lines[line - 1]?.slice(column) ?? "";
  }

  /** Bounds recursion that leaves no trace of instantiations. It stops the compiler, or each trial would try again. */
  nested<Result>(span: Span, what: string, check: () => Result): Result {
    if (this.openNestings === deepestNesting) {
      this.report(errorAt(span, "SemNestingTooDeep", `${what} nest more than ${deepestNesting} deep`));
      throw new CheckingStopped();
    }
    this.openNestings++;
    try {
      return check();
    } finally {
      this.openNestings--;
    }
  }

  /** Runs a check whose results the library keeps. */
  checkFrozen(check: () => void): void {
    this.openLibraryChecks++;
    try {
      check();
    } catch (error) {
      this.request.cache.discard(this.library);
      throw error;
    } finally {
      this.openLibraryChecks--;
    }
  }
}
