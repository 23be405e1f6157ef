import type { Evidence, RunResult } from "../../../testament/results/result.ts";
import { diffRows } from "../../diff/rows.ts";
import { plural, visible, visibleBlock } from "../../text.ts";
import runTemplate from "../templates/run.hbs";
import { annotate, caretAt, highlight } from "./code.ts";
import { labelLinks, type Report, shadeOf, targetPill, timeOf } from "./report.ts";
import { linkTo, type Route } from "./route.ts";

function evidenceView(evidence: Evidence): object {
  const title = visible(evidence.title);
  switch (evidence.kind) {
    case "diff":
      return { title, rows: diffRows(evidence.expected, evidence.given, evidence.firstLine) };
    case "text":
      return { title, text: visibleBlock(evidence.text) };
    case "source": {
      const notes = evidence.column === undefined ? [] : [{ tone: "error", caret: caretAt(evidence.column) }];
      return { title, code: highlight(evidence.text, evidence.line).map((line) => ({ ...line, notes })) };
    }
    case "report": {
      const mismatches = evidence.mismatches.map(({ path, expected = "nothing", given = "nothing" }) => {
        return { path: visible(path), expected: visible(expected), given: visible(given) };
      });
      return { title, rows: diffRows(evidence.expected ?? "", evidence.given ?? "", 1), mismatches };
    }
  }
}

function factsOf(result: RunResult): string {
  const { action, attempts } = result;
  if (attempts === 0) return `${action} · not run`;
  return [action, timeOf(result), ...(attempts > 1 ? [plural(attempts, "attempt")] : [])].join(" · ");
}

export function renderRun(report: Report, route: Route): string {
  const back = linkTo({ ...route, run: "" });
  const result = report.results.find(({ id }) => id === route.run);
  if (!result) return runTemplate({ back });
  const source = report.sources.get(result.path);
  const isEdited = source !== undefined && result.sourceHash !== undefined && source.hash !== result.sourceHash;
  const commands = Object.entries({ Reproduce: result.reproduce, Compile: result.command });
  return runTemplate({
    back,
    name: visible(result.name),
    description: visibleBlock(result.description ?? ""),
    siblings: report.byPath.get(result.path)?.map((sibling) => targetPill(sibling, route)),
    labels: labelLinks(result),
    status: shadeOf(result),
    verdict: result.verdict,
    facts: factsOf(result),
    reason: visible(result.reason ?? ""),
    knownIssues: result.knownIssues.map(visible),
    evidence: result.evidence?.map(evidenceView),
    commands: commands.flatMap(([title, text]) => (text ? [{ title, text: visible(text) }] : [])),
    isEdited,
    // In an edited file, the lines that the messages name may have moved.
    code:
      source && (isEdited ? highlight(source.text) : annotate(highlight(source.text), result.notes ?? [], result.line)),
  });
}
