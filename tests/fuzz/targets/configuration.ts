// `nim.cfg` and `testament.json`. The first character of an input says which it is.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { createNodeHost, createWorkspace, internalErrorExitCode, runCompiler } from "../../../compiler/driver/index.ts";
import { optionDefinitions } from "../../../compiler/driver/option-table.ts";
import { parseConfig } from "../../../testament/plan/config.ts";
import { createPlanner, planSource } from "../../../testament/plan/plan.ts";
import { dialects } from "../../../testament/spec/dialect.ts";
import { UsageError } from "../../../testament/support/errors.ts";
import { readUserText } from "../../../testament/support/files.ts";
import { derive, type Grammar } from "../grammar.ts";
import { mutated, mutatedJson } from "../mutate.ts";
import type { FuzzTarget, Surroundings } from "../target.ts";

// biome-ignore format: a grammar
const grammar: Grammar = {
  file: ["‹line›‹line*›"],
  line: [
    "‹sensible›\n", "‹sensible›\n", "--‹option›:‹value›\n", "‹option› = ‹value› & ‹value›\n", "-‹option›\n", "# note\n",
    "@if ‹condition›:\n‹line*›@end\n", "@if ‹condition›:\n‹line›@elif ‹condition›:\n‹line›@else:\n‹line›@end\n",
  ],
  sensible: [
    "-d:release", '--define:"a=1"', 'path = "$projectDir/../src"', "hint[Conf]:off", "warning:all:off", 'gcc.options.always %= "-w"',
    '@putenv "A" "b"', '@prependenv "A" "b"', '@write "text"', "--errorMax:3", "--experimental:strictFuncs", "path=~/a",
  ],
  option: optionDefinitions.flatMap(({ names }) => names),
  value: ["on", "off", "3", "-1", "js", "a=b", '""', '"$lib/${x"', '"$"', "Name:off", "../a", 'r"a\\b"', "constructor"],
  condition: ["release", "js", "not ‹condition›", "(‹condition›)", "‹condition› and ‹condition›", "‹condition› or ‹condition›"],
};

const runnerConfig = JSON.stringify({
  ...{ $schema: "s", version: 1, nim: "embedded", dialect: "nim2", targets: ["c", "js"], options: ["-d:a"] },
  categories: { a: { targets: ["vm"], options: ["-d:b"] }, "b/c ~%": {} },
  ...{ timeout: 2.5, maxOutput: 1, maxMemory: 100, serial: ["tests/a/**", "tests/{b,c}/t[a-z]+(x|y)*.nim"] },
});

async function readsNimConfig(text: string): Promise<boolean> {
  let printed = "";
  const host = createNodeHost({
    libraryDirectory: "/library",
    workingDirectory: "/project",
    environment: { HOME: "/home" },
    readFile: (path) => (path === "/project/nim.cfg" ? Buffer.from(text, "latin1") : undefined),
    pathKind: () => undefined,
    listDirectory: () => [],
    print: (_stream, bytes) => {
      printed += Buffer.from(bytes).toString();
    },
  });
  const exitCode = await runCompiler(["dump", "main.nim"], host, createWorkspace());
  if (exitCode === internalErrorExitCode) throw new Error(printed);
  return exitCode === 0;
}

async function readsRunnerConfig(text: string, path: string): Promise<boolean> {
  writeFileSync(path, text, "latin1");
  try {
    const planner = await createPlanner(dialects.nimskull, parseConfig(readUserText(path)));
    for (const category of ["a", "constructor"]) planSource(`tests/${category}/ta.nim`, "", planner);
    return true;
  } catch (error) {
    if (error instanceof UsageError) return false;
    throw error;
  }
}

export function configurationTarget({ scratch }: Surroundings): FuzzTarget {
  return {
    generate(random) {
      if (random.oneIn(2)) return `n${mutated(() => derive(grammar, "file", random), random)}`;
      return `t${random.oneIn(2) ? mutatedJson(runnerConfig, random) : mutated(() => runnerConfig, random)}`;
    },
    run: (input) =>
      input.startsWith("n")
        ? readsNimConfig(input.slice(1))
        : readsRunnerConfig(input.slice(1), join(scratch, "testament.json")),
  };
}
