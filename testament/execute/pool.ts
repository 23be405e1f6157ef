// Hands attempts to workers, and recovers when a worker hangs or dies.
import { judgeLimits, type Phase } from "../judge/limits.ts";
import type { Ending } from "../judge/observation.ts";
import type { Run } from "../plan/run.ts";
import { messageOf } from "../support/errors.ts";
import { withLock } from "../support/lock.ts";
import { canRedirectOutput } from "../toolchain/command.ts";
import { endDescendants, endGroup } from "../toolchain/process-tree.ts";
import { timerDelay } from "../toolchain/toolchain.ts";
import { directPerformer } from "./direct-performer.ts";
import type { Performer } from "./performer.ts";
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

/** A worker times its own children. An abort is for a worker that hangs itself. */
const abortGraceMilliseconds = 10_000;

/** Other processes do nearly all the work. One thread keeps this many busy, and more threads take long to start. */
const jobsForOneThread = 4;

export function isExclusive(run: Run): boolean {
  return run.serial || !canRedirectOutput(run);
}

export class Pool {
  readonly scratch: Scratch;
  private readonly settings: ExecutionSettings;
  private readonly jobs: number;
  private readonly direct: Performer;
  private threads: Promise<Performer> | undefined = undefined;
  private readonly watches = new Map<number, Watch>();
  private nextKey = 0;

  constructor(settings: ExecutionSettings, jobs: number) {
    this.settings = settings;
    this.scratch = new Scratch(settings);
    this.jobs = jobs;
    this.direct = directPerformer(settings.compiler, (progress) => this.follow(progress));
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
    await this.direct.close();
    await (await this.threads)?.close();
    endDescendants({ name: this.scratch.markerName });
    this.scratch.dispose();
  }

  private performerFor(run: Run): Performer | Promise<Performer> {
    // Matching a PEG can take seconds, and more stack than this thread has.
    if (this.jobs <= jobsForOneThread && run.spec.codePatterns.length === 0) return this.direct;
    this.threads ??= import("./thread-performer.ts").then(({ threadPerformer }) =>
      threadPerformer(this.settings.compiler, this.jobs, (progress) => this.follow(progress)),
    );
    return this.threads;
  }

  private async dispatch(run: Run, keepsObservations: boolean, signal: AbortSignal): Promise<Outcome> {
    const performer = await this.performerFor(run);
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
      const outcome = await performer.perform(task, watch.abort.signal);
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
