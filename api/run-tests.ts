import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import type { SuiteEvent } from "../testament/results/events.ts";
import type { Target } from "../testament/spec/spec.ts";

export interface RunOptions {
  /** The project's folder. By default the current one. */
  readonly directory?: string;
  /** Files and folders, relative to `directory`. By default all tests. */
  readonly paths?: readonly string[];
  /** A compiler's path, or `embedded`. */
  readonly nim?: string;
  readonly targets?: readonly Target[];
  readonly jobs?: number;
  /** Further options of the command line, such as `--label:fast`. */
  readonly options?: readonly string[];
  readonly compilerArguments?: readonly string[];
  /** Interrupts the suite. The stream still ends with `suiteFinished`, if it has begun. */
  readonly signal?: AbortSignal;
}

/** The runner could not run the suite, for example because a path or an option is wrong. A failing test is no such error. */
export class RunnerError extends Error {
  override readonly name = "RunnerError";
}

function commandLine({
  directory,
  paths = [],
  nim,
  targets,
  jobs,
  options = [],
  compilerArguments = [],
}: RunOptions): string[] {
  const named = Object.entries({ directory, nim, targets: targets?.join(" "), jobs });
  const spelled = named.flatMap(([name, value]) => (value === undefined ? [] : [`--${name}:${value}`]));
  const selection =
    paths.length === 0 ? ["all"] : ["run", ...paths.map((path) => (path.startsWith("-") ? `./${path}` : path))];
  return [...spelled, ...options, "--json", ...selection, "--", ...compilerArguments];
}

/**
 * Runs tests, and gives the events as they happen. The runner has a process of its own, since it changes the working
 * folder and handles signals. Leaving the loop early interrupts it, and waits until it has cleaned up.
 */
export async function* runTests(options: RunOptions = {}): AsyncGenerator<SuiteEvent, void> {
  const { signal } = options;
  signal?.throwIfAborted();
  const script = fileURLToPath(new URL("../bin/testament.js", import.meta.url));
  const runner = spawn(process.execPath, [script, ...commandLine(options)], { stdio: ["ignore", "pipe", "pipe"] });
  const ended = Promise.all([text(runner.stderr), once(runner, "close")]);
  const interrupt = (): void => void runner.kill("SIGINT");
  signal?.addEventListener("abort", interrupt);
  try {
    let last: SuiteEvent | undefined;
    for await (const line of createInterface({ input: runner.stdout })) {
      if (!line.startsWith('{"type":')) continue;
      last = JSON.parse(line) as SuiteEvent;
      yield last;
    }
    const [complaint, [code]] = await ended;
    if (last?.type === "suiteFinished") return;
    signal?.throwIfAborted();
    throw new RunnerError(complaint.trim() || `the runner ended with ${code ?? "a signal"} and ran no suite`);
  } finally {
    signal?.removeEventListener("abort", interrupt);
    // A second interrupt would cut the cleaning up short.
    if (!runner.killed) interrupt();
    runner.stdout.resume();
    await ended;
  }
}
