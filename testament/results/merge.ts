import { compareNames } from "../support/names.ts";
import type { PastSession } from "./history.ts";
import { hasFailed, type RunResult } from "./result.ts";
import type { StoredResults } from "./store.ts";

export interface MergeSource extends StoredResults {
  readonly folder: string;
}

export interface Merger {
  readonly results: readonly RunResult[];
  readonly sessions: readonly PastSession[];
  /** Why these are not the results of the whole suite. */
  readonly gaps: readonly string[];
}

/** A folder's sessions that count: the latest of each batch of its latest split, or else just its latest. */
function currentSessions({ history: { sessions } }: MergeSource): PastSession[] {
  const split = sessions.findLast(({ batch }) => batch)?.batch;
  if (!split) return sessions.slice(-1);
  const parts = sessions.filter(({ batch }) => batch?.plan === split.plan && batch.count === split.count);
  return [...new Map(parts.map((session) => [session.batch?.index, session])).values()];
}

/** Leaves out what a folder held before its batches ran. A later `--retry` counts. */
function currentResults(source: MergeSource): readonly RunResult[] {
  const current = currentSessions(source);
  if (!current.some(({ batch }) => batch)) return source.results;
  const { sessions } = source.history;
  const retries = sessions
    .slice(sessions.findIndex((session) => current.includes(session)))
    .filter(({ batch }) => !batch);
  const ids = new Set([...current, ...retries].map(({ id }) => id));
  return source.results.filter(({ session }) => ids.has(session));
}

/** A damaged history may claim any number of batches. */
const listedGaps = 1000;

function findGaps(sources: readonly MergeSource[], sessions: readonly PastSession[]): string[] {
  const batches = sessions.flatMap(({ batch }) => batch ?? []);
  const count = Math.max(0, ...batches.map((batch) => batch.count));
  const present = new Set(batches.map(({ index }) => index));
  const length = Math.min(count, present.size + listedGaps);
  const missing = Array.from({ length }, (_, index) => index).filter((index) => !present.has(index));
  const splits = new Set(batches.map((batch) => `${batch.count} ${batch.plan}`));
  const empty = sources.filter(({ results, history }) => results.length + history.sessions.length === 0);
  return [
    ...empty.map(({ folder }) => `${folder} holds no results`),
    ...missing.map((index) => `batch ${index}_${count} is missing`),
    ...sessions
      .filter(({ complete }) => !complete)
      .map(
        ({ batch, startedAt }) =>
          `${batch ? `batch ${batch.index}_${batch.count}` : `the session of ${startedAt}`} did not finish`,
      ),
    ...(splits.size > 1 ? ["the batches were split differently: their tests, options or timings differ"] : []),
  ];
}

export function mergeResults(sources: readonly MergeSource[]): Merger {
  const merged = new Map<string, RunResult>();
  for (const result of sources.flatMap(currentResults)) {
    // A test that is not batchable runs in every batch, and one failure is enough.
    const other = merged.get(result.id);
    if (!other || !hasFailed(other)) merged.set(result.id, result);
  }
  const sessions = sources.flatMap(currentSessions);
  const results = [...merged.values()].sort((left, right) => compareNames(left.id, right.id));
  return { results, sessions, gaps: findGaps(sources, sessions) };
}
