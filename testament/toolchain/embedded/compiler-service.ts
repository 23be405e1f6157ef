import { collectGarbageSooner } from "../../../compiler/driver/engine.ts";
import { createNodeHost, createWorkspace, internalErrorExitCode, runCompiler } from "../../../compiler/driver/index.ts";
import type { Host } from "../../../compiler/source/host.ts";
import type { ProcessObservation } from "../../judge/observation.ts";
import { encode } from "../../support/bytes.ts";
import { CompilationCache } from "../cache/compilations.ts";
import { Capture } from "./capture.ts";
import type { CompilerCall, HelperMessage } from "./protocol.ts";

const compilationsBeforeSavingMemory = 60;

/** Holds a workspace, and runs one command line of `tsnim` at a time. */
export class CompilerService {
  private workspace = createWorkspace();
  private compilations = 0;
  private readonly libraryDirectory = createNodeHost().libraryDirectory;
  private readonly cache = new CompilationCache(new URL(import.meta.url), this.libraryDirectory);
  private readonly send: (message: HelperMessage) => void;

  constructor(send: (message: HelperMessage) => void) {
    this.send = send;
  }

  /** A call that overflows the stack is left to `repeat`. Without that, the overflow is the program's error. */
  async serve(call: CompilerCall, repeat?: () => Promise<ProcessObservation>): Promise<ProcessObservation> {
    const { args, limits, cache: places } = call;
    const compiles = args[0] !== "exec";
    if (compiles && ++this.compilations === compilationsBeforeSavingMemory) collectGarbageSooner();
    const capture = new Capture(call, this.send);
    let hasOverflowed = false;
    const giveUp = async (): Promise<number> => {
      hasOverflowed = true;
      return internalErrorExitCode;
    };
    const compile = async (host: Host): Promise<ProcessObservation> => {
      let code = internalErrorExitCode;
      try {
        code = await runCompiler(args, host, this.workspace, repeat && giveUp);
      } catch (error) {
        if (!capture.stoppedFor) capture.output += encode(`${error instanceof Error ? error.stack : error}\n`);
      }
      // A compilation that was unwound may have left a module half checked.
      if (code === internalErrorExitCode && compiles) this.workspace = createWorkspace();
      return { output: capture.output, ending: capture.stoppedFor ?? { kind: "exit", code } };
    };
    const host = capture.host(this.libraryDirectory);
    const observation = await (places
      ? this.cache.serve({ args, limits, places }, host, compile)
      : compile(this.cache.withLibrary(host)));
    return hasOverflowed && repeat ? repeat() : observation;
  }
}
