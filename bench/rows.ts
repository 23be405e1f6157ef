// What is compared with what.
import { readdirSync } from "node:fs";
import { resolve } from "node:path";
import { shellLine } from "../testament/support/shell.ts";
import { type Measurement, measure, medianOfRounds, type Pair, sideBySide } from "./measure.ts";
import type { Workloads } from "./workloads.ts";

export interface Row {
  readonly name: string;
  readonly against: string;
  /** The largest share of the other side's time that ours may take. */
  readonly aim: number;
  /** The largest share of the other side's memory, and the most that one process may hold. */
  readonly memoryAim?: { readonly share: number; readonly bytes: number };
  readonly needsNim?: boolean;
  readonly measure: (workloads: Workloads) => Promise<Pair>;
}

const tsnim = [process.execPath, resolve("bin/tsnim.js")];
const testament = [process.execPath, resolve("bin/testament.js")];
const quiet = ["--hints:off", "--warnings:off"];
/** Leaves out the tests on which the dialects differ, so that both compilers do the same work. */
const commonDialect = "--label:!nimskull";
/** These fail on nim 1.6 when it is given no options, the last of them only on js. */
const passingOnPlainNim =
  "--filter:^(?!.*(s04_lifetimes/t05_references|s07_interop/t04_layout|t03_closures_comp_fail.nim js))";
const category = "tests/lang/s01_basics";

function run(folder: string, ...words: string[]): Promise<Measurement> {
  return measure({ folder, words });
}

function suite(folder: string, nim: string, ...args: string[]): Promise<Measurement> {
  return run(folder, ...testament, `--nim:${nim}`, "--failing", ...args);
}

function coldLanguage(workloads: Workloads, nim: string, target: string, ...args: string[]): Promise<Measurement> {
  return suite(workloads.copyOf("tests/lang"), nim, `--targets:${target}`, ...args, "all");
}

/** The dialects have different default targets, so the same options need not select the same runs. */
function sameTotals(pair: Pair): Pair {
  const [ours, other] = pair.map(({ output }) => /total: .*/.exec(output)?.[0]);
  if (ours === undefined || ours !== other) throw new Error(`the sides ran different tests: ${ours}, against ${other}`);
  return pair;
}

function languageRow(target: string, aim: number, rounds: number): Row {
  const side =
    (workloads: Workloads, nim: string, ...args: string[]) =>
    () =>
      coldLanguage(workloads, nim, target, commonDialect, passingOnPlainNim, ...args);
  return {
    name: `lang-${target}`,
    against: "nim",
    aim,
    needsNim: true,
    measure: async (workloads) =>
      sameTotals(await sideBySide(rounds, side(workloads, "embedded"), side(workloads, "nim", "--cache:off"))),
  };
}

function sameOutput(pair: Pair): Pair {
  if (pair[0].output !== pair[1].output) throw new Error(`the outputs differ:\n${pair[0].output}\n${pair[1].output}`);
  return pair;
}

/** Times the built program alone. */
function programRow(program: string, target: "c" | "js"): Row {
  const build = async (folder: string, compiler: readonly string[]): Promise<() => Promise<Measurement>> => {
    const output = resolve(folder, target === "js" ? "program.js" : "program");
    const options = [...quiet, "-d:release", "-d:nodejs", `--out:${output}`];
    await run(folder, ...compiler, target, ...options, `bench/programs/cpu_${program}.nim`);
    return () => run(folder, ...(target === "js" ? [process.execPath] : []), output);
  };
  return {
    name: `release-${target}-${program}`,
    against: "nim",
    aim: 1.5,
    needsNim: true,
    async measure(workloads) {
      const ours = await build(workloads.copyOf("bench/programs"), tsnim);
      const other = await build(workloads.copyOf("bench/programs"), ["nim"]);
      return sameOutput(await sideBySide(15, ours, other));
    },
  };
}

/** The same words given to both compilers. */
function compilerRow(name: string, aim: number, rounds: number, words: readonly string[]): Row {
  return {
    name,
    against: "nim",
    aim,
    needsNim: true,
    async measure(workloads) {
      const side = (compiler: readonly string[]) => () =>
        run(workloads.copyOf("bench/programs"), ...compiler, ...words);
      return sameOutput(await sideBySide(rounds, side(tsnim), side(["nim"])));
    },
  };
}

async function realCategory(workloads: Workloads): Promise<Pair> {
  const selection = ["--nim:nim", "--targets:c", commonDialect, "--json", "list", category];
  const listed: { path: string; action: string }[] = JSON.parse(
    (await run(workloads.copyOf(category), ...testament, ...selection)).output,
  );
  const paths = [...new Set(listed.filter(({ action }) => action === "run").map(({ path }) => path))];
  // A test may expect its program to fail, so only a failure to compile counts.
  const commands = paths.map(
    (path) => `${shellLine(["nim", "c", ...quiet, "--out:program", path])} || exit 1; ./program </dev/null`,
  );
  return sideBySide(
    3,
    () => suite(workloads.copyOf(category), "nim", "--targets:c", "run", ...paths),
    () => run(workloads.copyOf(category), "sh", "-c", [...commands, "true"].join("\n")),
  );
}

/** The first use of each command stores its bytecode, which completes the installation. */
export async function useEachCommand(workloads: Workloads): Promise<void> {
  await suite(workloads.smallTests(1), "embedded", "all");
  await run(workloads.of([]), ...tsnim, "--version");
}

const programs = readdirSync("bench/programs").flatMap((name) => /^cpu_(\w+)\.nim$/.exec(name)?.[1] ?? []);

export const rows: readonly Row[] = [
  languageRow("c", 1 / 6, 1),
  languageRow("js", 1 / 10, 5),
  {
    name: "lang-vm",
    against: "our js",
    aim: 1,
    measure: (workloads) =>
      sideBySide(
        25,
        () => coldLanguage(workloads, "embedded", "vm"),
        () => coldLanguage(workloads, "embedded", "js"),
      ),
  },
  compilerRow("one-test", 1, 7, ["js", "-r", "-d:nodejs", ...quiet, "bench/programs/small.nim"]),
  {
    name: "second-run",
    against: "the cold run",
    aim: 1 / 4,
    measure: (workloads) =>
      medianOfRounds(3, async () => {
        const folder = workloads.copyOf("tests/lang");
        const cold = await suite(folder, "embedded", "all");
        return [await suite(folder, "embedded", "all"), cold];
      }),
  },
  { name: "real-nim", against: "one by one", aim: 1 / 2, needsNim: true, measure: realCategory },
  {
    name: "many-tests",
    against: "1,000 tests",
    aim: 11,
    memoryAim: { share: 1.3, bytes: 400e6 },
    measure(workloads) {
      const side = (count: number) => () => suite(workloads.smallTests(count), "embedded", "all");
      return sideBySide(1, side(10_000), side(1000));
    },
  },
  {
    name: "long-file",
    against: "5,000 lines",
    aim: 12,
    measure(workloads) {
      const side = (lines: number) => () => run(workloads.longFile(lines), ...tsnim, "js", ...quiet, "long.nim");
      return sideBySide(1, side(50_000), side(5000));
    },
  },
  ...programs.flatMap((name) => [programRow(name, "c"), programRow(name, "js")]),
  compilerRow("static", 2, 3, ["check", ...quiet, "bench/programs/at_compile_time.nim"]),
];
