import { readFileSync } from "node:fs";
import { dialects } from "../spec/dialect.ts";
import { parseSpec } from "../spec/parse.ts";
import { git } from "../support/git.ts";

/** When each known issue of a file was committed, by its text. */
function blameMarks(path: string): Map<string, string> {
  const dates = new Map<string, string>();
  const { succeeded, output } = git(["blame", "--line-porcelain", "--", path]);
  if (!succeeded) return dates;
  const times = [...output.matchAll(/^author-time (\d+)$/gm)].map(([, seconds]) => Number(seconds) * 1000);
  // The dialects do not differ in how a known issue is written.
  for (const { text, line } of parseSpec(readFileSync(path, "latin1"), dialects.nimskull).spec.knownIssues) {
    const time = times[line - 1];
    if (time !== undefined) dates.set(text, new Date(time).toISOString());
  }
  return dates;
}

/** Asks git when a mark was committed, once for each file. */
export function markDates(): (path: string, text: string) => string | undefined {
  const files = new Map<string, Map<string, string>>();
  return (path, text) => {
    const dates = files.get(path) ?? blameMarks(path);
    files.set(path, dates);
    return dates.get(text);
  };
}
