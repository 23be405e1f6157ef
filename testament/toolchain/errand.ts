import { randomBytes } from "node:crypto";
import type { Bytes } from "../support/bytes.ts";
import { runProcess } from "./process.ts";
import { endGroup } from "./process-tree.ts";

const outputLimitBytes = 256 * 2 ** 20;

/** Runs a command that is not a test, such as a build: without a time limit, and ended whole on an interrupt. */
export async function runErrand(
  command: string | readonly string[],
  folder: string,
  signal: AbortSignal,
  environment: Readonly<Record<string, string>> = {},
): Promise<{ readonly succeeded: boolean; readonly output: Bytes }> {
  if (signal.aborted) return { succeeded: false, output: "" };
  const listening = new AbortController();
  const unlimited = Number.POSITIVE_INFINITY;
  const { output, ending } = await runProcess(
    { command, folder },
    {
      limits: { seconds: unlimited, outputBytes: outputLimitBytes, memoryBytes: unlimited },
      deadline: unlimited,
      marker: { name: `TESTAMENT_ERRAND_${randomBytes(4).toString("hex")}`, value: "1" },
      environment,
      onChild: (pid, state) => {
        if (state === "ended") listening.abort();
        else signal.addEventListener("abort", () => endGroup(pid), { signal: listening.signal });
      },
    },
  );
  return { succeeded: ending.kind === "exit" && ending.code === 0, output };
}
