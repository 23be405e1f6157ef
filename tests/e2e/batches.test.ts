import { expect, test } from "vitest";
import { nim, Project } from "./support/project.ts";
import { shared } from "./support/tools.ts";

const numbered = Array.from({ length: 7 }, (_, at) => [
  `tests/c${at % 2}/t${at}.nim`,
  nim(`output: "${at}"`, `echo ${at === 4 ? 99 : at}`),
]);
const project = new Project({
  ...Object.fromEntries(numbered),
  "tests/c0/teverywhere.nim": nim("batchable: false"),
  "tests/c1/toff.nim": nim("disabled: true"),
});
const batches = shared(() =>
  Promise.all([0, 1, 2].map((at) => project.judge("all", `--batch:${at}_3`, `--results:part${at}`))),
);
const whole = shared(() => project.judge("all", "--results:whole"));

function stored(folder: string) {
  const records = ["c0", "c1"].flatMap((category) => JSON.parse(project.read(`${folder}/${category}.json`)));
  return records.map(({ testament: { seconds, cached, session, ...ours }, ...upstream }) => ({ ...upstream, ...ours }));
}

test("three batches merge to the same results as one run", async () => {
  expect((await batches()).map(({ summary }) => summary.totals.total)).toEqual([4, 4, 3]);
  const { summary, code } = await whole();
  const merged = await project.judge("merge", "part0", "part1", "part2", "--results:merged");
  expect(merged).toMatchObject({ code, summary: { totals: summary.totals, gaps: [] } });
  expect(stored("merged")).toEqual(stored("whole"));
  expect(await project.run("diff", "whole", "merged")).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("unchanged: 9"),
  });
});

test("merge reports a missing batch, and batches of different splits", async () => {
  const passing = (await batches()).flatMap(({ code }, at) => (code === 0 ? [`part${at}`] : []));
  const { code, stdout } = await project.run("merge", ...passing, "--results:partial");
  expect(stdout).toMatch(/Incomplete: batch \d_3 is missing\.\n.*\nFAILURE! /);
  expect(code).toBe(1);
  await project.run("cat", "c1", "--batch:2_3", "--results:other");
  expect((await project.run("merge", "part0", "part1", "other", "--results:mixed")).stdout).toContain(
    "split differently",
  );
});

test("timings balance the batches", async () => {
  await whole();
  const timings = JSON.parse((await project.run("timings", "--results:whole")).stdout);
  project.write({
    "timings.json": JSON.stringify({ ...timings, seconds: { ...timings.seconds, "tests/c1/t3.nim js": 1000 } }),
  });
  expect((await project.run("list", "--batch:0_2", "--timings:timings.json")).stdout).toBe(
    "tests/c0/teverywhere.nim js\ntests/c1/t3.nim js\n",
  );
});

test("Bazel's variables choose the shard and the report", async () => {
  const environment = {
    TEST_TOTAL_SHARDS: "3",
    TEST_SHARD_INDEX: "2",
    TEST_SHARD_STATUS_FILE: "status",
    XML_OUTPUT_FILE: "bazel.xml",
  };
  await project.start(["all", "--backendLogging:off"], environment).finished;
  const names = [...project.read("bazel.xml").matchAll(/<testcase name="tests\/(.*?)"/g)].map(([, name]) => name);
  expect(names.sort()).toEqual(Object.keys((await batches())[2].verdicts).sort());
  expect(project.has("status")).toBe(true);
});

test("diff says what changed, also against upstream's results", async () => {
  await whole();
  const record = (name, result) => ({
    name,
    category: "c0",
    target: "js",
    action: "run",
    result,
    expected: "",
    given: "",
  });
  const records = [
    record("tests/c0/t4.nim js  ", "reSuccess"),
    record("tests/c0/t0.nim js", "reNimcCrash"),
    record("tests/c0/tgone.nim js", "reSuccess"),
  ];
  project.write({ "upstream/c0.json": JSON.stringify(records) });
  const { code, stdout } = await project.run("diff", "upstream", "whole");
  expect(stdout).toContain("tests/c0/t4.nim js  reSuccess → reOutputsDiffer");
  expect(stdout).toContain("newly failing: 1 newly fixed: 1 changed: 0 removed: 1 added: 7 unchanged: 0");
  expect(code).toBe(1);
});
