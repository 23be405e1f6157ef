// The commands `run`, `category`, `pattern` and `all`.
import { writeFileSync } from "node:fs";
import { runName, runSuite, type Suite } from "../execute/suite.ts";
import type { Change } from "../plan/affected.ts";
import type { Selection } from "../plan/discover.ts";
import type { Run } from "../plan/run.ts";
import { baselineOf } from "../results/baseline.ts";
import type { Reporter, Warning } from "../results/events.ts";
import { createRecorder } from "../results/recorder.ts";
import type { RunResult } from "../results/result.ts";
import { startSession } from "../results/session.ts";
import { pathKind } from "../support/files.ts";
import { shellLine } from "../support/shell.ts";
import { displayCommand } from "../toolchain/command.ts";
import { runBuild } from "./build.ts";
import type { Console } from "./console.ts";
import { exitCodeOf, exitCodes, watchInterrupts } from "./exit.ts";
import { type Invocation, spellOptions, verdictOptions } from "./options.ts";
import { chooseRuns, defaultResultsFolder, openProject, openStore, type Project } from "./project.ts";
import { createReporters } from "./reporters.ts";
import { jobsOf, limitsOf, wholeNumber } from "./values.ts";

function reproduceCommand(run: Run, { options, compilerArguments }: Invocation): string {
  const carried = spellOptions(options, ["directory", "nim", ...verdictOptions]);
  const entry = ` ${run.target} ${run.variant}`.trimEnd().replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const narrowing = run.spec.matrix.length > 1 ? `--filter:nim${entry}$` : `--targets:${run.target}`;
  const known = run.knownIssues.length > 0 ? ["--tryFailing"] : [];
  const passedOn = compilerArguments.length > 0 ? ["--", ...compilerArguments] : [];
  return shellLine(["testament", ...carried, ...known, narrowing, "run", run.path, ...passedOn]);
}

function simulate(runs: readonly Run[], { compiler }: Project, invocation: Invocation, console: Console): number {
  const { compilerArguments } = invocation;
  console.line(`Compiler: ${compiler.description}`);
  for (const run of runs) {
    const plan = run.settled
      ? `not run: ${run.settled.reason ?? "known issue"}`
      : `${run.spec.action}: ${displayCommand(run, compiler, compilerArguments)}`;
    console.line(runName(run, compilerArguments));
    console.line(`    ${plan}`);
  }
  return exitCodes.success;
}

/** Whether a stored result still belongs to a run: its file exists, and has not lost that target or matrix entry. */
function currentResults({ files }: Project): (result: RunResult) => boolean {
  const idsByPath = new Map(files.map(({ path, runs }) => [path, runs.map(({ id }) => id)]));
  return ({ id, path }) => idsByPath.get(path)?.includes(id) ?? pathKind(path) === "file";
}

export async function runTests(kind: Selection["kind"], invocation: Invocation, console: Console): Promise<number> {
  const interrupt = watchInterrupts();
  const round = (change?: Change): Promise<number> => runOnce(kind, invocation, console, interrupt, change);
  const { watch, results = defaultResultsFolder } = invocation.options;
  return watch ? (await import("./watch.ts")).watchTests(round, results, console, interrupt) : round();
}

async function runOnce(
  kind: Selection["kind"],
  invocation: Invocation,
  console: Console,
  interrupt: AbortSignal,
  change: Change | undefined,
): Promise<number> {
  const { options, items, compilerArguments } = invocation;
  if (options.build && !options.simulate && !(await runBuild(options.build, console, interrupt))) {
    return interrupt.aborted ? exitCodes.interrupted : exitCodes.unbuildable;
  }
  const project = await openProject({ kind, items }, options);
  const store = openStore(options, (warning) => console.warn(warning));
  const baseline = baselineOf(store.read().results);
  const { runs, batch } = await chooseRuns(project, invocation, baseline, change);
  if (change && runs.length === 0) return exitCodes.success;
  if (options.simulate) return simulate(runs, project, invocation, console);
  // This tells Bazel that the runner honours its shards.
  if (process.env.TEST_SHARD_STATUS_FILE) writeFileSync(process.env.TEST_SHARD_STATUS_FILE, "");

  const executed = new Set(runs.filter((run) => !run.settled).map((run) => run.path));
  const { compiler, config, files } = project;
  const suite: Suite = {
    session: startSession(compiler.description, batch),
    runs,
    warnings: [...project.warnings, ...files.filter(({ path }) => executed.has(path)).flatMap((file) => file.warnings)],
    settings: {
      compiler,
      userArguments: compilerArguments,
      limits: limitsOf(options, config),
      valgrind: options.valgrind ?? true,
      cache: options.cache ?? true,
    },
    jobs: jobsOf(options),
    retries: wholeNumber("--retries", options.retries, 0) ?? 0,
    joins: options.megatest ?? false,
    maxFailures: wholeNumber("--maxFailures", options.maxFailures, 1),
    baseline,
    failedFirst: options.watch || options.changed !== undefined,
    reproduce: (run) => reproduceCommand(run, invocation),
    execute: options.bless ? (await import("../bless/execute.ts")).blessingExecution(project) : undefined,
  };
  const show = createReporters(options, console);
  const warn = (warning: Warning): void => show({ type: "warning", ...warning });
  const recorder = (options.backendLogging ?? true) ? createRecorder(store, suite.session, warn) : undefined;
  const report: Reporter = (event) => {
    show(event);
    recorder?.report(event);
  };
  // If this fails, the journals stay for the next runner, and saving our own results will say why.
  if (recorder) await store.recover().catch(() => {});
  const summary = await runSuite(suite, report, interrupt);
  await recorder?.finish(summary, currentResults(project));
  report({ type: "suiteFinished", summary });
  return exitCodeOf(summary);
}
