import type { RunResult, Totals } from "./result.ts";

export const eventsVersion = 1;

export interface Batch {
  /** From 0. */
  readonly index: number;
  readonly count: number;
  /** A hash of how all runs were dealt out. Batches that belong together share it. */
  readonly plan: string;
}

/** One call of the runner. */
export interface Session {
  readonly id: string;
  /** ISO 8601. */
  readonly startedAt: string;
  readonly compiler: string;
  readonly machine: string;
  readonly commit: string;
  readonly branch: string;
  readonly batch?: Batch;
}

export interface Summary {
  readonly totals: Totals;
  readonly seconds: number;
  /** Why the suite ended early, and how many runs that left out. */
  readonly stopped?: { readonly cause: "interrupt" | "maxFailures"; readonly notRun: number };
  /** What merged results lack, such as a batch. The suite cannot succeed with any of these. */
  readonly gaps?: readonly string[];
  /** Ids, against the results stored before. */
  readonly newlyFailing: readonly string[];
  readonly newlyFixed: readonly string[];
}

export interface Warning {
  readonly message: string;
  readonly path?: string;
  readonly line?: number;
}

/** All that the runner has to say, in order. A stream starts with `suiteStarted` and ends with `suiteFinished`. */
export type SuiteEvent =
  | { readonly type: "suiteStarted"; readonly version: number; readonly session: Session; readonly total: number }
  | ({ readonly type: "warning" } & Warning)
  | { readonly type: "runStarted"; readonly id: string; readonly name: string }
  | { readonly type: "runFinished"; readonly result: RunResult }
  | { readonly type: "blessed"; readonly path: string; readonly keys: readonly string[] }
  | { readonly type: "suiteFinished"; readonly summary: Summary };

export type Reporter = (event: SuiteEvent) => void;
