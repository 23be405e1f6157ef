import type { Summary } from "../../testament/results/events.ts";
import type { RunResult, Totals } from "../../testament/results/result.ts";
import { duration, placeOf, plural, totalsLine, visible } from "../text.ts";
import type { Style } from "./screen.ts";

/** All that is kept of a result until the end. */
export type Recap = Pick<RunResult, "name" | "path" | "line" | "verdict" | "reason">;

const shownChanges = 20;

export function renderList(title: string, names: readonly string[], style: Style, limit = shownChanges): string[] {
  if (names.length === 0) return [];
  const more = names.length > limit ? [`  … and ${names.length - limit} more`] : [];
  return [
    style.bold(`${title} (${names.length}):`),
    ...names.slice(0, limit).map((name) => `  • ${visible(name)}`),
    ...more,
  ];
}

export function renderRecaps(title: string, recaps: readonly Recap[], style: Style): string[] {
  if (recaps.length === 0) return [];
  const entries = recaps.flatMap((recap) => [
    `  • ${visible(recap.name)}  ${style.red(visible(recap.verdict))}  ${style.dim(visible(placeOf(recap)))}`,
    ...(recap.reason ? [`    ${visible(recap.reason)}`] : []),
  ]);
  return [style.bold(`${title} (${recaps.length}):`), ...entries];
}

export function renderCategories(categories: ReadonlyMap<string, Totals>): string[] {
  const width = Math.max(0, ...[...categories.keys()].map((name) => name.length));
  return [...categories]
    .map(([name, totals]) => `Category ${visible(name.padEnd(width))}  ${totalsLine(totals)}`)
    .sort();
}

/** The verdict on the whole suite is always the last line. */
export function renderSummary(summary: Summary, style: Style): string[] {
  const { totals, seconds, stopped, gaps = [], newlyFailing, newlyFixed } = summary;
  const facts = [`Time: ${duration(seconds)}`];
  if (totals.known > 0) facts.push(`${plural(totals.known, "known issue")} among the skipped`);
  if (totals.flaky > 0) facts.push(`${totals.flaky} flaky among the passed`);
  const cause = stopped?.cause === "interrupt" ? "Interrupted" : "Stopped by --maxFailures";
  const unfailed = stopped ? style.yellow("INTERRUPTED!") : style.green("SUCCESS!");
  return [
    ...renderList("Newly failing", newlyFailing, style),
    ...renderList("Newly fixed", newlyFixed, style),
    ...(stopped ? [style.yellow(`${cause}: ${plural(stopped.notRun, "run")} did not finish.`)] : []),
    ...gaps.map((gap) => style.red(`Incomplete: ${visible(gap)}.`)),
    style.dim(facts.join(", ")),
    `${style.bold(totals.failed + gaps.length > 0 ? style.red("FAILURE!") : unfailed)} ${totalsLine(totals)}`,
  ];
}
