// The embedded compiler, run inside the worker so that it can reuse the library modules that it has checked.
import { spawnSync } from "node:child_process";
import { createNodeHost, createWorkspace, internalErrorExitCode, runCompiler } from "../../compiler/driver/index.ts";
import type { Host } from "../../compiler/source/host.ts";
import type { Ending, ProcessObservation } from "../judge/observation.ts";
import { type Bytes, bufferOf, bytesOf, encode } from "../support/bytes.ts";
import type { Compiler } from "./compiler.ts";
import { externalToolchain } from "./external.ts";
import { runProcess } from "./process.ts";
import { ScriptHost } from "./script-host.ts";
import { markedEnvironment, type Supervision, type Toolchain, timerDelay } from "./toolchain.ts";

/** What one call of the compiler prints and starts, held to the same limits as a process. */
class Capture {
  output: Bytes = "";
  stoppedFor: Ending | undefined;
  private readonly supervision: Supervision;

  constructor(supervision: Supervision) {
    this.supervision = supervision;
  }

  /** Unwinds the compiler. `stoppedFor` holds, whether or not the compiler catches the error. */
  private stop(ending: Ending): never {
    this.stoppedFor ??= ending;
    throw new Error("stopped by the runner");
  }

  private print(bytes: Bytes): void {
    const { outputBytes } = this.supervision.limits;
    if (this.stoppedFor) this.stop(this.stoppedFor);
    this.output += bytes;
    this.supervision.onOutput(bytes);
    if (this.output.length > outputBytes) this.stop({ kind: "outputLimit", bytes: outputBytes });
  }

  host(): Host {
    const { supervision } = this;
    return createNodeHost({
      print: (_stream, bytes) => this.print(bytesOf(bytes)),
      runProcess: async ({ command, args, streams }) => {
        const { output, ending } = await runProcess({ command: [command, ...args] }, supervision);
        if (streams === "inherit") this.print(output);
        if (ending.kind !== "exit" && ending.kind !== "signal") this.stop(ending);
        return {
          exitCode: ending.kind === "exit" ? ending.code : null,
          signal: ending.kind === "signal" ? ending.signal : null,
          output: bufferOf(streams === "inherit" ? "" : output),
        };
      },
      runShell: (command, input, cwd) => {
        const line = process.platform === "win32" ? `(${command}) 2>&1` : `exec 2>&1; ${command}`;
        const { status, signal, stdout } = spawnSync(line, {
          shell: true,
          cwd,
          input,
          env: markedEnvironment(supervision),
          maxBuffer: supervision.limits.outputBytes,
          timeout: timerDelay(supervision.deadline - performance.now()),
          killSignal: "SIGKILL",
        });
        return { exitCode: status, signal, output: stdout ?? new Uint8Array() };
      },
    });
  }
}

export function embeddedToolchain(compiler: Compiler): Toolchain {
  const processes = externalToolchain(compiler);
  const scripts = new ScriptHost();
  let workspace = createWorkspace();

  async function runInWorker(args: readonly string[], supervision: Supervision): Promise<ProcessObservation> {
    const capture = new Capture(supervision);
    let code = internalErrorExitCode;
    try {
      code = await runCompiler(args, capture.host(), workspace);
    } catch (error) {
      if (!capture.stoppedFor) capture.output += encode(`${error instanceof Error ? error.stack : error}\n`);
    }
    // A compilation that was unwound may have left a module half checked.
    if (code === internalErrorExitCode && args[0] !== "exec") workspace = createWorkspace();
    const isLate = performance.now() > supervision.deadline;
    const ending: Ending = isLate ? { kind: "timeout", seconds: supervision.limits.seconds } : { kind: "exit", code };
    return { output: capture.output, ending: capture.stoppedFor ?? ending };
  }

  return {
    compile: (command, supervision) =>
      command.kind === "shell" ? processes.compile(command, supervision) : runInWorker(command.args, supervision),
    async start(program, supervision) {
      if (program.target === "vm" && program.input === undefined)
        return runInWorker(["exec", program.path], supervision);
      if (program.target !== "js") return processes.start(program, supervision);
      return (await scripts.tryRun(program.path, supervision)) ?? processes.start(program, supervision.restart());
    },
  };
}
