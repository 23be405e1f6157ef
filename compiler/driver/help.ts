import { optionDefinitions } from "./option-table.ts";
import { hostProcessor, hostSystem } from "./settings.ts";

export const version = "0.1.0";

/** Test runners tell the dialect from the first line. */
export const versionText = `Nimskull Compiler Version ${version} [${hostSystem}: ${hostProcessor}] (tsnim)\n`;

const commands = {
  "c FILE": "compile to an executable, through C",
  "js FILE": "compile to a script for Node.js",
  "vm FILE": "compile to bytecode",
  "r FILE [ARGUMENTS..]": "compile and run",
  "check FILE": "report every error, and write nothing",
  "exec FILE [ARGUMENTS..]": "run bytecode",
  "dump [FILE]": "print the defined symbols and the search path",
  "explain CODE": "explain an error code",
};

export async function helpText(): Promise<string> {
  // Loaded only here: it takes longer to load than a small program takes to compile.
  const { default: yargs } = await import("yargs");
  const parser = yargs([]).scriptName("tsnim").usage("$0 COMMAND [--option:value..] FILE").wrap(100);
  for (const [usage, summary] of Object.entries(commands)) parser.command(usage, summary);
  for (const { names, summary } of optionDefinitions) {
    const [name = "", ...alias] = names;
    if (summary !== undefined) parser.option(name, { alias, describe: summary });
  }
  return `${await parser.getHelp()}\n`;
}
