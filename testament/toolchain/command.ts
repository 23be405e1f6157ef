// Expands a spec's `cmd`.
import { posix } from "node:path";
import { quote, split } from "shlex";
import type { Run } from "../plan/run.ts";
import { type CommandPiece, type Placeholder, splitCommand } from "../spec/placeholders.ts";
import { quoteForShell } from "../support/shell.ts";
import type { Compiler } from "./compiler.ts";

/** The compiler's own arguments, or a line that needs the shell. */
export type CompileCommand =
  { readonly kind: "arguments"; readonly args: readonly string[] } | { readonly kind: "shell"; readonly line: string };

export interface CommandInputs {
  readonly compiler: readonly string[];
  readonly userArguments: readonly string[];
  /** Options that keep this run's files apart. They go before the spec's own, which may override them. */
  readonly isolation: readonly string[];
}

const quotedOrEscaped = /'[^']*'|"(?:[^"\\$`]|\\.)*"|\\./g;
const shellSyntax = /[|&;<>()`$*?~\n'"]|\s#/;

interface Template {
  readonly pieces: readonly CommandPiece[];
  readonly startsWithCompiler: boolean;
  /** What the test's author wrote of the command: its text, and the matrix entry. */
  readonly written: string;
}

function templateOf(run: Run): Template {
  const pieces = splitCommand(run.spec.command ?? run.dialect.defaultCommand);
  const [first] = pieces;
  const textOf = (piece: CommandPiece): string =>
    piece.kind === "text" ? piece.text : piece.name === "options" ? run.variant : piece.name;
  return {
    pieces,
    startsWithCompiler: first?.kind === "placeholder" && first.name === "nim",
    written: pieces.map(textOf).join(""),
  };
}

function needsShell({ startsWithCompiler, written }: Template): boolean {
  return !startsWithCompiler || shellSyntax.test(written.replace(quotedOrEscaped, ""));
}

/**
 * Whether the runner can choose where the program goes. If not, it appears beside the test under the test's name,
 * where a shell line may rely on it, and the run must not overlap with others like it.
 */
export function canRedirectOutput(run: Run): boolean {
  const template = templateOf(run);
  return !needsShell(template) && !/\s(-o|--out|--out_?dir)[:=]/i.test(template.written);
}

/** The back end that a `cmd` names itself, as in `nim js $file`, else the run's target. */
export function backendOf(run: Run): string {
  return /^nim\s+(?:-\S+\s+)*(c|cpp|objc|js|vm)\s/.exec(templateOf(run).written)?.[1] ?? run.target;
}

/** The quote that is open at the end of a command's text, if any. */
function openQuote(text: string): string {
  return /['"]/.exec(text.replace(/'[^']*'|"(?:[^"\\]|\\.)*"|\\./g, ""))?.[0] ?? "";
}

function expand(
  run: Run,
  { pieces, startsWithCompiler }: Template,
  inputs: CommandInputs,
  quoteWord: (word: string) => string,
): string {
  const words = (list: readonly string[]): string => list.map((word) => quoteWord(word)).join(" ");
  const file = run.path.startsWith("-") ? `./${run.path}` : run.path;
  // A script that stands in for the compiler gets its private cache through $options.
  const passedOn = startsWithCompiler ? [] : inputs.isolation;
  const options = words([...(run.target === "js" ? ["-d:nodejs"] : []), ...inputs.userArguments, ...passedOn]);
  const values: Record<Placeholder, string> = {
    nim: words(inputs.compiler),
    target: run.target,
    options: `${options} ${run.variant}`.trim(),
    file: quoteWord(file),
    filedir: quoteWord(posix.dirname(file)),
  };
  return pieces.reduce((line, piece, at) => {
    if (piece.kind !== "placeholder") return line + (piece.kind === "text" ? piece.text : "");
    if (at === 0 && piece.name === "nim") return words([...inputs.compiler, ...inputs.isolation]);
    // A path is quoted already, so the author's own quotes are closed around it.
    const open = piece.name === "file" || piece.name === "filedir" ? openQuote(line) : "";
    return values[piece.name] === "" ? line.replace(/ $/, "") : line + open + values[piece.name] + open;
  }, "");
}

/** The compiler expands `$home` and the like in the paths of its options, so a real dollar is doubled. */
export function pathOption(name: string, path: string): string {
  return `--${name}:${path.split("$").join("$$")}`;
}

/** `split` reads a line by the character, which costs as much as judging a run. */
function splitWords(line: string): string[] {
  return /^[\w@%+=:,./ -]*$/.test(line) ? line.split(" ").filter(Boolean) : split(line);
}

export function compileCommand(run: Run, inputs: CommandInputs): CompileCommand {
  const template = templateOf(run);
  if (needsShell(template)) return { kind: "shell", line: expand(run, template, inputs, quoteForShell) };
  return { kind: "arguments", args: splitWords(expand(run, template, inputs, quote)).slice(inputs.compiler.length) };
}

/** The command as a person would type it. */
export function displayCommand(run: Run, { kind, command }: Compiler, userArguments: readonly string[]): string {
  return expand(
    run,
    templateOf(run),
    { compiler: kind === "embedded" ? ["tsnim"] : command, userArguments, isolation: [] },
    quoteForShell,
  );
}
