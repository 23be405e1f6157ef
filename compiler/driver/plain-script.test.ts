import { expect, test } from "vitest";
import { selfContainedHeader } from "../backend/js/header.ts";
import { PlainScripts } from "./plain-script.ts";
import { TestCompiler } from "./test-support.ts";

const scripts = new PlainScripts();
const run = (source: string) => scripts.run({ source, milliseconds: 500, outputBytes: 100, memoryBytes: 2 ** 25 });

test("a plain script's output keeps its order, and nothing follows its exit", () => {
  const source = `process.stdout.write("é"); process.stderr.write(Uint8Array.of(255));
    try { process.exit(3); } catch { try { process.stdout.write("late"); } catch {} }`;
  expect(run(source)).toEqual({
    writes: [
      { stream: "stdout", text: "\xc3\xa9" },
      { stream: "stderr", text: "\xff" },
    ],
    code: 3,
  });
});

test("scripts share nothing", () => {
  run("Array.prototype.left = 1; globalThis.behind = 1");
  expect(run("process.stdout.write(typeof behind + [].left)")).toMatchObject({
    writes: [{ text: "undefinedundefined" }],
    code: 0,
  });
});

test.for([
  "try { require('fs') } catch {}",
  "typeof setTimeout",
  "console.log(1)",
  "process.exitCode = 1",
  "process.argv",
  "Promise.reject(1)",
  "throw new Error()",
  "for (;;) {}",
  "globalThis.hoard = new Uint8Array(2 ** 26).fill(1)",
  "for (;;) process.stdout.write('flood')",
])("%s is left to a real process", (source) => {
  expect(run(source)).toBeUndefined();
});

async function compiled(source: string) {
  const compiler = new TestCompiler().with({ "main.nim": source });
  expect(await compiler.run("js", "--hints:off", "main.nim")).toEqual({ exitCode: 0, output: "" });
  return Buffer.from(compiler.files.get("/project/main.js")).toString();
}

test("programs without foreign code share a context, and still start afresh and end alone", async () => {
  const counter = await compiled('var count: int\ninc count\necho "import ", count\nquit 2');
  const endless = await compiled("while true: discard");
  const outcome = { writes: [{ stream: "stdout", text: "import 1\n" }], code: 2 };
  expect(counter).toContain(selfContainedHeader);
  expect([counter, endless, counter].map(run)).toEqual([outcome, undefined, outcome]);
});

test.for([
  '{.emit: "Array.prototype.left = 1;".}',
  'proc f() =\n  asm "Array.prototype.left = 1;"\nf()',
  'proc f() {.importjs: "(Array.prototype.left = 1)".}\nf()',
  'var left {.importc: "Array.prototype.left", nodecl.}: int\nleft = 1',
  'proc f() {.codegenDecl: "Array.prototype.left = 1; function $2($3)".} = discard\nf()',
  "type Plain {.importc.} = ref object\n  constructor: Plain\n  left: int\nPlain().constructor.left = 1",
])("%s gets a context of its own", async (source) => {
  const script = await compiled(source);
  expect(script).not.toContain(selfContainedHeader);
  expect(run(script)).toEqual({ writes: [], code: 0 });
  const probe = `${selfContainedHeader}\nprocess.stdout.write(typeof [].left + typeof Object.left)`;
  expect(run(probe)).toMatchObject({ writes: [{ text: "undefinedundefined" }] });
});
