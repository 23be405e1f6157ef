import type { Judgement } from "../results/result.ts";
import { checkGeneratedCode } from "./code-checks.ts";
import { abbreviate, sourceEvidence } from "./evidence.ts";
import { judgeLimits } from "./limits.ts";
import { type CompilerOutput, isInTest, readCompilerOutput } from "./messages.ts";
import { type CompileObservation, caughtSignal, type Ending, type Subject } from "./observation.ts";
import { checkReports } from "./sexp/check.ts";
import { checkAnnotations, checkErrorMessage, checkErrorPlace, checkNimout, compilerText } from "./text-checks.ts";

/** How the compiler crashed, if it did. A compiler that reports an error in the program exits with 1. */
function findCrash({ spec }: Subject, ending: Ending, { text, error, succeeded }: CompilerOutput): string | undefined {
  if (ending.kind === "signal") return `it was killed by ${ending.signal}`;
  if (succeeded) return undefined;
  if (ending.kind === "exit" && ending.code !== 0 && ending.code !== 1) return `it exited with ${ending.code}`;
  const signal = caughtSignal(text.slice(Math.max(0, text.lastIndexOf("Error:"))));
  if (signal) return `it caught ${signal}`;
  if (!error) return undefined;
  if (!error.place && /^(unhandled exception|call depth limit reached)/.test(error.text)) return abbreviate(error.text);
  const expectsIt = `${spec.errorMessage}${spec.nimout}`.includes("internal error:");
  return error.text.startsWith("internal error:") && !expectsIt ? abbreviate(error.text) : undefined;
}

function checkRejection(subject: Subject, ending: Ending, output: CompilerOutput): Judgement | undefined {
  const { spec, dialect } = subject;
  let failure: Judgement | undefined;
  if (spec.nimoutFormat === "sexp") failure = checkReports(subject, output);
  else {
    failure = checkAnnotations(subject, output);
    if (spec.annotations.length === 0 || dialect.annotations === "exact") {
      failure ??=
        checkErrorMessage(subject, output) ?? checkNimout(subject, output) ?? checkErrorPlace(subject, output);
    }
  }
  if (failure) return failure;
  const place = { line: spec.keyLines.action, evidence: compilerText(output) };
  if (output.succeeded)
    return { verdict: "reMsgsDiffer", reason: "The test compiles, but should be rejected.", ...place };
  if (dialect.rejectNeedsExitCode && ending.kind === "exit" && ending.code !== 1) {
    return { verdict: "reExitcodesDiffer", reason: `The compiler exited with ${ending.code}, not 1.`, ...place };
  }
  return undefined;
}

function compileFailure(subject: Subject, output: CompilerOutput): Judgement {
  const errors = output.messages.filter(({ severity }) => subject.dialect.errorKinds.includes(severity));
  const [first] = errors;
  const place = errors.find((error) => isInTest(error, subject))?.place;
  return {
    verdict: "reNimcCrash",
    reason: first ? `The test does not compile: ${abbreviate(first.text)}` : "The test does not compile.",
    line: place?.line,
    evidence: [
      ...sourceEvidence("The compiler points here", subject.source, place?.line, place?.column),
      ...compilerText(output),
    ],
  };
}

/** The first of the spec's checks on the compiler that fails, or nothing. Pure, like all of the judge. */
export function judgeCompilation(subject: Subject, observation: CompileObservation): Judgement | undefined {
  const stopped = judgeLimits("compiler", observation);
  if (stopped) return stopped;
  const output = readCompilerOutput(observation, subject);
  const crash = findCrash(subject, observation.ending, output);
  if (crash)
    return { verdict: "reNimcCrash", reason: `The compiler crashed: ${crash}.`, evidence: compilerText(output) };
  if (subject.spec.action === "reject") return checkRejection(subject, observation.ending, output);
  if (!output.succeeded) return compileFailure(subject, output);
  const codeFailure = checkGeneratedCode(subject, observation.generatedCode);
  if (codeFailure) return codeFailure;
  if (subject.spec.nimoutFormat === "sexp") return checkReports(subject, output);
  return checkNimout(subject, output) ?? checkAnnotations(subject, output);
}
