import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { need } from "../e2e/support/tools.ts";
import { runBatch } from "./batch.ts";
import { compare } from "./compare.ts";
import { differences } from "./differences.ts";
import { createEngines } from "./engines.ts";
import { generateProgram } from "./generator/program.ts";
import { findDisagreements, shrinkFinding } from "./run.ts";

const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");
const bench = { folder: mkdtempSync(join(tmpdir(), "tsnim-differential-")), support: read("support.nim") };
const engines = createEngines(bench.folder)("tcc");
afterAll(() => rmSync(bench.folder, { recursive: true, force: true }));

const program = (name, ...lines) => ({
  name,
  source: ["import support", ...lines, ""].join("\n"),
  engines: ["js", "vm"],
});
const ran = (output) => ({ status: "ran", output }) as const;

it("generated programs agree on c, js, vm and nim", async (context) => {
  need(context, "nim");
  need(context, "tcc");
  const programs = Array.from({ length: 40 }, (_, number) => generateProgram(1, number));
  expect(await findDisagreements(bench, engines, programs)).toEqual([]);
}, 300_000);

it("a seed and a number decide the program", () => {
  expect(generateProgram(7, 3)).toEqual(generateProgram(7, 3));
  const sources = [generateProgram(7, 3), generateProgram(7, 4), generateProgram(8, 3)].map(({ source }) => source);
  expect(new Set(sources).size).toBe(3);
});

it("the manual lists each known difference with its engines", () => {
  const rows = [...read("../../docs/testing.md").matchAll(/^\| `([a-z-]+)` \| ([a-z, ]+) \|/gm)];
  expect(Object.fromEntries(rows.map(([, name, left]) => [name, left.split(", ")]))).toEqual(differences);
});

describe("the harness can fail", () => {
  const planted = program("planted", "block:", "  echo 1", "  echo sizeof(int)", "  if true:", "    echo 2", "echo 3");

  it("blames the right programs of a batch", async () => {
    const findings = await findDisagreements(bench, engines, [
      program("good", "echo 1"),
      planted,
      program("untyped", "echo 1 + true"),
      program("raising", 'raise newException(ValueError, "no")'),
      program("leaking", "var lost = track(1)", "wasMoved(lost)", "audit()"),
      program("last", "echo 2"),
    ]);
    expect(findings.map(({ program, kind }) => `${program.name}: ${kind}`)).toEqual([
      "planted: js and vm differ",
      expect.stringMatching(/^untyped: js rejects it: type mismatch/),
      "raising: js crashes",
      "leaking: js finds: never destroyed",
    ]);
    expect(findings[0].detail).toBe("line 2\njs: 4\nvm: 8");
  });

  it("shrinks a program to what disagrees", async () => {
    const [finding] = await findDisagreements(bench, engines, [planted]);
    const small = await shrinkFinding(bench, engines, finding, 20);
    expect(small.program.source).toBe("import support\nblock:\n  echo sizeof(int)\n");
  });

  it("keeps a failure that shows only when programs run together", async () => {
    const engine = async (folder) =>
      readFileSync(join(folder, "main.nim"), "utf8").includes("program1")
        ? { status: "rejected", output: "no" }
        : engines.vm(folder);
    const outcomes = await runBatch(bench, engine, ["echo 1\n", "echo 2\n"]);
    expect(outcomes).toEqual([{ status: "rejected", output: "no" }, ran("2\n")]);
  });

  it("leaves out for nim only the lines that are marked for that", () => {
    const against = (engine, output) =>
      compare(
        new Map([
          ["c", ran("a\n~ b\n")],
          [engine, ran(output)],
        ]),
      )?.kind;
    expect(against("nim", "a\n")).toBeUndefined();
    expect(against("nim", "")).toBe("c and nim differ");
    expect(against("vm", "a\n")).toBe("c and vm differ");
  });
});
