import { execFileSync, spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { need } from "../../../tests/e2e/support/tools.ts";

/** A session whose C compiler notes each call. */
function session(context) {
  const gcc = need(context, "gcc");
  need(context, "sha256sum");
  const root = fs.mkdtempSync(join(tmpdir(), "shared objects "));
  onTestFinished(() => fs.rmSync(root, { recursive: true }));
  const write = (name, text) => {
    fs.mkdirSync(join(root, name, ".."), { recursive: true });
    fs.writeFileSync(join(root, name), text, { mode: 0o755 });
    return join(root, name);
  };
  // Like ccache, it looks for the next compiler on PATH, which must not be the stand-in again.
  write("real/gcc", `#!/bin/sh\ncase $PATH in */shared:*) exit 9; esac\necho >>calls\nexec "${gcc}" "$@"`);
  fs.utimesSync(write("value.h", "#define VALUE 1\n#define HALF half()"), 0, 0);
  write("shared/objects/.keep", "");
  write("shared/gcc", fs.readFileSync(new URL("./share-objects.sh", import.meta.url)));
  const splitter = fileURLToPath(new URL("../../../dist/split-system.js", import.meta.url));
  write("shared/split-system", `#!/bin/sh\nexec "${process.execPath}" "${splitter}" "$@"`);
  write("calls", "");
  const env = { ...process.env, PATH: `${root}/shared:${root}/real:${process.env.PATH}` };
  let runs = 0;
  const compile = (code, ...options) => {
    const source = write(`${++runs}/@mpart.nim.c`, `/* Made in\n   ${runs} */\n#include "value.h"\n${code}\n`);
    const before = fs.statSync(join(root, "calls")).size;
    const args = ["-c", "-I.", ...options, "-o", `${source}.o`, source];
    const { status, stderr } = spawnSync("gcc", args, { cwd: root, env, encoding: "utf8" });
    const compiled = fs.statSync(join(root, "calls")).size > before;
    return { status, stderr, compiled, object: status === 0 ? fs.readFileSync(`${source}.o`) : undefined };
  };
  /** Builds and runs a `system` whose start-up calls `collect`, and counts the calls of the C compiler for it. */
  const runSystem = (code, ...options) => {
    const startUp = "N_LIB_PRIVATE void systemInit000(void) { collect(); }";
    const text = `#include "value.h"\n#define N_LIB_PRIVATE\n${code}\n${startUp}\n`;
    const source = write(`${++runs}/stdlib_system.nim.c`, text);
    write("calls", "");
    const within = { cwd: root, env, encoding: "utf8" };
    const { stderr } = spawnSync("gcc", ["-c", "-I.", ...options, "-o", `${source}.o`, source], within);
    const calls = fs.statSync(join(root, "calls")).size;
    if (stderr) return { stderr };
    expect(fs.readdirSync(join(source, ".."))).toHaveLength(2);
    execFileSync(gcc, ["-o", "program", `${source}.o`], within);
    return { calls, status: spawnSync("./program", within).status };
  };
  return { compile, runSystem, write };
}

const code = "int value(void) { return VALUE; }";

test("a C file that differs only in its heading is compiled once", (context) => {
  const { compile } = session(context);
  const first = compile(code);
  expect(first).toMatchObject({ status: 0, compiled: true });
  expect(compile(code)).toEqual({ ...first, compiled: false });
});

test("other code, other options and an edited header are compiled again", (context) => {
  const { compile, write } = session(context);
  const { object } = compile(code);
  const others = [compile(code.replace("VALUE", "2")), compile(code, "-O2")];
  write("value.h", "#define VALUE 3");
  others.push(compile(code));
  for (const other of others) expect(other.object).not.toEqual(object);
});

test("errors, warnings and debug information are never shared", (context) => {
  const { compile } = session(context);
  for (const _ of ["first", "again"]) {
    expect(compile("int broken(")).toMatchObject({ status: 1, stderr: expect.stringContaining("error") });
    expect(compile("#warning mind")).toMatchObject({ status: 0, stderr: expect.stringContaining("mind") });
    expect(compile(code, "-g")).toMatchObject({ status: 0, compiled: true });
  }
});

const system = (collected, added) => `N_LIB_PRIVATE int heap = 1;
N_LIB_PRIVATE void systemInit000(void);
N_LIB_PRIVATE double half(void) { return 0.5; }
N_LIB_PRIVATE void collect(void) { heap += ${collected}; }
int main(void) { systemInit000(); return heap + ${added}; }`;

test("what start-up reaches in `system` is compiled once, unless optimised or with warnings on", (context) => {
  const { runSystem } = session(context);
  expect(runSystem(system(2, 10), "-w")).toEqual({ calls: 2, status: 13 });
  expect(runSystem(system(2, 20), "-w")).toEqual({ calls: 1, status: 23 });
  expect(runSystem(system(2, 20), "-w")).toEqual({ calls: 0, status: 23 });
  expect(runSystem(system(3, 20), "-w")).toEqual({ calls: 2, status: 24 });
  expect(runSystem(system(4, 20), "-w", "-O2")).toEqual({ calls: 1, status: 25 });
  expect(runSystem(system(4, 20))).toEqual({ calls: 1, status: 25 });
});

test("a call that only a header's macro makes keeps its meaning", (context) => {
  expect(session(context).runSystem(system("4 * HALF", 0), "-w").status).toBe(3);
});

test("an error in either part of `system` is reported at its place in the whole file", (context) => {
  const { runSystem } = session(context);
  expect(runSystem(system("unknown", 0), "-w").stderr).toMatch(/stdlib_system\.nim\.c:6:\d+: error/);
  expect(runSystem(system(0, "unknown"), "-w").stderr).toMatch(/stdlib_system\.nim\.c:7:\d+: error/);
});
