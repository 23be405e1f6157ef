// The step summary. Tests' text stands only inside HTML blocks, escaped, where Markdown does not apply.
import type { Session, Summary } from "../../testament/results/events.ts";
import type { RunResult } from "../../testament/results/result.ts";
import { plainExplanation } from "../terminal/failure.ts";
import { duration, escapeMarkup, plural, visible } from "../text.ts";

/** GitHub drops a step's whole summary if it is larger. */
export const summaryLimitBytes = 2 ** 20;
/** Kept back for the note on what was left out. */
const noteBytes = 400;
const listedChanges = 50;

function inline(text: string): string {
  return escapeMarkup(visible(text));
}

function list(title: string, names: readonly string[]): string {
  if (names.length === 0) return "";
  const items = names.slice(0, listedChanges).map((name) => `<li><code>${inline(name)}</code></li>`);
  const more = names.length > listedChanges ? `<li>and ${names.length - listedChanges} more</li>` : "";
  return `### ${title} (${names.length})\n\n<ul>${items.join("")}${more}</ul>\n\n`;
}

function heading(session: Session | undefined, { totals, seconds, stopped, gaps = [] }: Summary): string {
  const { total, passed, failed, skipped, known, flaky } = totals;
  const problems = [...gaps, ...(stopped ? [`${plural(stopped.notRun, "run")} did not finish`] : [])];
  const state = failed > 0 ? `❌ ${plural(failed, "run")} failed` : problems.length > 0 ? "⚠️ incomplete" : "✅ passed";
  return [
    `## Testament: ${state}\n\n`,
    `<p>${inline(session?.compiler ?? "")}${session?.batch ? `; batch ${session.batch.index}_${session.batch.count}` : ""}</p>\n\n`,
    "| Total | Passed | Failed | Skipped | Known issues | Flaky | Time |\n| --: | --: | --: | --: | --: | --: | --: |\n",
    `| ${[total, passed, failed, skipped, known, flaky, duration(seconds)].join(" | ")} |\n\n`,
    list("Incomplete", problems),
  ].join("");
}

function entry(result: RunResult, isExplained: boolean): string {
  const title = `<code>${inline(result.name)}</code> ${inline(result.verdict)}`;
  if (!isExplained) return `<div>${title}</div>\n\n`;
  return `<details><summary>${title}</summary>\n\n<pre>${escapeMarkup(plainExplanation(result))}</pre>\n\n</details>\n\n`;
}

/** Failures are explained while half of the room is left. After that they are only named, and at last only counted. */
export function stepSummary(
  session: Session | undefined,
  summary: Summary,
  failures: readonly RunResult[],
  roomBytes: number,
): string {
  const parts: string[] = [];
  let left = roomBytes - noteBytes;
  const add = (part: string, reserve = 0): boolean => {
    const fits = Buffer.byteLength(part) <= left - reserve;
    if (fits) {
      parts.push(part);
      left -= Buffer.byteLength(part);
    }
    return fits;
  };
  if (!add(heading(session, summary))) return "";
  add(list("Newly failing", summary.newlyFailing) + list("Newly fixed", summary.newlyFixed));
  if (failures.length > 0) add("### Failures\n\n");
  let explained = 0;
  let named = 0;
  for (const failure of failures) {
    if (named === 0 && add(entry(failure, true), roomBytes / 2)) explained++;
    else if (add(entry(failure, false))) named++;
    else break;
  }
  if (explained === failures.length) return parts.join("");
  const unnamed = failures.length - explained - named;
  const note = `Left out to fit GitHub's limit: the details of ${plural(named, "failure")}, and ${unnamed} altogether.`;
  return `${parts.join("")}${note} \`testament failures\` prints them all.\n`;
}
