import { type ChildProcess, fork } from "node:child_process";
import { readFileSync } from "node:fs";
import type { ProcessObservation } from "../judge/observation.ts";
import type { ScriptOutcome, ScriptRequest } from "./plain-script.ts";
import { type Supervision, timerDelay } from "./toolchain.ts";

/** What a plain script may use. One that needs more gets a process of its own, and the run's real limits. */
const allowance = { milliseconds: 1000, outputBytes: 2 ** 20, heapMebibytes: 192 };

/**
 * A worker's helper process for js programs. They do not run in the worker itself, whose deep stack would hide an
 * overflow, and whose process would not survive some ways of running out of memory.
 */
export class ScriptHost {
  private child: ChildProcess | undefined;

  /** Undefined if the program has to be run in a process of its own. */
  async tryRun(path: string, { limits, marker, onChild }: Supervision): Promise<ProcessObservation | undefined> {
    const child = this.child ?? this.start(marker.name);
    if (child.pid === undefined) return undefined;
    onChild(child.pid, "started");
    const request: ScriptRequest = {
      source: readFileSync(path, "utf8"),
      milliseconds: timerDelay(Math.min(allowance.milliseconds, limits.seconds * 1000)),
      outputBytes: Math.min(allowance.outputBytes, limits.outputBytes),
    };
    const outcome = await new Promise<ScriptOutcome | undefined>((resolve) => {
      const settle = (answer?: { outcome?: ScriptOutcome }): void => {
        child.off("message", settle).off("disconnect", settle);
        resolve(answer?.outcome);
      };
      child.on("message", settle).on("disconnect", settle);
      child.send(request, (error) => error && settle());
    });
    onChild(child.pid, "ended");
    return outcome && { output: outcome.output, ending: { kind: "exit", code: outcome.code } };
  }

  private start(markerName: string): ChildProcess {
    const child = fork(new URL("./testament-scripts.js", import.meta.url), {
      execArgv: [`--max-old-space-size=${allowance.heapMebibytes}`],
      // The session's sweep finds it by this, and no single run's does.
      env: { ...process.env, [markerName]: "scripts" },
      detached: process.platform !== "win32",
      stdio: ["ignore", "ignore", "ignore", "ipc"],
    });
    const forget = (): void => {
      if (this.child === child) this.child = undefined;
    };
    this.child = child.on("disconnect", forget).on("error", forget);
    return child;
  }
}
