// The entry point of a helper's compiler thread. It starts the bundle of `compiler-thread.ts`.
import { parentPort } from "node:worker_threads";
import { runBundle } from "../../../compiler/driver/code-cache.ts";

/** By then most of the compiler has run. */
const callsBeforeStoring = 20;

function launch(): void {
  const storeBytecode = runBundle(new URL("./compiler-thread.js", import.meta.url));
  let calls = 0;
  parentPort?.on("message", () => {
    if (++calls === callsBeforeStoring) storeBytecode();
  });
}

launch();
