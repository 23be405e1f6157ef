import manifest from "../../package.json" with { type: "json" };
import { codeOf, messageOf, UsageError } from "../support/errors.ts";
import { didYouMean, normalizeName } from "../support/names.ts";
import { splitArguments } from "./arguments.ts";
import { type Command, commands } from "./commands.ts";
import { Console } from "./console.ts";
import { exitCodes } from "./exit.ts";
import { describedCommandLine } from "./help.ts";
import { type Invocation, optionTable } from "./options.ts";

function findCommand(word: string): Command {
  const command = commands.find(({ names }) => names.includes(normalizeName(word)));
  if (command) return command;
  const hint = didYouMean(
    word,
    commands.map(({ names }) => names[0]),
  );
  throw new UsageError(`unknown command '${word}'${hint || "; 'testament --help' lists the commands"}`);
}

function checkShape(command: Command, { items, compilerArguments }: Invocation): void {
  const usage = `usage: testament ${command.names[0]} ${command.takes}`.trim();
  if (items.length < command.least) throw new UsageError(`too few arguments; ${usage}`);
  if (items.length > command.most) throw new UsageError(`unexpected '${items[command.most]}'; ${usage}`);
  const [stray] = compilerArguments;
  if (stray !== undefined && !command.usesCompilerArguments) {
    const hint = didYouMean(stray.replace(/^-+|[:=].*/g, ""), Object.keys(optionTable), "--");
    throw new UsageError(`unknown option '${stray}'${hint}`);
  }
}

function enter(directory: string): void {
  try {
    process.chdir(directory);
  } catch (error) {
    throw new UsageError(`--directory: cannot enter '${directory}' (${codeOf(error)})`);
  }
}

async function main(args: readonly string[]): Promise<number> {
  if (args[0] === "--get-yargs-completions" || args[0] === "completion") {
    await (await describedCommandLine()).parseAsync(args);
    return exitCodes.success;
  }
  const { words, options, compilerArguments } = splitArguments(args);
  const [word, ...items] = words;
  if (options.version) {
    process.stdout.write(`Testament ${manifest.version}\n`);
    return exitCodes.success;
  }
  const wantsHelp = options.help || word === "help";
  if (wantsHelp || word === undefined) {
    (wantsHelp ? process.stdout : process.stderr).write(`${await (await describedCommandLine()).getHelp()}\n`);
    return wantsHelp ? exitCodes.success : exitCodes.usage;
  }
  const command = findCommand(word);
  const invocation: Invocation = { items, options, compilerArguments };
  checkShape(command, invocation);
  if (invocation.options.directory) enter(invocation.options.directory);
  const console = new Console(invocation.options);
  try {
    return await command.perform(invocation, console);
  } finally {
    console.close();
  }
}

function explainFault(error: unknown): number {
  // An error with a code comes from the system, such as a full disk. Any other is a bug, and its stack helps.
  const isBug = error instanceof Error && !(error instanceof UsageError) && codeOf(error) === undefined;
  new Console({}).complain(isBug ? `internal error: ${error.stack}` : messageOf(error));
  return exitCodes.usage;
}

// If the command were ever left waiting for nothing, Node.js would end with this code.
process.exitCode = exitCodes.usage;
void main(process.argv.slice(2))
  .catch(explainFault)
  .then((code) => {
    process.exitCode = code;
  });
