import type { Surroundings } from "./target.ts";

// biome-ignore format: a word list
export const targetNames = ["nim", "spec", "annotation", "sexp", "peg", "configuration", "results", "bytecode"] as const;
export type TargetName = (typeof targetNames)[number];

/** What the fuzzing thread shares with its watcher, who can read it even while the thread hangs. */
export interface Progress {
  /** Indexed by `counter`. */
  readonly counters: Int32Array;
  /** The input that is being tried. */
  readonly input: Uint8Array;
}

export const counter = { accepted: 0, refused: 1, inputLength: 2, shouldStop: 3 } as const;

export interface Assignment extends Surroundings {
  readonly target: TargetName;
  readonly seed: number;
  readonly first: number;
  readonly inputs: number;
  /** Tried in place of generated inputs. */
  readonly replay?: string | undefined;
  readonly progress: Progress;
}
