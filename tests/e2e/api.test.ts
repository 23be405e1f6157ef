import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { nim, Project } from "./support/project.ts";

const { Compiler, parseSpec, RunnerError, runTests } = createRequire(import.meta.url)("testament");

async function collect(options) {
  const events = [];
  for await (const event of runTests(options)) events.push(event);
  return events;
}

test("a spec's texts are ordinary strings, and its faults are values", () => {
  const { spec, errors } = parseSpec(nim(['output: "größe"', "exitcode: many"]));
  expect(spec.output.text).toBe("größe");
  expect(errors).toEqual([{ line: 3, message: expect.stringContaining("many") }]);
  expect(() => parseSpec("", "nim3")).toThrow("unknown dialect 'nim3'");
});

test("a failing test is an event, and compiler arguments reach the compiler", async () => {
  const project = new Project({
    "tests/a/tdefine.nim": nim('output: "true"', "echo defined(fromCaller)"),
    "tests/a/twrong.nim": nim('output: "1"', "echo 2"),
  });
  const events = await collect({ directory: project.root, compilerArguments: ["-d:fromCaller"] });
  const verdicts = events.filter(({ type }) => type === "runFinished").map(({ result }) => result.verdict);
  expect(verdicts.sort()).toEqual(["reOutputsDiffer", "reSuccess"]);
  expect([events[0].type, events.at(-1).type]).toEqual(["suiteStarted", "suiteFinished"]);
});

test("a suite that cannot run throws, with the runner's reason", async () => {
  const attempt = collect({ directory: new Project().root, paths: ["tests/absent.nim"] });
  await expect(attempt).rejects.toBeInstanceOf(RunnerError);
  await expect(attempt).rejects.toThrow("tests/absent.nim");
});

test("leaving the loop, or aborting, ends the runner and what it started", async () => {
  const project = new Project({ "tests/a/tendless.nim": "while true: discard" });
  for await (const event of runTests({ directory: project.root })) if (event.type === "runStarted") break;
  expect(project.processes()).toEqual([]);

  const controller = new AbortController();
  const events = [];
  for await (const event of runTests({ directory: project.root, signal: controller.signal })) {
    events.push(event);
    if (event.type === "runStarted") controller.abort();
  }
  expect(events.at(-1).summary.stopped.cause).toBe("interrupt");
});

test("a source that is in no file imports its neighbours, and builds a program", async () => {
  const project = new Project({ "sizes.nim": "const size* = 3" });
  const compiler = new Compiler();
  const [path, out] = [project.path("main.nim"), project.path("built/main.cjs")];
  const built = await compiler.compile({ path, source: "import sizes\necho size", target: "js", out });
  expect(built.ok).toBe(true);
  expect(execFileSync(process.execPath, [out], { encoding: "utf8" })).toBe("3\n");

  const refused = await compiler.compile({ path, source: '\nlet x: int = "é"', options: ["--hints:off"] });
  expect(refused.ok).toBe(false);
  expect(refused.messages).toEqual([
    {
      severity: "Error",
      text: "type mismatch: got <string> but expected 'int'",
      place: { file: path, line: 2, column: 14 },
    },
  ]);
});
