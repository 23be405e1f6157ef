import { randomUUID } from "node:crypto";
import { createStyle, type Screen } from "../../reports/terminal/screen.ts";
import { visible } from "../../reports/text.ts";
import type { Warning } from "../results/events.ts";
import type { CommandOptions } from "./options.ts";

function wantsColors({ colors }: CommandOptions): boolean {
  if (colors !== undefined) return colors;
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  return FORCE_COLOR ? FORCE_COLOR !== "0" : process.stdout.isTTY === true && TERM !== "dumb";
}

function jsonEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/**
 * All that the commands print. On GitHub Actions, workflow commands are turned off around it with a token that no test
 * can know, so nothing from a test can act as one.
 */
export class Console implements Screen {
  readonly style: Screen["style"];
  readonly isInteractive = process.stdout.isTTY === true && process.env.TERM !== "dumb";
  readonly isOnGitHub = Boolean(process.env.GITHUB_ACTIONS) && process.env.GITHUB_ACTIONS !== "false";
  private readonly printsData: boolean;
  private resumeToken: string | undefined;

  constructor(options: CommandOptions) {
    this.style = createStyle(wantsColors(options));
    this.printsData = options.json ?? false;
    // A reader such as `head` may leave early.
    process.stdout.on("error", () => {});
    process.stderr.on("error", () => {});
  }

  get width(): number {
    return process.stdout.columns || Number(process.env.COLUMNS) || 120;
  }

  write(text: string): void {
    // The guard waits for the first text that could be a command, so that most logs never show it.
    if (this.isOnGitHub && this.resumeToken === undefined && /::|##\[/.test(text)) {
      this.resumeToken = randomUUID();
      process.stdout.write(`::stop-commands::${this.resumeToken}\n`);
    }
    process.stdout.write(text);
  }

  /** One line of text that may come from anywhere. */
  line(text: string): void {
    this.write(`${visible(text)}\n`);
  }

  /** Lines that a renderer has made safe. */
  lines(lines: readonly string[]): void {
    this.write(lines.map((line) => `${line}\n`).join(""));
  }

  /** GitHub reads `##[` as a command even within a line, and terminals obey C1 controls, so both are escaped. */
  json(value: unknown, indent?: number): void {
    process.stdout.write(`${JSON.stringify(value, undefined, indent).replace(/#(?=#\[)|[\x7f-\x9f]/g, jsonEscape)}\n`);
  }

  /** Sends commands to GitHub, which reads both streams. */
  workflowCommands(commands: readonly string[]): void {
    this.close();
    (this.printsData ? process.stderr : process.stdout).write(commands.map((command) => `${command}\n`).join(""));
  }

  /** On the error stream. Lines after the first are set off, as they may be another program's. */
  complain(message: string): void {
    const lines = message.trimEnd().split(/\r?\n/);
    const text = lines.map((line, at) => `${at === 0 ? "testament:" : "  │"} ${visible(line)}\n`).join("");
    process.stderr.write(this.isOnGitHub ? text.replaceAll("##[", "## [") : text);
  }

  warn({ path, message }: Warning): void {
    this.complain(`${path}: ${message}`);
  }

  close(): void {
    if (this.resumeToken !== undefined) process.stdout.write(`::${this.resumeToken}::\n`);
    this.resumeToken = undefined;
  }
}
