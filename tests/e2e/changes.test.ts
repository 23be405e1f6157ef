import { rmSync } from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { nim, Project } from "./support/project.ts";

const slow = { timeout: 120_000 };
const files = {
  "src/far.nim": "const value* = 1",
  "src/near.nim": "import far\nexport far",
  "tests/a/timport.nim": nim('output: "1"', "import ../../src/near\necho value"),
  "tests/a/tdata.nim": 'const text = staticRead("words.txt")',
  "tests/a/words.txt": "",
  "tests/b/tplain.nim": "discard",
};

test("--changed keeps the tests that a change can affect", slow, async () => {
  const project = new Project(files);
  expect(await project.run("all", "--changed")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("--changed"),
  });
  project.commit("start");
  const listed = async (option = "--changed") =>
    JSON.parse((await project.run(option, "list", "--json")).stdout).map(({ path }) => /(\w+)\.nim/.exec(path)[1]);
  const after = async (changes: Record<string, string>) => {
    project.commit("before");
    project.write(changes);
    return listed();
  };
  expect(await after({ "README.md": "words" })).toEqual([]);
  expect((await project.run("all", "--changed")).code).toBe(0);
  expect(await after({ "src/far.nim": "const value* = 2" })).toEqual(["timport"]);
  expect(await after({ "tests/a/words.txt": "more" })).toEqual(["tdata"]);
  expect(await listed("--changed:HEAD~1")).toEqual(["tdata", "timport"]);
  expect(await after({ "tests/b/nim.cfg": "-d:x" })).toEqual(["tplain"]);
  expect(await after({ "tests/a/tdata.nims": "" })).toEqual(["tdata"]);
  expect(await after({ "tests/a/samples/1.bin": "" })).toEqual(["tdata", "timport"]);
  expect(await after({ "testament.json": '{"nim": "embedded", "targets": ["vm"]}' })).toHaveLength(3);
  project.commit("before");
  rmSync(project.path("src/far.nim"));
  expect(await listed()).toEqual(["timport"]);
});

test("--changed starts with what failed", slow, async () => {
  const project = new Project();
  project.commit("start");
  project.write({ "tests/a/t1.nim": "discard", "tests/a/t2.nim": "quit 1" });
  const order = async () => Object.keys((await project.judge("all", "--changed", "--jobs:1")).verdicts);
  expect(await order()).toEqual(["a/t1.nim js", "a/t2.nim js"]);
  expect(await order()).toEqual(["a/t2.nim js", "a/t1.nim js"]);
});

test("--watch runs what an edit affects, and is not set off by what tests write", slow, async () => {
  const writer = nim('targets: "vm"', 'writeFile("tests/b/" & "out" & "put", "")');
  const project = new Project({ ...files, "tests/b/twrite.nim": writer });
  const { child, printed, finished } = project.start(["--json", "--watch", "all"]);
  onTestFinished(() => void child.kill());
  const rounds = (count: number) =>
    vi.waitFor(() => expect(printed.stderr.match(/watching/g)).toHaveLength(count), { timeout: 50_000 });
  await rounds(1);
  project.write({ "src/far.nim": "const value* = 2" });
  await rounds(2);
  child.kill("SIGINT");
  const { code, stdout } = await finished;
  const results = stdout
    .trim()
    .split("\n")
    .flatMap((line) => JSON.parse(line).result ?? []);
  expect(code).toBe(130);
  expect(results.slice(4)).toMatchObject([{ path: "tests/a/timport.nim", verdict: "reOutputsDiffer" }]);
});
