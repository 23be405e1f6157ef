// One attempt at a run: compile, judge, start, judge.
import { mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join, posix } from "node:path";
import { needsGeneratedCode } from "../judge/code-checks.ts";
import { judgeCompilation } from "../judge/compilation.ts";
import type { Phase } from "../judge/limits.ts";
import { readCompilerOutput, sourceNotes } from "../judge/messages.ts";
import type { CompileObservation, ProcessObservation } from "../judge/observation.ts";
import { judgeProgram } from "../judge/program.ts";
import type { Run } from "../plan/run.ts";
import { type Bytes, bufferOf, decode } from "../support/bytes.ts";
import { listFolder } from "../support/files.ts";
import { compileCommand, pathOption } from "../toolchain/command.ts";
import type { CachePlaces, PhaseSupervision, Toolchain } from "../toolchain/toolchain.ts";
import { blameMissingCCompiler } from "./missing-c-compiler.ts";
import type { Outcome, Progress, Task } from "./task.ts";

interface Attempt {
  readonly task: Task;
  readonly toolchain: Toolchain;
  readonly report: (progress: Progress) => void;
}

const libraryPathVariables: Partial<Record<NodeJS.Platform, string>> = { win32: "PATH", darwin: "DYLD_LIBRARY_PATH" };

function environmentOf({ places }: Task, run: Run, phase: Phase): Record<string, string> {
  const environment: Record<string, string> = {};
  // A command of the test's own may look at PATH, or run its program with it.
  if (phase === "compiler" && places.sharingPath && run.spec.command === undefined)
    environment.PATH = places.sharingPath;
  const variable = libraryPathVariables[process.platform] ?? "LD_LIBRARY_PATH";
  if (run.linking) environment[variable] = [places.libraries, process.env[variable]].filter(Boolean).join(delimiter);
  return environment;
}

function beginPhase(attempt: Attempt, run: Run, phase: Phase): PhaseSupervision {
  const { task, report } = attempt;
  const { key, marker, settings } = task;
  const seconds = run.spec.timeoutSeconds ?? settings.limits.seconds;
  report({ key, type: "phase", phase, seconds });
  return {
    limits: { ...settings.limits, seconds },
    deadline: performance.now() + seconds * 1000,
    marker,
    environment: environmentOf(task, run, phase),
    restart: () => beginPhase(attempt, run, phase),
    onChild: (pid, state) => report({ key, type: "child", pid, state }),
  };
}

/** Nim and NimSkull call the main module's file `@mNAME.nim.c`, and tsnim `NAME.c`. */
function readGeneratedCode(run: Run, cache: string): Bytes | undefined {
  const name = posix.basename(run.path, ".nim");
  const file = listFolder(cache).find((entry) => [`@m${name}.nim.c`, `${name}.nim.c`, `${name}.c`].includes(entry));
  return file === undefined ? undefined : readFileSync(join(cache, file), "latin1");
}

function valgrindWrapper({ spec, target }: Run, enabled: boolean): string[] {
  const isSupported = process.platform === "linux" && process.arch.includes("64") && target !== "js" && target !== "vm";
  if (!enabled || !isSupported || spec.valgrind === "off") return [];
  return ["valgrind", "--error-exitcode=1", ...(spec.valgrind === "full" ? ["--leak-check=yes"] : [])];
}

/** Changes whenever the file is written. Undefined when there is no file. */
function fileStamp(path: string): string | undefined {
  const status = statSync(path, { bigint: true, throwIfNoEntry: false });
  return status?.isFile() ? `${status.ino} ${status.ctimeNs}` : undefined;
}

/** Only a compilation that has a fresh folder to itself, for all that it makes, can be cached. */
function cachePlaces({ places, settings }: Task, run: Run): CachePlaces | undefined {
  const { compilations, output, cache } = places;
  const hasOwnFolder = output !== undefined && dirname(output) === cache && !run.fragments;
  return settings.cache && compilations && hasOwnFolder ? { store: compilations, output: cache } : undefined;
}

async function compile(attempt: Attempt, run: Run): Promise<CompileObservation> {
  const { places, settings } = attempt.task;
  const command = compileCommand(run, {
    compiler: settings.compiler.command,
    userArguments: settings.userArguments,
    isolation: [pathOption("nimcache", places.cache), ...(places.output ? [pathOption("out", places.output)] : [])],
  });
  const observation = await attempt.toolchain.compile(
    command,
    beginPhase(attempt, run, "compiler"),
    cachePlaces(attempt.task, run),
  );
  if (!needsGeneratedCode(run.spec, run.target)) return observation;
  return { ...observation, generatedCode: readGeneratedCode(run, places.cache) };
}

async function compileAndRun(attempt: Attempt, run: Run): Promise<Omit<Outcome, "seconds">> {
  const { places, settings, keepsObservations } = attempt.task;
  // A program that an earlier build left there must never be run in place of this one's.
  const stale = places.output ? undefined : fileStamp(places.program);
  const compilation = await compile(attempt, run);
  let failure = judgeCompilation(run, compilation);
  const sharedFailure = failure && run.spec.action !== "reject" && blameMissingCCompiler(decode(compilation.output));
  if (sharedFailure) return sharedFailure;
  let program: ProcessObservation | undefined;
  if (!failure && run.spec.action === "run") {
    if (![undefined, stale].includes(fileStamp(places.program))) {
      const wrapper = valgrindWrapper(run, settings.valgrind);
      const request = { path: places.program, target: run.target, input: run.spec.input, wrapper };
      program = await attempt.toolchain.start(request, beginPhase(attempt, run, "program"));
    }
    failure = judgeProgram(run, program);
  }
  const notes = sourceNotes(readCompilerOutput(compilation, run), run);
  return {
    judgement: failure ?? { verdict: "reSuccess" },
    cached: compilation.cached,
    notes: notes.length > 0 ? notes : undefined,
    observations: keepsObservations ? { compilation, program } : undefined,
  };
}

async function compileFragments(attempt: Attempt, run: Run): Promise<Omit<Outcome, "seconds">> {
  const path = attempt.task.places.generatedSource;
  let linesBefore = 0;
  for (const [at, { source, spec }] of (run.fragments ?? []).entries()) {
    writeFileSync(path, bufferOf(source));
    const { judgement } = await compileAndRun(attempt, { ...run, path, source, spec });
    if (judgement.verdict !== "reSuccess") {
      const line = linesBefore + (judgement.line ?? 1);
      return { judgement: { ...judgement, line, reason: `Fragment ${at + 1}: ${judgement.reason}` } };
    }
    linesBefore += source.split("\n").length - 1;
  }
  return { judgement: { verdict: "reSuccess" } };
}

export async function perform(task: Task, toolchain: Toolchain, report: Attempt["report"]): Promise<Outcome> {
  await toolchain.prepare?.(task.marker.name, task.settings.limits);
  const started = performance.now();
  mkdirSync(task.places.cache, { recursive: true });
  const outcome = await (task.run.fragments ? compileFragments : compileAndRun)({ task, toolchain, report }, task.run);
  return { ...outcome, seconds: (performance.now() - started) / 1000 };
}
