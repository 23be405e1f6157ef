// Runs a js program in a JavaScript context, which takes a fiftieth of the time of a fresh Node.js. Only a plain program
// is served: one that computes, prints a little and ends soon. It cannot reach anything outside its context, so at the
// first sign of anything else it is abandoned, and run from the start in a real process.
import { memoryUsage } from "node:process";
import { isUint8Array } from "node:util/types";
import { type Context, compileFunction, createContext, runInContext } from "node:vm";
import { selfContainedHeader } from "../backend/js/header.ts";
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
/** A context's globals are slow to reach, so the script gets the common ones as parameters. */
const commonNames = "Math, BigInt, Number, String, Array, Object, Error, Uint8Array";

/** Gives a script its `process`, and has it abandoned when it reaches for more. */
type ContextMaker = (process: object, abandon: () => never) => Context;

export class PlainScripts {
  /** For scripts without foreign code, which leave no trace in it. A new one takes as long as a small script. */
  private readonly shared = createContext();
  private readonly languageNames: readonly string[] = runInContext("Object.getOwnPropertyNames(this)", this.shared);

  /** Undefined if the program is not plain. */
  run(request: ScriptRequest): ScriptOutcome | undefined {
    if (request.source.startsWith(`${selfContainedHeader}\n`))
      return runScript(request, this.shared, (process) => Object.assign(this.shared, { process }));
    if (asynchrony.test(request.source)) return undefined;
    return runScript(request, this.shared, (process, abandon) => this.freshContext(process, abandon));
  }

  private freshContext(process: object, abandon: () => never): Context {
    const nodeNames = Object.getOwnPropertyNames(globalThis).filter((name) => !this.languageNames.includes(name));
    const globals = { process };
    // A bare context has a `console` that prints nothing.
    for (const name of [...nodeNames, "console", ...moduleNames])
      if (name !== "process") Object.defineProperty(globals, name, { get: abandon, set: abandon });
    return createContext(globals);
  }
}

/** Only code that is run in a context can be given a time limit, so the script is started from `launcher`. */
function runScript(request: ScriptRequest, launcher: Context, makeContext: ContextMaker): ScriptOutcome | undefined {
  const { source, milliseconds, outputBytes, memoryBytes } = request;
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

  const context = makeContext(only({ stdout: writer("stdout"), stderr: writer("stderr"), exit }), abandon);
  const residentBefore = memoryUsage.rss();
  try {
    const wrapped = `((${commonNames}) => (function () {\n${source}\n}).call({}))(${commonNames})`;
    // V8 would keep a script for reuse, long after it has run. It does not keep a function.
    const start = compileFunction(wrapped, [], { parsingContext: context });
    runInContext("start()", Object.assign(launcher, { start }), { timeout: milliseconds });
    ending ??= { writes, code: 0 };
  } catch {
    // An uncaught error is for Node.js to describe.
  }
  return ending === "abandoned" || memoryUsage.rss() - residentBefore > memoryBytes ? undefined : ending;
}
