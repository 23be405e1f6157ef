// The records of `testresults/<category>.json`: upstream's fields, and ours under `testament`.
import { UsageError } from "../support/errors.ts";
import type { Session } from "./events.ts";
import type { Evidence, RunResult, Verdict } from "./result.ts";

/** The version of everything that is stored in a results folder. */
export const storeVersion = 1;

type OwnFields = Omit<RunResult, "name" | "category" | "target" | "action" | "verdict" | "knownIssues">;

export interface StoredRecord {
  readonly name: string;
  readonly category: string;
  readonly target: string;
  readonly action?: string;
  readonly result: Verdict;
  readonly expected: string;
  readonly given: string;
  readonly machine: string;
  readonly commit: string;
  readonly branch: string;
  readonly knownIssues?: readonly string[];
  /** Missing in what upstream's Testament wrote. */
  readonly testament?: OwnFields & { readonly version: number };
}

export function checkVersion(version: unknown, path: string): void {
  if (typeof version === "number" && version > storeVersion) {
    throw new UsageError(`${path} has format version ${version}, which only a newer Testament can read`);
  }
}

function expectedAndGiven({ evidence = [], reason = "" }: RunResult): { expected: string; given: string } {
  for (const item of evidence) {
    if (item.kind === "diff" || item.kind === "report")
      return { expected: item.expected ?? "", given: item.given ?? "" };
  }
  const texts = evidence.flatMap((item) => (item.kind === "text" ? [item.text] : []));
  return { expected: "", given: [reason, ...texts].join("\n") };
}

export function recordOf(result: RunResult, { machine, commit, branch }: Session): StoredRecord {
  const { name, category, target, action, verdict, knownIssues, ...own } = result;
  const testament = { version: storeVersion, ...own };
  const origin = { machine, commit, branch };
  return {
    name,
    category,
    target,
    action,
    result: verdict,
    ...expectedAndGiven(result),
    ...origin,
    knownIssues,
    testament,
  };
}

function fieldsFromUpstream({ name, target, expected = "", given = "" }: StoredRecord): OwnFields {
  const [, path = name, rest = ""] = /^(.*?\.nim)(?:\s+(.*))?$/s.exec(name) ?? [];
  const words = rest.split(/\s+/).filter(Boolean);
  const variant = (words[0]?.toLowerCase() === target.toLowerCase() ? words.slice(1) : words).join(" ");
  const evidence: Evidence[] =
    expected || given ? [{ kind: "diff", title: "output", expected, given, firstLine: 1 }] : [];
  const id = `${path} ${target.toLowerCase()} ${variant}`.trimEnd();
  return { id, path, variant, evidence, labels: [], seconds: 0, attempts: 1, session: "" };
}

export function resultOf(record: StoredRecord): RunResult {
  const { name, category, target, action = "", result, knownIssues = [] } = record;
  const { version: _version, ...own } = record.testament ?? { version: storeVersion, ...fieldsFromUpstream(record) };
  return { ...own, name, category, target: target.toLowerCase(), action, verdict: result, knownIssues };
}
