import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { need } from "../../tests/e2e/support/tools.ts";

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
  fs.utimesSync(write("value.h", "#define VALUE 1"), 0, 0);
  write("shared/objects/.keep", "");
  write("shared/gcc", fs.readFileSync(new URL("./share-objects.sh", import.meta.url)));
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
  return { compile, write };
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
