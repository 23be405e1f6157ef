import type { Program } from "../../cgir/cgir.ts";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { Settings } from "../../model/settings.ts";
import type { Host } from "../../source/host.ts";
import { InternalError } from "../../source/internal-error.ts";

export interface CBuildRequest {
  readonly host: Host;
  readonly program: Program;
  /** `options` gives `opt` (none, speed or size), `app` (console or lib) and `debuginfo`. */
  readonly settings: Settings;
  /** The main module's path. Its C file is `NAME.c` in `nimcache`. */
  readonly mainFile: string;
  readonly nimcache: string;
  /** Where the compiled runtime is kept, for all programs. */
  readonly runtimeCache: string;
  readonly outputPath: string;
  /** From `--cc`: a name or a path. Without it, `CC` and then gcc, clang, cc and tcc are tried. */
  readonly compiler: string | undefined;
  /** From `--passC` and `--passL`, each as the user wrote it. */
  readonly compileOptions: readonly string[];
  readonly linkOptions: readonly string[];
  /** From `--compileOnly`: write the C file and stop. */
  readonly compileOnly: boolean;
}

/** Keeps what C builds have in common. A workspace owns one. */
export class CBuildCache {}

/** Prints the program as C and builds it. Gives the reason when that fails. */
export async function buildC(_request: CBuildRequest, _cache: CBuildCache): Promise<Diagnostic | undefined> {
  throw new InternalError("the C back end is not implemented");
}
