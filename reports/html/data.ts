import type { PastSession } from "../../testament/results/history.ts";
import type { Issue } from "../../testament/results/known-issues.ts";
import type { RunResult } from "../../testament/results/result.ts";

export interface Source {
  readonly text: string;
  readonly hash: string;
}

/** What the page carries for its script: as JSON, compressed with gzip, in base64url. */
export interface ReportData {
  readonly results: readonly RunResult[];
  readonly sessions: readonly PastSession[];
  readonly issues: readonly Issue[];
  readonly sources: readonly (readonly [path: string, source: Source])[];
}
