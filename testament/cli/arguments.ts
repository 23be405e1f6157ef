// Nim spells options `--key:value` and ignores case and `_`. This puts them in the form that yargs reads.
import { UsageError } from "../support/errors.ts";
import { didYouMean, normalizeName, parseBoolean } from "../support/names.ts";
import { optionTable } from "./options.ts";

export interface SplitArguments {
  /** The command and its selection. */
  readonly words: readonly string[];
  /** The runner's options, as `--name=value`. */
  readonly options: readonly string[];
  readonly compilerArguments: readonly string[];
}

interface KnownOption {
  readonly name: string;
  readonly type: "string" | "boolean";
}

const knownOptions: ReadonlyMap<string, KnownOption> = new Map<string, KnownOption>([
  ...Object.entries(optionTable).map(([name, { type }]) => [`--${normalizeName(name)}`, { name, type }] as const),
  ["--target", { name: "targets", type: "string" }],
  ["--labels", { name: "label", type: "string" }],
  ["-j", { name: "jobs", type: "string" }],
  ["--help", { name: "help", type: "boolean" }],
  ["-h", { name: "help", type: "boolean" }],
  ["--version", { name: "version", type: "boolean" }],
]);

/** These options may stand alone, so they never take the next word. */
const impliedValues: Readonly<Record<string, string>> = { changed: "HEAD" };

function findOption(spelling: string): KnownOption | undefined {
  return knownOptions.get(spelling.startsWith("--") ? `--${normalizeName(spelling).replaceAll("-", "")}` : spelling);
}

function switchValue(name: string, value: string | undefined): boolean {
  const state = value === undefined ? true : parseBoolean(value);
  if (state === undefined) throw new UsageError(`--${name} takes on or off, not '${value}'`);
  return state;
}

export function splitArguments(args: readonly string[]): SplitArguments {
  const words: string[] = [];
  const options: string[] = [];
  const compilerArguments: string[] = [];
  const rest = args.values();
  for (const argument of rest) {
    const [, spelling, attached] = /^(--?[^:=]+)(?:[:=](.*))?$/s.exec(argument) ?? [];
    const option = spelling === undefined ? undefined : findOption(spelling);
    if (argument === "--") compilerArguments.push(...rest);
    else if (spelling === undefined) words.push(argument);
    else if (option?.type === "boolean") options.push(`--${option.name}=${switchValue(option.name, attached)}`);
    else if (option) {
      const value = attached ?? impliedValues[option.name] ?? rest.next().value;
      if (value === undefined) throw new UsageError(`--${option.name} needs a value, as in --${option.name}:VALUE`);
      // yargs strips one pair of quotes, which must not be the value's own.
      options.push(`--${option.name}="${value}"`);
    } else if (words.length > 0) compilerArguments.push(argument);
    else {
      const hint = didYouMean(spelling.replace(/^-+/, ""), Object.keys(optionTable), "--");
      throw new UsageError(`unknown option '${spelling}'${hint || "; the compiler's options go after the command"}`);
    }
  }
  return { words, options, compilerArguments };
}
