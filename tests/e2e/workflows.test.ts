// The files under .github.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createLinter } from "actionlint";
import { expect, test } from "vitest";
import { Project, repository } from "./support/project.ts";
import { need } from "./support/tools.ts";

const github = join(repository, ".github");

test.for(readdirSync(join(github, "workflows")))("%s passes actionlint", async (name) => {
  const workflow = readFileSync(join(github, "workflows", name), "utf8");
  expect((await createLinter())(workflow, name)).toEqual([]);
  expect((await createLinter())(workflow.replace("runs-on:", "runs-in:"), name)).not.toEqual([]);
});

function problemsIn(log: string) {
  const { problemMatcher } = JSON.parse(readFileSync(join(github, "nim-problem-matcher.json"), "utf8"));
  return log.split("\n").flatMap((line) =>
    problemMatcher.flatMap(({ severity, pattern: [{ regexp, ...groups }] }) => {
      const match = new RegExp(regexp).exec(line);
      return match
        ? [{ severity, ...Object.fromEntries(Object.entries(groups).map(([name, at]) => [name, match[at]])) }]
        : [];
    }),
  );
}

test.for([
  ["nim", "off"],
  ["nim", "on"],
  ["tsnim", "off"],
  ["tsnim", "on"],
])("the problem matcher reads the messages of %s with colours %s", ([compiler, colors], context) => {
  const [command, ...args] =
    compiler === "nim" ? [need(context, "nim")] : [process.execPath, join(repository, "bin/tsnim.js")];
  const project = new Project({ "a (b)/noisy.nim": '{.hint: "note".}\n{.warning: "careful".}\nlet x = missing\n' });
  const { stdout, stderr } = spawnSync(command, [...args, "js", `--colors:${colors}`, "a (b)/noisy.nim"], {
    cwd: project.root,
    encoding: "utf8",
  });
  const file = expect.stringMatching(/^(\/.*\/)?(a \(b\)\/)?noisy\.nim$/);
  expect(problemsIn(stdout + stderr)).toMatchObject([
    { severity: "notice", file, line: "1", message: "note", code: "User" },
    { severity: "warning", file, line: "2", message: "careful", code: "User" },
    { severity: "error", file, line: "3", column: "9", message: "undeclared identifier: 'missing'" },
  ]);
});

test("the release manifest has the tarball's checksum, and refuses a tag of another version", () => {
  const release = new Project({ "testament-1.2.3.tgz": "abc" });
  const write = (tag) =>
    spawnSync(process.execPath, [join(github, "scripts/release-manifest.js"), release.root, tag, "c0ffee"]).status;
  expect([write("v1.2.4"), write("v1.2.3")]).toEqual([1, 0]);
  const sha256 = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";
  expect(JSON.parse(release.read("manifest.json"))).toEqual({
    version: 1,
    release: "1.2.3",
    commit: "c0ffee",
    files: [{ name: "testament-1.2.3.tgz", bytes: 3, sha256 }],
  });
  expect(release.read("SHA256SUMS")).toBe(`${sha256}  testament-1.2.3.tgz\n`);
});
