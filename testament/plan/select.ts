import type { Target } from "../spec/spec.ts";
import { readUserText } from "../support/files.ts";
import type { Run } from "./run.ts";

/** What narrows the runs of the selected files. */
export interface Criteria {
  readonly targets?: readonly Target[];
  /** A test needs all of these, and none of those that start with `!`. */
  readonly labels: readonly string[];
  readonly filter?: RegExp;
  readonly skipped: readonly string[];
  readonly tryFailing: boolean;
}

/** Paths compare alike however their accents are composed and whichever slash they use. */
function comparable(path: string): string {
  return path.normalize("NFC").replaceAll("\\", "/");
}

export function readSkipList(path: string): string[] {
  const lines = readUserText(path).split("\n");
  return lines.map((line) => comparable(line.replace(/(^|\s)#.*/, "").trim())).filter(Boolean);
}

function isWanted(run: Run, { targets, labels, filter }: Criteria): boolean {
  const hasLabel = (label: string): boolean =>
    label.startsWith("!") ? !run.spec.labels.includes(label.slice(1)) : run.spec.labels.includes(label);
  if (filter && !filter.test(run.id)) return false;
  // The targets and labels of an invalid spec are unknown, so they cannot hide it.
  if (run.settled?.verdict === "reInvalidSpec") return true;
  return (targets?.includes(run.target) ?? true) && labels.every(hasLabel);
}

function settle(run: Run, { skipped, tryFailing }: Criteria): Run {
  if (skipped.some((line) => comparable(run.path).includes(line))) {
    return { ...run, settled: { verdict: "reDisabled", reason: "listed in --skipFrom" } };
  }
  if (run.settled || run.knownIssues.length === 0 || tryFailing) return run;
  return { ...run, settled: { verdict: "reKnownIssue" } };
}

export function selectRuns(runs: readonly Run[], criteria: Criteria): Run[] {
  return runs.filter((run) => isWanted(run, criteria)).map((run) => settle(run, criteria));
}
