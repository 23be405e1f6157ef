// What is known about a finished run. Everything here is plain JSON, and all text is ready to be shown.

const statusOfVerdict = {
  reSuccess: "passed",
  reJoined: "passed",
  reDisabled: "skipped",
  reKnownIssue: "known",
  reNimcCrash: "failed",
  reMsgsDiffer: "failed",
  reFilesDiffer: "failed",
  reLinesDiffer: "failed",
  reOutputsDiffer: "failed",
  reExitcodesDiffer: "failed",
  reTimeout: "failed",
  reInvalidPeg: "failed",
  reCodegenFailure: "failed",
  reCodeNotFound: "failed",
  reExeNotFound: "failed",
  reInvalidSpec: "failed",
  reUnexpectedSuccess: "failed",
  reOutputLimit: "failed",
  reMemoryLimit: "failed",
  reStrayProcess: "failed",
  /** The runner could not do its job, so nothing is known about the test. */
  reRunnerFault: "failed",
} as const;

export type Verdict = keyof typeof statusOfVerdict;
export type Status = (typeof statusOfVerdict)[Verdict];

/** A verdict from another runner's results that we do not know counts as a failure. */
export function statusOf(verdict: Verdict): Status {
  return Object.hasOwn(statusOfVerdict, verdict) ? statusOfVerdict[verdict] : "failed";
}

export interface PathMismatch {
  /** Such as `:location[2]`. */
  readonly path: string;
  readonly expected?: string;
  readonly given?: string;
}

export type Evidence =
  | {
      readonly kind: "diff";
      readonly title: string;
      readonly expected: string;
      readonly given: string;
      /** The number of both texts' first line. Long texts are cut to the part around their first difference. */
      readonly firstLine: number;
    }
  | { readonly kind: "text"; readonly title: string; readonly text: string }
  | {
      readonly kind: "source";
      readonly title: string;
      readonly line: number;
      readonly column?: number;
      readonly text: string;
    }
  | {
      readonly kind: "report";
      readonly title: string;
      readonly expected?: string;
      readonly given?: string;
      readonly mismatches: readonly PathMismatch[];
    };

/** A verdict with what led to it. */
export interface Judgement {
  readonly verdict: Verdict;
  /** One sentence. A plain pass has none. */
  readonly reason?: string;
  /** The line at fault in the test file. */
  readonly line?: number;
  readonly evidence?: readonly Evidence[];
}

/** A message for a place in the test file: one that the compiler printed, or one that an annotation expects. */
export interface SourceNote {
  readonly origin: "compiler" | "annotation";
  readonly severity: string;
  readonly line: number;
  readonly column?: number;
  readonly text: string;
}

export interface RunResult extends Judgement {
  /** The path, target and variant. It names the same run in every session. */
  readonly id: string;
  /** The id with the user's compiler arguments. */
  readonly name: string;
  readonly path: string;
  readonly category: string;
  readonly target: string;
  /** The category's options and the matrix entry. */
  readonly variant: string;
  readonly action: string;
  readonly description?: string;
  readonly labels: readonly string[];
  readonly knownIssues: readonly string[];
  readonly seconds: number;
  /** How often it was tried. Skipped runs have 0. */
  readonly attempts: number;
  /** It passed after failing; the evidence is that of the failure. */
  readonly flaky?: boolean;
  /** The compilation came from the cache. */
  readonly cached?: boolean;
  readonly notes?: readonly SourceNote[];
  /** The compiler's command line. */
  readonly command?: string;
  /** The command that repeats this run. Only runs that went wrong have it. */
  readonly reproduce?: string;
  readonly sourceHash?: string;
  /** The id of the session that made it. */
  readonly session: string;
}

export function hasFailed(result: Judgement): boolean {
  return statusOf(result.verdict) === "failed";
}

export interface Totals {
  total: number;
  passed: number;
  /** Known issues included. */
  skipped: number;
  failed: number;
  known: number;
  flaky: number;
}

export function emptyTotals(): Totals {
  return { total: 0, passed: 0, skipped: 0, failed: 0, known: 0, flaky: 0 };
}

export function addToTotals(totals: Totals, result: RunResult): void {
  const status = statusOf(result.verdict);
  totals.total++;
  totals[status]++;
  if (status === "known") totals.skipped++;
  if (result.flaky) totals.flaky++;
}

export function totalsOf(results: Iterable<RunResult>): Totals {
  const totals = emptyTotals();
  for (const result of results) addToTotals(totals, result);
  return totals;
}
