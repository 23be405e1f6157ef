import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { globSync } from "tinyglobby";
import { afterAll, expect, test } from "vitest";
import { LoweringCache } from "../../compiler/cgir/lowering.ts";
import { createNodeHost, createWorkspace, runCompiler } from "../../compiler/driver/index.ts";
import { validate } from "../../compiler/mir/validator.ts";
import { need } from "./support/tools.ts";

// The specification's working programs, built with the MIR validator on. They are built by tcc where there is one,
// which is quick, and shows that the C suits more than gcc.
const folder = mkdtempSync(join(tmpdir(), "tsnim-memory-"));
const workspace = { ...createWorkspace(), lowering: new LoweringCache(validate) };
const isPlainProgramOnC = (source: string) =>
  !/^\s*(errormsg|exitcode|action|knownIssue|nimout|cmd|input)\s*[:.]|^\s*targets: "(?!c\b)/im.test(source);
const programs = globSync("tests/lang/**/t*.nim")
  .sort()
  .filter((path) => isPlainProgramOnC(readFileSync(path, "utf8")));

afterAll(() => rmSync(folder, { recursive: true }));

test.concurrent.for(programs)("%s is clean under valgrind", async (path, context) => {
  const [valgrind, compiler] = [need(context, "valgrind"), need(context, "tcc", "gcc", "clang")];
  const place = join(folder, String(programs.indexOf(path)));
  const messages: Uint8Array[] = [];
  const environment = { ...process.env, CC: compiler, XDG_CACHE_HOME: folder };
  const host = { ...createNodeHost(), environment, print: (_: string, bytes: Uint8Array) => void messages.push(bytes) };
  const status = await runCompiler(
    ["c", "--hints:off", "-d:useMalloc", `--nimcache:${place}`, `--out:${place}/program`, path],
    host,
    workspace,
  );
  expect(status, Buffer.concat(messages).toString()).toBe(0);
  const { stderr } = await promisify(execFile)(valgrind, ["--quiet", "--leak-check=full", `${place}/program`]);
  expect(stderr).not.toMatch(/^==\d+==/m);
});
