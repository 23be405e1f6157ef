import type { InferredOptionTypes, Options } from "yargs";

const selecting = "Choosing tests:";
const running = "Running:";
const reporting = "Reporting:";
const bisecting = "Bisecting:";

function text(group: string, describe: string): { type: "string"; group: string; describe: string } {
  return { type: "string", group, describe };
}

function toggle(group: string, describe: string): { type: "boolean"; group: string; describe: string } {
  return { type: "boolean", group, describe };
}

/** Every option means the same in every command. */
export const optionTable = {
  directory: text(selecting, "Change to this folder before anything else"),
  targets: text(selecting, 'Only these targets, such as "c js"'),
  label: { ...text(selecting, "Only tests with this label; !label for those without"), array: true, nargs: 1 },
  filter: text(selecting, "Only runs whose name matches this regular expression"),
  skipFrom: text(selecting, "Skip tests whose path contains a line of this file"),
  retry: toggle(selecting, "Only the runs that failed last time"),
  changed: text(selecting, "Only tests that changes since this git revision (default: HEAD) can affect"),
  tryFailing: toggle(selecting, "Run known issues, and check that they still fail"),
  batch: text(selecting, "i_n: the i-th of n shares of the runs, from 0"),
  timings: text(selecting, "A timings file or results folder to balance --batch by"),

  nim: text(running, "The compiler: a path, or 'embedded'"),
  dialect: text(running, "nimskull, nim1 or nim2 (default: ask the compiler)"),
  jobs: text(running, "Runs at a time (default: all cores)"),
  timeout: text(running, "Seconds for compiling, and for running (default: 300)"),
  maxOutput: text(running, "MiB that a compiler or program may print (default: 64)"),
  maxMemory: text(running, "MiB that it may use (default: half of the machine's)"),
  maxFailures: text(running, "Stop after this many failures"),
  retries: text(running, "Try a failed run again this often; a pass is then flaky"),
  megatest: toggle(running, "Join simple c tests into one program for each job"),
  valgrind: toggle(running, "Honour the 'valgrind' key (default: on)"),
  cache: toggle(running, "Reuse unchanged compilations, or a real compiler's C objects (default: on)"),
  bless: toggle(running, "Rewrite expectations from what happens"),
  build: text(running, "A command to run first; exit with 125 if it fails"),
  watch: toggle(running, "After each change, run the tests that it can affect"),
  simulate: toggle(running, "Show what would run, and run nothing"),
  pedantic: { type: "boolean", hidden: true },

  colors: toggle(reporting, "Colours (default: on a terminal, unless NO_COLOR is set)"),
  failing: toggle(reporting, "Leave passed runs out"),
  verbose: toggle(reporting, "Show each run's description and command"),
  print: toggle(reporting, "Also print the totals of each category"),
  json: toggle(reporting, "Print JSON: events one to a line, or a command's answer"),
  junit: text(reporting, "Also write a JUnit XML report to this file"),
  results: text(reporting, "The results folder (default: testresults)"),
  backendLogging: toggle(reporting, "Store results (default: on)"),

  good: text(bisecting, "A commit on which the test passes"),
  bad: text(bisecting, "A commit on which it fails (default: HEAD)"),
} as const satisfies Record<string, Options>;

export type CommandOptions = Partial<InferredOptionTypes<typeof optionTable>>;

/** A command line, parsed. */
export interface Invocation {
  /** The words after the command. */
  readonly items: readonly string[];
  readonly options: CommandOptions;
  readonly compilerArguments: readonly string[];
}

/** The named options that were given, spelled for another call of the runner. */
export function spellOptions(options: CommandOptions, names: readonly (keyof CommandOptions)[]): string[] {
  return names.flatMap((name) => (options[name] === undefined ? [] : [`--${name}:${options[name]}`]));
}

/** Besides the compiler, these can change a run's verdict, so a repeat of the run must carry them. */
export const verdictOptions = ["dialect", "timeout", "maxOutput", "maxMemory", "valgrind"] as const;
