// `--watch`: runs the tests, and after each change those that it can affect.
import { createHash } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import { relative, resolve, sep } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { watch } from "chokidar";
import { type Change, isSource, unwatchedFolders } from "../plan/affected.ts";
import { messageOf, UsageError } from "../support/errors.ts";
import { sourceRoot } from "./changes.ts";
import type { Console } from "./console.ts";
import { exitCodes } from "./exit.ts";

/** An editor's save, or a checkout, is several events. A round starts after this long without one. */
const quietMilliseconds = 100;

/** Undefined when there is no file to read. */
function contentHash(path: string): string | undefined {
  try {
    return createHash("sha256").update(readFileSync(path)).digest("hex");
  } catch {
    return undefined;
  }
}

/** Tells edits from what a round's own build and tests write, which would start rounds for ever. */
class Edits {
  /** By path: the content's hash at the last look, or "" for a file that exists and has not been read. */
  readonly known = new Map<string, string>();
  readonly touched = new Set<string>();
  roundEnded = 0;

  take(): string[] {
    const paths = [...this.touched];
    this.touched.clear();
    return paths.filter((path) => {
      const [before, now] = [this.known.get(path), contentHash(path)];
      if (now === undefined) this.known.delete(path);
      else this.known.set(path, now);
      if (before === now) return false;
      return isSource(path) || (statSync(path, { throwIfNoEntry: false })?.ctimeMs ?? Date.now()) > this.roundEnded;
    });
  }
}

export async function watchTests(
  round: (change?: Change) => Promise<number>,
  resultsFolder: string,
  console: Console,
  interrupt: AbortSignal,
): Promise<number> {
  const root = sourceRoot();
  const edits = new Edits();
  const ignored = (path: string): boolean =>
    resolve(path) === resolve(resultsFolder) ||
    relative(root, path)
      .split(sep)
      .some((part) => unwatchedFolders.includes(part));
  const watcher = watch(root, { ignored, ignorePermissionErrors: true });
  try {
    watcher.on("error", (error) => console.complain(`some changes may be missed: ${messageOf(error)}`));
    watcher.on("add", (path) => edits.known.set(resolve(path), ""));
    await new Promise<void>((ready) => watcher.once("ready", ready));
    watcher.removeAllListeners("add");
    for (const event of ["add", "change", "unlink"] as const)
      watcher.on(event, (path) => edits.touched.add(resolve(path)));
    await round();
    while (!interrupt.aborted) {
      edits.roundEnded = Date.now();
      console.complain("watching for changes; Ctrl-C stops");
      const paths = await nextEdits(edits, interrupt);
      if (interrupt.aborted) break;
      await round({ root, paths }).catch((error) => {
        // The next edit may mend it.
        if (error instanceof UsageError) console.complain(error.message);
        else throw error;
      });
    }
  } finally {
    await watcher.close();
  }
  return exitCodes.interrupted;
}

async function nextEdits(edits: Edits, interrupt: AbortSignal): Promise<string[]> {
  while (!interrupt.aborted) {
    const waiting = edits.touched.size;
    await sleep(quietMilliseconds);
    const paths = edits.touched.size === waiting ? edits.take() : [];
    if (paths.length > 0) return paths;
  }
  return [];
}
