import { expect, test } from "vitest";
import { runPlainScript } from "./plain-script.ts";

const run = (source: string) => runPlainScript({ source, milliseconds: 500, outputBytes: 100, memoryBytes: 2 ** 25 });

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
