import type { Target } from "./spec.ts";

export const dialectNames = ["nimskull", "nim1", "nim2"] as const;
export type DialectName = (typeof dialectNames)[number];

/** Everything in which the Testaments of NimSkull, Nim 1.6 and Nim 2 differ. */
export interface Dialect {
  readonly name: DialectName;
  readonly title: string;
  readonly targets: readonly Target[];
  readonly defaultCommand: string;
  /** Categories whose default is not c. */
  readonly categoryTargets: Readonly<Record<string, readonly Target[]>>;
  /** An environment variable that, when `true`, makes cpp the default target. */
  readonly cppVariable?: string;
  /** The words that start an error message. */
  readonly errorKinds: readonly string[];
  /**
   * `line`: one to a comment, matched within a line, in place of a reject test's other message checks.
   * `exact`: several to a comment, with a caret, matched as exact text, beside the other checks.
   */
  readonly annotations: "line" | "exact";
  /** Whether expected messages expand `$file` and the path separator. */
  readonly expandsMessages: boolean;
  /** Whether `--backend` in a matrix entry changes the run's target. */
  readonly matrixSetsTarget: boolean;
  readonly rejectNeedsExitCode: boolean;
}

const onEveryTarget = ["alias", "align", "ambsym", "arithm", "assert", "assign", "exception", "lang", "lang_callable"];

const nim1: Dialect = {
  name: "nim1",
  title: "Nim 1.6",
  targets: ["c", "cpp", "objc", "js"],
  defaultCommand: "nim $target --hints:on -d:testing --nimblePath:build/deps/pkgs $options $file",
  categoryTargets: {},
  cppVariable: "NIM_COMPILE_TO_CPP",
  errorKinds: ["Error"],
  annotations: "line",
  expandsMessages: false,
  matrixSetsTarget: false,
  rejectNeedsExitCode: false,
};

export const dialects: Readonly<Record<DialectName, Dialect>> = {
  nimskull: {
    ...nim1,
    name: "nimskull",
    title: "NimSkull",
    targets: ["c", "js", "vm"],
    defaultCommand: "nim $target --hints:on -d:testing --clearNimblePath --nimblePath:build/deps/pkgs $options $file",
    categoryTargets: { ...Object.fromEntries(onEveryTarget.map((name) => [name, ["c", "js", "vm"]])), js: ["js"] },
    cppVariable: undefined,
    errorKinds: ["Error", "Fatal"],
  },
  nim1,
  nim2: {
    ...nim1,
    name: "nim2",
    title: "Nim 2",
    defaultCommand: "nim $target --hints:on -d:testing --nimblePath:build/deps/pkgs2 $options $file",
    annotations: "exact",
    expandsMessages: true,
    matrixSetsTarget: true,
    rejectNeedsExitCode: true,
  },
};

/** The dialect of the compiler that printed this for `--version`. */
export function dialectOfVersion(version: string): DialectName | undefined {
  if (/nimskull/i.test(version)) return "nimskull";
  const [, major, minor] = /Nim Compiler Version (\d+)\.(\d+)/i.exec(version) ?? [];
  if (major === undefined) return undefined;
  // The development versions of Nim 2 were numbered 1.9.
  return Number(major) >= 2 || (major === "1" && Number(minor) >= 9) ? "nim2" : "nim1";
}
