import type { Bytes } from "../support/bytes.ts";

export const allTargets = ["c", "cpp", "objc", "js", "vm"] as const;
export type Target = (typeof allTargets)[number];
export type Action = "compile" | "run" | "reject";
export type Severity = "Error" | "Warning" | "Hint";

export const specKeys = [
  "action",
  "batchable",
  "ccodecheck",
  "cmd",
  "column",
  "description",
  "disabled",
  "errormsg",
  "exitcode",
  "file",
  "input",
  "joinable",
  "knownIssue",
  "labels",
  "line",
  "matrix",
  "maxcodesize",
  "nimout",
  "nimoutFormat",
  "nimoutFull",
  "output",
  "outputsub",
  "retries",
  "sortoutput",
  "targets",
  "timeout",
  "valgrind",
] as const;
export type SpecKey = (typeof specKeys)[number];

/** A `#[tt.Kind … ]#` comment: a message that the compiler must print for a place in the test. */
export interface Annotation {
  readonly severity: Severity;
  readonly line: number;
  /** From 1. Without a caret any column will do. */
  readonly column?: number;
  readonly message: Bytes;
}

export interface KnownIssue {
  readonly text: string;
  /** Undefined when every target is affected. */
  readonly targets?: readonly Target[];
  readonly line: number;
}

/** What the `targets` key says. Only the plan knows the defaults that it may refer to. */
export interface TargetChoice {
  readonly added: readonly (Target | "default")[];
  readonly removed: readonly (Target | "default")[];
}

export interface Spec {
  action: Action;
  description?: string;
  labels: string[];
  targets: TargetChoice;
  matrix: string[];
  command?: string;
  /** Names of platforms and environments, or `true`. */
  disabled: string[];
  knownIssues: KnownIssue[];
  batchable: boolean;
  joinable: boolean;
  timeoutSeconds?: number;
  retries?: number;

  errorMessage?: Bytes;
  errorFile?: Bytes;
  errorLine?: number;
  errorColumn?: number;
  nimout?: Bytes;
  nimoutFull: boolean;
  nimoutFormat: "text" | "sexp";
  annotations: Annotation[];
  codePatterns: { readonly pattern: Bytes; readonly line: number }[];
  maxCodeSize?: number;

  input?: Bytes;
  exitCode: number;
  output?: { readonly text: Bytes; readonly match: "whole" | "part" };
  sortOutput: boolean;
  valgrind: "off" | "full" | "ignoreLeaks";

  /** Where each key stands in the file, for pointing at the line at fault. */
  keyLines: Partial<Record<SpecKey, number>>;
}

export interface SpecProblem {
  readonly line: number;
  readonly message: string;
}

export class SpecError extends Error {
  readonly line: number;

  constructor(line: number, message: string) {
    super(message);
    this.line = line;
  }
}

export function defaultSpec(): Spec {
  return {
    action: "run",
    labels: [],
    targets: { added: [], removed: [] },
    matrix: [""],
    disabled: [],
    knownIssues: [],
    batchable: true,
    joinable: true,
    nimoutFull: false,
    nimoutFormat: "text",
    annotations: [],
    codePatterns: [],
    exitCode: 0,
    sortOutput: false,
    valgrind: "off",
    keyLines: {},
  };
}
