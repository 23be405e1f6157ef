// The checks on a compiler's text messages. Each gives a failure, or nothing.
import { sep } from "node:path";
import type { Evidence, Judgement } from "../results/result.ts";
import type { Annotation } from "../spec/spec.ts";
import { type Bytes, decode, encode, linesOf, strip } from "../support/bytes.ts";
import { abbreviate, diffEvidence, sourceEvidence, textEvidence } from "./evidence.ts";
import { baseName, type CompilerOutput, isInTest, type Message } from "./messages.ts";
import type { Subject } from "./observation.ts";

function expand(expected: Bytes, { dialect, path }: Subject): Bytes {
  if (!dialect.expandsMessages) return expected;
  return expected.replace(/\$\{\/\}|\$\{file\}|\$file\b/g, (name) => (name.includes("/") ? sep : encode(path)));
}

export function compilerText(output: CompilerOutput): Evidence[] {
  return textEvidence("Output of the compiler", output.text);
}

export function significantLines(text: Bytes): Bytes[] {
  return linesOf(text).map(strip).filter(Boolean);
}

export function checkErrorMessage(subject: Subject, output: CompilerOutput): Judgement | undefined {
  const expected = strip(expand(subject.spec.errorMessage ?? "", subject));
  if ((output.error?.text ?? "").includes(expected)) return undefined;
  const line = subject.spec.keyLines.errormsg;
  const missing = output.succeeded ? "The test compiles, but should be rejected." : "The compiler printed no error.";
  return {
    verdict: "reMsgsDiffer",
    reason: output.error
      ? `The compiler's last error does not contain 'errormsg': ${abbreviate(output.error.text)}`
      : missing,
    line,
    evidence: [diffEvidence("errormsg", expected, output.error?.text ?? ""), ...compilerText(output)],
  };
}

export function checkNimout(subject: Subject, output: CompilerOutput): Judgement | undefined {
  const { nimout, nimoutFull, keyLines } = subject.spec;
  const expected = expand(nimout ?? "", subject);
  const failure = (reason: string, diff: Evidence): Judgement => {
    return { verdict: "reMsgsDiffer", reason, line: keyLines.nimout ?? keyLines.nimoutFull, evidence: [diff] };
  };
  if (nimoutFull) {
    if (expected === output.text) return undefined;
    return failure("The compiler's output is not exactly 'nimout'.", diffEvidence("nimout", expected, output.text));
  }
  const wanted = significantLines(expected);
  const given = wanted.length > 0 ? significantLines(output.text) : [];
  let next = 0;
  for (const line of wanted) {
    next = given.indexOf(line, next) + 1;
    if (next > 0) continue;
    const fault = given.includes(line) ? "out of order" : "missing";
    const diff = diffEvidence("nimout (other lines may come between)", wanted.join("\n"), given.join("\n"));
    return failure(`A line of 'nimout' is ${fault}: ${abbreviate(line)}`, diff);
  }
  return undefined;
}

export function checkErrorPlace(subject: Subject, output: CompilerOutput): Judgement | undefined {
  const { errorFile, errorLine, errorColumn, errorMessage, keyLines } = subject.spec;
  const place = output.error?.place;
  const file = baseName(errorFile || encode(subject.path));
  if (baseName(place?.file ?? "") !== file && !errorMessage?.includes("internal error:")) {
    const found = place ? `it is in ${decode(place.file)}` : "the compiler gave none with a place";
    return {
      verdict: "reFilesDiffer",
      reason: output.succeeded
        ? "The test compiles, but should be rejected."
        : `The error should be in ${decode(file)}, but ${found}.`,
      line: keyLines.file ?? keyLines.errormsg ?? keyLines.action,
      evidence: compilerText(output),
    };
  }
  const lineAgrees = errorLine === undefined || errorLine === place?.line;
  if (lineAgrees && (errorColumn === undefined || errorColumn === place?.column)) return undefined;
  const expected = [errorLine && `line ${errorLine}`, errorColumn && `column ${errorColumn}`].filter(Boolean);
  const found = place ? `is at line ${place.line}, column ${place.column}` : "has no place";
  const inTest = output.error && isInTest(output.error, subject);
  return {
    verdict: "reLinesDiffer",
    reason: `The error should be at ${expected.join(", ")}, but ${found}.`,
    line: lineAgrees ? keyLines.column : keyLines.line,
    evidence: [
      ...(inTest ? sourceEvidence("The compiler points here", subject.source, place?.line, place?.column) : []),
      ...compilerText(output),
    ],
  };
}

function isMet(annotation: Annotation, subject: Subject, output: CompilerOutput): boolean {
  const { severity, line, column, message } = annotation;
  if (subject.dialect.annotations === "exact") {
    const text = `${baseName(encode(subject.path))}(${line}, ${column}) ${severity}: ${expand(message, subject)}`;
    const pieces = `\n${output.text}`.split(text).slice(0, -1);
    // The name must not be the tail of another file's name.
    return pieces.some((before) => /[\n/\\ .]$/.test(before));
  }
  return output.messages.some(
    (given) =>
      given.severity === severity &&
      given.place?.line === line &&
      (column === undefined || given.place.column === column) &&
      isInTest(given, subject) &&
      given.text.includes(message),
  );
}

function describe({ severity, place, text }: Message, withColumn: boolean): Bytes {
  return `(${place?.line}${withColumn ? `, ${place?.column}` : ""}) ${severity}: ${text}`;
}

function missedAnnotation(annotation: Annotation, subject: Subject, output: CompilerOutput): Evidence[] {
  const { severity, line, column, message } = annotation;
  const candidates = output.messages.filter((given) => isInTest(given, subject));
  const nearest =
    candidates.find((given) => given.place?.line === line) ?? candidates.find((given) => given.text.includes(message));
  const expected: Message = { severity, place: { file: "", line, column: column ?? 0 }, text: message };
  const withColumn = column !== undefined;
  return [
    ...sourceEvidence(`Expected ${severity}: ${abbreviate(message)}`, subject.source, line, column),
    ...(nearest
      ? [diffEvidence("Nearest message", describe(expected, withColumn), describe(nearest, withColumn))]
      : []),
  ];
}

export function checkAnnotations(subject: Subject, output: CompilerOutput): Judgement | undefined {
  const { annotations } = subject.spec;
  const missed = annotations.filter((annotation) => !isMet(annotation, subject, output));
  if (missed.length === 0) return undefined;
  return {
    verdict: "reMsgsDiffer",
    reason: `The compiler's messages miss ${missed.length} of ${annotations.length} inline annotations.`,
    line: missed[0]?.line,
    evidence: [
      ...missed.slice(0, 10).flatMap((annotation) => missedAnnotation(annotation, subject, output)),
      ...compilerText(output),
    ],
  };
}
