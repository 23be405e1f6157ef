// Chooses the tests that `--megatest:on` compiles into one program.
import { posix } from "node:path";
import { groupBy } from "../support/collections.ts";
import { pathKind } from "../support/files.ts";
import { normalizeName } from "../support/names.ts";
import type { Run } from "./run.ts";

/** Code that behaves otherwise in an imported module, or that changes the whole program. */
const dependsOnBeingAlone =
  /is_?main_?module|\bquit|get_?app|param_?(str|count)|command_?line|stdin|program_?result|exit_?proc|set_?current_?dir|put_?env|\{\.\s*(define|undef|pass_?[cl]|link|compile)\b/i;

const folderConfigs = ["nim.cfg", "config.nims"];

function moduleName(run: Run): string {
  return posix.basename(run.path, ".nim");
}

function specAllowsJoining({ spec }: Run): boolean {
  const extras = [spec.command, spec.input, spec.nimout, spec.maxCodeSize, spec.timeoutSeconds, spec.retries];
  return (
    spec.joinable &&
    spec.action === "run" &&
    spec.exitCode === 0 &&
    spec.valgrind === "off" &&
    !spec.nimoutFull &&
    spec.annotations.length + spec.codePatterns.length === 0 &&
    !spec.matrix.some(Boolean) &&
    extras.every((value) => value === undefined)
  );
}

function isJoinable(run: Run): boolean {
  const stem = run.path.slice(0, -".nim".length);
  return (
    run.target === "c" &&
    !(run.settled || run.serial || run.fragments || run.linking || run.knownIssues.length > 0) &&
    specAllowsJoining(run) &&
    /^[a-z][a-z0-9]*(_[a-z0-9]+)*$/i.test(moduleName(run)) &&
    !dependsOnBeingAlone.test(run.source) &&
    ![".nims", ".nim.cfg", ".nimcfg", ".cfg"].some((extension) => pathKind(stem + extension))
  );
}

/** The nearest folder with a configuration file. Tests that share it are compiled with the same settings. */
function configFolder(folder: string): string {
  const parent = posix.dirname(folder);
  const hasConfig = folderConfigs.some((name) => pathKind(posix.join(folder, name)));
  return hasConfig || parent === folder ? folder : configFolder(parent);
}

/** Groups of runs to execute together: at most one for each worker among tests with the same settings. */
export function joinRuns(runs: readonly Run[], workers: number): Run[][] {
  const alike = groupBy(runs.filter(isJoinable), (run) => `${configFolder(posix.dirname(run.path))} ${run.variant}`);
  return [...alike.values()].flatMap((candidates) => {
    // One program cannot hold two modules of one name.
    const members = [...new Map(candidates.map((run) => [normalizeName(moduleName(run)), run])).values()];
    const count = Math.min(workers, Math.floor(members.length / 2));
    return Array.from({ length: count }, (_, group) => members.filter((_run, at) => at % count === group));
  });
}
