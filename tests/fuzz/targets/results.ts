// A results folder with one damaged file, and all that is done with what was read. An input's first line names the file.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { githubReporter } from "../../../reports/github/reporter.ts";
import { junitReporter } from "../../../reports/junit/reporter.ts";
import { renderComparison } from "../../../reports/terminal/comparison.ts";
import { renderIssues } from "../../../reports/terminal/issues.ts";
import { terminalReporter } from "../../../reports/terminal/reporter.ts";
import { plainLayout } from "../../../reports/terminal/screen.ts";
import { compareResults } from "../../../testament/results/compare.ts";
import { emptyHistory, withSession } from "../../../testament/results/history.ts";
import { groupIssues } from "../../../testament/results/known-issues.ts";
import { mergeResults } from "../../../testament/results/merge.ts";
import { recordOf, storeVersion } from "../../../testament/results/records.ts";
import { replay, unknownSession } from "../../../testament/results/replay.ts";
import { type RunResult, totalsOf } from "../../../testament/results/result.ts";
import { Store, type StoredResults } from "../../../testament/results/store.ts";
import { readTimings, timingsFileOf } from "../../../testament/results/timings.ts";
import { UsageError } from "../../../testament/support/errors.ts";
import { mutatedJson } from "../mutate.ts";
import { accepts, type FuzzTarget, type Surroundings } from "../target.ts";

const batch = { index: 0, count: 2, plan: "p" };
const session = { ...unknownSession, id: "s", startedAt: "2025-01-02T03:04:05Z", batch, seconds: 1, complete: true };
const passed: RunResult = {
  ...{ id: "ta.nim c", name: "ta.nim c", path: "ta.nim", category: "a", target: "c", variant: "", action: "run" },
  ...{
    verdict: "reSuccess",
    labels: ["x"],
    knownIssues: ["broken"],
    seconds: 1,
    attempts: 2,
    session: "s",
    flaky: true,
  },
};
const failed: RunResult = {
  ...passed,
  ...{ id: "tb.nim c", verdict: "reOutputsDiffer", reason: "It differs.", line: 2, description: "d", cached: true },
  ...{ command: "nim c tb.nim", reproduce: "testament r tb.nim", sourceHash: "0" },
  notes: [{ origin: "compiler", severity: "Error", line: 1, column: 2, text: "t" }],
  evidence: [
    { kind: "diff", title: "output", expected: "a\nb\n", given: "a\nc d\n", firstLine: 1 },
    { kind: "text", title: "log", text: "a\nb" },
    { kind: "source", title: "here", line: 1, column: 3, text: "echo 1" },
    {
      kind: "report",
      title: "r",
      expected: "(a)",
      given: "(b)",
      mismatches: [{ path: "[0]", expected: "a", given: "b" }],
    },
  ],
};
const results = [passed, failed];
const upstream = { ...recordOf(failed, session), name: "tests/a/tc.nim C -d:x", testament: undefined };

const files: Readonly<Record<string, readonly unknown[]>> = {
  "a.json": [[...results.map((result) => recordOf(result, session)), upstream]],
  "meta/history.json": [withSession(emptyHistory(), session, results)],
  "meta/sessions/live.jsonl": [
    { version: storeVersion, session: { ...session, id: "live" } },
    { ...failed, id: "td" },
  ],
  timings: [timingsFileOf(results)],
};

function showAll(stored: StoredResults): void {
  const layout = plainLayout();
  const ignore = (): void => {};
  const step = { repositoryPath: String, sendCommands: ignore, usedSummaryBytes: () => 0, appendSummary: ignore };
  const screen = { ...layout, width: 160, isInteractive: false, write: ignore };
  const { sessions, gaps } = mergeResults([{ folder: "f", ...stored }]);
  const [last] = sessions;
  const summary = {
    totals: totalsOf(stored.results),
    seconds: last?.seconds ?? 0,
    gaps,
    newlyFailing: [],
    newlyFixed: [],
  };
  for (const reporter of [terminalReporter(screen, { verbose: true }), junitReporter(ignore), githubReporter(step)]) {
    replay(last ?? unknownSession, stored.results, summary, reporter);
  }
  renderComparison(compareResults(results, stored.results), "before", "after", layout);
  renderIssues(
    groupIssues(stored.results, stored.history, () => undefined),
    layout.style,
  );
  JSON.stringify(stored);
}

export function resultsTarget({ scratch }: Surroundings): FuzzTarget {
  const folder = join(scratch, "testresults");
  const write = (name: string, content: string): void => {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content, "latin1");
  };
  return {
    generate(random) {
      const [name, lines] = random.pick(Object.entries(files));
      const damaged = random.below(lines.length);
      const texts = lines.map((line) => JSON.stringify(line));
      return `${name}\n${texts.map((text, at) => (at === damaged ? mutatedJson(text, random) : text)).join("\n")}\n`;
    },
    async run(input) {
      rmSync(folder, { recursive: true, force: true });
      for (const [name, lines] of Object.entries(files))
        write(name, lines.map((line) => JSON.stringify(line)).join("\n"));
      const name = input.slice(0, input.indexOf("\n"));
      write(name, input.slice(name.length + 1));
      if (name === "timings") return accepts(UsageError, () => readTimings(join(folder, name)));
      let warnings = 0;
      const store = new Store(folder, () => warnings++);
      if (!accepts(UsageError, () => showAll(store.read()))) return false;
      await store.save(session, [passed], () => true);
      return warnings === 0;
    },
  };
}
