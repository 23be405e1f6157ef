// What each key of a spec means.
import { type Bytes, decode, strip } from "../support/bytes.ts";
import { didYouMean, normalizeName, parseBoolean } from "../support/names.ts";
import type { Entry } from "./entries.ts";
import { placeholders, splitCommand } from "./placeholders.ts";
import { platformNames } from "./platforms.ts";
import { type Spec, SpecError, type SpecKey, specKeys } from "./spec.ts";
import { parseTarget, parseTargetChoice, splitWords } from "./targets.ts";

interface Field {
  readonly key: SpecKey;
  /** What follows the dot in `knownIssue.c js`. */
  readonly qualifier?: string;
  readonly bytes: Bytes;
  readonly text: string;
  readonly line: number;
}

const keysByName: ReadonlyMap<string, SpecKey> = new Map([
  ...specKeys.map((key) => [normalizeName(key), key] as const),
  ["target", "targets"],
  ["outsub", "outputsub"],
]);

const matrixLimit = 256;

const repeatableKeys: readonly SpecKey[] = ["disabled", "ccodecheck", "knownIssue"];

export function findKey(name: string): SpecKey | undefined {
  return keysByName.get(normalizeName(name));
}

/** The key of an entry, without its qualifier. */
export function keyOf(entry: Entry): SpecKey | undefined {
  return findKey(entry.key.text.split(".")[0] ?? "");
}

function refuse(field: Field, wanted: string, hint = ""): never {
  throw new SpecError(field.line, `'${field.key}' takes ${wanted}, not '${field.text}'${hint}`);
}

function boolean(field: Field): boolean {
  return parseBoolean(field.text) ?? refuse(field, "true or false");
}

/** Upstream reads as far as the digits go, and suites rely on it, as in `line: "9,19"`. */
function integer(field: Field): number {
  const digits = /^\d+(?=$|[,; ])/.exec(field.text.trim().replaceAll("_", ""));
  return digits ? Number(digits[0]) : refuse(field, "a whole number");
}

function keyword<Word extends string>(field: Field, words: readonly Word[]): Word {
  const word = words.find((known) => known === normalizeName(field.text));
  return word ?? refuse(field, `one of ${words.join(", ")}`, didYouMean(field.text, words));
}

function seconds(field: Field): number {
  const value = field.text.trim() === "" ? Number.NaN : Number(field.text);
  return Number.isFinite(value) ? value : refuse(field, "a number of seconds");
}

function requireMessage(spec: Spec, field: Field): void {
  if (spec.errorMessage === undefined && spec.nimout === undefined) {
    throw new SpecError(field.line, `'${field.key}' must come after 'errormsg' or 'nimout'`);
  }
}

function command(field: Field): string | undefined {
  for (const piece of splitCommand(field.text)) {
    if (piece.kind !== "unknown") continue;
    const hint = didYouMean(piece.name, placeholders, "$") || "; write $$ for a dollar";
    throw new SpecError(field.line, `'cmd' has no placeholder '$${piece.name}'${hint}`);
  }
  return field.text.trim() || undefined;
}

function matrix(field: Field): string[] {
  const entries = field.text.split(";");
  if (entries.length > matrixLimit) {
    throw new SpecError(field.line, `'matrix' has ${entries.length} entries, and may have at most ${matrixLimit}`);
  }
  return entries.map((entry) => entry.trim().replace(/\s+/g, (space) => (space.includes("\n") ? " " : space)));
}

function conditions(field: Field): string[] {
  const always = parseBoolean(field.text);
  if (always !== undefined) return always ? ["true"] : [];
  const name = normalizeName(field.text);
  if (platformNames.includes(name)) return [name];
  return refuse(field, "true, false or a platform", didYouMean(name, platformNames));
}

function expectedOutput(spec: Spec, field: Field): Spec["output"] {
  if (spec.output) throw new SpecError(field.line, "'output' and 'outputsub' cannot be used together");
  return field.key === "output" ? { text: field.bytes, match: "whole" } : { text: strip(field.bytes), match: "part" };
}

function knownIssues(field: Field): Spec["knownIssues"] {
  const targets = field.qualifier === undefined ? undefined : splitWords(field.qualifier);
  if (targets?.length === 0) throw new SpecError(field.line, "'knownIssue.' must be followed by targets");
  if (["n", "no", "false", "0"].includes(normalizeName(field.text))) return [];
  return [
    { text: field.text.trim(), targets: targets?.map((word) => parseTarget(word, field.line)), line: field.line },
  ];
}

function valgrind(field: Field): Spec["valgrind"] {
  if (normalizeName(field.text) === "leaks") return "ignoreLeaks";
  return (parseBoolean(field.text) ?? refuse(field, "true, false or leaks")) ? "full" : "off";
}

/** Each key's change to the spec so far. */
const meanings: Readonly<Record<SpecKey, (field: Field, spec: Spec) => Partial<Spec>>> = {
  action: (field) => ({ action: keyword(field, ["compile", "run", "reject"]) }),
  batchable: (field) => ({ batchable: boolean(field) }),
  ccodecheck: ({ bytes, line }, spec) => ({ codePatterns: [...spec.codePatterns, { pattern: bytes, line }] }),
  cmd: (field) => ({ command: command(field) }),
  column: (field) => ({ errorColumn: integer(field) || undefined }),
  description: (field) => ({ description: field.text.trim().replace(/\n[ \t]+/g, "\n") }),
  disabled: (field, spec) => ({ disabled: [...spec.disabled, ...conditions(field)] }),
  errormsg: (field) => ({ errorMessage: field.bytes, action: "reject" }),
  exitcode: (field) => ({ exitCode: integer(field), action: "run" }),
  file: (field) => ({ errorFile: field.bytes }),
  input: (field) => ({ input: field.bytes }),
  joinable: (field) => ({ joinable: boolean(field) }),
  knownIssue: (field, spec) => ({ knownIssues: [...spec.knownIssues, ...knownIssues(field)] }),
  labels: (field) => ({ labels: splitWords(field.text) }),
  line: (field) => ({ errorLine: integer(field) || undefined }),
  matrix: (field) => ({ matrix: matrix(field) }),
  maxcodesize: (field) => ({ maxCodeSize: integer(field) || undefined }),
  nimout: (field) => ({ nimout: field.bytes }),
  nimoutFormat: (field) => ({ nimoutFormat: keyword(field, ["text", "sexp"]) }),
  nimoutFull: (field) => ({ nimoutFull: boolean(field) }),
  output: (field, spec) => ({ output: expectedOutput(spec, field) }),
  outputsub: (field, spec) => ({ output: expectedOutput(spec, field) }),
  retries: (field) => ({ retries: integer(field) }),
  sortoutput: (field) => ({ sortOutput: boolean(field) }),
  targets: (field) => ({ targets: parseTargetChoice(field.text, field.line) }),
  timeout: (field) => ({ timeoutSeconds: Math.max(0, seconds(field)) || undefined }),
  valgrind: (field) => ({ valgrind: valgrind(field) }),
};

export function applyEntry(spec: Spec, entry: Entry): void {
  const { line } = entry;
  const name = decode(entry.key.text);
  const key = keyOf(entry);
  const qualifier = name.includes(".") ? name.slice(name.indexOf(".") + 1) : undefined;
  if (!key || (qualifier !== undefined && key !== "knownIssue")) {
    throw new SpecError(line, `unknown key '${name}'${didYouMean(name.split(".")[0] ?? name, specKeys)}`);
  }
  const earlier = spec.keyLines[key];
  if (earlier !== undefined && !repeatableKeys.includes(key)) {
    throw new SpecError(line, `'${key}' is given twice; it is also on line ${earlier}`);
  }
  if (!entry.value && key !== "knownIssue") throw new SpecError(line, `'${key}' needs a value, as in '${key}: …'`);
  const bytes = entry.value?.text ?? "";
  const field: Field = { key, qualifier, bytes, text: decode(bytes), line };
  if (key === "file" || key === "line" || key === "column") requireMessage(spec, field);
  Object.assign(spec, meanings[key](field, spec));
  spec.keyLines[key] ??= line;
}
