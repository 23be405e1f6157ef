import { ignoreStyle } from "../source/identifier.ts";
import { type Configuration, UsageError } from "./configuration.ts";
import { optionDefinitions } from "./option-table.ts";
import { type OptionOrigin, OptionValue } from "./option-value.ts";

export interface Switch {
  readonly name: string;
  readonly value: string | undefined;
}

export interface CommandLine {
  readonly command: string | undefined;
  readonly file: string | undefined;
  /** In order, since a later one overrides an earlier one. */
  readonly switches: readonly Switch[];
  readonly programArguments: readonly string[];
}

const definitionsByName = new Map(
  optionDefinitions.flatMap((definition) => definition.names.map((name) => [ignoreStyle(name), definition] as const)),
);

/** Options may follow the file, unless the program is to be run: then what follows is the program's. */
export function splitCommandLine(args: readonly string[]): CommandLine {
  const words: string[] = [];
  const switches: Switch[] = [];
  let index = 0;
  for (const argument of args) {
    const runs = ["r", "exec"].includes(words[0] ?? "") || switches.some(({ name }) => name === "r" || name === "run");
    if (words.length === 2 && (runs || !argument.startsWith("-"))) break;
    index++;
    if (!argument.startsWith("-")) words.push(argument);
    else switches.push(...splitArgument(argument));
  }
  return { command: words[0], file: words[1], switches, programArguments: args.slice(index) };
}

function splitArgument(argument: string): Switch[] {
  const separator = argument.search(/[:=]/);
  const name = (separator < 0 ? argument : argument.slice(0, separator)).replace(/^--?/, "");
  const value = separator < 0 ? undefined : argument.slice(separator + 1);
  // As in `-rf`.
  const isCluster =
    !argument.startsWith("--") &&
    /^[a-z]{2,3}$/.test(name) &&
    [...name].every((letter) => definitionsByName.has(letter));
  if (!isCluster) return [{ name, value }];
  return [...name].map((letter, position) => ({
    name: letter,
    value: position === name.length - 1 ? value : undefined,
  }));
}

export function applySwitch(configuration: Configuration, { name, value }: Switch, origin: OptionOrigin): void {
  // `hint[Name]:off` is `hint:Name:off`.
  const [, bareName = name, subject] = /^([^[]*)\[(.*)\]$/.exec(name) ?? [];
  const definition = definitionsByName.get(ignoreStyle(bareName));
  if (definition !== undefined) {
    const text = subject === undefined ? value : `${subject}:${value ?? "on"}`;
    definition.apply(configuration, new OptionValue(bareName, text, origin));
  } else if (name.includes(".")) {
    // Such as `gcc.options.always`.
    configuration.variables.set(ignoreStyle(name), value ?? "");
  } else throw new UsageError(`Invalid command line option - ${name}`);
}
