// Turns test files into runs.
import { readFileSync, statSync } from "node:fs";
import { sourceSizeLimit, sourceTooLarge } from "../../compiler/source/size-limit.ts";
import { sourceEvidence } from "../judge/evidence.ts";
import { expectedReports } from "../judge/sexp/check.ts";
import type { Warning } from "../results/events.ts";
import type { Judgement } from "../results/result.ts";
import type { Dialect } from "../spec/dialect.ts";
import { parseSpec } from "../spec/parse.ts";
import { currentPlatformNames } from "../spec/platforms.ts";
import { defaultSpec, type Spec, type SpecProblem, type Target } from "../spec/spec.ts";
import { findTarget, resolveTargets } from "../spec/targets.ts";
import type { Bytes } from "../support/bytes.ts";
import { messageOf } from "../support/errors.ts";
import { type CategoryRules, categoryOf, isCompilerRepository, rulesOf } from "./categories.ts";
import type { Config } from "./config.ts";
import type { Run } from "./run.ts";
import { serialMatcher } from "./serial.ts";

export interface Planner {
  readonly dialect: Dialect;
  readonly config: Config;
  readonly platformNames: ReadonlySet<string>;
  readonly inCompilerRepository: boolean;
  readonly isSerial: (path: string) => boolean;
}

export interface FilePlan {
  readonly path: string;
  readonly spec: Spec;
  /** Never empty. A file with errors has one run, which fails. */
  readonly runs: readonly Run[];
  readonly errors: readonly SpecProblem[];
  readonly warnings: readonly Warning[];
}

const shownErrors = 20;
const fragmentSeparator = "#!EDIT!#";

export async function createPlanner(dialect: Dialect, config: Config): Promise<Planner> {
  return {
    dialect,
    config,
    platformNames: currentPlatformNames(),
    inCompilerRepository: isCompilerRepository(),
    isSerial: await serialMatcher(config.serial ?? []),
  };
}

function skipReason(spec: Spec, target: Target, rules: CategoryRules, planner: Planner): string | undefined {
  const condition = spec.disabled.find((name) => planner.platformNames.has(name));
  if (condition) return condition === "true" ? "disabled" : `disabled on ${condition}`;
  if (rules.treatment === "skip") return "its category is untestable";
  return planner.dialect.targets.includes(target) ? undefined : `${planner.dialect.title} has no ${target} target`;
}

function targetOfEntry(entry: string, target: Target, dialect: Dialect): Target {
  const backend = dialect.matrixSetsTarget ? /(?:^|\s)(?:--backend|-b)[:=](\S+)/i.exec(entry)?.[1] : undefined;
  return findTarget(backend ?? "") ?? target;
}

function invalid(path: string, source: Bytes, errors: readonly SpecProblem[]): Judgement | undefined {
  const [first] = errors;
  if (!first) return undefined;
  return {
    verdict: "reInvalidSpec",
    reason: `${path}(${first.line}): ${first.message}`,
    line: first.line,
    evidence: errors
      .slice(0, shownErrors)
      .flatMap(({ line, message }, at) => sourceEvidence(at === 0 ? "Here" : message, source, line)),
  };
}

/** Plans a file from its content. `readErrors` are faults that were found before it could be parsed. */
export function planSource(path: string, source: Bytes, planner: Planner, readErrors: SpecProblem[] = []): FilePlan {
  const { dialect } = planner;
  const category = categoryOf(path);
  const rules = rulesOf(category, dialect, planner.config, planner.inCompilerRepository);
  const pieces = rules.treatment === "fragments" ? source.split(fragmentSeparator) : [source];
  const parts = pieces.map((piece) => ({ source: piece, ...parseSpec(piece, dialect) }));
  const spec = parts[0]?.spec ?? defaultSpec();
  const errors = [...readErrors, ...parts.flatMap((part) => part.errors)];
  if (spec.nimoutFormat === "sexp") errors.push(...expectedReports(spec, path).errors.slice(0, shownErrors));
  const targets = resolveTargets(spec.targets, rules.defaultTargets);
  if (targets.length === 0) errors.push({ line: spec.keyLines.targets ?? 1, message: "'targets' leaves no target" });

  const planRun = (target: Target, variant: string): Run => {
    const reason = skipReason(spec, target, rules, planner);
    const isLibrary = /--app[:=]lib/i.test(`${spec.command} ${variant}`);
    const linking = rules.treatment === "librariesFirst" ? (isLibrary ? "library" : "client") : undefined;
    const onlyCompiles = spec.action === "run" && (rules.treatment === "compileOnly" || linking === "library");
    return {
      id: `${path} ${target} ${variant}`.trimEnd(),
      path,
      category,
      source,
      target,
      variant,
      dialect,
      spec: onlyCompiles ? { ...spec, action: "compile" } : spec,
      knownIssues: spec.knownIssues.filter((issue) => issue.targets?.includes(target) ?? true).map(({ text }) => text),
      settled: invalid(path, source, errors) ?? (reason ? { verdict: "reDisabled", reason } : undefined),
      serial: planner.isSerial(path),
      fragments: rules.treatment === "fragments" ? parts : undefined,
      linking,
    };
  };
  const runs = (errors.length > 0 ? [targets[0] ?? "c"] : targets).flatMap((target) =>
    rules.variants.flatMap((options) =>
      spec.matrix.map((entry) => planRun(targetOfEntry(entry, target, dialect), `${options} ${entry}`.trim())),
    ),
  );
  const distinct = [...new Map(runs.map((run) => [run.id, run])).values()];
  const warnings = (parts[0]?.warnings ?? []).map((warning) => ({ path, ...warning }));
  return { path, spec, runs: errors.length > 0 ? distinct.slice(0, 1) : distinct, errors, warnings };
}

export function planFile(path: string, planner: Planner): FilePlan {
  let source: Bytes;
  try {
    if (statSync(path).size > sourceSizeLimit)
      return planSource(path, "", planner, [{ line: 1, message: sourceTooLarge }]);
    source = readFileSync(path, "latin1");
  } catch (error) {
    return planSource(path, "", planner, [{ line: 1, message: `cannot read the file: ${messageOf(error)}` }]);
  }
  return planSource(path, source, planner);
}
