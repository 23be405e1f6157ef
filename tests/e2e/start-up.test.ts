// The commands as they are installed: stored bytecode is only ever a help.
import { spawnSync } from "node:child_process";
import { cpSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cleanEnvironment, Project, repository } from "./support/project.ts";

function install(files: Record<string, string> = {}) {
  const project = new Project({ "main.nim": 'echo "done"', ...files });
  const filter = (path) => !/bytecode$|\.map$/.test(path);
  for (const name of ["bin", "dist"]) cpSync(join(repository, name), project.path(name), { recursive: true, filter });
  symlinkSync(join(repository, "compiler"), project.path("compiler"), "junction");
  const env = { ...cleanEnvironment, XDG_CACHE_HOME: project.path("cache"), NODE_OPTIONS: "" };
  const run = (file = "main.nim") => {
    const args = ["bin/tsnim.js", "js", "-r", "--hints:off", file];
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: project.root, env, encoding: "utf8" });
    return { status, stdout, stderr };
  };
  return { project, run };
}

const done = { status: 0, stdout: "done\n", stderr: "" };

test("bytecode is stored once, and again when it is damaged or the bundle changes", () => {
  const { project, run } = install();
  expect(run()).toEqual(done);
  const [name] = project.files("dist/bytecode");
  const stored = () => project.read(name, "latin1");
  const first = stored();
  expect(run()).toEqual(done);
  expect(stored() === first).toBe(true);

  const damaged = `${first.slice(0, 5000)}${"x".repeat(5000)}${first.slice(10_000)}`;
  project.write({ [name]: Buffer.from(damaged, "latin1") });
  expect(run()).toEqual(done);
  expect(stored() === damaged).toBe(false);

  // V8 itself would take the old bytecode for a source of the same length.
  project.write({ "dist/tsnim.js": project.read("dist/tsnim.js").replace("`cannot open '", "`CANNOT OPEN '") });
  expect(run("missing.nim").stderr).toContain("CANNOT OPEN");
});

test("an installation that cannot be written to uses the user's cache, or does without", () => {
  const { project, run } = install({ "dist/bytecode": "a file in the folder's place" });
  expect([run(), run()]).toEqual([done, done]);
  expect(project.files("cache/tsnim/bytecode")).toHaveLength(1);
  expect(install({ "dist/bytecode": "", "cache/tsnim/bytecode": "" }).run()).toEqual(done);
});

test("js -r keeps a program's streams and status, and runs it only once for all to see", () => {
  const { run } = install({
    "plain.nim": 'echo "out"\nstderr.write "err"\nquit 3',
    "needy.nim": 'echo "once"\n{.emit: "console.log(typeof require);".}',
  });
  const failed = expect.stringMatching(/^errError: execution of an external program failed/);
  expect(run("plain.nim")).toEqual({ status: 1, stdout: "out\n", stderr: failed });
  expect(run("needy.nim")).toEqual({ ...done, stdout: "once\nfunction\n" });
});

test("a program that -r starts sees what the configuration put into the environment", () => {
  const { run } = install({ "main.nim": 'import os\necho getEnv("WORD")', "nim.cfg": '--putenv:"WORD=done"' });
  expect(run()).toEqual(done);
});
