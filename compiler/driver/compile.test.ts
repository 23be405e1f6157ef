import { expect, it } from "vitest";
import { TestCompiler } from "./test-support.ts";

const compiler = new TestCompiler();
const quiet = ["--hints:off", "--filenames:canonical"];

it("runs config.nims, which sees the target and yields to the command line", async () => {
  const files = {
    "config.nims": 'switch("path", thisDir() & "/src")\n--define:"size=3"\nwhen defined(vm): --define:"name=vm"',
    "src/helper.nim": 'const size* {.intdefine.} = 0\nconst name* {.strdefine.} = ""',
    "main.nim": "import helper\necho size, name",
  };
  expect(await compiler.with(files).run("vm", ...quiet, "-d:size=4", "-r", "main.nim")).toEqual({
    exitCode: 0,
    output: "4vm\n",
  });
});

it("lets a script for js import os, and keep tasks whose helpers it may not run", async () => {
  const script = [
    "import std/os",
    'proc build() = exec "false"',
    'task all, "": build()',
    'if system.fileExists(thisDir() / "main.nim") and not dirExists("nope"): putEnv("COMMAND", getCommand())',
  ].join("\n");
  const files = { "config.nims": script, "main.nim": 'import std/os\nstatic: echo getEnv("COMMAND")' };
  expect(await compiler.with(files).run("js", ...quiet, "main.nim")).toEqual({ exitCode: 0, output: "js\n" });
  const { output } = await compiler.with({ ...files, "config.nims": `${script}\nbuild()` }).run("js", "main.nim");
  expect(output).toContain("tsnim does not run 'exec' in a configuration script");
});

it("points at a wrong switch in a script", async () => {
  const { exitCode, output } = await compiler
    .with({ "main.nims": '\nswitch("nope")', "main.nim": "" })
    .run("js", ...quiet, "main.nim");
  expect(output).toContain("main.nims(2, 7) Error: Invalid command line option - nope\n");
  expect(exitCode).toBe(1);
});

it("looks beside the importer, then on the search path, then in the library", async () => {
  const files = {
    "app/main.nim":
      "import near, macros, std/macros as standard\necho near.place, macros.place, declared(standard.newLit)",
    "app/near.nim": 'const place* = "beside"',
    "extra/near.nim": 'const place* = "far"',
    "extra/macros.nim": 'const place* = "path"',
  };
  const { output } = await compiler
    .with(files)
    .run("r", "-b:vm", ...quiet, "--warnings:off", "-p:extra", "app/main.nim");
  expect(output).toBe("besidepathtrue\n");
});

it.each([
  [["js"], "/project/src/main.js"],
  [["vm", "--outdir:build"], "/project/build/main.nimbc"],
  [["js", "-o:app.js"], "/project/app.js"],
  [["js", "-o:app.js", "--outdir:build"], "/project/build/app.js"],
  [["c", "--compileOnly", "--nimcache:cache"], "/project/cache/main.c"],
])("%j writes %s", async (args, path) => {
  await compiler.with({ "src/main.nim": "echo 1" }).run(...args, "src/main");
  expect([...compiler.files.keys()]).toEqual(["/project/src/main.nim", path]);
});

it("stops at the first error, unless it only checks", async () => {
  compiler.with({ "main.nim": "echo first\necho second" });
  const errorsOf = async (...args) => (await compiler.run(...args, ...quiet, "main.nim")).output.match(/Error: .*/g);
  expect(await errorsOf("js")).toEqual(["Error: undeclared identifier: 'first'"]);
  expect(await errorsOf("check")).toHaveLength(2);
});

it.each(["js", "vm"])("writes the same %s for the same input, in any folder, warm or cold", async (target) => {
  const source = "type T = ref object of RootObj\nproc f[A](a: A): string = $a\ndoAssert f(1.5) != f(@[T().isNil])";
  const output = async (instance, folder) => {
    await instance.with({ [`${folder}/main.nim`]: source }).run(target, "-o:out", `${folder}/main.nim`);
    return Buffer.from(instance.files.get("/project/out")).toString();
  };
  expect(await output(compiler, "one")).toBe(await output(new TestCompiler(), "other/place"));
});

it("dumps each stage", async () => {
  const dump = async (stage) =>
    (await compiler.with({ "main.nim": "var a = 1\na += 2" }).run("vm", ...quiet, `--dump:${stage}`, "main.nim"))
      .output;
  expect(await dump("tree")).toContain("  Infix (2, 3)\n    Ident += (2, 3)\n");
  expect(await dump("checked")).toContain("Sym a (2, 1): int\n");
  expect(await dump("mir")).toContain("# built\nmain()");
  expect(await dump("cgir")).toContain("failOverflow");
  expect(await dump("bytecode")).toContain("CheckedAdd");
});

it("shows what a macro gives", async () => {
  const source = 'import std/macros\nmacro sum(): untyped = parseExpr("1 + 2")\ndiscard sum()';
  const { output } = await compiler.with({ "main.nim": source }).run("check", "--expandMacro:sum", "main.nim");
  expect(output).toContain("main.nim(3, 12) Hint: expanded macro:\n1 + 2 [ExpandMacro]\n");
});

it("marks calls in the C file with their Nim lines", async () => {
  const source = "proc f() = discard\nproc g() = raise (ref ValueError)()\nf()\ng()";
  await compiler.with({ "main.nim": source }).run("c", "-c", "--lineDir:on", "--nimcache:.", "main.nim");
  expect(Buffer.from(compiler.files.get("/project/main.c")).toString()).toContain('\n#line 4 "/project/main.nim"\n');
});

it("config.nims sees the project's target, and not the VM that it runs on", async () => {
  const compiler = new TestCompiler().with({ "config.nims": "echo defined(vm), defined(js)", "main.nim": "" });
  expect((await compiler.run("js", "--hints:off", "main.nim")).output).toBe("falsetrue\n");
  expect((await compiler.run("vm", "--hints:off", "main.nim")).output).toBe("truefalse\n");
});
