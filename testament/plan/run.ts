import type { Subject } from "../judge/observation.ts";
import type { Judgement } from "../results/result.ts";
import type { Spec } from "../spec/spec.ts";
import type { Bytes } from "../support/bytes.ts";

/** One file on one target with one matrix entry: the unit of scheduling. */
export interface Run extends Subject {
  readonly id: string;
  readonly category: string;
  /** The category's options and the matrix entry, as shell text. */
  readonly variant: string;
  /** The issues that affect this target. */
  readonly knownIssues: readonly string[];
  /** The verdict of a run that is not to be executed: skipped, or with an invalid spec. */
  readonly settled?: Judgement;
  /** It must not overlap with another serial run. */
  readonly serial: boolean;
  /** Versions of the file to compile one after another over one cache. */
  readonly fragments?: readonly { readonly source: Bytes; readonly spec: Spec }[];
  /** Shared libraries are built before all other runs, into a folder where their clients find them. */
  readonly linking?: "library" | "client";
}
