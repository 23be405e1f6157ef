import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Project, repository } from "./support/project.ts";
import { need } from "./support/tools.ts";

const minutes = 60_000;

/** A copy, so that results and caches stay out of the repository. */
function copyOf(suite) {
  const project = new Project();
  cpSync(join(repository, "tests", suite), project.path(`tests/${suite}`), { recursive: true });
  cpSync(join(repository, "testament.json"), project.path("testament.json"));
  return project;
}

async function expectAllToPass(project, args, targets, atLeast) {
  const { code, stdout } = await project.run("--colors:off", ...args);
  expect(stdout.match(/^FAIL.*/gm) ?? [], stdout.slice(-8000)).toEqual([]);
  expect(code).toBe(0);
  for (const target of targets)
    expect(stdout.match(new RegExp(`^PASS: +\\S+ +${target}\\b`, "gm"))?.length).toBeGreaterThanOrEqual(atLeast);
}

const suites = [
  { suite: "lang", atLeast: 40 },
  { suite: "stdlib", atLeast: 1 },
];

test.for(suites)(
  "tests/$suite passes on the embedded compiler",
  { timeout: 5 * minutes },
  async ({ suite, atLeast }) => {
    await expectAllToPass(copyOf(suite), ["run", `tests/${suite}`], ["c", "js", "vm"], atLeast);
  },
);

// A real compiler shows that the expectations are true of Nim, and not just of our reading of it.
test.for(suites)(
  "tests/$suite passes on a real nim, but for labelled differences",
  { timeout: 10 * minutes },
  async ({ suite }, context) => {
    const options = [`--nim:${need(context, "nim")}`, "--targets:c js", "--label:!nimskull"];
    await expectAllToPass(copyOf(suite), [...options, "run", `tests/${suite}`, "--gc:orc"], ["c", "js"], 1);
  },
);
