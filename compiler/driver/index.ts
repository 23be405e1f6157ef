import { extname, resolve } from "node:path";
import { runImage } from "../backend/vm/run-image.ts";
import { explainCode } from "../diagnostics/codes.ts";
import { errorAt } from "../diagnostics/diagnostic.ts";
import type { Target } from "../model/settings.ts";
import { CheckingStopped } from "../sem/index.ts";
import type { Host } from "../source/host.ts";
import { ignoreStyle } from "../source/identifier.ts";
import { InternalError, isStackOverflow } from "../source/internal-error.ts";
import { decodeUtf8, encodeUtf8, unknownSpan } from "../source/span.ts";
import { type CommandLine, splitCommandLine } from "./command-line.ts";
import { Compilation } from "./compilation.ts";
import type { ConfigTarget } from "./config-file.ts";
import { Configuration, UsageError } from "./configuration.ts";
import { stackMebibytes } from "./deep-stack.ts";
import { helpText, versionText } from "./help.ts";
import { Project } from "./project.ts";
import { Reporter } from "./reporter.ts";
import { runConfigScript } from "./script.ts";
import { createWorkspace, type Workspace } from "./workspace.ts";

export { isRuntimeObject } from "../backend/c/build.ts";
export { createNodeHost } from "./node-host.ts";
export { createWorkspace, type Workspace } from "./workspace.ts";

/** `EX_SOFTWARE`. It differs from 1, so that a bug in the compiler can never satisfy a test that expects an error. */
export const internalErrorExitCode = 70;

/** The commands that read a project. Those without a target take it from `--backend`. */
const projectCommands = new Map<string, Target | undefined>([
  ...["c", "cc", "compile", "compiletoc"].map((name) => [name, "c"] as const),
  ["js", "js"],
  ["vm", "vm"],
  ["r", undefined],
  ["check", undefined],
  ["dump", undefined],
]);

const lackingCommands =
  /^(cpp|objc|compileto(cpp|oc)|e|doc2?|doc2tex|jsondoc|rst2(html|tex)|ctags|buildindex|gendepend)$/;

/** Runs the same command on a deeper stack, and gives its exit code. */
type Repetition = () => Promise<number>;

/** Runs one command line. Gives 0, 1 for errors in the program or the call, or `internalErrorExitCode`. */
export async function runCompiler(
  args: readonly string[],
  host: Host,
  workspace: Workspace,
  repeat?: Repetition,
): Promise<number> {
  try {
    return await runCommand(splitCommandLine(args), host, workspace, repeat);
  } catch (error) {
    const reporter = new Reporter(host, new Configuration());
    if (error instanceof UsageError || isFileSystemError(error)) {
      reporter.report(errorAt(unknownSpan, "ExtInvalidCommandLineOption", encodeUtf8(error.message)));
      return 1;
    }
    if (error instanceof CheckingStopped) return 1;
    const span = (error instanceof InternalError && error.span) || unknownSpan;
    const details = error instanceof Error ? error.stack?.replace(/^Error: /, "") : undefined;
    reporter.report(errorAt(span, "IntIce", encodeUtf8(`internal error: ${details ?? error}`)));
    return internalErrorExitCode;
  }
}

function isFileSystemError(error: unknown): error is Error {
  return error instanceof Error && "syscall" in error;
}

async function runCommand(line: CommandLine, host: Host, workspace: Workspace, repeat?: Repetition): Promise<number> {
  const say = (text: string): number => {
    host.print("stdout", Buffer.from(text));
    return 0;
  };
  const asksFor = (...names: string[]): boolean => line.switches.some(({ name }) => names.includes(ignoreStyle(name)));
  if (asksFor("v", "version")) return say(versionText);
  if (line.command === undefined || asksFor("h", "help", "fullhelp", "advanced")) return say(await helpText());

  const command = ignoreStyle(line.command);
  if (lackingCommands.test(command)) {
    throw new UsageError(`tsnim does not support the command '${line.command}'; its targets are c, js and vm`);
  }
  if (!projectCommands.has(command) && command !== "exec" && command !== "explain") {
    throw new UsageError(`invalid command: ${line.command}`);
  }
  const file = line.file ?? (command === "dump" ? "project" : undefined);
  if (file === undefined) throw new UsageError(`command expects ${command === "explain" ? "a code" : "a filename"}`);
  if (command === "explain") {
    const explanation = explainCode(file);
    if (explanation === undefined) throw new UsageError(`unknown error code: '${file}'`);
    return say(explanation);
  }
  const path = resolve(host.workingDirectory, file);
  if (command === "exec") return runImage(path, line.programArguments, host);
  const project = new Project(host, extname(path) === "" ? `${path}.nim` : path);
  try {
    return (await runProjectCommand(command, line, project, workspace)) ? 0 : 1;
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
    // What was being added to the caches may be half made.
    Object.assign(workspace, createWorkspace());
    if (repeat !== undefined) return repeat();
    const message = `'${project.mainPath}' nests too deeply for the compiler's stack of ${stackMebibytes} MiB`;
    new Reporter(host, project.configuration).report(errorAt(unknownSpan, "SemNestingTooDeep", encodeUtf8(message)));
    return 1;
  }
}

async function runProjectCommand(
  command: string,
  line: CommandLine,
  project: Project,
  workspace: Workspace,
): Promise<boolean> {
  const { host, configuration } = project;
  const reporter = new Reporter(host, configuration);
  configuration.run = configuration.outputToCache = command === "r";
  const runScript = (path: string, target: ConfigTarget, defined: Configuration): void =>
    runConfigScript({ path, target, defined, project, workspace, reporter });
  project.configure(line.switches, projectCommands.get(command), runScript, reporter);
  if (reporter.errorCount > 0) return false;
  const compilation = new Compilation(project, workspace, reporter);
  for (const file of project.configurationFiles) reporter.progress("Conf", `used config file '${file}'`);
  if (command === "dump") {
    host.print("stdout", Buffer.from(describeProject(project, compilation)));
    return true;
  }
  if (line.programArguments.length > 0 && !configuration.run) {
    throw new UsageError("arguments can only be given if the '--run' option is selected");
  }
  if (host.pathKind(project.mainPath) !== "file") throw new UsageError(`cannot open '${project.mainPath}'`);
  if (command === "check") return compilation.check();
  if (!(await compilation.build())) return false;
  reporter.progress("SuccessX", `proj: ${project.mainPath}; out: ${compilation.outputPath}`);
  return !configuration.run || configuration.compileOnly || compilation.run(line.programArguments);
}

function describeProject(project: Project, { settings, locator }: Compilation): string {
  const symbols = [...settings.defines.keys()].map(decodeUtf8);
  if (!project.configuration.dumpAsJson)
    return [...symbols, "-- end of list --", ...locator.searchPaths, ""].join("\n");
  const { mainPath, nimcache, host } = project;
  const facts = { project_path: mainPath, libpath: host.libraryDirectory, nimcache };
  return `${JSON.stringify({ ...facts, defined_symbols: symbols, lib_paths: locator.searchPaths })}\n`;
}
