import type { Evidence, Judgement } from "../../results/result.ts";
import type { Annotation, Spec, SpecProblem } from "../../spec/spec.ts";
import { decode, encode, linesOf } from "../../support/bytes.ts";
import { abbreviate, sourceEvidence } from "../evidence.ts";
import type { CompilerOutput } from "../messages.ts";
import type { Subject } from "../observation.ts";
import { compilerText, significantLines } from "../text-checks.ts";
import { findMismatches, mismatchCost } from "./compare.ts";
import { cheapestPairing } from "./pairing.ts";
import { printSexp, readSexp, type Sexp, SexpError } from "./read.ts";

interface ExpectedReport {
  readonly sexp: Sexp;
  readonly line: number;
  readonly annotation?: Annotation;
}

function locate(sexp: Sexp, { severity, line, column }: Annotation, path: string): Sexp {
  if (sexp.kind !== "list") return sexp;
  const atom = (text: string | number): Sexp => ({ kind: "atom", text: String(text) });
  const items: Sexp[] = [{ kind: "string", text: path }, atom(line), atom(column ?? "_")];
  const location: Sexp = { kind: "list", items, fields: new Map() };
  return { ...sexp, fields: new Map([...sexp.fields, [":severity", atom(severity)], [":location", location]]) };
}

/** The reports that a spec expects, and the faults in how they are written. */
export function expectedReports(spec: Spec, path: string): { reports: ExpectedReport[]; errors: SpecProblem[] } {
  const written = [
    ...spec.annotations.map((annotation) => ({ text: annotation.message, line: annotation.line, annotation })),
    ...significantLines(spec.nimout ?? "").map((text) => ({
      text,
      line: spec.keyLines.nimout ?? 1,
      annotation: undefined,
    })),
  ];
  const reports: ExpectedReport[] = [];
  const errors: SpecProblem[] = [];
  for (const { text, line, annotation } of written) {
    try {
      const { sexp } = readSexp(decode(text));
      reports.push({ sexp: annotation ? locate(sexp, annotation, path) : sexp, line, annotation });
    } catch (error) {
      if (!(error instanceof SexpError)) throw error;
      errors.push({ line, message: `malformed S-expression, ${error.message}: ${abbreviate(text)}` });
    }
  }
  return { reports, errors };
}

const show = (sexp: Sexp): string => abbreviate(encode(printSexp(sexp)), 2000);

function explain(subject: Subject, { sexp, annotation }: ExpectedReport, given: Sexp | undefined): Evidence[] {
  const mismatches = given ? findMismatches(sexp, given) : [];
  if (given && mismatches.length === 0) return [];
  const title = given ? "The closest report differs" : "No report is left to pair with this one";
  const heading = `Expected inline ${annotation?.severity} annotation`;
  return [
    ...sourceEvidence(heading, subject.source, annotation?.line, annotation?.column),
    { kind: "report", title, expected: show(sexp), given: given && show(given), mismatches },
  ];
}

function compareReports(subject: Subject, expected: ExpectedReport[], given: Sexp[]): Judgement | undefined {
  const costs = expected.map(({ sexp }) => given.map((report) => mismatchCost(findMismatches(sexp, report))));
  const pairing = cheapestPairing(costs, given.length);
  const failures = expected
    .map((report, at) => ({ line: report.line, evidence: explain(subject, report, given[pairing[at] ?? -1]) }))
    .filter(({ evidence }) => evidence.length > 0);
  const unexpected = subject.spec.nimoutFull ? given.filter((_, at) => !pairing.includes(at)) : [];
  if (failures.length + unexpected.length === 0) return undefined;
  return {
    verdict: "reMsgsDiffer",
    reason:
      failures.length > 0
        ? `The compiler's reports miss ${failures.length} of ${expected.length} expected ones.`
        : "The compiler gave more reports than 'nimoutFull' allows.",
    line: failures[0]?.line ?? subject.spec.keyLines.nimoutFull,
    evidence: [
      ...failures.slice(0, 10).flatMap(({ evidence }) => evidence),
      ...unexpected
        .slice(0, 10)
        .map((report): Evidence => ({ kind: "report", title: "Not expected", given: show(report), mismatches: [] })),
    ],
  };
}

export function checkReports(subject: Subject, output: CompilerOutput): Judgement | undefined {
  const { reports, errors } = expectedReports(subject.spec, subject.path);
  if (errors[0]) return { verdict: "reInvalidSpec", reason: errors[0].message, line: errors[0].line };
  const given: Sexp[] = [];
  for (const [at, line] of linesOf(output.text).entries()) {
    try {
      if (line.startsWith("(")) given.push(readSexp(decode(line)).sexp);
    } catch (error) {
      if (!(error instanceof SexpError)) throw error;
      const reason = `Line ${at + 1} of the compiler's output is a malformed S-expression: ${error.message}.`;
      return {
        verdict: "reMsgsDiffer",
        reason,
        line: subject.spec.keyLines.nimoutFormat,
        evidence: compilerText(output),
      };
    }
  }
  const failure = compareReports(subject, reports, given);
  return failure && given.length === 0
    ? { ...failure, evidence: [...(failure.evidence ?? []), ...compilerText(output)] }
    : failure;
}
