import { groupBy } from "../support/collections.ts";
import { compareNames, parseBoolean } from "../support/names.ts";
import type { History, IssueRecord } from "./history.ts";
import type { RunResult } from "./result.ts";

export type MarkedRun = Pick<RunResult, "id" | "path" | "target" | "knownIssues">;

export interface AffectedRun extends Omit<MarkedRun, "knownIssues"> {
  readonly tried?: IssueRecord["tried"];
}

export interface Issue {
  /** The link in the marks, or else their text. */
  readonly title: string;
  readonly link?: string;
  /** ISO 8601. Unknown until the mark is committed or a session has seen it. */
  readonly since?: string;
  /** As of the last `--tryFailing` of each run. */
  readonly state: "failing" | "fixed" | "partly fixed" | "untried";
  readonly runs: readonly AffectedRun[];
}

function linkIn(text: string): string | undefined {
  return /https?:\/\/[^\s<>"'`]*[^\s<>"'`.,;:)\]]/.exec(text)?.[0];
}

function titleOf(text: string): string {
  return linkIn(text) ?? (text === "" || parseBoolean(text) ? "(no description)" : text.replace(/\s+/g, " "));
}

function stateOf(runs: readonly AffectedRun[]): Issue["state"] {
  const fixed = runs.filter(({ tried }) => tried?.stillFails === false).length;
  if (fixed > 0) return fixed === runs.length ? "fixed" : "partly fixed";
  return runs.some(({ tried }) => tried) ? "failing" : "untried";
}

/** `committedAt` tells when a mark with this text entered a file, if that is known. */
export function groupIssues(
  runs: readonly MarkedRun[],
  history: History,
  committedAt: (path: string, text: string) => string | undefined,
): Issue[] {
  const marks = runs.flatMap((run) => run.knownIssues.map((text) => ({ run, text })));
  const groups = groupBy(marks, ({ text }) => titleOf(text));
  const issues = [...groups].map(([title, members]): Issue => {
    const dates = members.flatMap(({ run, text }) => [committedAt(run.path, text), history.knownIssues[run.id]?.since]);
    const affected = [...new Map(members.map(({ run }) => [run.id, run])).values()].map(({ id, path, target }) => {
      return { id, path, target, tried: history.knownIssues[id]?.tried };
    });
    return {
      title,
      link: linkIn(title),
      since: dates.filter(Boolean).sort()[0],
      state: stateOf(affected),
      runs: affected,
    };
  });
  return issues.sort((left, right) => right.runs.length - left.runs.length || compareNames(left.title, right.title));
}
