import { join, resolve } from "node:path";
import { execPath } from "node:process";
import { buildC } from "../backend/c/build.ts";
import { printJavaScript } from "../backend/js/print-program.ts";
import { createEvaluator } from "../backend/vm/evaluator.ts";
import { encodeProgram } from "../backend/vm/image.ts";
import type { Intrinsics } from "../backend/vm/intrinsic.ts";
import { runImage, runProgram } from "../backend/vm/run-image.ts";
import { managedCapabilities, nativeCapabilities, type Program } from "../cgir/cgir.ts";
import { checkProgram as checkLowering, lowerProgram } from "../cgir/lowering.ts";
import { errorAt } from "../diagnostics/diagnostic.ts";
import type { CheckedProgram } from "../model/program.ts";
import type { Settings } from "../model/settings.ts";
import { checkProgram } from "../sem/index.ts";
import type { Host } from "../source/host.ts";
import { ignoreStyle } from "../source/identifier.ts";
import { required } from "../source/internal-error.ts";
import { type ByteString, bytesToText, encodeUtf8, textToBytes, unknownSpan } from "../source/span.ts";
import { parseModule } from "../syntax/parser.ts";
import type { DumpKind } from "./configuration.ts";
import { dumpBytecode, dumpCgir, dumpMir, dumpTree } from "./dumps.ts";
import { ModuleLocator } from "./modules.ts";
import type { Project } from "./project.ts";
import type { Reporter } from "./reporter.ts";
import { settingsOf } from "./settings.ts";
import type { Workspace } from "./workspace.ts";

/** Takes one project through the compiler's stages. */
export class Compilation {
  readonly locator: ModuleLocator;
  readonly settings: Settings;
  private readonly project: Project;
  private readonly workspace: Workspace;
  private readonly reporter: Reporter;
  private readonly host: Host;

  constructor(project: Project, workspace: Workspace, reporter: Reporter) {
    const { host, configuration } = project;
    this.project = project;
    this.workspace = workspace;
    this.reporter = reporter;
    const hasVariables = Object.keys(configuration.environment).length > 0;
    this.host = hasVariables ? { ...host, environment: { ...host.environment, ...configuration.environment } } : host;
    this.locator = new ModuleLocator(host, configuration, project.directory);
    this.settings = settingsOf(configuration);
    reporter.displayPath = (path) => this.locator.displayPath(path);
  }

  /** Reports every error, and tells whether there was none. */
  check(): boolean {
    const checked = this.analyse(Number.POSITIVE_INFINITY);
    const passed = checked !== undefined && checkLowering(checked, this.capabilities, this.workspace.lowering);
    return passed && this.reporter.errorCount === 0;
  }

  /** Undefined after errors. */
  lower(): Program | undefined {
    const { host, project, workspace } = this;
    const dump = (kind: DumpKind, text: () => ByteString): void => {
      if (project.configuration.dumps.has(kind)) host.print("stdout", textToBytes(text()));
    };
    const path = project.mainPath;
    dump("tree", () =>
      dumpTree(parseModule({ path, text: bytesToText(host.readFile(path) ?? new Uint8Array()) }).tree),
    );
    const checked = this.analyse(1);
    if (checked === undefined) return undefined;
    dump("checked", () => dumpTree(required(checked.modules.at(-1), "main module").body));
    const program = lowerProgram(checked, this.capabilities, workspace.lowering);
    if (program === undefined) return undefined;
    dump("mir", () =>
      dumpMir(program, workspace.lowering.contextFor(checked.services, this.capabilities, false), path),
    );
    dump("cgir", () => dumpCgir(program));
    if (this.settings.target === "vm") dump("bytecode", () => dumpBytecode(program, workspace.bytecode));
    return this.reporter.errorCount === 0 ? program : undefined;
  }

  /** Runs the program in the compiler, as a configuration script is run. */
  evaluate(intrinsics: Intrinsics): void {
    const checked = this.analyse(1, intrinsics);
    const program = checked && lowerProgram(checked, managedCapabilities, this.workspace.lowering);
    const failure = program && runProgram(program, this.workspace.bytecode, this.host, intrinsics);
    if (failure !== undefined) this.reporter.report(failure);
  }

  /** Writes the output file, and tells whether that went well. */
  async build(): Promise<boolean> {
    const program = this.lower();
    if (program === undefined) return false;
    const { target } = this.settings;
    if (target === "c") await this.buildExecutable(program);
    else {
      const text = target === "js" ? printJavaScript(program) : encodeProgram(program, this.workspace.bytecode);
      this.host.writeFile(this.outputPath, textToBytes(text));
    }
    return this.reporter.errorCount === 0;
  }

  /** Runs what `build` wrote, and tells whether it succeeded. */
  async run(args: readonly string[]): Promise<boolean> {
    const { host, outputPath, settings } = this;
    const words = [...(settings.target === "js" ? [execPath] : []), outputPath, ...args];
    const [command = outputPath, ...rest] = words;
    this.reporter.progress("Exec", words.join(" "));
    const exitCode =
      settings.target === "vm"
        ? runImage(outputPath, args, host)
        : (
            await host.runProcess({
              command,
              args: rest,
              streams: "inherit",
              variables: this.project.configuration.environment,
            })
          ).exitCode;
    if (exitCode === 0) return true;
    const message = encodeUtf8(`execution of an external program failed: '${words.join(" ")}'`);
    this.reporter.report(errorAt(unknownSpan, "CmdFailedExecution", message));
    return false;
  }

  get outputPath(): string {
    const { name, directory, nimcache, configuration } = this.project;
    const { output, outputDirectory, outputToCache } = configuration;
    const isLibrary = this.settings.options.get("app") === "lib";
    const usual = { c: isLibrary ? `lib${name}.so` : name, js: `${name}.js`, vm: `${name}.nimbc` }[
      this.settings.target
    ];
    const folder = outputToCache ? nimcache : output === undefined ? directory : this.host.workingDirectory;
    return resolve(outputDirectory ?? folder, output ?? usual);
  }

  private get capabilities(): typeof nativeCapabilities {
    return this.settings.target === "c" ? nativeCapabilities : managedCapabilities;
  }

  private analyse(usualErrorLimit: number, intrinsics?: Intrinsics): CheckedProgram | undefined {
    const { host, locator, workspace, settings } = this;
    const { configuration, mainPath } = this.project;
    const { lowering, bytecode } = workspace;
    return checkProgram({
      mainPath,
      settings,
      host,
      libraryOnlySymbols: configuration.libraryOnlySymbols,
      notes: configuration.notes,
      cache: workspace.library,
      errorLimit: configuration.errorLimit ?? usualErrorLimit,
      showAllMismatches: configuration.showAllMismatches,
      implicitImports: configuration.implicitImports,
      implicitIncludes: configuration.implicitIncludes,
      findModule: (name, importerPath) => locator.find(name, importerPath),
      displayPath: (path) => locator.displayPath(path),
      createEvaluator: (services, reflection) =>
        createEvaluator({ services, reflection, host, mainPath, lowering, bytecode, intrinsics }),
      report: (diagnostic) => this.reporter.report(diagnostic),
    });
  }

  private async buildExecutable(program: Program): Promise<void> {
    const { configuration, mainPath, nimcache, cacheRoot } = this.project;
    const { cCompiler, compileOptions, linkOptions, compileOnly } = configuration;
    const variable = (name: string): string[] => {
      const value = configuration.variables.get(ignoreStyle(`${cCompiler ?? "gcc"}.${name}`));
      return value === undefined ? [] : [value];
    };
    const request = {
      host: this.host,
      program,
      settings: this.settings,
      mainFile: mainPath,
      nimcache,
      runtimeCache: join(cacheRoot, "runtime"),
      outputPath: this.outputPath,
      compiler: variable("exe")[0] ?? cCompiler,
      compileOptions: [...variable("options.always"), ...compileOptions],
      linkOptions: [...variable("options.linker"), ...linkOptions],
      compileOnly,
    };
    const failure = await buildC(request, this.workspace.cBuilds);
    if (failure !== undefined) this.reporter.report(failure);
  }
}
