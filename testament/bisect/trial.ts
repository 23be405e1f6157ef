// Tries today's copy of a test on one commit.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve } from "node:path";
import type { SuiteEvent } from "../results/events.ts";
import { hasFailed, type RunResult } from "../results/result.ts";
import { decode, linesOf } from "../support/bytes.ts";
import { pathKind, remove } from "../support/files.ts";
import { ownCommand } from "../toolchain/compiler.ts";
import { runErrand } from "../toolchain/errand.ts";
import type { Worktree } from "./worktree.ts";

export interface Experiment {
  /** The root of the user's checkout. */
  readonly repository: string;
  readonly test: string;
  /** Today's test and configuration, by their paths from the working directory. */
  readonly files: ReadonlyMap<string, Uint8Array>;
  readonly build?: string;
  readonly compiler?: string;
  readonly runnerOptions: readonly string[];
  readonly compilerArguments: readonly string[];
  readonly signal: AbortSignal;
}

export type Trial =
  | { readonly mark: "good" }
  | { readonly mark: "bad"; readonly failures: readonly RunResult[] }
  | { readonly mark: "skip"; readonly cause: string; readonly output: string };

/** The inner runner's reports and shards must not be taken for this job's. */
const quietEnvironment = { GITHUB_ACTIONS: "", XML_OUTPUT_FILE: "", TEST_TOTAL_SHARDS: "", TEST_SHARD_STATUS_FILE: "" };
const shownBytes = 4096;

/** A compiler inside the repository means the commit's own, unless it is neither committed nor built. */
function compilerIn(worktree: Worktree, { compiler, repository, build }: Experiment): string | undefined {
  if (compiler === undefined || !/[\\/]/.test(compiler)) return compiler;
  const inside = relative(repository, resolve(compiler));
  if (inside.startsWith("..") || isAbsolute(inside)) return resolve(compiler);
  const counterpart = join(worktree.root, inside);
  return build !== undefined || pathKind(counterpart) ? counterpart : resolve(compiler);
}

function resultsIn(output: string): RunResult[] {
  const events = linesOf(output).flatMap((line): SuiteEvent[] =>
    line.startsWith('{"type":') ? [JSON.parse(line)] : [],
  );
  const isFinished = events.at(-1)?.type === "suiteFinished";
  return isFinished ? events.flatMap((event) => (event.type === "runFinished" ? [event.result] : [])) : [];
}

/** What counts is whether the test passes, even if today's copy marks it as a known issue. */
function judgeTrial(results: readonly RunResult[], output: string): Trial {
  const executed = results.filter(({ attempts }) => attempts > 0);
  const fault = executed.length === 0 ? results[0] : executed.find(({ verdict }) => verdict === "reRunnerFault");
  if (fault || executed.length === 0)
    return { mark: "skip", cause: "the test cannot be run", output: fault?.reason ?? output };
  const failures = executed.filter(
    (result) => result.verdict === "reKnownIssue" || (hasFailed(result) && result.verdict !== "reUnexpectedSuccess"),
  );
  return failures.length > 0 ? { mark: "bad", failures } : { mark: "good" };
}

export async function tryCommit(commit: string, worktree: Worktree, experiment: Experiment): Promise<Trial> {
  const { build, signal } = experiment;
  const folder = join(worktree.root, relative(experiment.repository, "."));
  worktree.checkOut(commit);
  for (const [path, content] of experiment.files) {
    const copy = join(folder, path);
    mkdirSync(dirname(copy), { recursive: true });
    // A link there could lead back into the user's checkout.
    remove(copy);
    writeFileSync(copy, content);
  }
  const built = build === undefined ? undefined : await runErrand(build, folder, signal);
  signal.throwIfAborted();
  if (built?.succeeded === false)
    return { mark: "skip", cause: "it does not build", output: decode(built.output.slice(-shownBytes)) };
  const compiler = compilerIn(worktree, experiment);
  const options = [
    ...experiment.runnerOptions,
    ...(compiler ? [`--nim:${compiler}`] : []),
    "--json",
    "--tryFailing",
    "--backendLogging:off",
  ];
  const command = [
    ...ownCommand("testament"),
    ...options,
    "run",
    experiment.test,
    "--",
    ...experiment.compilerArguments,
  ];
  const output = decode((await runErrand(command, folder, signal, quietEnvironment)).output);
  signal.throwIfAborted();
  return judgeTrial(resultsIn(output), output.slice(-shownBytes));
}
