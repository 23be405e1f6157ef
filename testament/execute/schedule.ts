// Decides what runs when: lanes, serial runs, joined groups, retries and known issues.
import type { Timings } from "../plan/batch.ts";
import { joinRuns } from "../plan/join.ts";
import type { Run } from "../plan/run.ts";
import { hasFailed, type Judgement } from "../results/result.ts";
import { tryJoined } from "./joined.ts";
import { isExclusive, type Pool } from "./pool.ts";
import type { Outcome } from "./task.ts";

/** A run's last outcome, after retries and with known issues taken into account. */
export interface Conclusion extends Outcome {
  readonly run: Run;
  readonly attempts: number;
  readonly flaky?: boolean;
}

export interface Schedule {
  readonly pool: Pool;
  readonly jobs: number;
  readonly retries: number;
  readonly joins: boolean;
  readonly keepsObservations: boolean;
  readonly timings: Timings;
  /** Once aborted, running attempts are ended and nothing more is concluded. */
  readonly signal: AbortSignal;
  /** Such runs start before the others. */
  isUrgent?(run: Run): boolean;
  onStart(run: Run): void;
  onConclusion(conclusion: Conclusion): void;
}

function judgeKnownIssue(run: Run, judgement: Judgement): Judgement {
  if (judgement.verdict === "reRunnerFault") return judgement;
  if (hasFailed(judgement)) {
    return { ...judgement, verdict: "reKnownIssue", reason: `Still fails (${judgement.verdict}). ${judgement.reason}` };
  }
  return {
    verdict: "reUnexpectedSuccess",
    reason: "The test passes, but is marked as a known issue. --tryFailing --bless removes the mark.",
    line: run.spec.knownIssues.find(({ targets }) => targets?.includes(run.target) ?? true)?.line,
  };
}

async function conclude(run: Run, schedule: Schedule): Promise<Conclusion> {
  const attempt = (): Promise<Outcome> => schedule.pool.attempt(run, schedule.keepsObservations, schedule.signal);
  const first = await attempt();
  if (run.knownIssues.length > 0)
    return { ...first, run, attempts: 1, judgement: judgeKnownIssue(run, first.judgement) };
  const allowed = 1 + Math.max(run.spec.retries ?? 0, schedule.retries);
  let last = first;
  let attempts = 1;
  for (; hasFailed(last.judgement) && attempts < allowed; attempts++) last = await attempt();
  if (attempts === 1 || hasFailed(last.judgement)) return { ...last, run, attempts };
  const reason = `Passed at attempt ${attempts}, after ${first.judgement.verdict}. ${first.judgement.reason}`;
  return { ...last, run, attempts, flaky: true, judgement: { ...first.judgement, verdict: "reSuccess", reason } };
}

/** Work for one lane. It may hand back runs that have to be done singly. */
type Job = () => Promise<readonly Run[]>;

function sequenceJob(runs: readonly Run[], schedule: Schedule): Job {
  return async () => {
    for (const run of runs) {
      schedule.signal.throwIfAborted();
      schedule.onStart(run);
      schedule.onConclusion(await conclude(run, schedule));
    }
    return [];
  };
}

function joinedJob(runs: readonly Run[], group: number, schedule: Schedule): Job {
  return async () => {
    const seconds = await tryJoined(runs, group, schedule.pool, schedule.signal).catch(() => undefined);
    if (seconds === undefined) return runs;
    for (const run of runs) {
      schedule.onStart(run);
      schedule.onConclusion({ run, judgement: { verdict: "reJoined" }, attempts: 1, seconds: seconds / runs.length });
    }
    return [];
  };
}

async function drain(jobs: readonly Job[], schedule: Schedule): Promise<void> {
  const queue = jobs.values();
  const handedBack: Run[] = [];
  const lane = async (): Promise<void> => {
    try {
      for (const job of queue) handedBack.push(...(await job()));
    } catch (error) {
      if (!schedule.signal.aborted) throw error;
    }
  };
  await Promise.all(Array.from({ length: Math.min(schedule.jobs, jobs.length) }, lane));
  const singles = handedBack.map((run) => sequenceJob([run], schedule));
  if (singles.length > 0) await drain(singles, schedule);
}

/** A run this slow starts first, so that it does not keep one core busy at the end. The rest keep their order. */
const slowSeconds = 3;

function jobsOf(runs: readonly Run[], schedule: Schedule): Job[] {
  const groups = schedule.joins ? joinRuns(runs, schedule.jobs) : [];
  const joined = new Set(groups.flat());
  const weight = (run: Run): number => Math.max(schedule.timings.get(run.id) ?? 0, slowSeconds);
  const singles = runs.filter((run) => !joined.has(run) && !isExclusive(run));
  const isUrgent = (run: Run): boolean => schedule.isUrgent?.(run) ?? false;
  const exclusive = runs.filter(isExclusive).sort((left, right) => Number(isUrgent(right)) - Number(isUrgent(left)));
  return [
    ...singles.filter(isUrgent).map((run) => sequenceJob([run], schedule)),
    sequenceJob(exclusive, schedule),
    ...groups.map((group, at) => joinedJob(group, at, schedule)),
    ...singles
      .filter((run) => !isUrgent(run))
      .sort((left, right) => weight(right) - weight(left))
      .map((run) => sequenceJob([run], schedule)),
  ];
}

export async function executeRuns(runs: readonly Run[], schedule: Schedule): Promise<void> {
  for (const run of runs) {
    if (run.settled) schedule.onConclusion({ run, judgement: run.settled, attempts: 0, seconds: 0 });
  }
  const libraries = runs.filter((run) => !run.settled && run.linking === "library");
  const others = runs.filter((run) => !run.settled && run.linking !== "library");
  await drain([sequenceJob(libraries, schedule)], schedule);
  await drain(jobsOf(others, schedule), schedule);
}
