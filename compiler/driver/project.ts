import { homedir } from "node:os";
import { basename, dirname, extname, join } from "node:path";
import type { Target } from "../model/settings.ts";
import type { Host } from "../source/host.ts";
import { ignoreStyle } from "../source/identifier.ts";
import { sourceSizeLimit, sourceTooLarge } from "../source/size-limit.ts";
import { bytesToText } from "../source/span.ts";
import { applySwitch, type Switch } from "./command-line.ts";
import { type ConfigTarget, readConfigFile } from "./config-file.ts";
import { Configuration, UsageError } from "./configuration.ts";
import { foldersUpFrom } from "./modules.ts";
import type { OptionOrigin } from "./option-value.ts";
import type { Reporter } from "./reporter.ts";
import { settingsOf } from "./settings.ts";

/** A main file with the options of its configuration files and its command line. */
export class Project {
  readonly host: Host;
  readonly mainPath: string;
  readonly configuration = new Configuration();
  readonly configurationFiles: string[] = [];

  constructor(host: Host, mainPath: string) {
    this.host = host;
    this.mainPath = mainPath;
  }

  get name(): string {
    return basename(this.mainPath, extname(this.mainPath));
  }

  get directory(): string {
    return dirname(this.mainPath);
  }

  get cacheRoot(): string {
    return join(this.host.environment.XDG_CACHE_HOME || join(this.home, ".cache"), "tsnim");
  }

  get nimcache(): string {
    const { nimcache, defines } = this.configuration;
    return nimcache ?? join(this.cacheRoot, `${this.name}_${defines.get("release") === undefined ? "d" : "r"}`);
  }

  private get home(): string {
    return this.host.environment.HOME || homedir();
  }

  /**
   * The command line overrides the files, yet `@if` must see what it defines. So it is first applied to a
   * configuration of its own, which also says which files to skip. It stops at the first error in a file.
   */
  configure(
    switches: readonly Switch[],
    target: Target | undefined,
    runScript: (path: string, target: ConfigTarget, defined: Configuration) => void,
    reporter: Reporter,
  ): void {
    const early = new Configuration();
    const applyCommandLine = (configuration: Configuration): void => {
      const origin = this.originAt(this.host.workingDirectory);
      for (const entry of switches) applySwitch(configuration, entry, origin);
      configuration.target = target ?? configuration.target;
    };
    applyCommandLine(early);
    for (const path of this.candidateFiles(early.skipped)) {
      const content = this.host.readFile(path);
      if (content === undefined) continue;
      if (content.length > sourceSizeLimit) throw new UsageError(`cannot read ${path}: ${sourceTooLarge}`);
      this.configurationFiles.push(path);
      const configTarget = this.configTarget(dirname(path), early);
      if (path.endsWith(".nims")) runScript(path, configTarget, early);
      else {
        const error = readConfigFile({ path, text: bytesToText(content) }, configTarget);
        if (error !== undefined) reporter.report(error);
      }
      if (reporter.errorCount > 0) return;
    }
    applyCommandLine(this.configuration);
  }

  private configTarget(directory: string, early: Configuration): ConfigTarget {
    const { configuration, host } = this;
    let defined: ReadonlyMap<string, string> | undefined;
    return {
      apply: (entry) => {
        defined = undefined;
        for (const each of [configuration, early]) applySwitch(each, entry, this.originAt(directory));
      },
      isDefined: (symbol) => {
        defined ??= settingsOf(early).defines;
        return defined.has(ignoreStyle(symbol));
      },
      environmentVariable: (name) => configuration.environment[name] ?? host.environment[name] ?? "",
      write: (text) => host.print("stdout", Buffer.from(`${text}\n`)),
    };
  }

  /** In the order of reading. A later file overrides an earlier one. */
  private candidateFiles(skipped: Configuration["skipped"]): string[] {
    const user = join(this.host.environment.XDG_CONFIG_HOME || join(this.home, ".config"), "nim");
    const folders = [
      ...(skipped.user ? [] : [user]),
      ...(skipped.parents ? [] : foldersUpFrom(this.directory).slice(1).reverse()),
      ...(skipped.project ? [] : [this.directory]),
    ];
    const own = skipped.project ? [] : ["nimcfg", "nim.cfg", "nims"].map((ending) => `${this.name}.${ending}`);
    const files = [
      ...folders.flatMap((folder) => [join(folder, "nim.cfg"), join(folder, "config.nims")]),
      ...own.map((file) => join(this.directory, file)),
    ];
    return [...new Set(files)].filter((file) => file !== this.mainPath);
  }

  private originAt(directory: string): OptionOrigin {
    const { host } = this;
    // Few options name any, so none is worked out beforehand.
    const variables = new Map([
      ["nim", () => dirname(host.libraryDirectory)],
      ["lib", () => host.libraryDirectory],
      ["home", () => this.home],
      ["config", () => directory],
      ["projectname", () => this.name],
      ["projectpath", () => this.directory],
      ["projectdir", () => this.directory],
      ["nimcache", () => this.nimcache],
    ]);
    return { host, directory, variables };
  }
}
