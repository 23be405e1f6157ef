import { createHash } from "node:crypto";
import { gzipSync } from "node:zlib";
import { hasFailed, totalsOf } from "../../testament/results/result.ts";
import { totalsLine, visible } from "../text.ts";
import script from "./client/main.ts?bundle";
import styles from "./client/styles.css?bundle";
import type { ReportData, Source } from "./data.ts";
import page from "./templates/page.hbs";

export interface PageInputs extends Omit<ReportData, "sources"> {
  readonly readSource: (path: string) => Source | undefined;
}

/** The runs that are listed for a reader without JavaScript. */
const plainRuns = 500;

/** One file that needs nothing else. Its policy lets only our own script run, and lets nothing be loaded. */
export function renderPage({ readSource, results, sessions, issues }: PageInputs): string {
  const sources = [...new Set(results.map(({ path }) => path))].flatMap((path) => {
    const source = readSource(path);
    return source ? [[path, source] as const] : [];
  });
  const data: ReportData = { results, sessions, issues, sources };
  const failedFirst = [...results.filter(hasFailed), ...results.filter((result) => !hasFailed(result))];
  return page({
    script,
    styles,
    scriptHash: createHash("sha256").update(script).digest("base64"),
    data: gzipSync(JSON.stringify(data)).toString("base64url"),
    totals: totalsLine(totalsOf(results)),
    runs: failedFirst
      .slice(0, plainRuns)
      .map(({ name, verdict, reason }) => visible(`${name}: ${verdict} ${reason ?? ""}`)),
  });
}
