// The limits of docs/limits.md that compiled programs meet. Time, output and memory are in isolation.test.ts.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { nim, Project, repository } from "./support/project.ts";
import { need } from "./support/tools.ts";

const caps = { timeout: 100, maxMemory: 1024 };
const sized = (bytes) => "#".padEnd(bytes, "x");
const recursion = "proc down(n: int): int = (if n == 0: 0 else: down(n - 1) + 1)\n";
const built = (steps, step) =>
  `import std/macros\nmacro build(): untyped =\n  result = newLit(1)\n  for _ in 1 .. ${steps}: result = ${step}\necho build()`;
const countdown = (keyword, head, call) => (depth) =>
  `${keyword} ${head}: int =\n  when n == 0: 0\n  else: 1 + ${call("n - 1")}\necho ${call(depth)}`;
const templates = countdown("template", "down(n: static int)", (count) => `down(${count})`);
const generics = countdown("proc", "down[n: static int]()", (count) => `down[${count}]()`);
const loops = (depth) =>
  `import std/macros\nvar left {.compileTime.} = ${depth}\nmacro again(loop: ForLoopStmt): untyped =\n  dec left\n  if left > 0: loop else: newStmtList()\nfor _ in again(): discard`;
const cases = (depth) =>
  `import std/macros\nvar left {.compileTime.} = ${depth}\nmacro \`case\`(statement: tuple): untyped =\n  dec left\n  if left > 0: statement else: newStmtList()\ncase (1, 2)\nelse: discard`;
const constant = (depth) =>
  `type Nest = object\n  inner: seq[Nest]\nconst nest = block:\n  var nest: Nest\n  for _ in 1 .. ${depth}: nest = Nest(inner: @[nest])\n  nest`;
const iterations = (count) => `static:\n  var step = 0\n  while step < ${count}: inc step`;

/** The words of a refusal, a program past the limit, and maybe one within it. */
const compileTime = {
  size: ["larger than the limit of 16 MiB", "import large", "import fitting"],
  template: ["template instantiation too nested (the limit is 200)", templates(201), templates(199)],
  generic: ["generic instantiation too nested (the limit is 200)", generics(201), generics(199)],
  macro: [
    "macro instantiation too nested (the limit is 200)",
    'import std/macros\nmacro again(): untyped = newCall("again")\nagain()',
  ],
  loop_macro: ["for-loop macros nest more than 50 deep", loops(51), loops(50)],
  case_macro: ["case macros nest more than 50 deep", cases(51), cases(50)],
  concept: ["concept matches nest more than 50 deep", "type C = concept x\n  f(x)\nproc f(x: C) = f(@[x])\nf(1)"],
  growth: ["its types keep growing", "proc f[T](x: T) = f((x, x))\nf(1)"],
  depth: ["the tree is nested more than 5000 deep", built(5001, "newPar(result)"), built(5000, "newPar(result)")],
  nodes: ["the tree has more than 2000000 nodes", built(60, "nnkBracket.newTree(result, result)")],
  constant: ["nested more than 500 deep", constant(251), constant(249)],
  iterations: [
    "`--maxLoopIterationsVM:number` (current value: 10000000)",
    iterations(10_000_001),
    iterations(10_000_000),
  ],
  calls: ["(200000 function calls)", `${recursion}const n = down(200_000)`, `${recursion}const n = down(199_999)`],
  length: ["more than 67108864 elements", "const text = newString(1 shl 26 + 1)"],
  grid: ["more than 67108864 elements", "static:\n  var grid: array[100_000, array[100_000, int]]"],
  stack: [
    "nests too deeply for the compiler's stack of 64 MiB",
    "import std/macros\nstatic:\n  var a, b = newPar()\n  a.add a\n  b.add b\n  echo a == b",
  ],
};

/** Runs on one worker, with a sound test last, and gives each failure's verdict and whole record. */
async function failuresOf(files, targets) {
  const project = new Project(
    { ...files, "tests/tzz_sound.nim": nim("output: sound", 'echo "sound"') },
    { ...caps, targets },
  );
  const { results } = await project.judge("all", "--jobs:1");
  for (const target of targets) expect(results[`tzz_sound.nim ${target}`].verdict).toBe("reSuccess");
  const failures = Object.entries(results).filter(([, { verdict }]) => verdict !== "reSuccess");
  return Object.fromEntries(failures.map(([id, result]) => [id, [result.verdict, JSON.stringify(result)]]));
}

const failure = (verdict, words) => [verdict, expect.stringContaining(words)];

test("a program past a limit of the compiler fails alone, and is told which", { timeout: 300_000 }, async () => {
  const limits = Object.entries(compileTime);
  const files = Object.fromEntries(
    limits.flatMap(([name, [, past, within = ""]]) => [
      [`tests/t${name}_past.nim`, past],
      [`tests/t${name}_within.nim`, within],
    ]),
  );
  const [fitting, large] = [sized(2 ** 24), sized(2 ** 24 + 1)];
  const others = {
    ...{ "tests/fitting.nim": fitting, "tests/large.nim": large, "tests/tlarge.nim": large },
    ...{ "tests/tconfigured.nim": "", "tests/tconfigured.nim.cfg": large },
    "tests/traised.nim": nim('matrix: "--maxLoopIterationsVM:10000001"', iterations(10_000_001)),
    "tests/tchains.nim": `var a = 1\nif a${" + a".repeat(999)} == 0: echo a${".abs".repeat(999)}\n${"elif a == 0: a = 1\n".repeat(1999)}`,
  };
  expect(await failuresOf({ ...files, ...others }, ["vm"])).toEqual({
    ...Object.fromEntries(limits.map(([name, [words]]) => [`t${name}_past.nim vm`, failure("reNimcCrash", words)])),
    "tlarge.nim vm": failure("reInvalidSpec", "larger than the limit of 16 MiB"),
    "tconfigured.nim vm": failure("reNimcCrash", "larger than the limit of 16 MiB"),
  });
});

test("endless recursion at run time fails alone on each target", async (context) => {
  need(context, "gcc", "cc");
  const files = {
    "tests/tendless.nim": `${recursion}echo down(-1)`,
    "tests/twithin.nim": `${recursion}echo down(1998)`,
    "tests/tpast.nim": nim(["targets: c", 'matrix: "; -d:nimCallDepthLimit=2001"'], `${recursion}echo down(1999)`),
    "tests/trelease.nim": nim(["targets: c", 'matrix: "--stackTrace:off"'], `${recursion}echo down(-1)`),
  };
  const onC = failure("reExitcodesDiffer", "(2000 function calls). You can change it with -d:nimCallDepthLimit");
  expect(await failuresOf(files, ["c", "js", "vm"])).toEqual({
    "tendless.nim c": onC,
    "tpast.nim c": onC,
    "trelease.nim c --stackTrace:off": failure("reExitcodesDiffer", "SIGSEGV"),
    "tendless.nim js": failure("reExitcodesDiffer", "Maximum call stack size exceeded [RangeError]"),
    "tendless.nim vm": failure("reExitcodesDiffer", "call depth limit reached (200000 function calls)"),
  });
});

test("the helper's own memory does not count against a test, up to 512 MiB", async () => {
  const files = {
    "tests/tsmall.nim": "echo 1",
    "tests/tgreedy.nim": "var kept: seq[seq[int]]\nwhile true: kept.add newSeq[int](1_000_000)",
  };
  const { verdicts } = await new Project(files, { ...caps, targets: ["vm"], maxMemory: 1 }).judge("all", "--jobs:1");
  expect(verdicts).toEqual({ "tsmall.nim vm": "reSuccess", "tgreedy.nim vm": "reMemoryLimit" });
});

test("a helper that is killed fails its one test", async () => {
  // The shell's parent is the helper that compiles this test.
  const files = { "tests/tkilled.nim": 'static: discard staticExec("kill -KILL $PPID")' };
  expect(await failuresOf(files, ["vm"])).toEqual({ "tkilled.nim vm": failure("reRunnerFault", "ended with SIGKILL") });
});

test("tsnim alone compiles what overflows its first stack, and prints nothing twice", () => {
  const project = new Project({
    "deep.nim": `static: echo "checking"\n${generics(199)}\nvar a = 1\necho a${" + a".repeat(999)}`,
  });
  const args = [join(repository, "bin/tsnim.js"), "vm", "-r", "--hints:off", "deep.nim"];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: project.root, encoding: "utf8" });
  expect({ status, printed: stdout + stderr }).toEqual({ status: 0, printed: "checking\n199\n1000\n" });
});

test("the runner compiles what overflows a helper's stack, and shows what it printed once", async () => {
  const deep = `static: echo "checking"\nvar a = 1\necho a${" + a".repeat(999)}`;
  const project = new Project(
    {
      "tests/tdeep.nim": nim(
        ["nimout: '''checking\n'''", "nimoutFull: true", 'matrix: "--hints:off"', "output: 1000"],
        deep,
      ),
      "tests/tlater.nim": nim("output: 2", "echo 2"),
    },
    { targets: ["js"] },
  );
  const verdicts = { "tdeep.nim js --hints:off": "reSuccess", "tlater.nim js": "reSuccess" };
  expect((await project.judge("all", "--jobs:1")).verdicts).toEqual(verdicts);
});

test("a PEG may recurse as deeply with one job as with many", async () => {
  const pattern = `ccodecheck: "rest <- 'z' rest / 'y */'"`;
  const source = `{.emit: "/* ${"z".repeat(2200)}y */".}`;
  const project = new Project({
    "tests/tlong.nim": nim(["targets: c", "action: compile", 'matrix: "--compileOnly"', pattern], source),
  });
  for (const jobs of ["--jobs:1", "--jobs:5"])
    expect((await project.judge("all", jobs)).verdicts).toEqual({ "tlong.nim c --compileOnly": "reSuccess" });
});
