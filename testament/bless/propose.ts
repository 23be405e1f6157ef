// What a spec would have to say for a run to pass.
import { distance } from "fastest-levenshtein";
import type { Conclusion } from "../execute/schedule.ts";
import { baseName, type CompilerOutput, readCompilerOutput } from "../judge/messages.ts";
import { caughtSignal, type ProcessObservation } from "../judge/observation.ts";
import { comparableOutput } from "../judge/program.ts";
import { checkErrorMessage, checkNimout, significantLines } from "../judge/text-checks.ts";
import type { Run } from "../plan/run.ts";
import { type Bytes, encode, strip } from "../support/bytes.ts";

export interface NewValues {
  output?: Bytes;
  nimout?: Bytes;
  errormsg?: Bytes;
  line?: number;
  column?: number;
}

/** More than this does not belong in a source file. */
const largestValueBytes = 2 ** 20;
/** Progress and timings, which differ from one compilation to the next. */
const incidentalLine = /^\.+$|^CC: |\[(Conf|Link|SuccessX|Success|Processing|CC|Exec)\]$|^Hint: (gc|mm): /;

/** Each expected line becomes the nearest one that was printed. If one has no near line, all that matter are taken. */
function revisedNimout(expected: Bytes, output: CompilerOutput): Bytes | undefined {
  const given = significantLines(output.text).filter((line) => !incidentalLine.test(line));
  const picked: Bytes[] = [];
  let rest = given;
  for (const line of significantLines(expected)) {
    const distances = rest.map((candidate) => distance(line, candidate));
    const least = distances.reduce((left, right) => Math.min(left, right), Number.POSITIVE_INFINITY);
    if (least > line.length / 2) return given.length > 0 ? `${given.join("\n")}\n` : undefined;
    const at = distances.indexOf(least);
    picked.push(rest[at] ?? line);
    rest = rest.slice(at + 1);
  }
  return `${picked.join("\n")}\n`;
}

function fromCompiler(run: Run, compilation: ProcessObservation): NewValues {
  const { spec } = run;
  const output = readCompilerOutput(compilation, run);
  const values: NewValues = {};
  const isReject = spec.action === "reject";
  const isReplaced = isReject && spec.annotations.length > 0 && run.dialect.annotations === "line";
  if (spec.nimoutFormat === "sexp" || isReplaced || (isReject && !output.error)) return values;
  if (output.text.length <= largestValueBytes && spec.nimout !== undefined && checkNimout(run, output)) {
    values.nimout = spec.nimoutFull ? output.text : revisedNimout(spec.nimout, output);
  }
  if (!isReject || !output.error) return values;
  const { place, text } = output.error;
  // An error in another file is another failure altogether, and no new wording of this one.
  if (!place || baseName(place.file) !== baseName(spec.errorFile || encode(run.path))) return {};
  if (checkErrorMessage(run, output)) values.errormsg = strip(text);
  if (spec.errorLine !== undefined && spec.errorLine !== place.line) values.line = place.line;
  if (spec.errorColumn !== undefined && spec.errorColumn !== place.column) values.column = place.column;
  return values;
}

function fromProgram({ spec }: Run, { output, ending }: ProcessObservation): NewValues {
  const hasCrashed = ending.kind !== "exit" || (ending.code !== 0 && caughtSignal(output) !== undefined);
  const isComparedWhole = spec.output?.match === "whole" && spec.valgrind === "off";
  return hasCrashed || !isComparedWhole || output.length > largestValueBytes
    ? {}
    : { output: comparableOutput(spec, output) };
}

/** Crashes, timeouts and every other verdict propose nothing. */
export function proposeValues({ run, judgement: { verdict }, observations }: Conclusion): NewValues {
  if (verdict === "reOutputsDiffer" && observations?.program) return fromProgram(run, observations.program);
  const isAboutMessages = verdict === "reMsgsDiffer" || verdict === "reLinesDiffer";
  return isAboutMessages && observations ? fromCompiler(run, observations.compilation) : {};
}
