import { type RunResult, type Status, statusOf } from "./result.ts";

/** The little that a session needs to know of the results stored before it. */
export interface Baseline {
  readonly statuses: ReadonlyMap<string, Status>;
  readonly timings: ReadonlyMap<string, number>;
}

export function baselineOf(results: Iterable<RunResult>): Baseline {
  const statuses = new Map<string, Status>();
  const timings = new Map<string, number>();
  for (const { id, verdict, seconds } of results) {
    statuses.set(id, statusOf(verdict));
    timings.set(id, seconds);
  }
  return { statuses, timings };
}

export interface Changes {
  readonly newlyFailing: string[];
  readonly newlyFixed: string[];
  note(result: RunResult): void;
}

export function changesSince({ statuses }: Baseline): Changes {
  const newlyFailing: string[] = [];
  const newlyFixed: string[] = [];
  const note = ({ id, verdict }: RunResult): void => {
    const [before, now] = [statuses.get(id), statusOf(verdict)];
    if (before === "passed" && now === "failed") newlyFailing.push(id);
    if ((before === "failed" || before === "known") && now === "passed") newlyFixed.push(id);
  };
  return { newlyFailing, newlyFixed, note };
}
