import { expect, test } from "vitest";
import { nim, Project } from "./support/project.ts";
import { need } from "./support/tools.ts";

test.for(["nim", "embedded"])("--bless with %s rewrites expectations and no other byte", async (compiler, context) => {
  if (compiler === "nim") need(context, "nim");
  const saved = (text) => Buffer.from(`\xef\xbb\xbf${text.replaceAll("\n", "\r\n")}# caf\xe9`, "latin1");
  const printing = (value) => saved(nim(`output: ${value} # stays`, 'echo "one"\necho "two"'));
  const rejected = (nimout, message, line, column) =>
    nim(
      [`nimout: ${nimout}`, `errormsg: "${message}"`, `line: ${line}`, `column: ${column}`],
      'static: echo "noted"\necho missing',
    );
  const untouched = {
    "tests/tcrash.nim": nim('output: "old"', 'echo "new"\ndoAssert false'),
    "tests/thang.nim": nim(['output: "old"', "timeout: 2"], 'echo "new"\nwhile true: discard'),
    "tests/tcompiles.nim": nim('errormsg: "old"'),
    "tests/tdisagrees.nim": nim(['output: "false"', 'matrix: "; -d:other"'], "echo defined(other)"),
  };
  const project = new Project(
    {
      "tests/toutput.nim": printing('"old"'),
      "tests/treject.nim": rejected("'''\nnotes\n\n\n'''", "old", 1, 1),
      ...untouched,
    },
    { nim: compiler },
  );
  const { verdicts, warnings } = await project.judge("all", "--bless");
  expect(project.read("tests/toutput.nim", "latin1")).toBe(printing("'''\none\ntwo\n'''").toString("latin1"));
  expect(project.read("tests/treject.nim")).toBe(
    rejected("'''\nnoted\n'''", "undeclared identifier: 'missing'", 10, 6),
  );
  expect(verdicts).toMatchObject({
    "toutput.nim js": "reSuccess",
    "treject.nim js": "reSuccess",
    "tdisagrees.nim js -d:other": "reOutputsDiffer",
  });
  for (const [path, source] of Object.entries(untouched)) expect(project.read(path)).toBe(source);
  expect(warnings).toMatchObject([{ path: "tests/tdisagrees.nim", message: expect.stringContaining("not blessed") }]);
});

test("known issues are listed with their state, and unmarked target by target", async () => {
  const link = "https://example.invalid/issues/7";
  const partly = (key) => nim(['targets: "js vm"', `${key}: "see ${link}."`], "doAssert defined(js)");
  const project = new Project({
    "tests/tpartly.nim": partly("knownIssue"),
    "tests/twholly.nim": nim(["action: run", 'knownIssue: "gone"']),
  });
  project.commit("Add tests");
  project.git("commit", "--quiet", "--amend", "--no-edit", "--date=2020-02-03T12:00:00Z");
  expect((await project.run("issues")).stdout).toContain(
    `• ${link}\n  untried, since 2020-02-03\n    tests/tpartly.nim js  not tried`,
  );

  await project.run("all", "--tryFailing");
  await project.run("all");
  expect(JSON.parse((await project.run("issues", "--json")).stdout)).toMatchObject([
    {
      link,
      state: "partly fixed",
      runs: [
        { target: "js", tried: { stillFails: false } },
        { target: "vm", tried: { stillFails: true } },
      ],
    },
    { title: "gone", state: "fixed" },
  ]);

  expect((await project.run("all", "--tryFailing", "--bless")).code).toBe(0);
  expect(project.read("tests/tpartly.nim")).toBe(partly("knownIssue.vm"));
  expect(project.read("tests/twholly.nim")).toBe(nim("action: run"));
});
