import { expect, test } from "vitest";
import { emptyTotals } from "../../testament/results/result.ts";
import { annotationCommands } from "./annotations.ts";
import { stepSummary, summaryLimitBytes } from "./summary.ts";

function failure(path: string, target = "c", more = {}) {
  return {
    id: `${path} ${target}`,
    name: `${path} ${target}`,
    path,
    target,
    line: 3,
    verdict: "reTimeout",
    labels: [],
    ...more,
  };
}

test("targets share an annotation, and new failures and other causes come before repeats", () => {
  const repeats = Array.from({ length: 12 }, (_, at) => failure(`a${at}`));
  const failures = [...repeats, failure("other", "c", { reason: "100%" }), failure("new"), failure("new", "js")];
  const commands = annotationCommands(failures, [], ["new js"], (path) => path);
  expect(commands.slice(0, 3)).toEqual([
    "::error file=new,line=3,title=reTimeout on c%2C js::",
    "::error file=a0,line=3,title=reTimeout on c::",
    "::error file=other,line=3,title=reTimeout on c::100%25",
  ]);
  expect(commands.slice(10)).toEqual([expect.stringContaining("4 more failed runs")]);
});

test("the summary stays within GitHub's limit, and says what it left out", () => {
  const evidence = [{ kind: "text", title: "Output", text: "é<".repeat(2000) }];
  const failures = Array.from({ length: 20_000 }, (_, at) => failure(`tests/t${at}.nim`, "c", { evidence }));
  const summary = {
    totals: { ...emptyTotals(), failed: failures.length },
    seconds: 1,
    newlyFailing: [],
    newlyFixed: [],
  };
  const markdown = stepSummary(undefined, summary, failures, summaryLimitBytes);
  const [, named, unnamed] = /details of (\d+) failures, and (\d+) altogether/.exec(markdown).map(Number);
  expect(Buffer.byteLength(markdown)).toBeLessThanOrEqual(summaryLimitBytes);
  expect(markdown.match(/<details>/g).length + named + unnamed).toBe(failures.length);
});
