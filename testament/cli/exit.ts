import type { Summary } from "../results/events.ts";

export const exitCodes = {
  success: 0,
  failure: 1,
  usage: 2,
  /** `git bisect run` skips a commit for this code. */
  unbuildable: 125,
  interrupted: 130,
} as const;

export function exitCodeOf({ totals, stopped, gaps }: Summary): number {
  if (stopped?.cause === "interrupt") return exitCodes.interrupted;
  return totals.failed > 0 || gaps?.length ? exitCodes.failure : exitCodes.success;
}

/**
 * Turns Ctrl-C, a request to end and a closed output into an orderly stop. Later signals are ignored, because npm and
 * `timeout` pass on one that the terminal has already sent to all of us.
 */
export function watchInterrupts(): AbortSignal {
  const controller = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => controller.abort());
  process.stdout.on("error", () => controller.abort());
  return controller.signal;
}
