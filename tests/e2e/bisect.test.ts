import { expect, test, vi } from "vitest";
import { nim, Project } from "./support/project.ts";
import { scriptedCompiler } from "./support/tools.ts";

const answer = (value) => ({ "src/answer.nim": `const answer* = ${value}\n` });
const build = "--build:test ! -e broken";

/** The fourth commit, where git looks first, does not build. The sixth has the regression. */
function history() {
  const project = new Project();
  const good = project.commit("Start", answer(42));
  project.commit("Second");
  project.commit("Third");
  project.commit("Break the build", { broken: "" });
  project.git("rm", "--quiet", "broken");
  project.commit("Mend the build");
  const culprit = project.commit("Change the answer", answer(41));
  project.commit("Last");
  project.write({
    "tests/tanswer.nim": nim('output: "42"', 'import "../src/answer.nim" as source\necho source.answer'),
    ...answer(0),
  });
  const state = () => [
    project.git("status", "--porcelain"),
    project.git("worktree", "list"),
    project.git("reflog"),
    project.git("for-each-ref"),
    project.read("src/answer.nim"),
  ];
  return { project, good, culprit, state };
}

test("bisect finds a planted regression past a commit that does not build", async () => {
  const { project, good, culprit, state } = history();
  const before = state();
  const { code, stdout } = await project.run("bisect", `--good:${good}`, build, "tests/tanswer.nim");
  expect(stdout).toMatch(/^skip \w+ Break the build \(it does not build\)$/m);
  expect(stdout).toContain(`first bad commit: ${culprit} Change the answer\n`);
  expect(stdout).toMatch(/- 1 42 +│ \+ 1 41/);
  expect(code).toBe(0);
  expect(state()).toEqual(before);
});

test("bisect checks both ends first", async () => {
  const { project, good, culprit } = history();
  const complaint = async (...ends) => (await project.run("bisect", ...ends, "tanswer")).stderr;
  expect(await complaint(`--good:${culprit}`)).toContain("the test already fails on the good commit");
  expect(await complaint(`--good:${good}`, `--bad:${culprit}~1`)).toContain("the test passes on the bad commit");
  expect(await complaint("--good:nowhere")).toContain("'nowhere' is not a commit");
});

test("--nim may name a compiler that is built in the worktree, and an unbuildable suspect is named", async () => {
  const project = new Project();
  const compiler = scriptedCompiler("Nim Compiler Version 2.0.0");
  const good = project.commit("Start", { "compiler.sh": compiler });
  const hidden = project.commit("Break the build", { broken: "" });
  project.git("rm", "--quiet", "broken");
  const bad = project.commit("Reject everything", { "compiler.sh": `${compiler}exit 1\n` });
  project.write({ "tests/tcompiles.nim": nim("action: compile") });
  const { code, stdout } = await project.run(
    "bisect",
    `--good:${good}`,
    `${build} && cp compiler.sh nim`,
    "--nim:./nim",
    "tcompiles",
  );
  const suspects = stdout.slice(stdout.indexOf("It is one of:"));
  expect([code, suspects.includes(hidden), suspects.includes(bad)]).toEqual([1, true, true]);
});

test("Ctrl-C leaves the checkout as it was", async () => {
  const { project, good, state } = history();
  const elsewhere = new Project();
  const before = state();
  const runner = project.start([
    "bisect",
    `--good:${good}`,
    `--build:touch ${elsewhere.path("started")}; sleep 600`,
    "tanswer",
  ]);
  await vi.waitUntil(() => elsewhere.has("started"), { timeout: 60_000 });
  runner.child.kill("SIGINT");
  expect((await runner.finished).code).toBe(130);
  expect(state()).toEqual(before);
});

test("run exits with 125 when the build fails", async () => {
  const project = new Project({ "tests/ta.nim": "" });
  expect(await project.run("run", "ta", '--build:"echo" no luck; "false"')).toMatchObject({
    code: 125,
    stderr: expect.stringContaining("no luck"),
  });
});
