// The file that balances `--batch`: small enough to commit or to cache between CI runs.
import { messageOf, UsageError } from "../support/errors.ts";
import { pathKind, readUserText } from "../support/files.ts";
import { baselineOf } from "./baseline.ts";
import { checkVersion, storeVersion } from "./records.ts";
import type { RunResult } from "./result.ts";
import { Store } from "./store.ts";

export function timingsFileOf(results: readonly RunResult[]): { version: number; seconds: Record<string, number> } {
  return { version: storeVersion, seconds: Object.fromEntries(results.map(({ id, seconds }) => [id, seconds])) };
}

/** Seconds by run id, from a timings file or a results folder. */
export function readTimings(path: string): ReadonlyMap<string, number> {
  if (pathKind(path) === "directory") return baselineOf(new Store(path, () => {}).read().results).timings;
  const text = readUserText(path);
  let content: { version?: unknown; seconds?: unknown } | null;
  try {
    content = JSON.parse(text);
  } catch (error) {
    throw new UsageError(`${path} is not a timings file: ${messageOf(error)}`);
  }
  checkVersion(content?.version, path);
  const entries = content?.seconds instanceof Object ? Object.entries(content.seconds) : undefined;
  if (!entries?.every(([, seconds]) => typeof seconds === "number")) {
    throw new UsageError(`${path} is not a timings file; 'testament timings' prints one`);
  }
  return new Map(entries);
}
