import { readFileSync } from "node:fs";
import { renderPage } from "../../reports/html/page.ts";
import { plural } from "../../reports/text.ts";
import { markDates } from "../results/blame.ts";
import { groupIssues } from "../results/known-issues.ts";
import { sourceHash } from "../results/source-hash.ts";
import { decode } from "../support/bytes.ts";
import { pathKind, writeAtomically } from "../support/files.ts";
import type { Console } from "./console.ts";
import { exitCodes } from "./exit.ts";
import type { Invocation } from "./options.ts";
import { readOwnResults } from "./stored.ts";

/** Results may come from elsewhere, so they can only bring Nim sources into the page. */
function readSource(path: string): { text: string; hash: string } | undefined {
  if (!path.endsWith(".nim") || pathKind(path) !== "file") return undefined;
  const source = readFileSync(path, "latin1");
  return {
    text: decode(source)
      .replace(/^\ufeff/, "")
      .replaceAll("\r\n", "\n"),
    hash: sourceHash(source),
  };
}

export async function writeHtml({ items, options }: Invocation, console: Console): Promise<number> {
  const [path = "testresults.html"] = items;
  const { results, history } = readOwnResults(options, console);
  const issues = groupIssues(results, history, markDates());
  writeAtomically(path, renderPage({ results, sessions: history.sessions, issues, readSource }));
  console.line(`Wrote ${path} with ${plural(results.length, "run")}.`);
  return exitCodes.success;
}
