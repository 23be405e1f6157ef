// `--bless`: run, rewrite, and run again. An edit moves the lines below it, so it may take a few rounds to settle. An
// edit is kept only once the test has been seen to agree with it.
import { readFileSync } from "node:fs";
import { type Conclusion, executeRuns, type Schedule } from "../execute/schedule.ts";
import type { Suite } from "../execute/suite.ts";
import { type Planner, planSource } from "../plan/plan.ts";
import type { Run } from "../plan/run.ts";
import { type Criteria, selectRuns } from "../plan/select.ts";
import type { Reporter } from "../results/events.ts";
import { hasFailed } from "../results/result.ts";
import { type Bytes, bufferOf } from "../support/bytes.ts";
import { groupBy, unique } from "../support/collections.ts";
import { messageOf } from "../support/errors.ts";
import { writeAtomically } from "../support/files.ts";
import { revise } from "./edit.ts";
import { proposeValues } from "./propose.ts";

interface Planning {
  readonly planner: Planner;
  readonly criteria: Criteria;
}

const maximumRounds = 4;

/** The file as its conclusions would have it, if they ask for any change. */
function nextVersion(conclusions: readonly Conclusion[], planner: Planner): ReturnType<typeof revise> | undefined {
  const run = conclusions[0]?.run;
  if (!run || run.fragments || !conclusions.some(({ judgement }) => hasFailed(judgement))) return undefined;
  if (run.settled?.verdict === "reInvalidSpec") return undefined;
  const { runs, spec } = planSource(run.path, run.source, planner);
  const passing = conclusions.filter(({ judgement }) => judgement.verdict === "reUnexpectedSuccess");
  const targets = unique(runs.map(({ target }) => target));
  const isFixed = ({ id }: Run): boolean => passing.some((conclusion) => conclusion.run.id === id);
  const fixed = targets.filter((target) => runs.filter((other) => other.target === target).every(isFixed));
  const values = Object.assign({}, ...conclusions.map(proposeValues));
  const revised = revise(run.source, { values, fixed, targets }, spec.nimoutFull);
  return revised.keys.length > 0 ? revised : undefined;
}

function replaceSource(path: string, before: Bytes, after: Bytes): void {
  if (readFileSync(path, "latin1") !== before) throw new Error("it was edited while the tests ran");
  writeAtomically(path, bufferOf(after));
}

async function rerun(
  path: string,
  source: Bytes,
  planning: Planning,
  ids: Set<string>,
  schedule: Schedule,
): Promise<Conclusion[]> {
  const conclusions: Conclusion[] = [];
  const runs = selectRuns(planSource(path, source, planning.planner).runs, planning.criteria).filter(({ id }) =>
    ids.has(id),
  );
  await executeRuns(runs, { ...schedule, onConclusion: (conclusion) => conclusions.push(conclusion) });
  if (conclusions.length < ids.size) throw new Error("the run was interrupted");
  return conclusions;
}

/** Gives the conclusions that stand: those for the blessed file, or the first ones if the file is as it was. */
async function blessFile(
  first: Conclusion[],
  planning: Planning,
  schedule: Schedule,
  report: Reporter,
): Promise<Conclusion[]> {
  const { path = "", source: original = "" } = first[0]?.run ?? {};
  const ids = new Set(first.map(({ run }) => run.id));
  const wasFailing = new Set(first.filter(({ judgement }) => hasFailed(judgement)).map(({ run }) => run.id));
  const keys: string[] = [];
  let [source, conclusions] = [original, first];
  try {
    for (let round = 0; ; round++) {
      const next = nextVersion(conclusions, planning.planner);
      if (!next) break;
      if (round === maximumRounds) throw new Error("its runs disagree with each other, or change each time");
      replaceSource(path, source, next.source);
      source = next.source;
      keys.push(...next.keys);
      conclusions = await rerun(path, source, planning, ids, schedule);
    }
    const broken = conclusions.find(({ run, judgement }) => hasFailed(judgement) && !wasFailing.has(run.id));
    if (broken) throw new Error(`the change would break ${broken.run.id}`);
    report({ type: "blessed", path, keys: unique(keys) });
    return conclusions;
  } catch (error) {
    if (source !== original && readFileSync(path, "latin1") === source) writeAtomically(path, bufferOf(original));
    report({ type: "warning", path, message: `not blessed: ${messageOf(error)}` });
    return first;
  }
}

export function blessingExecution(planning: Planning): NonNullable<Suite["execute"]> {
  return async (runs, plain, report) => {
    const schedule: Schedule = { ...plain, keepsObservations: true, joins: false };
    const planned = groupBy(runs, ({ path }) => path);
    const held = new Map<string, Conclusion[]>();
    const collect = (conclusion: Conclusion): void => {
      const { path } = conclusion.run;
      const conclusions = [...(held.get(path) ?? []), conclusion];
      held.set(path, conclusions);
      if (conclusions.length < (planned.get(path)?.length ?? 0) || nextVersion(conclusions, planning.planner)) return;
      held.delete(path);
      conclusions.forEach(plain.onConclusion);
    };
    await executeRuns(runs, { ...schedule, onConclusion: collect });
    const files = held.values();
    const lane = async (): Promise<void> => {
      for (const first of files) {
        const final = schedule.signal.aborted
          ? first
          : await blessFile(first, planning, { ...schedule, jobs: 1 }, report);
        final.forEach(plain.onConclusion);
      }
    };
    await Promise.all(Array.from({ length: Math.min(schedule.jobs, held.size) }, lane));
  };
}
