// What passes between the main thread and a worker.
import type { Phase } from "../judge/limits.ts";
import type { CompileObservation, ProcessObservation } from "../judge/observation.ts";
import type { Run } from "../plan/run.ts";
import type { Judgement, SourceNote } from "../results/result.ts";
import type { Compiler } from "../toolchain/compiler.ts";
import type { Marker } from "../toolchain/process-tree.ts";
import type { Limits } from "../toolchain/toolchain.ts";

export interface ExecutionSettings {
  readonly compiler: Compiler;
  readonly userArguments: readonly string[];
  /** A spec's `timeout` replaces the seconds. */
  readonly limits: Limits;
  readonly valgrind: boolean;
  /** Whether to use the compilation cache, or with a real compiler to share C objects. */
  readonly cache?: boolean;
}

/** Where one attempt keeps its files. Paths are absolute. */
export interface Places {
  readonly cache: string;
  /** What `--out` is set to. Undefined when the command decides. */
  readonly output?: string;
  /** Where the program for the run's target is expected. */
  readonly program: string;
  /** The name for a source file that the runner writes beside the test, relative like the test's. */
  readonly generatedSource: string;
  readonly libraries: string;
  /** The compilation cache, if the tree can hold one. */
  readonly compilations?: string;
  /** The PATH on which a real compiler's runs share their C objects. */
  readonly sharingPath?: string;
}

/** One attempt at a run. */
export interface Task {
  readonly key: number;
  readonly run: Run;
  readonly places: Places;
  readonly marker: Marker;
  readonly settings: ExecutionSettings;
  /** Blessing and joining need what was printed. Otherwise it stays in the worker. */
  readonly keepsObservations: boolean;
}

export interface Observations {
  readonly compilation: CompileObservation;
  readonly program?: ProcessObservation;
}

export interface Outcome {
  readonly judgement: Judgement;
  readonly seconds: number;
  readonly cached?: boolean;
  /** What to do about a failure that many runs share. */
  readonly advice?: string;
  readonly notes?: readonly SourceNote[];
  readonly observations?: Observations;
}

/** What a worker tells the main thread while it works, in case it has to be aborted. */
export type Progress = { readonly key: number } & (
  | { readonly type: "phase"; readonly phase: Phase; readonly seconds: number }
  | { readonly type: "child"; readonly pid: number; readonly state: "started" | "ended" }
);
