// Runs one child process within a phase's limits, and leaves nothing of it running.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import type { Ending, ProcessObservation } from "../judge/observation.ts";
import { type Bytes, bufferOf, bytesOf } from "../support/bytes.ts";
import { unique } from "../support/collections.ts";
import { messageOf } from "../support/errors.ts";
import { shellLine } from "../support/shell.ts";
import { endDescendants, endGroup, findDescendants, residentBytes } from "./process-tree.ts";
import { markedEnvironment, type Supervision, watchMemory, watchTime } from "./toolchain.ts";

export interface ProcessRequest {
  /** A program with its arguments, or a line for the shell. */
  readonly command: readonly string[] | string;
  readonly input?: Bytes;
  readonly folder?: string;
  /** Whether to name the processes that outlive it. They are ended either way. */
  readonly reportsStrays?: boolean;
}

/** How long a program's children may take to follow it, and its output to drain. */
const graceMilliseconds = 1000;

// Node.js cannot give one pipe to two descriptors, and two pipes would lose the order of writes, so the shell joins
// them. It also turns core files off, and on Linux offers the child first when the machine runs out of memory.
const offerToKernel = process.platform === "linux" ? "{ echo 1000 >/proc/self/oom_score_adj; } 2>/dev/null; " : "";
const preamble = `exec 2>&1; ulimit -c 0; ${offerToKernel}`;

function launch({ command, folder: cwd }: ProcessRequest, env: NodeJS.ProcessEnv): ChildProcess {
  if (process.platform === "win32") {
    const line = typeof command === "string" ? command : shellLine(command);
    return spawn(`(${line}) 2>&1`, { cwd, env, shell: true, windowsHide: true, stdio: ["pipe", "pipe", "ignore"] });
  }
  const args = typeof command === "string" ? [preamble + command] : [`${preamble}exec "$@"`, "sh", ...command];
  // The second pipe only ever carries the shell's complaint about a line that it cannot parse.
  return spawn("/bin/sh", ["-c", ...args], { cwd, env, detached: true });
}

async function awaitStrays({ marker }: Supervision, leader: number): Promise<string[]> {
  const giveUp = performance.now() + graceMilliseconds;
  for (;;) {
    const strays = findDescendants(marker, leader);
    if (strays.length === 0 || performance.now() > giveUp) return unique(strays.map(({ name }) => name));
    await sleep(20);
  }
}

async function supervise(
  child: ChildProcess,
  pid: number,
  request: ProcessRequest,
  supervision: Supervision,
): Promise<ProcessObservation> {
  const { limits, marker } = supervision;
  const chunks: Buffer[] = [];
  let printed = 0;
  let stoppedFor: Ending | undefined;
  const stop = (ending: Ending): void => {
    stoppedFor ??= ending;
    endGroup(pid);
  };
  const collect = (chunk: Buffer): void => {
    if (printed > limits.outputBytes) return;
    chunks.push(chunk);
    printed += chunk.length;
    if (printed > limits.outputBytes) stop({ kind: "outputLimit", bytes: limits.outputBytes });
  };
  child.stdout?.on("data", collect);
  child.stderr?.on("data", collect);
  // A program need not read its input.
  child.stdin?.on("error", () => {}).end(bufferOf(request.input ?? ""));
  const endTimeWatch = watchTime(supervision, stop);
  const endMemoryWatch = watchMemory(
    limits.memoryBytes,
    () => residentBytes(marker, pid),
    () => stop({ kind: "memoryLimit", bytes: limits.memoryBytes }),
  );

  const closed = new Promise((resolve) => child.once("close", resolve));
  const [code, signal] = await once(child, "exit");
  endTimeWatch();
  endMemoryWatch();
  const strays = request.reportsStrays && !stoppedFor ? await awaitStrays(supervision, pid) : undefined;
  if (strays?.length !== 0) endDescendants(marker, pid);
  // A process that we could not find may hold the pipe open for ever.
  const drain = setTimeout(() => setImmediate(() => child.stdout?.destroy()), graceMilliseconds);
  await closed;
  clearTimeout(drain);
  const ending: Ending = stoppedFor ?? (signal ? { kind: "signal", signal } : { kind: "exit", code });
  return { output: bytesOf(Buffer.concat(chunks)), ending, strays };
}

export async function runProcess(request: ProcessRequest, supervision: Supervision): Promise<ProcessObservation> {
  const child = launch(request, markedEnvironment(supervision));
  const { pid } = child;
  if (pid === undefined) {
    const [error] = await once(child, "error");
    return { output: "", ending: { kind: "unstartable", cause: messageOf(error) } };
  }
  supervision.onChild(pid, "started");
  try {
    return await supervise(child, pid, request, supervision);
  } finally {
    supervision.onChild(pid, "ended");
  }
}
