// Nim spells options `--key:value` and ignores case and `_`.
import { UsageError } from "../support/errors.ts";
import { didYouMean, normalizeName, parseBoolean } from "../support/names.ts";
import { type CommandOptions, optionTable } from "./options.ts";

export interface SplitArguments {
  /** The command and its selection. */
  readonly words: readonly string[];
  /** When an option is repeated the last one holds, except for labels, which add up. */
  readonly options: CommandOptions & { readonly help?: boolean; readonly version?: boolean };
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
  const options: Record<string, string | boolean> = {};
  const labels: string[] = [];
  const compilerArguments: string[] = [];
  const rest = args.values();
  for (const argument of rest) {
    const [, spelling, attached] = /^(--?[^:=]+)(?:[:=](.*))?$/s.exec(argument) ?? [];
    const option = spelling === undefined ? undefined : findOption(spelling);
    if (argument === "--") compilerArguments.push(...rest);
    else if (spelling === undefined) words.push(argument);
    else if (option?.type === "boolean") options[option.name] = switchValue(option.name, attached);
    else if (option) {
      const value = attached ?? impliedValues[option.name] ?? rest.next().value;
      if (value === undefined) throw new UsageError(`--${option.name} needs a value, as in --${option.name}:VALUE`);
      if (option.name === "label") labels.push(value);
      else options[option.name] = value;
    } else if (words.length > 0) compilerArguments.push(argument);
    else {
      const hint = didYouMean(spelling.replace(/^-+/, ""), Object.keys(optionTable), "--");
      throw new UsageError(`unknown option '${spelling}'${hint || "; the compiler's options go after the command"}`);
    }
  }
  return { words, options: labels.length > 0 ? { ...options, label: labels } : options, compilerArguments };
}
