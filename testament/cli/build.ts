import { decode } from "../support/bytes.ts";
import { runErrand } from "../toolchain/errand.ts";
import type { Console } from "./console.ts";

const shownBytes = 16 * 1024;

/** Runs `--build`. The end of its output is shown if it fails. */
export async function runBuild(command: string, console: Console, signal: AbortSignal): Promise<boolean> {
  const { succeeded, output } = await runErrand(command, ".", signal);
  if (!succeeded && !signal.aborted)
    console.complain(`the build failed: ${command}\n${decode(output.slice(-shownBytes))}`);
  return succeeded;
}
