// Checks the values of options, and fills in what testament.json and the defaults say.
import { availableParallelism, totalmem } from "node:os";
import type { Config } from "../plan/config.ts";
import { type Criteria, readSkipList } from "../plan/select.ts";
import { type DialectName, dialectNames } from "../spec/dialect.ts";
import type { Target } from "../spec/spec.ts";
import { findTarget, splitWords, unknownTargetMessage } from "../spec/targets.ts";
import { messageOf, UsageError } from "../support/errors.ts";
import { normalizeName } from "../support/names.ts";
import type { Limits } from "../toolchain/toolchain.ts";
import type { CommandOptions } from "./options.ts";

const mebibyte = 2 ** 20;
/** Output is held in one string, which V8 limits to about 512 MiB. */
const largestOutputMebibytes = 256;

export function wholeNumber(name: string, value: string | undefined, least: number): number | undefined {
  if (value === undefined) return undefined;
  if (/^\d+$/.test(value) && Number(value) >= least) return Number(value);
  throw new UsageError(`${name} takes a whole number from ${least} up, not '${value}'`);
}

function positiveNumber(name: string, value: string | undefined, most = Number.MAX_VALUE): number | undefined {
  if (value === undefined) return undefined;
  if (Number(value) > 0 && Number(value) <= most) return Number(value);
  const bound = most < Number.MAX_VALUE ? ` and up to ${most}` : "";
  throw new UsageError(`${name} takes a number above 0${bound}, not '${value}'`);
}

export function jobsOf(options: CommandOptions): number {
  return wholeNumber("--jobs", options.jobs, 1) ?? availableParallelism();
}

export function limitsOf(options: CommandOptions, config: Config): Limits {
  const output = positiveNumber("--maxOutput", options.maxOutput, largestOutputMebibytes) ?? config.maxOutput ?? 64;
  const memory = positiveNumber("--maxMemory", options.maxMemory) ?? config.maxMemory;
  const machineBytes = Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY);
  return {
    seconds: positiveNumber("--timeout", options.timeout) ?? config.timeout ?? 300,
    outputBytes: Math.ceil(output * mebibyte),
    memoryBytes: memory === undefined ? machineBytes / 2 : memory * mebibyte,
  };
}

export function dialectOf(options: CommandOptions, config: Config): DialectName | undefined {
  if (options.dialect === undefined) return config.dialect;
  const typed = normalizeName(options.dialect).replace(/^nim(1\.?6)?$/, "nim1");
  const name = dialectNames.find((known) => known === typed);
  if (!name) throw new UsageError(`--dialect takes one of ${dialectNames.join(", ")}, not '${options.dialect}'`);
  return name;
}

function targetsOf(text: string | undefined): Target[] | undefined {
  const words = splitWords(text ?? "");
  if (words.length === 0 || words.includes("all")) return undefined;
  return words.map((word) => {
    const target = findTarget(word);
    if (!target) throw new UsageError(`--targets: ${unknownTargetMessage(word)}`);
    return target;
  });
}

function filterOf(text: string | undefined): RegExp | undefined {
  try {
    return text === undefined ? undefined : new RegExp(text);
  } catch (error) {
    throw new UsageError(`--filter: ${messageOf(error)}`);
  }
}

export function criteriaOf(options: CommandOptions): Criteria {
  return {
    targets: targetsOf(options.targets),
    labels: (options.label ?? []).flatMap(splitWords),
    filter: filterOf(options.filter),
    skipped: options.skipFrom ? readSkipList(options.skipFrom) : [],
    tryFailing: options.tryFailing ?? false,
  };
}

/** From `--batch`, else from Bazel's sharding variables. Upstream's scripts pass `_` for no batch. */
export function batchOf({ batch }: CommandOptions): { readonly index: number; readonly count: number } | undefined {
  const { TEST_SHARD_INDEX, TEST_TOTAL_SHARDS } = process.env;
  const given = batch && batch !== "_" ? batch : undefined;
  const text = given ?? (TEST_TOTAL_SHARDS ? `${TEST_SHARD_INDEX}_${TEST_TOTAL_SHARDS}` : undefined);
  if (text === undefined) return undefined;
  const [, index, count] = /^(\d+)_(\d+)$/.exec(text)?.map(Number) ?? [];
  if (index !== undefined && count !== undefined && index < count) return { index, count };
  const source = given ? "--batch takes" : "TEST_SHARD_INDEX and TEST_TOTAL_SHARDS must give";
  throw new UsageError(`${source} i_n, with i from 0 to n-1, not '${text}'`);
}
