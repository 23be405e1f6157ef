import { renderIssues } from "../../reports/terminal/issues.ts";
import { selectRuns } from "../plan/select.ts";
import { markDates } from "../results/blame.ts";
import { groupIssues } from "../results/known-issues.ts";
import type { Console } from "./console.ts";
import { exitCodes } from "./exit.ts";
import type { Invocation } from "./options.ts";
import { openProject, openStore, selectionOf } from "./project.ts";

export async function listIssues({ items, options }: Invocation, console: Console): Promise<number> {
  const { files, criteria } = await openProject(selectionOf(items), options);
  const { history } = openStore(options, (warning) => console.warn(warning)).read();
  const issues = groupIssues(
    selectRuns(
      files.flatMap((file) => file.runs),
      criteria,
    ),
    history,
    markDates(),
  );
  if (options.json) console.json(issues, 2);
  else console.lines(renderIssues(issues, console.style));
  return exitCodes.success;
}
