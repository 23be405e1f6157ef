// Runs many programs as the modules of one, because starting a compiler costs more than compiling a program.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Engine, Outcome } from "./engines.ts";

export interface Workbench {
  readonly folder: string;
  /** The text of `support.nim`. */
  readonly support: string;
}

const marker = "=== next program ===";

async function runTogether(
  { folder, support }: Workbench,
  engine: Engine,
  sources: readonly string[],
): Promise<Outcome> {
  const project = mkdtempSync(join(folder, "batch-"));
  try {
    writeFileSync(join(project, "support.nim"), support);
    for (const [index, source] of sources.entries())
      writeFileSync(join(project, `program${index}.nim`), `${source}echo "${marker}"\n`);
    writeFileSync(join(project, "main.nim"), sources.map((_, index) => `import program${index}\n`).join(""));
    const { status, output } = await engine(project);
    return { status, output: output.replaceAll(`${project}/`, "") };
  } finally {
    rmSync(project, { recursive: true, force: true });
  }
}

/** The programs that a failure points at. */
function suspects({ status, output }: Outcome): number[] {
  const named = [...output.matchAll(/program(\d+)\.nim/g)].map(([, index]) => Number(index));
  const finished = output.split(marker).length - 1;
  return status === "rejected" ? [...new Set(named)] : [finished];
}

/** One outcome for each source. A program that fails is run again alone, so it spoils no other. */
export async function runBatch(bench: Workbench, engine: Engine, sources: readonly string[]): Promise<Outcome[]> {
  if (sources.length === 0) return [];
  const whole = await runTogether(bench, engine, sources);
  const outputs = whole.output.split(`${marker}\n`);
  if (whole.status === "ran" && outputs.length === sources.length + 1)
    return outputs.slice(0, -1).map((output) => ({ status: "ran", output }));
  const failure: Outcome = { ...whole, status: whole.status === "ran" ? "crashed" : whole.status };
  if (sources.length === 1) return [failure];

  const blamed = suspects(whole).filter((index) => index < sources.length);
  // The programs before a crash have run to their end.
  const finished = whole.status === "crashed" && blamed.length > 0 ? outputs.slice(0, -1) : [];
  const outcomes = finished.map((output): Outcome => ({ status: "ran", output }));
  const indices = [...sources.keys()].slice(finished.length);
  const groups =
    blamed.length > 0
      ? [...blamed.map((index) => [index]), indices.filter((index) => !blamed.includes(index))]
      : [indices.slice(0, indices.length >> 1), indices.slice(indices.length >> 1)];
  for (const group of groups) {
    const results = await runBatch(
      bench,
      engine,
      sources.filter((_, index) => group.includes(index)),
    );
    for (const [at, index] of group.entries()) outcomes[index] = results[at] ?? failure;
  }
  // A failure that needs several programs must not get lost.
  if (outcomes.every(({ status }) => status === "ran")) outcomes[blamed[0] ?? 0] = failure;
  return outcomes;
}
