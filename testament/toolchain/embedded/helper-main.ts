// The entry point of a helper process. All runs on its main thread, since starting another takes as long as five small
// tests. Only a compilation that overflows this thread's stack is repeated on a thread, which has a deep one.
import { type MessagePort, parentPort, Worker, workerData } from "node:worker_threads";
import { stackMebibytes } from "../../../compiler/driver/deep-stack.ts";
import { tuneForCompiling } from "../../../compiler/driver/engine.ts";
import { PlainScripts, type ScriptOutcome } from "../../../compiler/driver/plain-script.ts";
import type { ProcessObservation } from "../../judge/observation.ts";
import { CompilerService } from "./compiler-service.ts";
import type { CompilerCall, HelperMessage, HelperRequest } from "./protocol.ts";

function send(message: HelperMessage): void {
  process.send?.(message, () => {});
}

function observationOf(outcome: ScriptOutcome | undefined): ProcessObservation | undefined {
  if (!outcome) return undefined;
  return { output: outcome.writes.map(({ text }) => text).join(""), ending: { kind: "exit", code: outcome.code } };
}

/** An error in the thread is left to end the process, whose last words the runner reports. */
function repeatOnDeepStack(script: string, call: CompilerCall): Promise<ProcessObservation> {
  send({ type: "repeating" });
  const thread = new Worker(script, { workerData: call, resourceLimits: { stackSizeMb: stackMebibytes } });
  return new Promise((resolve) => {
    thread.on("message", (message: HelperMessage) => {
      if (message.type !== "done") send(message);
      else if (message.observation) resolve(message.observation);
    });
  });
}

async function serveRepetition(port: MessagePort, call: CompilerCall): Promise<void> {
  const post = (message: HelperMessage): void => port.postMessage(message);
  post({ type: "done", observation: await new CompilerService(post).serve(call) });
}

function serveRunner([, script = "", certificates]: readonly string[]): void {
  if (certificates !== undefined) process.env.NODE_EXTRA_CA_CERTS = certificates;
  const compiler = new CompilerService(send);
  const scripts = new PlainScripts();
  process.on("disconnect", () => process.kill(process.pid, "SIGKILL"));
  process.on("message", async (request: HelperRequest) => {
    const observation =
      request.type === "script"
        ? observationOf(scripts.run(request))
        : await compiler.serve(request, () => repeatOnDeepStack(script, request));
    send({ type: "done", observation });
  });
  send({ type: "ready" });
  tuneForCompiling();
}

if (parentPort) void serveRepetition(parentPort, workerData);
else serveRunner(process.argv);
