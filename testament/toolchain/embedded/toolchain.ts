// The embedded compiler, kept alive between runs so that it can reuse the library modules that it has checked.
import { readFileSync } from "node:fs";
import type { ProcessObservation } from "../../judge/observation.ts";
import type { Compiler } from "../compiler.ts";
import { externalToolchain } from "../external.ts";
import { type CachePlaces, type Limits, type Supervision, type Toolchain, timerDelay } from "../toolchain.ts";
import { Helper } from "./helper.ts";

/** What a plain script may use. One that needs more gets a process of its own, and the run's real limits. */
const scriptAllowance = { milliseconds: 1000, outputBytes: 2 ** 20, memoryBytes: 2 ** 27 };

export function embeddedToolchain(compiler: Compiler): Toolchain {
  const processes = externalToolchain(compiler);
  let current: Helper | undefined;
  let isClosed = false;

  async function liveHelper(markerName: string, limits: Limits): Promise<Helper> {
    if (isClosed) throw new Error("the embedded compiler has been closed");
    if (!current?.isAlive) current = new Helper(markerName, limits);
    await current.ready;
    return current;
  }

  async function call(
    args: readonly string[],
    supervision: Supervision,
    cache?: CachePlaces,
  ): Promise<ProcessObservation> {
    const { limits, marker, environment } = supervision;
    const helper = await liveHelper(marker.name, limits);
    const observation = await helper.serve({ type: "compiler", args, cache, limits, marker, environment }, supervision);
    if (!observation) throw new Error("the embedded compiler gave no answer");
    return observation;
  }

  async function tryPlainScript(path: string, supervision: Supervision): Promise<ProcessObservation | undefined> {
    const { limits, marker } = supervision;
    const request = {
      source: readFileSync(path, "utf8"),
      milliseconds: timerDelay(Math.min(scriptAllowance.milliseconds, limits.seconds * 500)),
      outputBytes: Math.min(scriptAllowance.outputBytes, limits.outputBytes),
      memoryBytes: Math.min(scriptAllowance.memoryBytes, limits.memoryBytes / 2),
    };
    const observation = await (await liveHelper(marker.name, limits)).serve(
      { type: "script", ...request },
      supervision,
    );
    return observation?.ending.kind === "exit" ? observation : undefined;
  }

  return {
    prepare: async (markerName, limits) => void (await liveHelper(markerName, limits)),
    compile: (command, supervision, cache) =>
      command.kind === "shell" ? processes.compile(command, supervision) : call(command.args, supervision, cache),
    async start(program, supervision) {
      if (program.target === "vm" && program.input === undefined) return call(["exec", program.path], supervision);
      if (program.target !== "js") return processes.start(program, supervision);
      return (await tryPlainScript(program.path, supervision)) ?? processes.start(program, supervision.restart());
    },
    close() {
      isClosed = true;
      current?.end();
    },
  };
}
