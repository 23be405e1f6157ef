import { execPath } from "node:process";
import type { Host, ProcessOutcome, ProcessRequest } from "../source/host.ts";
import { textToBytes } from "../source/span.ts";

/** Trying costs at most about as much as the start of Node.js that it may save. */
const allowance = { milliseconds: 50, outputBytes: 2 ** 16, memoryBytes: 2 ** 26 };

async function tryPlainScript(host: Host, request: ProcessRequest): Promise<ProcessOutcome | undefined> {
  const {
    command,
    args: [path],
    streams,
  } = request;
  // Options for Node.js can change what any script does.
  const isScript = command === execPath && streams === "inherit" && !host.environment.NODE_OPTIONS;
  const content = isScript && path !== undefined ? host.readFile(path) : undefined;
  if (content === undefined) return undefined;
  const { PlainScripts } = await import("./plain-script.ts");
  const outcome = new PlainScripts().run({ source: Buffer.from(content).toString(), ...allowance });
  for (const { stream, text } of outcome?.writes ?? []) host.print(stream, textToBytes(text));
  return outcome && { exitCode: outcome.code, signal: null, output: new Uint8Array() };
}

/** A host on which `js -r` runs a short, plain program without starting Node.js again. */
export function withPlainScripts(host: Host): Host {
  return { ...host, runProcess: async (request) => (await tryPlainScript(host, request)) ?? host.runProcess(request) };
}
