// What passes between a pool's worker and its helper process.
import type { ScriptRequest } from "../../../compiler/driver/plain-script.ts";
import type { ProcessObservation } from "../../judge/observation.ts";
import type { Bytes } from "../../support/bytes.ts";
import type { CachePlaces, Supervision } from "../toolchain.ts";

/** One command line of `tsnim`. */
export interface CompilerCall extends Pick<Supervision, "limits" | "marker" | "environment"> {
  readonly type: "compiler";
  readonly args: readonly string[];
  readonly cache?: CachePlaces;
}

export type HelperRequest = CompilerCall | ({ readonly type: "script" } & ScriptRequest);

export type HelperMessage =
  | { readonly type: "ready" }
  /** Without an observation, the program was not a plain script. */
  | { readonly type: "done"; readonly observation?: ProcessObservation }
  /** The compilation starts again, so what it has printed does not count. */
  | { readonly type: "repeating" }
  // The last two say what would be lost if the helper had to be ended.
  | { readonly type: "child"; readonly pid: number; readonly state: "started" | "ended" }
  | { readonly type: "output"; readonly output: Bytes };
