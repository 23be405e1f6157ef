// `npm run bench [NAME...]`. A name selects the rows that start with it. docs/performance.md has the method.
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, loadavg, tmpdir } from "node:os";
import { join } from "node:path";
import { messageOf } from "../testament/support/errors.ts";
import { findExecutable } from "../testament/support/files.ts";
import type { Measurement, Pair } from "./measure.ts";
import { type Row, rows, useEachCommand } from "./rows.ts";
import { Workloads } from "./workloads.ts";

function printCells(...cells: string[]): void {
  console.log(`| ${cells.join(" | ")} |`);
}

function describeSide({ seconds, totalBytes, largestBytes }: Measurement): string {
  return `${seconds.toFixed(2)} s, ${Math.round(totalBytes / 1e6)} (${Math.round(largestBytes / 1e6)}) MB`;
}

function describeShare(share: number): string {
  return share < 1 ? `${(1 / share).toFixed(1)}× faster` : `${share.toFixed(1)}× the time`;
}

function printRow({ name, against, aim, memoryAim }: Row, [ours, other]: Pair): void {
  const verdict = (text: string, isMet: boolean): string => `${text}: ${isMet ? "met" : "short"}`;
  const share = ours.seconds / other.seconds;
  const results = [describeShare(share)];
  const verdicts = [verdict(describeShare(aim), share <= aim)];
  if (memoryAim) {
    const memoryShare = ours.totalBytes / other.totalBytes;
    results.push(`${memoryShare.toFixed(2)}× the memory`);
    verdicts.push(
      verdict(`${memoryAim.share}× the memory`, memoryShare <= memoryAim.share),
      verdict(`${memoryAim.bytes / 1e6} MB a process`, ours.largestBytes <= memoryAim.bytes),
    );
  }
  printCells(name, describeSide(ours), against, describeSide(other), results.join("; "), verdicts.join("; "));
}

async function withWorkloads<Result>(use: (workloads: Workloads) => Promise<Result>): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), "testament-bench-"));
  try {
    return await use(new Workloads(folder));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

async function main(names: readonly string[]): Promise<number> {
  const unknown = names.find((name) => !rows.some((row) => row.name.startsWith(name)));
  if (unknown !== undefined) {
    console.error(`no row starts with '${unknown}'; the rows are ${rows.map(({ name }) => name).join(", ")}`);
    return 2;
  }
  await withWorkloads(useEachCommand);
  const machine = `Node.js ${process.version}, ${availableParallelism()} cores, load ${loadavg()[0]?.toFixed(1)}`;
  // It slows every start of Node.js, and `nim` has one for each js test.
  console.log(`${machine}, NODE_EXTRA_CA_CERTS ${process.env.NODE_EXTRA_CA_CERTS ? "set" : "not set"}\n`);
  printCells("Row", "Ours", "Against", "Theirs", "Result", "Aim");
  printCells(...Array(6).fill("---"));
  let exitCode = 0;
  for (const row of rows.filter((each) => names.length === 0 || names.some((name) => each.name.startsWith(name)))) {
    try {
      if (row.needsNim && !findExecutable("nim")) throw new Error("there is no nim on PATH");
      printRow(row, await withWorkloads(row.measure));
    } catch (error) {
      console.error(`${row.name} was not measured: ${messageOf(error)}`);
      exitCode = 1;
    }
  }
  return exitCode;
}

process.exitCode = await main(process.argv.slice(2));
