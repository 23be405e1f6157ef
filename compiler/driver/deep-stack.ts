// A main thread's stack is too small for deeply nested programs, and starting a thread takes too long for all others.
// So a compilation that overflows it is repeated in a thread with a deep one.
import type { Host } from "../source/host.ts";

export const stackMebibytes = 64;

/** The first argument of the repeated command. */
export const deepStackFlag = "--on-deep-stack";

type Printing = Parameters<Host["print"]>;

/** Gives a host to try the command with, and the way to repeat it without printing anything twice. */
export function withRepetition(host: Host, script: string, args: readonly string[]): [Host, () => Promise<number>] {
  const printed = { stdout: 0, stderr: 0 };
  const print: Host["print"] = (stream, bytes) => {
    printed[stream] += bytes.length;
    host.print(stream, bytes);
  };
  const repeat = async (): Promise<number> => {
    const { Worker } = await import("node:worker_threads");
    const resourceLimits = { stackSizeMb: stackMebibytes };
    const thread = new Worker(script, { argv: [deepStackFlag, ...args], resourceLimits });
    thread.on("message", ([stream, bytes]: Printing) => {
      const seen = Math.min(printed[stream], bytes.length);
      printed[stream] -= seen;
      host.print(stream, bytes.subarray(seen));
    });
    return new Promise((settle, reject) => thread.on("exit", settle).on("error", reject));
  };
  return [{ ...host, print }, repeat];
}

/** The host of the repeated command. */
export async function printingToParent(host: Host): Promise<Host> {
  const { parentPort } = await import("node:worker_threads");
  return { ...host, print: (stream, bytes) => parentPort?.postMessage([stream, Uint8Array.from(bytes)]) };
}
