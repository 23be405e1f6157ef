// Choosing tests, and the commands that compile nothing.
import { expect, test } from "vitest";
import { nim, Project } from "./support/project.ts";

const project = new Project(
  {
    "tests/ttop.nim": "",
    "tests/lang/s1/tall.nim": nim([
      'labels: "generic proc"',
      'description: "On every target"',
      'knownIssue.vm: "slow"',
    ]),
    "tests/misc/tmatrix.nim": nim(['targets: "default js"', 'matrix: "; -d:x"', 'labels: "generics"']),
    "tests/misc/helper.nim": nim("action: compile"),
    "tests/misc/testdata/tdata.nim": "",
    "tests/café/tconfigured.nim": "",
  },
  { targets: undefined, categories: { café: { targets: ["vm"], options: ["-d:a b"] } } },
);

async function simulated(...args: string[]) {
  const { stdout, stderr } = await project.run("--simulate", ...args);
  return (
    stderr ||
    stdout
      .split("\n")
      .filter((line) => line.startsWith("tests/"))
      .map((line) => line.slice("tests/".length))
  );
}

const lang = ["lang/s1/tall.nim c", "lang/s1/tall.nim js", "lang/s1/tall.nim vm"];
const misc = ["misc/tmatrix.nim c", "misc/tmatrix.nim c -d:x", "misc/tmatrix.nim js", "misc/tmatrix.nim js -d:x"];
const everything = ["café/tconfigured.nim vm '-d:a b'", ...lang, ...misc, "ttop.nim c"];

test.for([
  [["all"], everything],
  [["category", "/"], everything],
  [["pcat", "lang/s1"], lang],
  [
    ["r", "ttop", "tests/lang", "tests/**/tmat*"],
    ["ttop.nim c", ...lang, ...misc],
  ],
  [["pattern", "tests/misc/h*.nim"], ["misc/helper.nim c"]],
  [["all", "--TARGETS=js vm", "--label:generic"], lang.slice(1)],
  [["--label", "!generic", "--filter:js -d", "all"], [misc[3]]],
  [["run", "ttop", "--", "--targets:js"], ["ttop.nim c --targets:js"]],
])("%j selects its runs", async ([args, runs]) => {
  expect(await simulated(...args)).toEqual(runs);
});

test.for([
  [[], "Commands:"],
  [["runn", "x"], "did you mean 'run'?"],
  [["--tryFaling", "all"], "did you mean '--tryFailing'?"],
  [["run"], "too few arguments"],
  [["run", "tests/ttopp.nim"], "did you mean 'tests/ttop.nim'?"],
  [["cat", "mist"], "did you mean 'misc'?"],
  [["all", "--label:prok"], "did you mean 'proc'?"],
  [["all", "--targets:cpp"], "leave none of the 9 selected runs"],
  [["all", "--jobs:0"], "--jobs takes a whole number"],
  [["all", "--batch:3_3"], "i from 0 to n-1"],
  [["all", "--nim:./nowhere"], "'./nowhere' is not an executable file"],
  [["all", "--skipFrom:nowhere"], "cannot read nowhere: no such file"],
  [["html"], "there are no results"],
])("%j is a wrong call", async ([args, message]) => {
  expect(await project.run(...args)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
});

test("list and labels show what the specs say", async () => {
  expect((await project.run("list", "lang", "--targets:vm")).stdout).toBe(
    "tests/lang/s1/tall.nim vm  [generic proc]  (known issue)  On every target\n",
  );
  expect(JSON.parse((await project.run("list", "--json", "lang")).stdout)[0]).toMatchObject({
    target: "c",
    labels: ["generic", "proc"],
  });
  expect((await project.run("labels")).stdout).toBe(
    "    1  generic  (similar: generics)\n    1  generics  (similar: generic)\n    1  proc\n",
  );
});

test("lint reports every fault of a spec, and files that no rule picks up", async () => {
  const faulty = new Project({
    "tests/ta.nim": nim(["exitcod: 1", "action: compil", 'ccodecheck: "("']),
    "tests/stray.nim": nim("action: run"),
  });
  expect(await faulty.run("lint")).toMatchObject({
    code: 1,
    stdout: `tests/stray.nim(1, 1) Warning: this file has a spec but is not run: its name must start with 't'
tests/ta.nim(2, 1) Error: unknown key 'exitcod'; did you mean 'exitcode'?
tests/ta.nim(3, 1) Error: 'action' takes one of compile, run, reject, not 'compil'; did you mean 'compile'?
tests/ta.nim(4, 1) Error: 'ccodecheck' is not a valid PEG: expected an expression at character 2
1 file checked: 3 errors, 1 warning
`,
  });
});

test.for(["utf8", "latin1", "utf16le"] as const)("a skip list in %s is understood", async (encoding) => {
  const text = `${encoding === "latin1" ? "" : "\ufeff"}tests\\café # slow\r\n\r\n# tests/ttop.nim`;
  project.write({ [encoding]: Buffer.from(text, encoding) });
  const runs = JSON.parse((await project.run("list", "--json", `--skipFrom:${encoding}`)).stdout);
  expect(runs.filter(({ notRun }) => notRun === "listed in --skipFrom")).toMatchObject([{ category: "café" }]);
});

test("the shell completes commands and options", async () => {
  expect((await project.run("completion")).stdout).toContain("--get-yargs-completions");
  const complete = async (word) =>
    (await project.start(["--get-yargs-completions", "testament", word], { SHELL: "bash" }).finished).stdout;
  expect(await complete("bi")).toContain("bisect\n");
  expect(await complete("--try")).toContain("--tryFailing\n");
});

test("scripts find the lines and files that they depend on, and --retry repeats only the failures", async () => {
  const suite = new Project({
    "tests/a/tbad.nim": nim('output: "yes"', 'echo "no"'),
    "tests/a/tgood.nim": "discard\n",
    "tests/a/tknown.nim": nim('knownIssue: "later"'),
    "tests/a/toff.nim": nim("disabled: true"),
  });
  const { stdout } = await suite.run("cat", "a");
  expect(stdout).toMatch(
    /^FAIL: tests\/a\/tbad.nim js +\(\d+\.\d\d sec\)\nTest "tests\/a\/tbad.nim" in category "a"\nFailure: reOutputsDiffer$/m,
  );
  for (const line of [
    /^PASS: tests\/a\/tgood.nim js +\(/m,
    /^KNOWNISSUE: tests\/a\/tknown.nim js/m,
    /^SKIP: tests\/a\/toff.nim js/m,
  ]) {
    expect(stdout).toMatch(line);
  }
  expect(stdout).toMatch(/\nFAILURE! total: 4 passed: 1 skipped: 2 failed: 1\n$/);
  const origin = { machine: expect.any(String), commit: expect.any(String), branch: expect.any(String) };
  expect(JSON.parse(suite.read("testresults/a.json"))[0]).toMatchObject({
    ...{ name: "tests/a/tbad.nim js", category: "a", target: "js", action: "run", result: "reOutputsDiffer" },
    ...{ expected: "yes\n", given: "no\n", knownIssues: [], ...origin },
  });
  expect((await suite.run("cache")).stdout).toBe("tests/a/tbad.nim js\n");
  const reproduce = /Reproduce: testament (.*)/.exec(stdout)[1].split(" ");
  expect((await suite.judge(...reproduce)).verdicts).toEqual({ "a/tbad.nim js": "reOutputsDiffer" });

  suite.write({ "tests/a/tbad.nim": "discard\n", "tests/a/tgood.nim": "doAssert false\n" });
  expect(await suite.judge("all", "--retry")).toMatchObject({
    code: 0,
    summary: { totals: { total: 1 }, newlyFixed: ["tests/a/tbad.nim js"] },
  });
  expect((await suite.run("all", "--failing")).stdout).toMatch(
    /^(?![\s\S]*PASS)[\s\S]*Newly failing \(1\):\n {2}• tests\/a\/tgood.nim js/,
  );
});

test("--maxFailures stops the suite", async () => {
  const suite = new Project(
    Object.fromEntries(["a", "b", "c"].map((name) => [`tests/t${name}.nim`, "echo missing\n"])),
  );
  const { code, summary } = await suite.judge("all", "--maxFailures:1", "--jobs:1", "--backendLogging:off");
  expect({ code, ...summary }).toMatchObject({
    code: 1,
    totals: { failed: 1 },
    stopped: { cause: "maxFailures", notRun: 2 },
  });
  expect(suite.has("testresults")).toBe(false);
});
