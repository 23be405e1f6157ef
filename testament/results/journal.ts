// A session's results, appended as they come. A kill or a full disk can only cut its last line short.
import { appendFileSync, mkdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { listFolder } from "../support/files.ts";
import type { Session } from "./events.ts";
import { checkVersion, storeVersion } from "./records.ts";
import type { RunResult } from "./result.ts";
import { isJournalHead, isResult } from "./validity.ts";

export interface Journal {
  readonly session: Session;
  readonly results: readonly RunResult[];
}

export function journalPath(folder: string, sessionId: string): string {
  return join(folder, "meta", "sessions", `${sessionId}.jsonl`);
}

export function journalIds(folder: string): string[] {
  const names = listFolder(dirname(journalPath(folder, "")));
  return names.filter((name) => name.endsWith(".jsonl")).map((name) => name.slice(0, -".jsonl".length));
}

export function startJournal(folder: string, session: Session): void {
  const path = journalPath(folder, session.id);
  mkdirSync(dirname(path), { recursive: true });
  appendFileSync(path, `${JSON.stringify({ version: storeVersion, session })}\n`);
}

export function appendToJournal(folder: string, result: RunResult): void {
  appendFileSync(journalPath(folder, result.session), `${JSON.stringify(result)}\n`);
}

function wholeLines(path: string): unknown[] {
  const values: unknown[] = [];
  try {
    for (const line of readFileSync(path, "utf8").split("\n")) values.push(JSON.parse(line));
  } catch {
    // The last line is empty or cut short, or the owner has just finished and removed the file.
  }
  return values;
}

export function readJournal(folder: string, sessionId: string): Journal | undefined {
  const path = journalPath(folder, sessionId);
  const [head, ...results] = wholeLines(path);
  checkVersion(Reflect.get(Object(head), "version"), path);
  return isJournalHead(head) ? { session: head.session, results: results.filter(isResult) } : undefined;
}
