import type { Judgement } from "../results/result.ts";
import type { Spec } from "../spec/spec.ts";
import { type Bytes, encode, lineAt, linesOf } from "../support/bytes.ts";
import { abbreviate, diffEvidence, firstDifference, sourceEvidence, textEvidence } from "./evidence.ts";
import { judgeLimits } from "./limits.ts";
import { baseName } from "./messages.ts";
import { asLines, type ProcessObservation, type Subject } from "./observation.ts";

/** The program's output in the form that is compared with the spec. */
export function comparableOutput(spec: Spec, output: Bytes): Bytes {
  const text = asLines(output);
  return spec.sortOutput && text !== "" ? `${linesOf(text).sort().join("\n")}\n` : text;
}

/** The innermost line of the test that a stack trace or a failed assertion names. */
function failingLine({ path }: Subject, output: Bytes): number | undefined {
  const name = `${baseName(encode(path))}(`;
  const at = output.lastIndexOf(name);
  return (at >= 0 && Number.parseInt(output.slice(at + name.length, at + name.length + 10), 10)) || undefined;
}

function checkExitCode(subject: Subject, { ending, output }: ProcessObservation): Judgement | undefined {
  const { exitCode, keyLines } = subject.spec;
  const code = ending.kind === "exit" ? ending.code : undefined;
  if (exitCode === 1 ? code !== 0 : code === exitCode) return undefined;
  const ended = ending.kind === "signal" ? `was killed by ${ending.signal}` : `exited with ${code}`;
  // An assertion's text starts with its place, which the evidence shows better.
  const cause = /unhandled exception: (?:.*?\.nim\(\d+, \d+\) )?(.*)/i.exec(output)?.[1];
  const line = failingLine(subject, output);
  return {
    verdict: "reExitcodesDiffer",
    reason: `The program ${ended} instead of ${exitCode}${cause ? `: ${abbreviate(cause)}` : "."}`,
    line: line ?? keyLines.exitcode,
    evidence: [
      ...sourceEvidence("The program failed here", subject.source, line),
      ...textEvidence("Output of the program", asLines(output)),
    ],
  };
}

function checkOutput({ spec }: Subject, output: Bytes): Judgement | undefined {
  if (!spec.output) return undefined;
  const { text, match } = spec.output;
  const given = comparableOutput(spec, output);
  const line = spec.keyLines.output ?? spec.keyLines.outputsub;
  // Valgrind adds its own lines to the output.
  if (match === "part" || spec.valgrind !== "off") {
    if (given.includes(text)) return undefined;
    const evidence = [diffEvidence("output (any part of it may match)", asLines(text), given)];
    return { verdict: "reOutputsDiffer", reason: "The output does not contain the expected text.", line, evidence };
  }
  if (given === text || given === `${text}\n`) return undefined;
  const expected = text === "" || text.endsWith("\n") ? text : `${text}\n`;
  return {
    verdict: "reOutputsDiffer",
    reason: `The output differs at its line ${lineAt(given, firstDifference(expected, given))}.`,
    line,
    evidence: [diffEvidence(spec.sortOutput ? "output, sorted" : "output", expected, given)],
  };
}

function checkStrays({ strays, output }: ProcessObservation): Judgement | undefined {
  if (!strays?.length) return undefined;
  const reason = `The program left processes running, which were ended: ${strays.join(", ")}.`;
  return { verdict: "reStrayProcess", reason, evidence: textEvidence("Output of the program", output) };
}

/** The first of the spec's checks on the program that fails, or nothing. No observation means there was no program. */
export function judgeProgram(subject: Subject, observation: ProcessObservation | undefined): Judgement | undefined {
  if (!observation) {
    const reason = `The compiler succeeded, but wrote no ${subject.target} program. Should the action be 'compile'?`;
    return { verdict: "reExeNotFound", reason, line: subject.spec.keyLines.cmd };
  }
  return (
    judgeLimits("program", observation) ??
    checkExitCode(subject, observation) ??
    checkOutput(subject, observation.output) ??
    checkStrays(observation)
  );
}
