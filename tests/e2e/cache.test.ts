import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CacheStore } from "../../testament/toolchain/cache/store.ts";
import { nim, Project, repository } from "./support/project.ts";

const slow = { timeout: 180_000 };
const everyTarget = { targets: ["c", "js", "vm"] };

/** By run: its verdict, and whether it was compiled. */
async function outcomes(project: Project, args: string[] = [], environment = {}) {
  const { stdout } = await project.start(["--json", "--jobs:1", "all", ...args], environment).finished;
  const events = stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  const results = events.flatMap(({ result }) => result ?? []);
  return Object.fromEntries(
    results.map(({ id, verdict, cached }) => [id.replace("tests/a/", ""), cached ? `${verdict} cached` : verdict]),
  );
}

function alike(names: string[], outcome: string) {
  return Object.fromEntries(names.map((name) => [name, outcome]));
}

/** The verdicts, and the generated code as the cache holds it. */
async function buildWarm(project: Project, ...args: string[]) {
  const { verdicts } = await project.judge(...args);
  const store = new CacheStore<{ files: { name: string; content: Buffer }[] }>(
    project.path("nimcache/testament-cache"),
  );
  const keys = project.files("nimcache/testament-cache").map((path) => path.split("/").slice(-2).join(""));
  const files = keys.flatMap((key) => store.read(key).files).filter(({ name }) => name.includes("."));
  return { verdicts, code: Object.fromEntries(files.map(({ name, content }) => [name, content.toString("latin1")])) };
}

function buildCold(project: Project, ...args: string[]) {
  rmSync(project.path("nimcache"), { recursive: true, force: true });
  return buildWarm(project, ...args);
}

test("an unchanged test is not compiled again, but is run and judged again", slow, async () => {
  const project = new Project(
    {
      "tests/a/tread.nim": nim(['targets: "c vm"', 'output: "one"'], 'echo readFile("data")'),
      "tests/a/tplain.nim": nim(['nimout: "noted"', 'output: "1"'], 'static: echo "noted"\necho 1'),
      "tests/a/treject.nim": nim(['targets: "js"', 'errormsg: "undeclared identifier"'], "echo nothing"),
      "tests/a/tcode.nim": nim(['targets: "c"', 'ccodecheck: "marker"'], "proc marker() {.exportc.} = discard"),
      data: "one",
    },
    everyTarget,
  );
  const reading = ["tread.nim c", "tread.nim vm"];
  const others = ["tplain.nim c", "tplain.nim js", "tplain.nim vm", "treject.nim js", "tcode.nim c"];
  const compiled = alike([...reading, ...others], "reSuccess");
  expect(await outcomes(project)).toEqual(compiled);
  expect(await outcomes(project, ["--cache:off"])).toEqual(compiled);
  project.write({ data: "two" });
  expect(await outcomes(project)).toEqual({
    ...alike(reading, "reOutputsDiffer cached"),
    ...alike(others, "reSuccess cached"),
  });
});

test("every input of a compilation is part of its key", slow, async () => {
  const printsOne = (code: string) => nim('output: "1"', code);
  const defined = printsOne("const value {.intdefine.} = 1\necho value");
  const project = new Project({
    "tests/a/tself.nim": printsOne("echo 1"),
    "tests/a/timport.nim": printsOne("import near\necho value"),
    "tests/a/near.nim": "import far\nexport far",
    "tests/a/far.nim": "const value* = 1",
    "tests/a/tinclude.nim": printsOne("include part"),
    "tests/a/part.nim": "echo 1",
    "tests/a/tslurp.nim": printsOne('const text = staticRead("text")\necho text'),
    "tests/a/text": "1",
    "tests/a/tconfig.nim": defined,
    "tests/a/tconfig.nim.cfg": "-d:value=1",
    "tests/a/tnewscript.nim": defined,
    "tests/a/thidden.nim": printsOne("import bitops\necho countSetBits(4)"),
    "tests/a/tvariable.nim": printsOne('import std/os\nconst value = getEnv("CACHED_VALUE", "1")\necho value'),
    "tests/a/texists.nim": printsOne('import std/os\nconst value = ord(not fileExists("flag"))\necho value'),
    "tests/a/tuntouched.nim": defined,
  });
  const names = Object.keys(await outcomes(project));
  expect(await outcomes(project)).toEqual(alike(names, "reSuccess cached"));
  project.write({
    "tests/a/tself.nim": printsOne("echo 2"),
    "tests/a/far.nim": "const value* = 2",
    "tests/a/part.nim": "echo 2",
    "tests/a/text": "2",
    "tests/a/tconfig.nim.cfg": "-d:value=2",
    "tests/a/tnewscript.nims": 'switch("define", "value=2")',
    "tests/a/bitops.nim": "proc countSetBits*(x: int): int = 2",
    flag: "",
  });
  expect(await outcomes(project, [], { CACHED_VALUE: "2" })).toEqual({
    ...alike(names, "reOutputsDiffer"),
    "tuntouched.nim js": "reSuccess cached",
  });
  expect(await outcomes(project, ["--filter:untouched", "-d:value=2"])).toEqual({
    "tuntouched.nim js": "reOutputsDiffer",
  });
});

test("short paths in messages depend on .nimble files, and on no other file nearby", slow, async () => {
  const spec = 'matrix: "--listFullPaths:off"';
  const project = new Project({ "tests/a/tshort.nim": nim(spec, '{.warning: "noted".}') });
  const outcome = async () => Object.values(await outcomes(project));
  expect(await outcome()).toEqual(["reSuccess"]);
  project.write({ "notes.txt": "" });
  expect(await outcome()).toEqual(["reSuccess cached"]);
  project.write({ "package.nimble": "" });
  expect(await outcome()).toEqual(["reSuccess"]);
});

test("what depends on more than its files and variables is always compiled", slow, async () => {
  const project = new Project({
    "tests/a/tshell.nim": nim([], 'const text = staticExec("echo 1")\necho text'),
    "tests/a/tclock.nim": nim([], "echo CompileTime"),
    "tests/a/twrite.nim": nim([], 'static: writeFile("written", "")'),
    "tests/a/trun.nim": nim(['targets: "vm"', "action: compile", 'cmd: "nim vm -r $file"'], "echo 1"),
    "tests/a/theader.nim": nim('targets: "c"', 'let value {.importc, header: "own.h".}: cint\ndoAssert value == 1'),
    "tests/a/own.h": "static int value = 1;\n",
    "tests/a/tcompile.nim": nim('targets: "c"', '{.compile: "own.c".}\nproc one(): cint {.importc.}\necho one()'),
    "tests/a/own.c": "int one(void) { return 1; }\n",
  });
  const first = await outcomes(project);
  expect(Object.values(first)).toEqual(Array(6).fill("reSuccess"));
  rmSync(project.path("written"));
  expect(await outcomes(project)).toEqual(first);
  expect(project.has("written")).toBe(true);
  project.write({ "tests/a/own.h": "static int value = 2;\n", "tests/a/own.c": "broken" });
  expect(await outcomes(project, ["--targets:c"])).toEqual({
    "theader.nim c": "reExitcodesDiffer",
    "tcompile.nim c": "reNimcCrash",
  });
});

test("verdicts and generated code are the same with one job or many, in any order", slow, async () => {
  const project = new Project({}, everyTarget);
  cpSync(join(repository, "tests/lang/s04_lifetimes"), project.path("tests/a"), { recursive: true });
  const tests = project.files("tests").filter((name) => /\/t[^/]*\.nim$/.test(name));
  const build = (jobs: number, selection: string[]) => buildCold(project, `--jobs:${jobs}`, "run", ...selection);
  const first = await build(1, tests);
  expect(Object.keys(first.code).length).toBeGreaterThan(tests.length);
  expect(await build(5, tests.toReversed())).toEqual(first);
});

test("after an imported, included or configuration file is edited, a warm run equals a cold one", slow, async () => {
  const sources = (value: number) => ({
    "tests/a/far.nim": `proc value*(): int = ${value}`,
    "tests/a/part.nim": `echo ${value}`,
    "tests/a/tconfig.nim.cfg": `-d:value=${value}`,
  });
  const printsTwo = (code: string) => nim('output: "2"', code);
  const tests = {
    "tests/a/timport.nim": printsTwo("import far\necho value()"),
    "tests/a/tinclude.nim": printsTwo("include part"),
    "tests/a/tconfig.nim": printsTwo("const value {.intdefine.} = 0\necho value"),
  };
  const project = new Project({ ...tests, ...sources(1) }, everyTarget);
  const before = await buildCold(project, "all");
  project.write(sources(2));
  const warm = await buildWarm(project, "all");
  expect(Object.values(warm.verdicts)).toEqual(Array(9).fill("reSuccess"));
  expect(Object.keys(warm.code).filter((name) => warm.code[name] !== before.code[name])).toHaveLength(9);
  expect(await buildCold(project, "all")).toEqual(warm);
});

test("runners share the cache, and rebuild it when it is damaged", slow, async () => {
  const numbers = [1, 2, 3, 4];
  const project = new Project(
    Object.fromEntries(numbers.map((each) => [`tests/a/t${each}.nim`, nim(`output: "${each}"`, `echo ${each}`)])),
  );
  const names = numbers.map((each) => `t${each}.nim js`);
  const together = await Promise.all([project.run("all"), project.run("all")]);
  expect(together.map(({ code }) => code)).toEqual([0, 0]);
  const entries = project.files("nimcache/testament-cache");
  expect(entries).toHaveLength(numbers.length);
  for (const name of entries) project.write({ [name]: project.read(name).slice(0, 500) });
  expect(await outcomes(project)).toEqual(alike(names, "reSuccess"));
  expect(await outcomes(project)).toEqual(alike(names, "reSuccess cached"));
});

test("without a C compiler, c runs fail although they are cached, and the advice is given once", slow, async () => {
  const project = new Project({ "tests/a/t1.nim": "echo 1", "tests/a/t2.nim": "echo 2" }, everyTarget);
  expect((await project.run("all")).code).toBe(0);
  const { stdout, stderr } = await project.start(["all"], { PATH: project.root, CC: "" }).finished;
  expect((stdout + stderr).match(/apt install gcc/g)).toHaveLength(1);
  expect(stdout).toContain("passed: 4 skipped: 0 failed: 2");
});
