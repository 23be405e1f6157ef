import { createHash } from "node:crypto";
import type { Batch } from "../results/events.ts";
import { compareNames } from "../support/names.ts";
import type { Run } from "./run.ts";

/** Seconds by run id. */
export type Timings = ReadonlyMap<string, number>;

function medianOf(timings: Timings): number {
  const seconds = [...timings.values()].filter((value) => value > 0).sort((left, right) => left - right);
  return seconds[Math.floor(seconds.length / 2)] ?? 1;
}

/**
 * Deals the runs out, longest first, each to the batch with the least work so far. The result depends only on the ids
 * and timings, and not on what this machine skips, so every machine makes the same deal.
 */
export function takeBatch(
  runs: readonly Run[],
  index: number,
  count: number,
  timings: Timings,
): { readonly runs: Run[]; readonly batch: Batch } {
  const usual = medianOf(timings);
  const inEveryBatch = (run: Run): boolean => !run.spec.batchable || run.linking === "library";
  const dealt = runs
    .filter((run) => !inEveryBatch(run))
    .map(({ id }) => ({ id, seconds: Math.max(timings.get(id) ?? usual, 0.001) }))
    .sort((left, right) => right.seconds - left.seconds || compareNames(left.id, right.id));
  const loads = new Array<number>(Math.min(count, dealt.length)).fill(0);
  const taken = new Set<string>();
  const plan = createHash("sha256");
  for (const { id, seconds } of dealt) {
    const least = Math.min(...loads);
    const lightest = loads.indexOf(least);
    loads[lightest] = least + seconds;
    plan.update(`${lightest} ${id}\n`);
    if (lightest === index) taken.add(id);
  }
  return {
    runs: runs.filter((run) => inEveryBatch(run) || taken.has(run.id)),
    batch: { index, count, plan: plan.digest("hex").slice(0, 16) },
  };
}
