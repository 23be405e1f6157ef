// `--help` and shell completion. yargs is loaded only for these, as it would slow every start of the runner.
import type { Argv } from "yargs";
import manifest from "../../package.json" with { type: "json" };
import { commands } from "./commands.ts";
import { optionTable } from "./options.ts";

export async function describedCommandLine(): Promise<Argv> {
  const { default: yargs } = await import("yargs");
  const parser = yargs()
    .scriptName("testament")
    .detectLocale(false)
    .exitProcess(false)
    .parserConfiguration({ "camel-case-expansion": false, "dot-notation": false, "parse-numbers": false })
    .options(optionTable)
    .usage("$0 [options] <command> [selection] [compiler arguments]")
    .epilogue("Write options as --name:value or --name=value. Unknown ones after the command go to the compiler.")
    .wrap(Math.min(process.stdout.columns || 110, 110));
  for (const { names, takes, description } of commands) {
    parser.command([`${names[0]} ${takes}`.trim(), ...names.slice(1)], description);
  }
  return parser.completion("completion", "Print a completion script for bash or zsh").version(manifest.version);
}
