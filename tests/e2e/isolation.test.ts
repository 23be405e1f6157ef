// A test that misbehaves fails alone, and nothing is lost when the runner is stopped.
import { describe, expect, test, vi } from "vitest";
import { nim, Project } from "./support/project.ts";
import { need } from "./support/tools.ts";

const onLinux = test.skipIf(process.platform !== "linux");
const patiently = { timeout: 60_000, interval: 50 };
const hang = "while true: discard";
const system = 'proc shell(line: cstring): cint {.importc: "system", header: "<stdlib.h>".}\n';
/** Compiles only after a shell line. */
const after = (line) => `cmd: '''${line}; $nim $target $options $file'''`;

describe.for([
  ["nim", 2, "c js"],
  ["embedded", 2, "c js vm"],
  // With this many, worker threads drive the compilers.
  ["embedded", 5, "c js vm"],
])("with %s and %i jobs", ([compiler, jobs, targets]) => {
  const prepare = (context) => {
    need(context, "gcc", "cc");
    if (compiler === "nim") need(context, "nim");
  };
  const each = (name, verdict) =>
    Object.fromEntries(targets.split(" ").map((target) => [`${name}.nim ${target}`, verdict]));

  onLinux("hangs, floods, crashes, hoarding and stray children fail alone", async (context) => {
    prepare(context);
    const project = new Project(
      {
        "tests/thang.nim": nim([`targets: "${targets}"`, "timeout: 4"], hang),
        "tests/tstatic_hang.nim": nim(
          ["timeout: 1", 'matrix: "--maxLoopIterationsVM:2000000000"'],
          `static:\n  ${hang}`,
        ),
        "tests/tflood.nim": nim([`targets: "${targets}"`, "exitcode: 1"], `while true: echo "${"flood ".repeat(100)}"`),
        "tests/tcrash.nim": nim("targets: c", 'proc abort() {.importc, header: "<stdlib.h>".}\nabort()'),
        "tests/thoard.nim": nim(
          "targets: c",
          "var all: seq[string]\nwhile true:\n  var text = newString(1000000)\n  for at in 0 ..< 250: text[at * 4000] = 'x'\n  all.add text",
        ),
        "tests/tstray.nim": nim(
          "targets: c",
          `${system}discard shell("sleep 600 & setsid sleep 600 >/dev/null 2>&1 &")`,
        ),
        "tests/tzfine.nim": nim([`targets: "${targets}"`, "output: fine"], 'echo "fine"'),
      },
      { nim: compiler, maxOutput: 0.05, maxMemory: 400 },
    );
    expect((await project.judge("all", `--jobs:${jobs}`)).verdicts).toEqual({
      ...each("thang", "reTimeout"),
      "tstatic_hang.nim js --maxLoopIterationsVM:2000000000": "reTimeout",
      ...each("tflood", "reOutputLimit"),
      "tcrash.nim c": "reExitcodesDiffer",
      "thoard.nim c": "reMemoryLimit",
      "tstray.nim c": "reStrayProcess",
      ...each("tzfine", "reSuccess"),
    });
    expect(project.processes()).toEqual([]);
  });

  test("runs of one file, files of one name and two runners never collide", async (context) => {
    prepare(context);
    const named = (text) =>
      nim(['cmd: "nim js -d:nodejs $file"', 'matrix: "-d:a; -d:b"', `output: ${text}`], `echo "${text}"`);
    const project = new Project(
      { "tests/a/tsame.nim": named("first"), "tests/b/tsame.nim": named("second") },
      { nim: compiler },
    );
    const runners = await Promise.all([
      project.judge("all", `--jobs:${jobs + 3}`),
      project.judge("cat", "b", "--jobs:2"),
    ]);
    expect(runners.map(({ summary }) => summary.totals.passed)).toEqual([4, 2]);
    expect(JSON.parse(project.read("testresults/b.json"))).toHaveLength(2);
    expect(JSON.parse(project.read("testresults/meta/history.json")).sessions).toHaveLength(2);
  });
});

test("one allocation that is too large for the embedded compiler fails alone", async () => {
  const doubling = 'var text = "x"\nwhile true: text = text & text';
  const files = {
    "tests/ta.nim": doubling,
    "tests/tb.nim": `static:\n  ${doubling.replace("\n", "\n  ")}`,
    "tests/tc.nim": "",
  };
  const { verdicts } = await new Project(files, { targets: ["vm"], maxMemory: 256 }).judge("all", "--jobs:1");
  expect(verdicts).toEqual({ "ta.nim vm": "reMemoryLimit", "tb.nim vm": "reMemoryLimit", "tc.nim vm": "reSuccess" });
});

test("serial tests do not overlap, even in two runners", async () => {
  const exclusive = nim(
    "action: compile",
    'static: doAssert staticExec("mkdir held && sleep 0.3 && rmdir held && echo alone") == "alone"',
  );
  const project = new Project(
    { "tests/port/ta.nim": exclusive, "tests/port/tb.nim": exclusive },
    { serial: ["tests/port/**"] },
  );
  const runners = await Promise.all([project.run("all", "--jobs:2"), project.run("all", "--jobs:2")]);
  expect(runners.map(({ code }) => code)).toEqual([0, 0]);
});

test("a program from an earlier build is neither run nor removed", async () => {
  const project = new Project({ "tests/told.nim": nim('cmd: "true $file"'), "tests/told.js": "" });
  expect((await project.judge("all")).verdicts).toEqual({ "told.nim js": "reExeNotFound" });
  expect(project.has("tests/told.js")).toBe(true);
});

async function stopMidway(signal) {
  const project = new Project({ "tests/ta.nim": "discard\n" }, { serial: ["**"] });
  project.write({ "tests/tb.nim": nim(after("touch started; sleep 600")) });
  const runner = project.start(["all"]);
  await vi.waitUntil(() => project.has("started"), patiently);
  runner.child.kill(signal);
  return { project, ...(await runner.finished) };
}

onLinux("Ctrl-C ends all children, prints the summary so far and keeps the results", async () => {
  const { project, code, stdout } = await stopMidway("SIGINT");
  expect(stdout).toContain("Interrupted: 1 run did not finish.");
  expect(stdout).toContain("INTERRUPTED! total: 1 passed: 1 skipped: 0 failed: 0");
  expect(code).toBe(130);
  expect(project.processes()).toEqual([]);
  expect(JSON.parse(project.read("testresults/tests.json"))).toMatchObject([
    { name: "tests/ta.nim js", result: "reSuccess" },
  ]);
});

onLinux("after a SIGKILL the results so far are there, and the next runner clears up", async () => {
  const { project } = await stopMidway("SIGKILL");
  expect((await project.judge("failures")).summary.totals).toMatchObject({ total: 1, passed: 1 });
  project.write({ "tests/tb.nim": "discard\n" });
  expect((await project.run("run", "tb")).code).toBe(0);
  expect(JSON.parse(project.read("testresults/tests.json"))).toHaveLength(2);
  expect([...project.files("nimcache/testament"), ...project.files("testresults/meta/sessions")]).toEqual([]);
  expect(project.processes()).toEqual([]);
});

test("results that cannot be saved or read get a warning, and the tests still run", async () => {
  const project = new Project({
    "tests/ta.nim": "discard\n",
    blocked: "a file",
    "testresults/tests.json": '[{"name": "cut sho',
  });
  const unsaved = await project.run("all", "--results:blocked");
  expect(unsaved).toMatchObject({ code: 0, stdout: expect.stringContaining("blocked: cannot save results") });
  expect((await project.run("all")).stderr).toContain("tests.json: this file is ignored");
  expect(project.read("testresults/tests.json.damaged")).toBe('[{"name": "cut sho');
  expect(JSON.parse(project.read("testresults/tests.json"))).toHaveLength(1);
});

test("a pass after a failure is flaky", async () => {
  const project = new Project({ "tests/tflaky.nim": nim(after("test -e seen || { touch seen; exit 1; }")) });
  const { code, stdout } = await project.run("all", "--retries:2");
  expect(stdout).toMatch(/^PASS: tests\/tflaky.nim js .*\[flaky\]$/m);
  expect(stdout).toContain("Passed at attempt 2, after reNimcCrash");
  expect(code).toBe(0);
});
