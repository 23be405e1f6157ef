import { terminalReporter } from "../../reports/terminal/reporter.ts";
import type { Reporter } from "../results/events.ts";
import type { Console } from "./console.ts";
import type { CommandOptions } from "./options.ts";

/** The reporters that the options and the environment ask for, as one. */
export async function createReporters(options: CommandOptions, console: Console): Promise<Reporter> {
  return options.json ? (event) => console.json(event) : terminalReporter(console, options);
}
