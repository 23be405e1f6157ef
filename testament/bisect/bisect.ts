import type { RunResult } from "../results/result.ts";
import { UsageError } from "../support/errors.ts";
import { git } from "../support/git.ts";
import { type Experiment, type Trial, tryCommit } from "./trial.ts";
import { describeCommit, Worktree } from "./worktree.ts";

export interface Finding {
  /** The first bad commit; several if commits that cannot be tested hide which. */
  readonly suspects: readonly string[];
  readonly failures: readonly RunResult[];
}

function checkEnd(name: "good" | "bad", commit: string, trial: Trial): void {
  if (trial.mark === name) return;
  const where = `the ${name} commit, ${describeCommit(commit)}`;
  if (trial.mark === "skip") throw new UsageError(`cannot start from ${where}: ${trial.cause}\n${trial.output}`);
  if (trial.mark === "good") throw new UsageError(`the test passes on ${where}`);
  throw new UsageError(
    `the test already fails on ${where}\n${trial.failures.map(({ id, reason }) => `${id}: ${reason}`).join("\n")}`,
  );
}

/** Checks both ends, then lets `git bisect` choose the commits. It rejects if the experiment's signal is aborted. */
export async function bisect(
  good: string,
  bad: string,
  experiment: Experiment,
  onTrial: (commit: string, trial: Trial) => void,
): Promise<Finding> {
  if (good === bad || !git(["merge-base", "--is-ancestor", good, bad]).succeeded) {
    throw new UsageError("--good must be an ancestor of --bad");
  }
  const worktree = new Worktree(bad);
  const failures = new Map<string, readonly RunResult[]>();
  const attempt = async (commit: string): Promise<Trial> => {
    const trial = await tryCommit(commit, worktree, experiment);
    if (trial.mark === "bad") failures.set(commit, trial.failures);
    onTrial(commit, trial);
    return trial;
  };
  const reference = (name: string): string => worktree.git(["rev-parse", name]).output;
  try {
    checkEnd("bad", bad, await attempt(bad));
    checkEnd("good", good, await attempt(good));
    let step = worktree.git(["bisect", "start", "--no-checkout", bad, good]);
    while (step.succeeded && step.output.startsWith("Bisecting:")) {
      const commit = reference("BISECT_HEAD");
      step = worktree.git(["bisect", (await attempt(commit)).mark, commit]);
    }
    const earliestBad = reference("refs/bisect/bad");
    // When only skipped commits are left, git fails and lists them.
    const suspects = step.succeeded ? [earliestBad] : step.output.match(/^[0-9a-f]{40,64}$/gm);
    if (!suspects) throw new UsageError(`git bisect failed: ${step.complaint}`);
    return { suspects, failures: failures.get(earliestBad) ?? [] };
  } finally {
    worktree.dispose();
  }
}
