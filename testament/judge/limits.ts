import type { Judgement } from "../results/result.ts";
import { textEvidence } from "./evidence.ts";
import type { ProcessObservation } from "./observation.ts";

export type Phase = "compiler" | "program";

function size(bytes: number): string {
  return bytes >= 2 ** 20 ? `${Math.round(bytes / 2 ** 20)} MiB` : `${bytes} bytes`;
}

/** The verdict for a process that the runner had to stop, or could not start. No spec can expect that. */
export function judgeLimits(phase: Phase, { ending, output }: ProcessObservation): Judgement | undefined {
  const stopped = (verdict: Judgement["verdict"], what: string): Judgement => {
    return { verdict, reason: `The ${phase} ${what}.`, evidence: textEvidence(`Output of the ${phase}`, output) };
  };
  switch (ending.kind) {
    case "timeout":
      return stopped("reTimeout", `was stopped after ${ending.seconds} s (the key 'timeout', or --timeout)`);
    case "outputLimit":
      return stopped("reOutputLimit", `was stopped after printing ${size(ending.bytes)} (--maxOutput)`);
    case "memoryLimit":
      return stopped("reMemoryLimit", `was stopped for using more than ${size(ending.bytes)} of memory (--maxMemory)`);
    case "unstartable":
      return stopped("reRunnerFault", `could not be run: ${ending.cause}`);
    case "exit":
    case "signal":
      return undefined;
  }
}
