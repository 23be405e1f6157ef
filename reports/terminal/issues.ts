import type { Issue } from "../../testament/results/known-issues.ts";
import { dayOf, describeTrial, plural, visible } from "../text.ts";
import type { Style } from "./screen.ts";

export function renderIssues(issues: readonly Issue[], style: Style): string[] {
  const entries = issues.flatMap(({ title, since, state, runs }) => [
    style.bold(`• ${visible(title)}`),
    style.dim(`  ${state}, ${since ? `since ${dayOf(since)}` : "not yet committed or run"}`),
    ...runs.map(
      (run) =>
        `    ${visible(run.id)}  ${(run.tried?.stillFails === false ? style.green : style.dim)(describeTrial(run))}`,
    ),
    "",
  ]);
  const runs = new Set(issues.flatMap((issue) => issue.runs.map(({ id }) => id)));
  const hasFixed = issues.some(({ state }) => state.endsWith("fixed"));
  const advice = hasFixed ? " 'testament all --tryFailing --bless' removes the marks of those that pass." : "";
  return [...entries, `${plural(issues.length, "known issue")} in ${plural(runs.size, "run")}.${advice}`];
}
