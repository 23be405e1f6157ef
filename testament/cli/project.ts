// The steps from a command line to runs, which the commands share.
import { collectGarbageSooner, keepYoungGenerationSmall } from "../../compiler/driver/engine.ts";
import type { Change } from "../plan/affected.ts";
import { type Timings, takeBatch } from "../plan/batch.ts";
import { type Config, loadConfig } from "../plan/config.ts";
import { discover, type Selection } from "../plan/discover.ts";
import { createPlanner, type FilePlan, type Planner, planFile } from "../plan/plan.ts";
import type { Run } from "../plan/run.ts";
import { type Criteria, selectRuns } from "../plan/select.ts";
import type { Baseline } from "../results/baseline.ts";
import type { Batch, Warning } from "../results/events.ts";
import { Store } from "../results/store.ts";
import { readTimings } from "../results/timings.ts";
import { dialects } from "../spec/dialect.ts";
import { UsageError } from "../support/errors.ts";
import { didYouMean } from "../support/names.ts";
import { type Compiler, chooseCompiler } from "../toolchain/compiler.ts";
import type { CommandOptions, Invocation } from "./options.ts";
import { batchOf, criteriaOf, dialectOf } from "./values.ts";

export interface Project {
  readonly config: Config;
  readonly compiler: Compiler;
  readonly planner: Planner;
  readonly criteria: Criteria;
  readonly files: readonly FilePlan[];
  /** About files that were not selected. Each file's own are in its plan. */
  readonly warnings: readonly Warning[];
}

/** With more, memory matters more than the tenth of a second that saving it adds to a worker's start. */
const fewFiles = 500;

export async function openProject(selection: Selection, options: CommandOptions): Promise<Project> {
  const config = loadConfig();
  const criteria = criteriaOf(options);
  const { paths, warnings } = await discover(selection);
  if (paths.length > fewFiles) {
    collectGarbageSooner();
    keepYoungGenerationSmall();
  }
  const compiler = chooseCompiler(options.nim ?? config.nim, dialectOf(options, config));
  const planner = await createPlanner(dialects[compiler.dialect], config);
  return { config, compiler, planner, criteria, warnings, files: paths.map((path) => planFile(path, planner)) };
}

/** For commands whose selection is optional. */
export function selectionOf(items: readonly string[]): Selection {
  return { kind: items.length > 0 ? "run" : "all", items };
}

export const defaultResultsFolder = "testresults";

export function openStore(options: CommandOptions, warn: (warning: Warning) => void): Store {
  return new Store(options.results ?? defaultResultsFolder, warn);
}

function nothingSelected(runs: readonly Run[], { labels }: Criteria): UsageError {
  const known = new Set(runs.flatMap((run) => run.spec.labels));
  const unknown = labels.find((label) => !label.startsWith("!") && !known.has(label));
  if (unknown) return new UsageError(`no selected test has the label '${unknown}'${didYouMean(unknown, known)}`);
  return new UsageError(`--targets, --label and --filter leave none of the ${runs.length} selected runs`);
}

/** Whether a test's file is affected by the given change, else by that of `--changed`. Without either, all are. */
async function changeFilter(
  { compiler }: Project,
  { options, compilerArguments }: Invocation,
  given: Change | undefined,
): Promise<(path: string) => boolean> {
  const revision = options.changed;
  const change =
    given ?? (revision === undefined ? undefined : (await import("./changes.ts")).changesSinceRevision(revision));
  if (!change) return () => true;
  const { affectedBy } = await import("../plan/affected.ts");
  return affectedBy(change, { compilerPath: compiler.command.at(-1) ?? "", compilerArguments });
}

/** The runs that the options leave. Only a change, `--batch` and `--retry` may leave none. */
export async function chooseRuns(
  project: Project,
  invocation: Invocation,
  baseline: Baseline,
  change?: Change,
): Promise<{ readonly runs: readonly Run[]; readonly batch?: Batch }> {
  const { files, criteria } = project;
  const { options } = invocation;
  const planned = files.flatMap((file) => file.runs);
  const wanted = selectRuns(planned, criteria);
  if (wanted.length === 0) throw nothingSelected(planned, criteria);
  const isAffected = await changeFilter(project, invocation, change);
  const selected = wanted.filter(({ path }) => isAffected(path));
  const share = batchOf(options);
  const timings: Timings = options.timings ? readTimings(options.timings) : new Map();
  const chosen = share ? takeBatch(selected, share.index, share.count, timings) : { runs: selected };
  if (!options.retry) return chosen;
  if (baseline.statuses.size === 0) throw new UsageError("--retry needs an earlier run's results, and none are stored");
  return { runs: chosen.runs.filter(({ id }) => baseline.statuses.get(id) === "failed") };
}
