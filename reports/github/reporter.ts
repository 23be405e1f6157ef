import type { Reporter, Session, Warning } from "../../testament/results/events.ts";
import { hasFailed, type RunResult } from "../../testament/results/result.ts";
import { annotationCommands } from "./annotations.ts";
import { stepSummary, summaryLimitBytes } from "./summary.ts";

export interface GitHubStep {
  /** A test's path from the root of the repository, which is what an annotation needs. */
  repositoryPath(path: string): string;
  sendCommands(commands: readonly string[]): void;
  /** What earlier commands of the step have written. */
  usedSummaryBytes(): number;
  appendSummary(markdown: string): void;
}

/** It speaks only at the end, when it can choose what matters most. */
export function githubReporter(step: GitHubStep): Reporter {
  const failures: RunResult[] = [];
  const warnings: Warning[] = [];
  let session: Session | undefined;
  return (event) => {
    if (event.type === "suiteStarted") session = event.session;
    else if (event.type === "warning") warnings.push(event);
    else if (event.type === "runFinished") {
      const { path, line, flaky, reason } = event.result;
      if (hasFailed(event.result)) failures.push(event.result);
      if (flaky) warnings.unshift({ path, line, message: `Flaky. ${reason}` });
    } else if (event.type === "suiteFinished") {
      const { summary } = event;
      failures.sort((left, right) => (left.id < right.id ? -1 : 1));
      step.sendCommands(annotationCommands(failures, warnings, summary.newlyFailing, step.repositoryPath));
      step.appendSummary(stepSummary(session, summary, failures, summaryLimitBytes - step.usedSummaryBytes()));
    }
  };
}
