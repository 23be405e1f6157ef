import type { Ending, ProcessObservation } from "../judge/observation.ts";
import type { Target } from "../spec/spec.ts";
import type { Bytes } from "../support/bytes.ts";
import type { CompileCommand } from "./command.ts";
import type { Marker } from "./process-tree.ts";

export interface Limits {
  readonly seconds: number;
  readonly outputBytes: number;
  readonly memoryBytes: number;
}

/** The terms on which one phase of a run, compiling or running, takes place. */
export interface Supervision {
  readonly limits: Limits;
  /** When the phase's time is up, on the clock of `performance.now()`. */
  readonly deadline: number;
  readonly marker: Marker;
  /** Additions to the runner's own. */
  readonly environment: Readonly<Record<string, string>>;
  /** The main thread must know every live child, to end it if it has to abort this worker. */
  onChild(pid: number, state: "started" | "ended"): void;
}

export interface PhaseSupervision extends Supervision {
  /** The same phase with its full time again, for a program that is started afresh. */
  restart(): PhaseSupervision;
}

export interface Program {
  readonly path: string;
  readonly target: Target;
  readonly input?: Bytes;
  /** Words to put before the program, such as valgrind's. */
  readonly wrapper: readonly string[];
}

export interface CachePlaces {
  /** The compilation cache's folder. */
  readonly store: string;
  /** The empty folder that is to receive all that the compiler makes. */
  readonly output: string;
}

/** Compiles and starts programs. It reports only what a user would see, so the judge cannot favour a compiler. */
export interface Toolchain {
  /** Does what must not count against a test's time. */
  prepare?(markerName: string, limits: Limits): Promise<void>;
  compile(command: CompileCommand, supervision: Supervision, cache?: CachePlaces): Promise<ProcessObservation>;
  start(program: Program, supervision: PhaseSupervision): Promise<ProcessObservation>;
  /** Ends what it keeps alive between runs. It must not be used afterwards. */
  close?(): void;
}

const memoryPollMilliseconds = { least: 100, most: 1000 };
/** More than a program can fill. */
const bytesPerMillisecond = 4 * 2 ** 20;

/**
 * Calls `onExcess` whenever `measure` passes the limit, and gives the function that ends the watch. Measuring is
 * costly, so it waits for as long as the limit is out of reach.
 */
export function watchMemory(limitBytes: number, measure: () => number, onExcess: () => void): () => void {
  const { least, most } = memoryPollMilliseconds;
  const lookLater = (bytes: number): NodeJS.Timeout =>
    setTimeout(look, Math.min(Math.max((limitBytes - bytes) / bytesPerMillisecond, least), most));
  const look = (): void => {
    const bytes = measure();
    timer = lookLater(bytes);
    if (bytes > limitBytes) onExcess();
  };
  let timer = lookLater(0);
  return () => clearTimeout(timer);
}

/** Calls `stop` when the phase's time is up, and gives the function that ends the watch. */
export function watchTime({ deadline, limits }: Supervision, stop: (ending: Ending) => void): () => void {
  let verdict: NodeJS.Immediate | undefined;
  const timer = setTimeout(
    () => {
      // If this thread was busy with another run, a process that ended meanwhile is heard first.
      verdict = setImmediate(stop, { kind: "timeout", seconds: limits.seconds });
    },
    timerDelay(deadline - performance.now()),
  );
  return () => {
    clearTimeout(timer);
    clearImmediate(verdict);
  };
}

export function markedEnvironment({ marker, environment }: Supervision): NodeJS.ProcessEnv {
  return { ...process.env, ...environment, [marker.name]: marker.value };
}

/** Timers overflow beyond about 24 days. */
export function timerDelay(milliseconds: number): number {
  return Math.min(Math.max(Math.ceil(milliseconds), 1), 2 ** 31 - 1);
}
