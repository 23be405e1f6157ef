// Hands attempts to worker threads, and recovers when a worker hangs or dies.
import { fileURLToPath } from "node:url";
import { Piscina } from "piscina";
import { judgeLimits, type Phase } from "../judge/limits.ts";
import type { Ending } from "../judge/observation.ts";
import type { Run } from "../plan/run.ts";
import { messageOf } from "../support/errors.ts";
import { withLock } from "../support/lock.ts";
import { canRedirectOutput } from "../toolchain/command.ts";
import { endDescendants, endGroup } from "../toolchain/process-tree.ts";
import { timerDelay } from "../toolchain/toolchain.ts";
import { Scratch } from "./scratch.ts";
import type { ExecutionSettings, Outcome, Progress, Task } from "./task.ts";

/** What the main thread knows of an attempt in progress. */
interface Watch {
  readonly abort: AbortController;
  readonly children: Set<number>;
  phase: Phase;
  timer?: NodeJS.Timeout;
  stoppedFor?: Ending;
}

/** A worker times its own children. An abort is for a worker that hangs itself, as on a PEG that never ends. */
const abortGraceMilliseconds = 10_000;

export function isExclusive(run: Run): boolean {
  return run.serial || !canRedirectOutput(run);
}

export class Pool {
  readonly scratch: Scratch;
  private readonly settings: ExecutionSettings;
  private readonly workers: Piscina<Task, Outcome>;
  private readonly watches = new Map<number, Watch>();
  private nextKey = 0;

  constructor(settings: ExecutionSettings, jobs: number) {
    this.settings = settings;
    this.scratch = new Scratch(settings);
    this.workers = new Piscina({
      filename: fileURLToPath(new URL("./testament-worker.js", import.meta.url)),
      name: "handle",
      workerData: settings.compiler,
      minThreads: 0,
      maxThreads: jobs,
      // An idle worker is kept, because its helper holds the checked library.
      idleTimeout: Number.POSITIVE_INFINITY,
      // A worker keeps nothing from one run to the next, yet in a long suite V8 would give it eight times this.
      resourceLimits: { maxYoungGenerationSizeMb: 6 },
      atomics: "disabled",
      recordTiming: false,
    });
    this.workers.on("message", (progress: Progress) => this.follow(progress));
    // A worker that dies between tasks is replaced when the next one comes.
    this.workers.on("error", () => {});
  }

  /** One attempt at a run. It rejects only when the signal is aborted. */
  async attempt(run: Run, keepsObservations: boolean, signal: AbortSignal): Promise<Outcome> {
    const dispatch = (): Promise<Outcome> => this.dispatch(run, keepsObservations, signal);
    try {
      return await (isExclusive(run) ? withLock(this.scratch.serialLock, dispatch, signal) : dispatch());
    } catch (error) {
      signal.throwIfAborted();
      return { judgement: { verdict: "reRunnerFault", reason: `The runner failed: ${messageOf(error)}` }, seconds: 0 };
    }
  }

  async close(): Promise<void> {
    await this.workers.destroy();
    endDescendants({ name: this.scratch.markerName });
    this.scratch.dispose();
  }

  private async dispatch(run: Run, keepsObservations: boolean, signal: AbortSignal): Promise<Outcome> {
    signal.throwIfAborted();
    const key = this.nextKey++;
    const marker = { name: this.scratch.markerName, value: String(key) };
    const { places, release } = this.scratch.claim(run, key);
    const watch: Watch = { abort: new AbortController(), children: new Set(), phase: "compiler" };
    const interrupt = (): void => watch.abort.abort();
    const started = performance.now();
    let endedWell = false;
    this.watches.set(key, watch);
    signal.addEventListener("abort", interrupt);
    try {
      const task: Task = { key, run, places, marker, settings: this.settings, keepsObservations };
      const outcome = await this.workers.run(task, { signal: watch.abort.signal });
      endedWell = outcome.judgement.verdict === "reSuccess";
      return outcome;
    } catch (error) {
      watch.children.forEach(endGroup);
      endDescendants(marker);
      const judgement = watch.stoppedFor && judgeLimits(watch.phase, { output: "", ending: watch.stoppedFor });
      if (!judgement) throw error;
      return { judgement, seconds: (performance.now() - started) / 1000 };
    } finally {
      signal.removeEventListener("abort", interrupt);
      clearTimeout(watch.timer);
      this.watches.delete(key);
      release(endedWell);
    }
  }

  private follow(progress: Progress): void {
    const watch = this.watches.get(progress.key);
    if (!watch) return;
    switch (progress.type) {
      case "phase":
        watch.phase = progress.phase;
        this.abortAfter(watch, progress.seconds);
        break;
      case "child":
        if (progress.state === "started") watch.children.add(progress.pid);
        else watch.children.delete(progress.pid);
        break;
    }
  }

  private abortAfter(watch: Watch, seconds: number): void {
    const abort = (): void => {
      watch.stoppedFor = { kind: "timeout", seconds };
      watch.abort.abort();
    };
    clearTimeout(watch.timer);
    watch.timer = setTimeout(abort, timerDelay(seconds * 1000 + abortGraceMilliseconds));
  }
}
