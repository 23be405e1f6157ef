import type { Compiler } from "../toolchain/compiler.ts";
import { createToolchain } from "../toolchain/create.ts";
import type { Toolchain } from "../toolchain/toolchain.ts";
import { perform } from "./perform.ts";
import type { Performer } from "./performer.ts";
import type { Outcome, Progress, Task } from "./task.ts";

/** Performs attempts from this thread, which mostly waits for compilers and programs. */
export function directPerformer(compiler: Compiler, follow: (progress: Progress) => void): Performer {
  const all: Toolchain[] = [];
  const idle: Toolchain[] = [];

  function claim(): Toolchain {
    const toolchain = idle.pop() ?? createToolchain(compiler);
    if (!all.includes(toolchain)) all.push(toolchain);
    return toolchain;
  }

  function performUntil(task: Task, signal: AbortSignal): Promise<Outcome> {
    const toolchain = claim();
    const report = (progress: Progress): void => {
      // Every process is started within a phase.
      if (progress.type === "phase") signal.throwIfAborted();
      follow(progress);
    };
    return new Promise((resolve, reject) => {
      signal.addEventListener("abort", () => {
        toolchain.close?.();
        reject(signal.reason);
      });
      const done = perform(task, toolchain, report).finally(() => signal.aborted || idle.push(toolchain));
      done.then(resolve, reject);
    });
  }

  return {
    perform: performUntil,
    async close() {
      for (const toolchain of all) toolchain.close?.();
    },
  };
}
