import { eventsVersion, type Reporter, type Session, type Summary } from "./events.ts";
import type { RunResult } from "./result.ts";

/** Stands in where results have no history, as upstream's have none. */
export const unknownSession: Session = {
  id: "",
  startedAt: "",
  compiler: "unknown",
  machine: "",
  commit: "",
  branch: "",
};

/** Sends stored results to a reporter as if they were happening. */
export function replay(session: Session, results: readonly RunResult[], summary: Summary, report: Reporter): void {
  report({ type: "suiteStarted", version: eventsVersion, session, total: results.length });
  for (const result of results) report({ type: "runFinished", result });
  report({ type: "suiteFinished", summary });
}
