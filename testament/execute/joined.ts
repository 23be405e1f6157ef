// Compiles several tests into one program, and still judges each by its own output.
import { dirname, relative, resolve } from "node:path";
import { judgeProgram } from "../judge/program.ts";
import type { Run } from "../plan/run.ts";
import { defaultSpec } from "../spec/spec.ts";
import { withSlashes } from "../support/files.ts";
import type { Pool } from "./pool.ts";

function nimString(path: string): string {
  return `"${withSlashes(path).replace(/["\\]/g, "\\$&")}"`;
}

/** The seconds that the group took if every test in it passed. Otherwise nothing, and each must be run alone. */
export async function tryJoined(
  runs: readonly Run[],
  group: number,
  pool: Pool,
  signal: AbortSignal,
): Promise<number | undefined> {
  const [first] = runs;
  if (!first) return undefined;
  const { scratch } = pool;
  const separator = `testament separator ${scratch.token}`;
  // Modules run in the order of their imports, so a module between two tests marks where their output meets.
  const mark = (at: number): string => scratch.writeSource(`mark${group}x${at}`, `echo "${separator}"\n`);
  const modules = [mark(0), ...runs.flatMap((run, at) => [resolve(run.path), mark(at + 1)])];
  const imports = modules.map((path) => `import ${nimString(path)}\n`).join("");
  // It lies beside a member, so that the same configuration files apply.
  const main = scratch.writeSource(`joined${group}`, imports, dirname(first.path));
  const joined: Run = { ...first, path: withSlashes(relative(".", main)), source: "", spec: defaultSpec() };
  const { judgement, observations, seconds } = await pool.attempt(joined, true, signal);
  if (judgement.verdict !== "reSuccess" || !observations?.program) return undefined;
  const { output, ending } = observations.program;
  const [before, ...outputs] = output.split(new RegExp(`${separator}\r?\n`));
  if (before !== "" || outputs.pop() !== "" || outputs.length !== runs.length) return undefined;
  return runs.every((run, at) => !judgeProgram(run, { output: outputs[at] ?? "", ending })) ? seconds : undefined;
}
