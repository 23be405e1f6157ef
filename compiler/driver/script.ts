import { join } from "node:path";
import { bytesOf } from "../backend/managed/sequences.ts";
import type { Intrinsics } from "../backend/vm/intrinsic.ts";
import { Fault } from "../backend/vm/values.ts";
import { decodeUtf8, encodeUtf8 } from "../source/span.ts";
import { Compilation } from "./compilation.ts";
import type { ConfigTarget } from "./config-file.ts";
import { type Configuration, UsageError } from "./configuration.ts";
import { Project } from "./project.ts";
import type { Reporter } from "./reporter.ts";
import { settingsOf } from "./settings.ts";
import type { Workspace } from "./workspace.ts";

export interface ScriptRequest {
  readonly path: string;
  readonly target: ConfigTarget;
  /** What the command line and the earlier files say. */
  readonly defined: Configuration;
  readonly project: Project;
  readonly workspace: Workspace;
  readonly reporter: Reporter;
}

/** Runs a `config.nims` on the VM. It sees the project's symbols, and its `system` includes `system/nimscript`. */
export function runConfigScript({ path, target, defined, project, workspace, reporter }: ScriptRequest): void {
  const script = new Project(project.host, path);
  const { configuration } = script;
  configuration.target = "vm";
  for (const [name, value] of settingsOf(defined).defines) configuration.defines.set(name, value);
  configuration.defines.set("nimscript", "true");
  // The script runs on the VM, but what it asks about is the project.
  if (!configuration.defines.has("vm")) configuration.libraryOnlySymbols = ["vm"];
  configuration.notes.hints = false;
  configuration.searchPaths = [...defined.searchPaths];
  configuration.implicitImports.push(join(project.host.libraryDirectory, "system", "script_switches.nim"));
  const intrinsics: Intrinsics = {
    switch: (call) => {
      try {
        return void target.apply({ name: decodeUtf8(call.text(0)), value: decodeUtf8(call.text(1)) });
      } catch (error) {
        throw error instanceof UsageError ? new Fault("ExtInvalidCommandLineOption", encodeUtf8(error.message)) : error;
      }
    },
    projectPath: () => bytesOf(encodeUtf8(project.mainPath)),
    nimcacheDir: () => bytesOf(encodeUtf8(project.nimcache)),
    getCommand: () => bytesOf(encodeUtf8(defined.target)),
    scriptPath: () => bytesOf(encodeUtf8(path)),
  };
  new Compilation(script, workspace, reporter).evaluate(intrinsics);
}
