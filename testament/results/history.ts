import type { Session } from "./events.ts";
import { storeVersion } from "./records.ts";
import { type RunResult, type Totals, totalsOf } from "./result.ts";

export interface PastSession extends Session {
  readonly totals: Totals;
  readonly seconds: number;
  /** False if it was interrupted, killed or stopped by `--maxFailures`. */
  readonly complete: boolean;
}

export interface IssueRecord {
  /** When a session first saw the run marked. */
  readonly since: string;
  /** The last `--tryFailing`. */
  readonly tried?: { readonly at: string; readonly stillFails: boolean };
}

export interface History {
  readonly version: number;
  /** Oldest first. */
  readonly sessions: readonly PastSession[];
  /** By run id. */
  readonly knownIssues: Readonly<Record<string, IssueRecord>>;
}

const keptSessions = 200;

export function emptyHistory(): History {
  return { version: storeVersion, sessions: [], knownIssues: {} };
}

export function withSession(
  history: History,
  session: Omit<PastSession, "totals">,
  results: readonly RunResult[],
): History {
  const knownIssues = new Map(Object.entries(history.knownIssues));
  for (const { id, verdict, attempts, knownIssues: marks } of results) {
    if (verdict === "reInvalidSpec") continue;
    const before = knownIssues.get(id);
    const wasTried = attempts > 0 && verdict !== "reRunnerFault";
    const tried = wasTried ? { at: session.startedAt, stillFails: verdict === "reKnownIssue" } : before?.tried;
    if (marks.length === 0) knownIssues.delete(id);
    else knownIssues.set(id, { since: before?.since ?? session.startedAt, tried });
  }
  const others = history.sessions.filter(({ id }) => id !== session.id);
  const sessions = [...others, { ...session, totals: totalsOf(results) }].slice(-keptSessions);
  return { version: storeVersion, sessions, knownIssues: Object.fromEntries(knownIssues) };
}
