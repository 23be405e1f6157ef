// The entry point of the process that runs a worker's plain scripts. It ends with its channel.
import { runPlainScript, type ScriptRequest } from "./plain-script.ts";

process.on("message", (request: ScriptRequest) => process.send?.({ outcome: runPlainScript(request) }, () => {}));
