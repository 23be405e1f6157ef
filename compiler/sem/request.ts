import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { EvaluatorFactory } from "../model/program.ts";
import type { NoteSettings, Settings } from "../model/settings.ts";
import type { Host } from "../source/host.ts";
import type { ByteString } from "../source/span.ts";
import type { LibraryCache } from "./library.ts";

export interface CheckRequest {
  readonly mainPath: string;
  readonly settings: Settings;
  /** Those of the settings' symbols that only the library sees. */
  readonly libraryOnlySymbols: readonly string[];
  readonly notes: NoteSettings;
  readonly host: Host;
  readonly cache: LibraryCache;
  /** Checking stops when this many errors have been reported. */
  readonly errorLimit: number;
  readonly showAllMismatches: boolean;
  readonly implicitImports: readonly string[];
  readonly implicitIncludes: readonly string[];
  findModule(name: string, importerPath: string): string | undefined;
  /** A path as messages show it. */
  displayPath(path: string): ByteString;
  readonly createEvaluator: EvaluatorFactory;
  report(diagnostic: Diagnostic): void;
}
