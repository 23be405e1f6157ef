import type { Compiler } from "../toolchain/compiler.ts";
import { type EmbeddedToolchain, embeddedToolchain } from "../toolchain/embedded/toolchain.ts";
import { perform } from "./perform.ts";
import type { Performer } from "./performer.ts";
import type { Outcome, Progress, Task } from "./task.ts";

/** Performs attempts from this thread, each with a helper process of its own, which does nearly all the work. */
export function helperPerformer(compiler: Compiler, follow: (progress: Progress) => void): Performer {
  const all: EmbeddedToolchain[] = [];
  const idle: EmbeddedToolchain[] = [];

  function claim(): EmbeddedToolchain {
    const toolchain = idle.pop() ?? embeddedToolchain(compiler);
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
        toolchain.close();
        reject(signal.reason);
      });
      const done = perform(task, toolchain, report).finally(() => signal.aborted || idle.push(toolchain));
      done.then(resolve, reject);
    });
  }

  return {
    perform: performUntil,
    async close() {
      for (const toolchain of all) toolchain.close();
    },
  };
}
