// Runs a js program in a fresh JavaScript context, which takes a hundredth of the time of a fresh Node.js. Only a plain
// program is served: one that computes, prints a little and ends soon. It cannot reach anything outside its context,
// so at the first sign of anything else it is abandoned, and run from the start in a real process.
import { memoryUsage } from "node:process";
import { isUint8Array } from "node:util/types";
import { createContext, runInContext } from "node:vm";
import { type ByteString, bytesToText, encodeUtf8 } from "../source/span.ts";

export interface ScriptRequest {
  readonly source: string;
  readonly milliseconds: number;
  readonly outputBytes: number;
  readonly memoryBytes: number;
}

export interface ScriptWrite {
  readonly stream: "stdout" | "stderr";
  readonly text: ByteString;
}

export interface ScriptOutcome {
  /** In the order written. Neighbours are of different streams. */
  readonly writes: readonly ScriptWrite[];
  readonly code: number;
}

/** These can leave work for after the script's last statement. */
const asynchrony = /\b(Promise|async|import|Atomics|WebAssembly|FinalizationRegistry)\b/;
const moduleNames = ["require", "module", "exports", "__dirname", "__filename"];
const languageNames: ReadonlySet<string> = new Set(runInContext("Object.getOwnPropertyNames(this)", createContext()));
/** A bare context has a `console` that prints nothing. */
const nodeNames = [
  ...Object.getOwnPropertyNames(globalThis).filter((name) => !languageNames.has(name)),
  "console",
  ...moduleNames,
];
/** A context's globals are slow to reach, so the script gets the common ones as parameters. */
const commonNames = "Math, BigInt, Number, String, Array, Object, Error, Uint8Array";

/** Undefined if the program is not plain. */
export function runPlainScript(request: ScriptRequest): ScriptOutcome | undefined {
  const { source, milliseconds, outputBytes, memoryBytes } = request;
  if (asynchrony.test(source)) return undefined;
  const writes: ScriptWrite[] = [];
  let printed = 0;
  // The first ending holds, even if the script catches what is thrown to unwind it.
  let ending: ScriptOutcome | "abandoned" | undefined;
  const end = (how: NonNullable<typeof ending>): never => {
    ending ??= how;
    throw new Error("the script has ended");
  };
  const abandon = (): never => end("abandoned");
  const only = (members: object): object =>
    new Proxy(members, {
      get: (_members, name) => (Object.hasOwn(members, name) ? Reflect.get(members, name) : abandon()),
      set: abandon,
      has: abandon,
      ownKeys: abandon,
    });
  const textOf = (data: unknown): ByteString =>
    typeof data === "string" ? encodeUtf8(data) : isUint8Array(data) ? bytesToText(data) : abandon();
  const writer = (stream: ScriptWrite["stream"]): object =>
    only({
      write(data: unknown, ...rest: unknown[]): boolean {
        if (rest.length > 0 || ending) abandon();
        const text = textOf(data);
        const before = writes.at(-1)?.stream === stream ? writes.pop()?.text : "";
        writes.push({ stream, text: before + text });
        printed += text.length;
        return printed <= outputBytes || abandon();
      },
    });
  const exit = (code: unknown): never =>
    Number.isInteger(code) ? end({ writes, code: Number(code) & 255 }) : abandon();

  const globals = { process: only({ stdout: writer("stdout"), stderr: writer("stderr"), exit }) };
  for (const name of nodeNames)
    if (name !== "process") Object.defineProperty(globals, name, { get: abandon, set: abandon });
  const residentBefore = memoryUsage.rss();
  try {
    const wrapped = `((${commonNames}) => (function () {\n${source}\n}).call({}))(${commonNames})`;
    runInContext(wrapped, createContext(globals), { timeout: milliseconds });
    ending ??= { writes, code: 0 };
  } catch {
    // An uncaught error is for Node.js to describe.
  }
  return ending === "abandoned" || memoryUsage.rss() - residentBefore > memoryBytes ? undefined : ending;
}
