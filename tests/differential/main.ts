// `npm run differential`. docs/testing.md describes the options.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { messageOf } from "../../testament/support/errors.ts";
import { findExecutable } from "../../testament/support/files.ts";
import { type CBuild, createEngines } from "./engines.ts";
import { generateProgram } from "./generator/program.ts";
import { type Finding, findDisagreements, shrinkFinding } from "./run.ts";

const batchSize = 125;
const triesToShrink = 80;

interface Options {
  readonly programs: number;
  readonly seed: number;
  readonly first: number;
  readonly shrink: number;
  readonly out: string;
}

function readOptions(): Options {
  const text = (value: string) => ({ type: "string", default: value }) as const;
  const { values } = parseArgs({
    options: {
      programs: text("5000"),
      seed: text("1"),
      first: text("0"),
      shrink: text("5"),
      out: text("testresults/differential"),
    },
  });
  const count = (name: Exclude<keyof Options, "out">): number => {
    if (!/^\d{1,9}$/.test(values[name])) throw new Error(`--${name} needs a whole number, not '${values[name]}'`);
    return Number(values[name]);
  };
  return {
    programs: count("programs"),
    seed: count("seed"),
    first: count("first"),
    shrink: count("shrink"),
    out: values.out,
  };
}

function cBuildOf(batch: number): CBuild {
  return batch % 40 === 12 ? "gcc" : batch % 8 === 0 ? "valgrind" : "tcc";
}

function save(out: string, support: string, name: string, { program, kind, detail }: Finding): void {
  const path = join(out, `${name}.nim`);
  const comment = `${kind}\n${detail}`.replace(/^/gm, "# ");
  mkdirSync(out, { recursive: true });
  writeFileSync(join(out, "support.nim"), support);
  writeFileSync(path, `${program.source}${comment}\n`);
  console.log(`${path}: ${kind}`);
}

async function run({ programs, seed, first, shrink, out }: Options, folder: string): Promise<number> {
  const bench = { folder, support: readFileSync("tests/differential/support.nim", "utf8") };
  const enginesFor = createEngines(folder);
  let found = 0;
  for (let done = 0; done < programs; done += batchSize) {
    const length = Math.min(batchSize, programs - done);
    const batch = Array.from({ length }, (_, index) => generateProgram(seed, first + done + index));
    const engines = enginesFor(cBuildOf(Math.floor((first + done) / batchSize)));
    for (const finding of await findDisagreements(bench, engines, batch)) {
      const { name } = finding.program;
      save(out, bench.support, name, finding);
      if (found++ < shrink)
        save(out, bench.support, `${name}_small`, await shrinkFinding(bench, engines, finding, triesToShrink));
    }
    if ((done + length) % 500 === 0 && done + length < programs) console.log(`${done + length} of ${programs}`);
  }
  console.log(`${programs} programs of seed ${seed}: ${found} with a disagreement`);
  return found === 0 ? 0 : 1;
}

const folder = mkdtempSync(join(tmpdir(), "tsnim-differential-"));
try {
  const options = readOptions();
  const missing = ["nim", "tcc", "gcc", "valgrind"].filter((tool) => !findExecutable(tool));
  if (missing.length > 0) throw new Error(`install ${missing.join(" and ")} first`);
  process.exitCode = await run(options, folder);
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 2;
} finally {
  rmSync(folder, { recursive: true, force: true });
}
