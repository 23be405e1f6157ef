import { type ChildProcess, fork } from "node:child_process";
import { getHeapStatistics } from "node:v8";
import type { Ending, ProcessObservation } from "../../judge/observation.ts";
import type { Bytes } from "../../support/bytes.ts";
import { endDescendants, endGroup, ownResidentBytes } from "../process-tree.ts";
import { type Limits, type Supervision, watchMemory, watchTime } from "../toolchain.ts";
import type { HelperMessage, HelperRequest } from "./protocol.ts";

const heapMebibytes = { least: 256, most: 4096 };
/** What the helper holds for itself: Node.js, the checked library, and garbage not yet collected. */
const ownBytes = 512 * 2 ** 20;
const outOfMemory = /heap out of memory|ERR_WORKER_OUT_OF_MEMORY|invalid (size|array length|table size)/i;

/** Any option for V8 makes Node.js start half again as slowly, so a limit that it would choose anyway is not given. */
function heapOptions(mebibytes: number): string[] {
  const usual = getHeapStatistics().heap_size_limit / 2 ** 20;
  return mebibytes <= usual && mebibytes > usual * 0.9 ? [] : [`--max-old-space-size=${mebibytes}`];
}

/**
 * A worker's process for the embedded compiler. A thread would not do: one allocation that is too large for V8 aborts
 * the whole process, and a test must fail alone. It serves one request at a time.
 */
export class Helper {
  readonly ready: Promise<void>;
  private readonly child: ChildProcess;
  private readonly heapBytes: number;
  private lastWords: Bytes = "";
  private hasEnded = false;

  constructor(markerName: string, { memoryBytes }: Limits) {
    const heap = Math.ceil(Math.min(Math.max(memoryBytes / 2 ** 20, heapMebibytes.least), heapMebibytes.most));
    this.heapBytes = heap * 2 ** 20;
    // Node.js parses these certificates at its start, which doubles it. The helper only passes them on to its children.
    const { NODE_EXTRA_CA_CERTS: certificates, ...environment } = process.env;
    const args = certificates === undefined ? [] : [certificates];
    this.child = fork(new URL("./testament-helper.js", import.meta.url), args, {
      execArgv: heapOptions(heap),
      // The session's sweep finds it by this, and no single run's does.
      env: { ...environment, [markerName]: "helper" },
      detached: process.platform !== "win32",
      serialization: "advanced",
      stdio: ["ignore", "ignore", "pipe", "ipc"],
    });
    this.child.stderr?.setEncoding("latin1").on("data", (text: Bytes) => {
      this.lastWords = (this.lastWords + text).slice(-16 * 1024);
    });
    this.ready = new Promise((resolve, reject) => {
      const end = (cause: unknown): void => {
        this.hasEnded = true;
        reject(new Error(`the embedded compiler did not start: ${this.lastWords || cause}`));
      };
      this.child
        .once("message", () => resolve())
        .on("error", end)
        .on("close", end);
    });
  }

  get isAlive(): boolean {
    return !this.hasEnded;
  }

  end(): void {
    this.child.kill("SIGKILL");
  }

  /** If the request passes a limit, the helper is ended with it. */
  serve(request: HelperRequest, supervision: Supervision): Promise<ProcessObservation | undefined> {
    const { child } = this;
    const { limits, marker, onChild } = supervision;
    const pid = child.pid ?? 0;
    const children = new Set<number>();
    let output: Bytes = "";
    let stoppedFor: Ending | undefined;
    const stop = (ending: Ending): void => {
      stoppedFor ??= ending;
      child.kill("SIGKILL");
    };
    const endTimeWatch = watchTime(supervision, stop);
    const endMemoryWatch = watchMemory(
      limits.memoryBytes,
      () => ownResidentBytes(pid) - ownBytes,
      () => stop({ kind: "memoryLimit", bytes: limits.memoryBytes }),
    );

    return new Promise((resolve) => {
      const finish = (observation: ProcessObservation | undefined): void => {
        endTimeWatch();
        endMemoryWatch();
        child.off("message", follow).off("close", mourn);
        resolve(observation);
      };
      const follow = (message: HelperMessage): void => {
        if (message.type === "output") output += message.output;
        else if (message.type === "repeating") output = "";
        else if (message.type === "done" && !stoppedFor) finish(message.observation);
        else if (message.type === "child") {
          children[message.state === "started" ? "add" : "delete"](message.pid);
          onChild(message.pid, message.state);
        }
      };
      const mourn = (code: number | null, signal: string | null): void => {
        [pid, ...children].forEach(endGroup);
        endDescendants(marker);
        onChild(pid, "ended");
        finish(stoppedFor ? { output, ending: stoppedFor } : this.death(output, code, signal));
      };
      child.on("message", follow).on("close", mourn);
      onChild(pid, "started");
      // If it cannot be sent, the helper has died, and `close` follows.
      child.send(request, () => {});
    });
  }

  private death(output: Bytes, code: number | null, signal: string | null): ProcessObservation {
    if (outOfMemory.test(this.lastWords)) return { output, ending: { kind: "memoryLimit", bytes: this.heapBytes } };
    // No exit code is reported as the program's own, since a spec could expect that.
    const cause = `the embedded compiler's process ended with ${signal ?? code}`;
    return { output: output + this.lastWords, ending: { kind: "unstartable", cause } };
  }
}
