// The commands that read specs and compile nothing.
import { plural } from "../../reports/text.ts";
import { PegError, parsePeg } from "../judge/peg/parse.ts";
import { countLabels } from "../plan/labels.ts";
import type { FilePlan } from "../plan/plan.ts";
import type { Run } from "../plan/run.ts";
import { baselineOf } from "../results/baseline.ts";
import type { SpecProblem } from "../spec/spec.ts";
import type { Console } from "./console.ts";
import { exitCodes } from "./exit.ts";
import type { Invocation } from "./options.ts";
import { chooseRuns, openProject, openStore, selectionOf } from "./project.ts";

async function chosenRuns(invocation: Invocation, console: Console): Promise<readonly Run[]> {
  const { items, options } = invocation;
  const project = await openProject(selectionOf(items), options);
  const stored = options.retry ? openStore(options, (warning) => console.warn(warning)).read().results : [];
  return (await chooseRuns(project, invocation, baselineOf(stored))).runs;
}

export async function listRuns(invocation: Invocation, console: Console): Promise<number> {
  const entries = (await chosenRuns(invocation, console)).map((run) => {
    const { id, path, category, target, variant, knownIssues, settled } = run;
    const { action, labels, description } = run.spec;
    const notRun = settled && (settled.reason ?? "known issue");
    return { name: id, path, category, target, variant, action, labels, description, knownIssues, notRun };
  });
  if (invocation.options.json) console.json(entries, 2);
  else {
    for (const { name, labels, description, notRun } of entries) {
      const remarks = [
        labels.length > 0 && `[${labels.join(" ")}]`,
        notRun && `(${notRun})`,
        description?.replaceAll("\n", " "),
      ];
      console.line([name, ...remarks].filter(Boolean).join("  "));
    }
  }
  return exitCodes.success;
}

export async function listLabels(invocation: Invocation, console: Console): Promise<number> {
  const tests = new Map((await chosenRuns(invocation, console)).map(({ path, spec }) => [path, spec.labels]));
  const counts = countLabels([...tests.values()]);
  if (invocation.options.json) console.json(counts, 2);
  else if (counts.length === 0) console.line("No test has a label.");
  else {
    for (const { label, tests, similar } of counts) {
      console.line(
        `${String(tests).padStart(5)}  ${label}${similar.length > 0 ? `  (similar: ${similar.join(", ")})` : ""}`,
      );
    }
  }
  return exitCodes.success;
}

function patternErrors({ spec }: FilePlan): SpecProblem[] {
  return spec.codePatterns.flatMap(({ pattern, line }) => {
    try {
      parsePeg(pattern);
      return [];
    } catch (error) {
      if (!(error instanceof PegError)) throw error;
      return [{ line, message: `'ccodecheck' is not a valid PEG: ${error.message}` }];
    }
  });
}

export async function lint({ items, options }: Invocation, console: Console): Promise<number> {
  const { files, warnings } = await openProject(selectionOf(items), options);
  const errors = files.flatMap((file) =>
    [...file.errors, ...patternErrors(file)].map((error) => ({ path: file.path, ...error })),
  );
  const problems = [
    ...[...warnings, ...files.flatMap((file) => file.warnings)].map((warning) => ({ severity: "Warning", ...warning })),
    ...errors.map((error) => ({ severity: "Error", ...error })),
  ];
  if (options.json) console.json(problems, 2);
  else {
    // The compiler's own form, so that editors and the problem matcher can read it.
    for (const { path, line, severity, message } of problems)
      console.line(`${path}(${line}, 1) ${severity}: ${message}`);
    const found = `${plural(errors.length, "error")}, ${plural(problems.length - errors.length, "warning")}`;
    console.line(`${plural(files.length, "file")} checked: ${found}`);
  }
  return errors.length > 0 ? exitCodes.failure : exitCodes.success;
}
