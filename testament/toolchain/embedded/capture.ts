import { spawnSync } from "node:child_process";
import { createNodeHost } from "../../../compiler/driver/index.ts";
import type { Host } from "../../../compiler/source/host.ts";
import type { Ending } from "../../judge/observation.ts";
import { type Bytes, bufferOf, bytesOf } from "../../support/bytes.ts";
import { runProcess } from "../process.ts";
import { markedEnvironment, type Supervision } from "../toolchain.ts";
import type { CompilerCall, HelperMessage } from "./protocol.ts";

/** Enough to show where a run hung, without a message for each line of a flood. */
const forwarded = { prints: 200, bytes: 4096 };

/** What one call of the compiler prints and starts, held to the same limits as a process. */
export class Capture {
  output: Bytes = "";
  stoppedFor: Ending | undefined;
  private prints = 0;
  private readonly supervision: Supervision;
  private readonly send: (message: HelperMessage) => void;

  /** The worker keeps the time, since it can also stop code that never yields. */
  constructor(call: CompilerCall, send: (message: HelperMessage) => void) {
    const onChild: Supervision["onChild"] = (pid, state) => send({ type: "child", pid, state });
    this.supervision = { ...call, deadline: Number.POSITIVE_INFINITY, onChild };
    this.send = send;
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
    if (this.prints++ < forwarded.prints) this.send({ type: "output", output: bytes.slice(0, forwarded.bytes) });
    if (this.output.length > outputBytes) this.stop({ kind: "outputLimit", bytes: outputBytes });
  }

  host(libraryDirectory: string): Host {
    const { supervision } = this;
    return createNodeHost({
      libraryDirectory,
      print: (_stream, bytes) => this.print(bytesOf(bytes)),
      runProcess: async ({ command, args, streams, variables }) => {
        const environment = { ...supervision.environment, ...variables };
        const { output, ending } = await runProcess({ command: [command, ...args] }, { ...supervision, environment });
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
          killSignal: "SIGKILL",
        });
        return { exitCode: status, signal, output: stdout ?? new Uint8Array() };
      },
    });
  }
}
