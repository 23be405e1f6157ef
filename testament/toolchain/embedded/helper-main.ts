// The entry point of a helper process. Plain scripts run here, with Node.js's usual stack. The compiler needs a deep
// one and gets a thread, which also leaves this one free to end the process when the runner goes away.
import { Worker } from "node:worker_threads";
import { tuneEngine } from "../../../compiler/driver/engine.ts";
import { runPlainScript } from "./plain-script.ts";
import type { HelperMessage, HelperRequest } from "./protocol.ts";

function send(message: HelperMessage): void {
  process.send?.(message, () => {});
}

const [certificates] = process.argv.slice(2);
if (certificates !== undefined) process.env.NODE_EXTRA_CA_CERTS = certificates;
tuneEngine();
const compiler = new Worker(new URL("./testament-compiler.js", import.meta.url), {
  resourceLimits: { stackSizeMb: 64, maxYoungGenerationSizeMb: 48 },
});
// An error in the thread is left to end the process, whose last words the runner reports.
compiler.on("message", send);

process.on("disconnect", () => process.kill(process.pid, "SIGKILL"));
process.on("message", (request: HelperRequest) => {
  if (request.type === "compiler") compiler.postMessage(request);
  else {
    const outcome = runPlainScript(request);
    send({
      type: "done",
      observation: outcome && { output: outcome.output, ending: { kind: "exit", code: outcome.code } },
    });
  }
});
