// Specs that are valid, but do not check what their author thinks.
import { type Bytes, lineAt } from "../support/bytes.ts";
import type { Dialect } from "./dialect.ts";
import { usesPlaceholder } from "./placeholders.ts";
import type { Spec, SpecKey, SpecProblem } from "./spec.ts";

const errorKeys: readonly SpecKey[] = ["errormsg", "file", "line", "column"];
const programKeys: readonly SpecKey[] = ["output", "outputsub", "sortoutput", "input", "exitcode", "valgrind"];

function idleKeys(spec: Spec, dialect: Dialect): [keys: readonly SpecKey[], reason: string][] {
  const idle: [readonly SpecKey[], string][] = [];
  const action = `the action is ${spec.action}`;
  if (spec.action !== "run") idle.push([programKeys, action]);
  else if (!spec.output) idle.push([["sortoutput"], "there is no 'output' to compare with"]);
  if (spec.action !== "reject") return [...idle, [errorKeys, action]];
  idle.push([["ccodecheck", "maxcodesize"], action]);
  if (spec.nimoutFormat === "sexp") idle.push([errorKeys, "reports are compared as S-expressions"]);
  else if (spec.annotations.length > 0 && dialect.annotations === "line") {
    idle.push([[...errorKeys, "nimout"], "inline annotations replace it"]);
  }
  return idle;
}

function commandWarnings(spec: Spec): SpecProblem[] {
  const { command, keyLines } = spec;
  if (command === undefined) return [];
  const warnings: SpecProblem[] = [];
  if (spec.action === "run" && /\s(-r|--run)(\s|$)|^\$?nim\s+r\s/.test(command)) {
    const message = "'cmd' runs the program, and so does the test: it runs twice. Compile without -r";
    warnings.push({ line: keyLines.cmd ?? 1, message });
  }
  if (spec.matrix.some(Boolean) && !usesPlaceholder(command, "options")) {
    warnings.push({ line: keyLines.matrix ?? 1, message: "'matrix' has no effect: 'cmd' lacks $options" });
  }
  return warnings;
}

function nearAnnotations(source: Bytes): SpecProblem[] {
  const match = /^[^#\r\n]*#\[[ \t]+tt\.[A-Z]/m.exec(source);
  const message = "this is a plain comment: an annotation starts with '#[tt.', without a space";
  return match ? [{ line: lineAt(source, match.index), message }] : [];
}

export function findWarnings(spec: Spec, source: Bytes, dialect: Dialect): SpecProblem[] {
  const idle = idleKeys(spec, dialect).flatMap(([keys, reason]) =>
    keys.flatMap((key) => {
      const line = spec.keyLines[key];
      return line === undefined ? [] : [{ line, message: `'${key}' has no effect: ${reason}` }];
    }),
  );
  return [...idle, ...commandWarnings(spec), ...nearAnnotations(source)];
}
