// Finds and ends the processes that a run started. Each child leads its own process group. On Linux, a variable in the
// environment also identifies the descendants that have left that group.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";

/** An environment variable. Its name is unique to the session, and its value to the attempt. */
export interface Marker {
  readonly name: string;
  /** Undefined matches every attempt of the session. */
  readonly value?: string;
}

export interface Descendant {
  readonly pid: number;
  readonly name: string;
}

function signal(pid: number, name: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(pid, name);
  } catch {
    return false;
  }
}

function readProcessFile(pid: number, name: string): string {
  try {
    // Only UTF-8 is read without a large new buffer for each file, and this is called for every run.
    return readFileSync(`/proc/${pid}/${name}`, "utf8");
  } catch {
    return "";
  }
}

export function endGroup(leader: number): void {
  if (process.platform === "win32") spawnSync("taskkill", ["/pid", String(leader), "/t", "/f"], { stdio: "ignore" });
  else signal(-leader, "SIGKILL");
}

/** The live processes that carry the marker or belong to the leader's group. */
export function findDescendants(marker: Marker, leader?: number): Descendant[] {
  if (process.platform !== "linux") {
    const groupLives = leader !== undefined && process.platform !== "win32" && signal(-leader, 0);
    return groupLives ? [{ pid: -leader, name: "its process group" }] : [];
  }
  const entry = marker.value === undefined ? `${marker.name}=` : `${marker.name}=${marker.value}\0`;
  // Ids rise, so few need a look. After they wrap around, the sweep at the session's end finds what this misses.
  const candidates = readdirSync("/proc")
    .map(Number)
    .filter((pid) => pid > (leader ?? 0));
  return candidates.flatMap((pid) => {
    const [, name = "", state, group] = /^\d+ \((.*)\) (\S) \d+ (\d+)/s.exec(readProcessFile(pid, "stat")) ?? [];
    if (state === undefined || state === "Z") return [];
    return Number(group) === leader || readProcessFile(pid, "environ").includes(entry) ? [{ pid, name }] : [];
  });
}

/** How often to look again for processes that were forked while their parents were being ended. */
const sweeps = 5;

export function endDescendants(marker: Marker, leader?: number): void {
  if (leader !== undefined && process.platform !== "win32") endGroup(leader);
  for (let sweep = 0; sweep < sweeps; sweep++) {
    const found = findDescendants(marker, leader);
    if (found.length === 0) return;
    for (const { pid } of found) signal(pid, "SIGKILL");
  }
}

/** The bytes in memory of one process. Only Linux tells; elsewhere it is 0. */
export function ownResidentBytes(pid: number): number {
  return Number(/VmRSS:\s*(\d+)/.exec(readProcessFile(pid, "status"))?.[1] ?? 0) * 1024;
}

/** The same for a child with its descendants. */
export function residentBytes(marker: Marker, leader: number): number {
  return findDescendants(marker, leader).reduce(
    (sum, { pid }) => sum + ownResidentBytes(pid),
    ownResidentBytes(leader),
  );
}
