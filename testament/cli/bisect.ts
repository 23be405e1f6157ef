import { readFileSync } from "node:fs";
import { isAbsolute, relative } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { renderExplanation } from "../../reports/terminal/failure.ts";
import { bisect, type Finding } from "../bisect/bisect.ts";
import type { Experiment } from "../bisect/trial.ts";
import { describeCommit, repositoryRoot, resolveCommit } from "../bisect/worktree.ts";
import { loadConfig } from "../plan/config.ts";
import { discover } from "../plan/discover.ts";
import { UsageError } from "../support/errors.ts";
import { pathKind } from "../support/files.ts";
import type { Console } from "./console.ts";
import { exitCodes, watchInterrupts } from "./exit.ts";
import { type Invocation, spellOptions, verdictOptions } from "./options.ts";

async function createExperiment({ items, options, compilerArguments }: Invocation): Promise<Experiment> {
  const repository = repositoryRoot();
  const { paths } = await discover({ kind: "run", items });
  const [test] = paths;
  if (test === undefined || paths.length > 1)
    throw new UsageError(`bisect takes one test, and '${items[0]}' is ${paths.length}`);
  const inside = relative(repository, test);
  if (inside.startsWith("..") || isAbsolute(inside))
    throw new UsageError(`${test} must be inside the repository; it need not be committed`);
  return {
    repository,
    test,
    files: new Map([test, "testament.json"].filter(pathKind).map((path) => [path, readFileSync(path)])),
    build: options.build,
    compiler: options.nim ?? loadConfig().nim,
    runnerOptions: spellOptions(options, [...verdictOptions, "targets", "filter", "jobs", "retries"]),
    compilerArguments,
    signal: watchInterrupts(),
  };
}

function showFinding({ suspects, failures }: Finding, console: Console): void {
  console.line("");
  if (suspects.length > 1) console.line("Commits that cannot be tested hide the first bad one. It is one of:");
  for (const commit of suspects)
    console.line(`${suspects.length > 1 ? " " : "first bad commit:"} ${describeCommit(commit)}`);
  for (const failure of failures) {
    console.line("");
    console.line(`${failure.name}: ${failure.verdict}`);
    console.lines(renderExplanation(failure, console));
  }
}

export async function bisectTest(invocation: Invocation, console: Console): Promise<number> {
  const { good, bad = "HEAD", json } = invocation.options;
  if (good === undefined) throw new UsageError("bisect needs --good:REV, a commit on which the test passes");
  const experiment = await createExperiment(invocation);
  try {
    const finding = await bisect(
      resolveCommit("--good", good),
      resolveCommit("--bad", bad),
      experiment,
      (commit, trial) => {
        const cause = trial.mark === "skip" ? ` (${trial.cause})` : "";
        if (!json) console.line(`${trial.mark.padEnd(4)} ${describeCommit(commit)}${cause}`);
      },
    );
    if (json) console.json(finding, 2);
    else showFinding(finding, console);
    return finding.suspects.length === 1 ? exitCodes.success : exitCodes.failure;
  } catch (error) {
    // Ctrl-C also ends a git command, whose failure reaches us before the signal does.
    await nextTurn();
    if (!experiment.signal.aborted) throw error;
    console.complain("interrupted; your checkout is as it was");
    return exitCodes.interrupted;
  }
}
