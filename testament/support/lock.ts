import { randomBytes } from "node:crypto";
import { mkdirSync, readFileSync, renameSync, rmdirSync } from "node:fs";
import { hostname } from "node:os";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { codeOf } from "./errors.ts";
import { listFolder, remove } from "./files.ts";

const thisHost = hostname().replace(/[^A-Za-z0-9]/g, "");

/** A name for something that this process owns. Others can tell from it whether the owner still lives. */
export function ownedName(): string {
  return `${process.pid}_${randomBytes(4).toString("hex")}_${thisHost}`;
}

function isProcessAlive(pid: number): boolean {
  try {
    process.kill(pid, 0);
    // A zombie still takes signals. Only Linux can tell us cheaply.
    return process.platform !== "linux" || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "latin1"));
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}

/** Whether the owner of an `ownedName` has died. One on another machine is taken to live. */
export function isAbandoned(name: string): boolean {
  const [, pid, host] = /^(\d+)_[0-9a-f]+_([A-Za-z0-9]*)/.exec(name) ?? [];
  return host === thisHost && !isProcessAlive(Number(pid));
}

/** A lock from another machine cannot be checked, so it is broken after this long. */
const foreignLockMilliseconds = 30_000;

function release(lock: string, owner: string): void {
  remove(join(lock, owner));
  try {
    rmdirSync(lock);
  } catch {}
}

/**
 * Runs an action while no other runner holds the lock. The lock is a folder that holds its owner's name. It appears by
 * a rename and only that name is ever removed, so two waiters cannot both break a dead owner's lock and take it.
 */
export async function withLock<Value>(
  lock: string,
  action: () => Value | Promise<Value>,
  signal?: AbortSignal,
): Promise<Value> {
  const owner = ownedName();
  const offer = join(dirname(lock), `${owner}.offer`);
  const started = Date.now();
  mkdirSync(join(offer, owner), { recursive: true });
  try {
    for (;;) {
      try {
        renameSync(offer, lock);
        break;
      } catch (error) {
        if (!["ENOTEMPTY", "EEXIST", "EPERM"].includes(codeOf(error) ?? "")) throw error;
      }
      const outwaited = Date.now() - started > foreignLockMilliseconds;
      const isStale = (name: string): boolean => isAbandoned(name) || (outwaited && !name.endsWith(`_${thisHost}`));
      for (const holder of listFolder(lock).filter(isStale)) release(lock, holder);
      await sleep(25, undefined, { signal });
    }
    return await action();
  } finally {
    remove(offer);
    release(lock, owner);
  }
}
