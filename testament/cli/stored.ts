// The commands that work from stored results.
import { join } from "node:path";
import { renderComparison } from "../../reports/terminal/comparison.ts";
import { baselineOf, changesSince } from "../results/baseline.ts";
import { compareResults } from "../results/compare.ts";
import type { Summary } from "../results/events.ts";
import { mergeResults } from "../results/merge.ts";
import { replay, unknownSession } from "../results/replay.ts";
import { hasFailed, totalsOf } from "../results/result.ts";
import { startSession } from "../results/session.ts";
import { Store, type StoredResults } from "../results/store.ts";
import { timingsFileOf } from "../results/timings.ts";
import { unique } from "../support/collections.ts";
import { UsageError } from "../support/errors.ts";
import { pathKind } from "../support/files.ts";
import type { Console } from "./console.ts";
import { exitCodeOf, exitCodes } from "./exit.ts";
import type { CommandOptions, Invocation } from "./options.ts";
import { openStore } from "./project.ts";
import { createReporters } from "./reporters.ts";

function readRequired(store: Store): StoredResults {
  const stored = store.read();
  if (stored.results.length + stored.history.sessions.length > 0) return stored;
  throw new UsageError(`there are no results in ${store.folder}; run some tests first`);
}

export function readOwnResults(options: CommandOptions, console: Console): StoredResults {
  return readRequired(openStore(options, (warning) => console.warn(warning)));
}

/** A results folder, or a project that has one. */
function storeAt(folder: string, console: Console): Store {
  const inner = join(folder, "testresults");
  return new Store(pathKind(inner) === "directory" ? inner : folder, (warning) => console.warn(warning));
}

export async function showFailures({ options }: Invocation, console: Console): Promise<number> {
  const { results, history } = readOwnResults(options, console);
  const last = history.sessions.at(-1);
  const summary: Summary = {
    totals: totalsOf(results),
    seconds: last?.seconds ?? 0,
    gaps: last?.complete === false ? ["the last session did not cover all of its runs"] : [],
    newlyFailing: [],
    newlyFixed: [],
  };
  replay(last ?? unknownSession, results, summary, createReporters(options, console, true));
  return exitCodeOf(summary);
}

export async function listRetries({ options }: Invocation, console: Console): Promise<number> {
  const ids = readOwnResults(options, console)
    .results.filter(hasFailed)
    .map(({ id }) => id);
  if (options.json) console.json(ids, 2);
  else for (const id of ids) console.line(id);
  return exitCodes.success;
}

export async function printTimings({ options }: Invocation, console: Console): Promise<number> {
  console.json(timingsFileOf(readOwnResults(options, console).results), 2);
  return exitCodes.success;
}

export async function compareFolders({ items, options }: Invocation, console: Console): Promise<number> {
  const [before = [], after = []] = items.map((folder) => readRequired(storeAt(folder, console)).results);
  const comparison = compareResults(before, after);
  if (options.json) console.json(comparison, 2);
  else console.lines(renderComparison(comparison, items[0] ?? "", items[1] ?? "", console));
  const hasWorsened = comparison.newlyFailing.length > 0 || comparison.onlyAfter.some(hasFailed);
  return hasWorsened ? exitCodes.failure : exitCodes.success;
}

export async function mergeFolders({ items, options }: Invocation, console: Console): Promise<number> {
  const { results, sessions, gaps } = mergeResults(
    items.map((folder) => ({ folder, ...storeAt(folder, console).read() })),
  );
  if (results.length + sessions.length === 0) throw new UsageError(`there are no results in ${items.join(", ")}`);
  const store = openStore(options, (warning) => console.warn(warning));
  const changes = changesSince(baselineOf(store.read().results));
  results.forEach(changes.note);
  const compilers = unique(sessions.map(({ compiler }) => compiler)).join("; ") || unknownSession.compiler;
  const here = startSession(compilers);
  const session = { ...here, commit: sessions[0]?.commit ?? here.commit, branch: sessions[0]?.branch ?? here.branch };
  // The batches ran side by side, so the suite took as long as the slowest.
  const seconds = Math.max(0, ...sessions.map((part) => part.seconds));
  const { newlyFailing, newlyFixed } = changes;
  const summary: Summary = { totals: totalsOf(results), seconds, gaps, newlyFailing, newlyFixed };
  // Older results go, or they would hide what a missing batch left out.
  await store.save({ ...session, seconds, complete: gaps.length === 0 }, results, () => false);
  replay(session, results, summary, createReporters(options, console, true));
  return exitCodeOf(summary);
}
