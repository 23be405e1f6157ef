// Times a command, and samples the memory of all its processes.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { findDescendants, ownResidentBytes } from "../testament/toolchain/process-tree.ts";

export interface Command {
  readonly words: readonly string[];
  readonly folder: string;
}

export interface Measurement {
  readonly seconds: number;
  /** The peaks of all processes together, and of the largest one. They are 0 outside Linux. */
  readonly totalBytes: number;
  readonly largestBytes: number;
  readonly output: string;
}

/** Sampling starts fast, for short commands, and slows down so that it takes little from long ones. */
const sampleMilliseconds = { first: 15, longest: 250 };

/** Rejects if the command fails, since the time of a failure says nothing. Compilers' caches go inside `folder`. */
export async function measure({ words, folder }: Command): Promise<Measurement> {
  const [program = "", ...args] = words;
  const marker = { name: "TESTAMENT_BENCH", value: String(process.pid) };
  const env = { ...process.env, XDG_CACHE_HOME: `${folder}/cache`, [marker.name]: marker.value };
  const started = performance.now();
  const child = spawn(program, args, { cwd: folder, env, stdio: ["ignore", "pipe", "pipe"] });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text));
  let [totalBytes, largestBytes] = [0, 0];
  const sample = (delay: number): void => {
    const pids =
      child.pid === undefined ? [] : [child.pid, ...findDescendants(marker, child.pid).map(({ pid }) => pid)];
    const sizes = pids.map(ownResidentBytes);
    const total = sizes.reduce((sum, size) => sum + size, 0);
    totalBytes = Math.max(totalBytes, total);
    largestBytes = Math.max(largestBytes, ...sizes);
    timer = setTimeout(sample, delay, Math.min(delay * 1.2, sampleMilliseconds.longest));
  };
  let timer = setTimeout(sample, sampleMilliseconds.first, sampleMilliseconds.first);
  const [code] = await once(child, "close").finally(() => clearTimeout(timer));
  if (code !== 0) throw new Error(`'${words.join(" ")}' exited with ${code}:\n${output.slice(-2000)}`);
  return { seconds: (performance.now() - started) / 1000, totalBytes, largestBytes, output };
}

export type Pair = readonly [ours: Measurement, other: Measurement];
type Trial = () => Promise<Measurement>;

/** The round whose ratio is the median. A median for each side could set a slow minute against a fast one. */
export async function medianOfRounds(rounds: number, round: () => Promise<Pair>): Promise<Pair> {
  const pairs: Pair[] = [];
  while (pairs.length < rounds) pairs.push(await round());
  const ratio = ([ours, other]: Pair): number => ours.seconds / other.seconds;
  const middle = pairs.toSorted((left, right) => ratio(left) - ratio(right))[rounds >> 1];
  if (!middle) throw new Error("nothing was measured");
  return middle;
}

/** The sides take turns, so that a change in the machine's load falls on both. */
export function sideBySide(rounds: number, ours: Trial, other: Trial): Promise<Pair> {
  return medianOfRounds(rounds, async () => [await ours(), await other()]);
}
