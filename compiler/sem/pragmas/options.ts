import { noteCategories } from "../../diagnostics/categories.ts";
import type { Checks } from "../../model/settings.ts";
import { ignoreStyle } from "../../source/identifier.ts";
import type { Context } from "../context.ts";
import { reportError, warn } from "../reporting.ts";
import { nameOf } from "../spelling.ts";
import type { Options } from "./option-stack.ts";
import { invalidPragma, optionalText, type Pragma, switchValue } from "./pragma.ts";

type CheckName = keyof Checks;

// biome-ignore format: a table
const checkSwitches: ReadonlyMap<string, readonly CheckName[]> = new Map(Object.entries({
  checks: ["bounds", "overflow", "range", "field", "object", "assertions"],
  boundchecks: ["bounds"], overflowchecks: ["overflow"], rangechecks: ["range"], fieldchecks: ["field"],
  objchecks: ["object"], nilchecks: ["nil"], nanchecks: ["nan"], infchecks: ["infinity"], floatchecks: ["nan", "infinity"],
  assertions: ["assertions"], stacktrace: ["stackTrace"], linetrace: ["lineTrace"],
} satisfies Record<string, CheckName[]>));

/** The checks that an option's name, in lower case, turns on and off. */
export function checksSwitchedBy(key: string): readonly CheckName[] | undefined {
  return checkSwitches.get(key);
}

export function switchChecks(checks: Checks, names: readonly CheckName[], isOn: boolean): Checks {
  return { ...checks, ...Object.fromEntries(names.map((name) => [name, isOn])) };
}

/** They tune the generated code or the compiler's own reports, and change nothing that a program can observe. */
const adviceSwitches = [
  "optimization",
  "linedir",
  "debugger",
  "profiler",

  "staticboundchecks",
  "stacktracemsgs",
  "deadcodeelim",
];
const analysisSwitches: ReadonlyMap<string, keyof Options> = new Map([
  ["patterns", "rewritesTerms"],
  ["trmacros", "rewritesTerms"],
  ["stylechecks", "checksStyle"],
  ["sinkinference", "infersSinks"],
]);
const noteSwitches = ["hint", "warning", "hintaserror", "warningaserror"];

const features = [
  "dotoperators",
  "calloperator",
  "notnil",
  "views",
  "strictfuncs",
  "stricteffects",
  "overloadableenums",
  "unicodeoperators",
  "vmopsdanger",
  "dynamicbindsym",
  "forloopmacros",
  "casestmtmacros",
];

export function isOptionPragma(key: string): boolean {
  return (
    checkSwitches.has(key) ||
    analysisSwitches.has(key) ||
    adviceSwitches.includes(key) ||
    noteSwitches.includes(key) ||
    ["hints", "warnings", "experimental", "callconv"].includes(key)
  );
}

/** Changes the options in force. False when the pragma is no option. */
export function applyOption(context: Context, pragma: Pragma): boolean {
  const { options } = context;
  const { key, head } = pragma;
  const checks = checksSwitchedBy(key);
  const analysis = analysisSwitches.get(key);
  if (checks !== undefined)
    options.change({ checks: switchChecks(options.current.checks, checks, switchValue(context, pragma) ?? true) });
  else if (key === "hints" || key === "warnings")
    options.change({ notes: { ...options.current.notes, [key]: switchValue(context, pragma) ?? true } });
  else if (noteSwitches.includes(key) && head.kind === "BracketExpr") switchNote(context, pragma);
  else if (analysis !== undefined) options.change({ [analysis]: switchValue(context, pragma) ?? true });
  else if (key === "experimental") enableFeature(context, pragma);
  else if (key === "callconv") options.change({ pragmas: [...pragma.values, ...options.current.pragmas] });
  else return adviceSwitches.includes(key);
  return true;
}

function switchNote(context: Context, pragma: Pragma): void {
  const { head, key } = pragma;
  const name = head.length === 2 ? nameOf(head.at(1)) : undefined;
  const severity = key.startsWith("hint") ? "hint" : "warning";
  if (name !== undefined && !noteCategories[severity].has(ignoreStyle(name.text))) {
    warn(
      context,
      head.at(1).span,
      severity === "hint" ? "UnknownHint" : "UnknownWarning",
      `unknown ${severity}: '${name.text}'`,
    );
  }
  const isOn = name === undefined ? void invalidPragma(context, pragma) : switchValue(context, pragma);
  if (name === undefined || isOn === undefined) return;
  const { notes } = context.options.current;
  const note = `${severity}:${ignoreStyle(name.text)}`;
  const asErrors = new Set(notes.asErrors);
  if (key !== severity && isOn) asErrors.add(note);
  else if (key !== severity) asErrors.delete(note);
  context.options.change({
    notes: {
      ...notes,
      asErrors,
      switched: key === severity ? new Map(notes.switched).set(note, isOn) : notes.switched,
    },
  });
}

function enableFeature(context: Context, pragma: Pragma): void {
  const name = optionalText(context, pragma);
  const enabled = name === undefined ? ["dotoperators", "calloperator"] : [ignoreStyle(name)];
  if (enabled.every((feature) => features.includes(feature)))
    context.options.change({ experimental: new Set([...context.options.current.experimental, ...enabled]) });
  else
    reportError(
      context,
      pragma.node.span,
      "SemUnknownExperimental",
      `unknown experimental feature, or one that this compiler lacks: '${name}'`,
    );
}
