// The entry point of a pool's worker.
import { parentPort, workerData } from "node:worker_threads";
import type { Compiler } from "../toolchain/compiler.ts";
import { createToolchain } from "../toolchain/create.ts";
import { perform } from "./perform.ts";
import type { Outcome, Task } from "./task.ts";

const compiler: Compiler = workerData;
const toolchain = createToolchain(compiler);

export function handle(task: Task): Promise<Outcome> {
  return perform(task, toolchain, (progress) => parentPort?.postMessage(progress));
}
