import { appendFileSync, statSync } from "node:fs";
import { relative, resolve } from "node:path";
import { githubReporter } from "../../reports/github/reporter.ts";
import { junitReporter } from "../../reports/junit/reporter.ts";
import { terminalReporter } from "../../reports/terminal/reporter.ts";
import type { Reporter } from "../results/events.ts";
import { hasFailed } from "../results/result.ts";
import { unique } from "../support/collections.ts";
import { messageOf, UsageError } from "../support/errors.ts";
import { withSlashes, writeAtomically } from "../support/files.ts";
import { git } from "../support/git.ts";
import type { Console } from "./console.ts";
import type { CommandOptions } from "./options.ts";

function jsonReporter(console: Console, onlyFailures: boolean): Reporter {
  return (event) => {
    if (!onlyFailures || event.type !== "runFinished" || hasFailed(event.result)) console.json(event);
  };
}

function githubActions(console: Console): Reporter {
  const toplevel = git(["rev-parse", "--show-toplevel"]);
  const root = toplevel.succeeded ? toplevel.output : process.env.GITHUB_WORKSPACE || ".";
  const summaryFile = process.env.GITHUB_STEP_SUMMARY;
  return githubReporter({
    repositoryPath: (path) => withSlashes(relative(root, resolve(path))),
    sendCommands: (commands) => console.workflowCommands(commands),
    usedSummaryBytes: () => (summaryFile && statSync(summaryFile, { throwIfNoEntry: false })?.size) || 0,
    appendSummary: (markdown) => {
      try {
        if (summaryFile) appendFileSync(summaryFile, markdown);
      } catch (error) {
        console.complain(`cannot write the step summary: ${messageOf(error)}`);
      }
    },
  });
}

function junitFiles(paths: readonly string[]): Reporter {
  return junitReporter((xml) => {
    for (const path of paths) {
      try {
        writeAtomically(path, xml);
      } catch (error) {
        throw new UsageError(`cannot write the JUnit report ${path}: ${messageOf(error)}`);
      }
    }
  });
}

/** The reporters that the options and the environment ask for, as one. `onlyFailures` limits what is printed. */
export function createReporters(options: CommandOptions, console: Console, onlyFailures = false): Reporter {
  const junitPaths = unique([options.junit, process.env.XML_OUTPUT_FILE].flatMap((path) => path || []));
  const reporters = [
    options.json ? jsonReporter(console, onlyFailures) : terminalReporter(console, { ...options, onlyFailures }),
    ...(console.isOnGitHub ? [githubActions(console)] : []),
    ...(junitPaths.length > 0 ? [junitFiles(junitPaths)] : []),
  ];
  return (event) => {
    for (const report of reporters) report(event);
  };
}
