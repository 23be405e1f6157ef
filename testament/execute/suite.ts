// Executes planned runs and tells about it in one stream of events. It never prints.
import { setMaxListeners } from "node:events";
import type { Run } from "../plan/run.ts";
import { type Baseline, changesSince } from "../results/baseline.ts";
import { eventsVersion, type Reporter, type Session, type Summary, type Warning } from "../results/events.ts";
import { addToTotals, emptyTotals, hasFailed, type RunResult } from "../results/result.ts";
import { sourceHash } from "../results/source-hash.ts";
import { shellLine } from "../support/shell.ts";
import { displayCommand } from "../toolchain/command.ts";
import { Pool } from "./pool.ts";
import { type Conclusion, executeRuns, type Schedule } from "./schedule.ts";
import type { ExecutionSettings } from "./task.ts";

export interface Suite {
  readonly session: Session;
  readonly runs: readonly Run[];
  readonly warnings: readonly Warning[];
  readonly settings: ExecutionSettings;
  readonly jobs: number;
  readonly retries: number;
  readonly joins: boolean;
  readonly maxFailures?: number;
  readonly baseline: Baseline;
  readonly failedFirst?: boolean;
  /** The command that repeats a run. */
  readonly reproduce: (run: Run) => string;
  /** Replaces the plain execution of the runs, as blessing does. */
  readonly execute?: (runs: readonly Run[], schedule: Schedule, report: Reporter) => Promise<void>;
}

export function runName(run: Run, userArguments: readonly string[]): string {
  return [run.path, run.target, shellLine(userArguments), run.variant].filter(Boolean).join(" ");
}

function resultOf({ run, judgement, attempts, flaky, cached, seconds, notes }: Conclusion, suite: Suite): RunResult {
  const { compiler, userArguments } = suite.settings;
  const wentWrong = judgement.reason !== undefined && judgement.verdict !== "reDisabled";
  return {
    id: run.id,
    name: runName(run, userArguments),
    path: run.path,
    category: run.category,
    target: run.target,
    variant: run.variant,
    action: run.spec.action,
    description: run.spec.description,
    labels: run.spec.labels,
    knownIssues: run.knownIssues,
    ...judgement,
    seconds: Math.round(seconds * 1000) / 1000,
    attempts,
    flaky,
    cached,
    notes,
    command: attempts > 0 ? displayCommand(run, compiler, userArguments) : undefined,
    reproduce: wentWrong ? suite.reproduce(run) : undefined,
    sourceHash: sourceHash(run.source),
    session: suite.session.id,
  };
}

/** Reports all but `suiteFinished`, which the caller sends once the results are safe. */
export async function runSuite(suite: Suite, report: Reporter, interrupt: AbortSignal): Promise<Summary> {
  const started = performance.now();
  const totals = emptyTotals();
  const changes = changesSince(suite.baseline);
  const stop = new AbortController();
  setMaxListeners(0, stop.signal);
  if (interrupt.aborted) stop.abort();
  const forwardInterrupt = (): void => stop.abort();
  interrupt.addEventListener("abort", forwardInterrupt);

  const advised = new Set<string>();
  const pool = new Pool(suite.settings, suite.jobs);
  const schedule: Schedule = {
    pool,
    jobs: suite.jobs,
    retries: suite.retries,
    joins: suite.joins,
    keepsObservations: false,
    timings: suite.baseline.timings,
    isUrgent: ({ id }) => suite.failedFirst === true && suite.baseline.statuses.get(id) === "failed",
    signal: stop.signal,
    onStart: (run) => report({ type: "runStarted", id: run.id, name: runName(run, suite.settings.userArguments) }),
    onConclusion: (conclusion) => {
      const { advice } = conclusion;
      if (advice !== undefined && !advised.has(advice)) {
        advised.add(advice);
        report({ type: "warning", message: advice });
      }
      const result = resultOf(conclusion, suite);
      addToTotals(totals, result);
      changes.note(result);
      report({ type: "runFinished", result });
      if (hasFailed(result) && totals.failed === suite.maxFailures) stop.abort();
    },
  };
  try {
    report({ type: "suiteStarted", version: eventsVersion, session: suite.session, total: suite.runs.length });
    for (const warning of suite.warnings) report({ type: "warning", ...warning });
    await (suite.execute ?? executeRuns)(suite.runs, schedule, report);
  } finally {
    interrupt.removeEventListener("abort", forwardInterrupt);
    await pool.close();
  }
  const notRun = suite.runs.length - totals.total;
  const cause = interrupt.aborted ? "interrupt" : "maxFailures";
  return {
    totals,
    seconds: Math.round(performance.now() - started) / 1000,
    stopped: stop.signal.aborted && notRun > 0 ? { cause, notRun } : undefined,
    newlyFailing: changes.newlyFailing,
    newlyFixed: changes.newlyFixed,
  };
}
