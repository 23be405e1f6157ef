import { runBatch, type Workbench } from "./batch.ts";
import { compare, type Disagreement } from "./compare.ts";
import { type EngineName, engineNames } from "./differences.ts";
import type { Engines, Outcome } from "./engines.ts";
import type { Program } from "./generator/program.ts";
import { shrink } from "./shrink.ts";

export interface Finding extends Disagreement {
  readonly program: Program;
}

/** Runs each program on those of its engines that are given. */
export async function findDisagreements(
  bench: Workbench,
  engines: Engines,
  programs: readonly Program[],
): Promise<Finding[]> {
  const outcomes = new Map(programs.map((program) => [program, new Map<EngineName, Outcome>()]));
  for (const name of engineNames) {
    const engine = engines[name];
    if (engine === undefined) continue;
    const chosen = programs.filter((program) => program.engines.includes(name));
    const results = await runBatch(
      bench,
      engine,
      chosen.map(({ source }) => source),
    );
    for (const [index, program] of chosen.entries()) {
      const outcome = results[index];
      if (outcome !== undefined) outcomes.get(program)?.set(name, outcome);
    }
  }
  return [...outcomes].flatMap(([program, byEngine]) => {
    const disagreement = compare(byEngine);
    return disagreement === undefined ? [] : [{ ...disagreement, program }];
  });
}

/** A finding of the same kind, with a program that is as small as `tries` attempts can make it. */
export async function shrinkFinding(
  bench: Workbench,
  engines: Engines,
  finding: Finding,
  tries: number,
): Promise<Finding> {
  let smallest = finding;
  const stillFails = async (source: string): Promise<boolean> => {
    const [found] = await findDisagreements(bench, engines, [{ ...finding.program, source, engines: finding.engines }]);
    if (found?.kind === finding.kind) smallest = found;
    return found === smallest;
  };
  await shrink(finding.program.source, stillFails, tries);
  return smallest;
}
