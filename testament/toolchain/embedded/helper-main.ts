// The entry point of a helper process. Plain scripts run here, with Node.js's usual stack. The compiler needs a deep
// one and gets a thread, which also leaves this one free to end the process when the runner goes away.
import { Worker } from "node:worker_threads";
import { stackMebibytes } from "../../../compiler/driver/deep-stack.ts";
import { runPlainScript, type ScriptRequest } from "../../../compiler/driver/plain-script.ts";
import type { ProcessObservation } from "../../judge/observation.ts";
import type { HelperMessage, HelperRequest } from "./protocol.ts";

function send(message: HelperMessage): void {
  process.send?.(message, () => {});
}

function observeScript(request: ScriptRequest): ProcessObservation | undefined {
  const outcome = runPlainScript(request);
  if (!outcome) return undefined;
  return { output: outcome.writes.map(({ text }) => text).join(""), ending: { kind: "exit", code: outcome.code } };
}

const [heapMebibytes, certificates] = process.argv.slice(2);
if (certificates !== undefined) process.env.NODE_EXTRA_CA_CERTS = certificates;
const compiler = new Worker(new URL("./testament-compiler.js", import.meta.url), {
  resourceLimits: {
    stackSizeMb: stackMebibytes,
    maxYoungGenerationSizeMb: 48,
    maxOldGenerationSizeMb: Number(heapMebibytes),
  },
});
// An error in the thread is left to end the process, whose last words the runner reports.
compiler.on("message", send);

process.on("disconnect", () => process.kill(process.pid, "SIGKILL"));
process.on("message", (request: HelperRequest) => {
  if (request.type === "compiler") compiler.postMessage(request);
  else send({ type: "done", observation: observeScript(request) });
});
