import { fileURLToPath } from "node:url";
import { Piscina } from "piscina";
import type { Compiler } from "../toolchain/compiler.ts";
import type { Performer } from "./performer.ts";
import type { Outcome, Progress, Task } from "./task.ts";

/** Performs each attempt on a worker thread. Threads start only when there is work for them. */
export function threadPerformer(compiler: Compiler, jobs: number, follow: (progress: Progress) => void): Performer {
  const workers = new Piscina<Task, Outcome>({
    filename: fileURLToPath(new URL("./testament-worker.js", import.meta.url)),
    name: "handle",
    workerData: compiler,
    minThreads: 0,
    maxThreads: jobs,
    // An idle worker is kept, because its helper holds the checked library.
    idleTimeout: Number.POSITIVE_INFINITY,
    // A worker keeps nothing from one run to the next, yet in a long suite V8 would give it eight times this.
    resourceLimits: { maxYoungGenerationSizeMb: 6 },
    atomics: "disabled",
    recordTiming: false,
  });
  workers.on("message", follow);
  // A worker that dies between tasks is replaced when the next one comes.
  workers.on("error", () => {});
  return { perform: (task, signal) => workers.run(task, { signal }), close: () => workers.destroy() };
}
