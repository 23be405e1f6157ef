// A results folder: `<category>.json` in upstream's format, and `meta/` with the history and the live journals.
import { readFileSync, renameSync } from "node:fs";
import { basename, join } from "node:path";
import { groupBy } from "../support/collections.ts";
import { messageOf } from "../support/errors.ts";
import { listFolder, pathKind, remove, writeAtomically } from "../support/files.ts";
import { isAbandoned, withLock } from "../support/lock.ts";
import { compareNames } from "../support/names.ts";
import type { Warning } from "./events.ts";
import { emptyHistory, type History, type PastSession, withSession } from "./history.ts";
import { type Journal, journalIds, journalPath, readJournal } from "./journal.ts";
import { checkVersion, recordOf, resultOf, type StoredRecord } from "./records.ts";
import type { RunResult } from "./result.ts";
import { hasSoundOwnFields, isHistory, isRecordList } from "./validity.ts";

export interface StoredResults {
  /** The latest result of each run, by id. */
  readonly results: readonly RunResult[];
  readonly history: History;
}

export class Store {
  readonly folder: string;
  private readonly warn: (warning: Warning) => void;
  private readonly damaged = new Set<string>();

  constructor(folder: string, warn: (warning: Warning) => void) {
    this.folder = folder;
    this.warn = warn;
  }

  /** All that is stored, with what running or killed sessions have so far. It changes nothing. */
  read(): StoredResults {
    // Journals first: a session that ends meanwhile writes its category files before it removes its journal.
    const journals = this.journals(() => true);
    const results = new Map<string, RunResult>();
    for (const name of listFolder(this.folder).filter((entry) => entry.endsWith(".json"))) {
      for (const result of this.readRecords(join(this.folder, name)).map(resultOf)) results.set(result.id, result);
    }
    let history = this.readHistory();
    for (const journal of journals) {
      for (const result of journal.results) results.set(result.id, result);
      history = withSession(history, { ...journal.session, seconds: 0, complete: false }, journal.results);
    }
    return { results: [...results.values()].sort((left, right) => compareNames(left.id, right.id)), history };
  }

  /** Takes in the journals of killed sessions. */
  async recover(): Promise<void> {
    if (!journalIds(this.folder).some(isAbandoned)) return;
    await this.exclusively(() => {
      for (const { session, results } of this.journals(isAbandoned)) {
        this.write({ ...session, seconds: 0, complete: false }, results, () => true);
      }
      for (const id of journalIds(this.folder).filter(isAbandoned)) remove(journalPath(this.folder, id));
    });
  }

  /** Stores a session's results in place of older ones. `isCurrent` says which other results still have a test. */
  async save(
    session: Omit<PastSession, "totals">,
    results: readonly RunResult[],
    isCurrent: (result: RunResult) => boolean,
  ): Promise<void> {
    await this.exclusively(() => this.write(session, results, isCurrent));
    remove(journalPath(this.folder, session.id));
  }

  private exclusively(action: () => void): Promise<void> {
    return withLock(join(this.folder, "meta", "lock"), action);
  }

  private write(
    session: Omit<PastSession, "totals">,
    results: readonly RunResult[],
    isCurrent: (result: RunResult) => boolean,
  ): void {
    // A category's name may come from another machine's results, so it is never trusted as a path.
    const fresh = groupBy(results, ({ category }) => `${basename(category)}.json`);
    const stored = listFolder(this.folder).filter((name) => name.endsWith(".json"));
    const ids = new Set<string>();
    for (const name of new Set([...stored, ...fresh.keys()])) {
      const path = join(this.folder, name);
      const before = this.readRecords(path);
      const kept = before.filter((record) => isCurrent(resultOf(record)));
      const records = new Map(kept.map((record) => [resultOf(record).id, record]));
      for (const result of fresh.get(name) ?? []) records.set(result.id, recordOf(result, session));
      for (const id of records.keys()) ids.add(id);
      if (!fresh.has(name) && kept.length === before.length) continue;
      const lines = [...records.keys()].sort().map((id) => JSON.stringify(records.get(id)));
      this.replace(path, `[\n${lines.join(",\n")}\n]\n`);
    }
    const history = withSession(this.readHistory(), session, results);
    const knownIssues = Object.fromEntries(Object.entries(history.knownIssues).filter(([id]) => ids.has(id)));
    this.replace(this.historyPath(), `${JSON.stringify({ ...history, knownIssues })}\n`);
  }

  private replace(path: string, content: string): void {
    if (this.damaged.delete(path)) renameSync(path, `${path}.damaged`);
    writeAtomically(path, content);
  }

  private journals(isWanted: (id: string) => boolean): Journal[] {
    return journalIds(this.folder)
      .filter(isWanted)
      .flatMap((id) => readJournal(this.folder, id) ?? [])
      .sort((left, right) => compareNames(left.session.startedAt, right.session.startedAt));
  }

  private historyPath(): string {
    return join(this.folder, "meta", "history.json");
  }

  private readHistory(): History {
    return this.readJson(this.historyPath(), isHistory) ?? emptyHistory();
  }

  private readRecords(path: string): StoredRecord[] {
    const records = this.readJson(path, isRecordList) ?? [];
    for (const { testament } of records) checkVersion(testament?.version, path);
    return records.map((record) => {
      if (hasSoundOwnFields(record)) return record;
      this.noteDamage(path, `the record of '${record.name}' is damaged, so its details are ignored`);
      return { ...record, testament: undefined };
    });
  }

  private readJson<Value>(path: string, isValid: (value: unknown) => value is Value): Value | undefined {
    if (pathKind(path) !== "file") return undefined;
    let value: unknown;
    let cause = "it does not hold test results";
    try {
      value = JSON.parse(readFileSync(path, "utf8").replace(/^\ufeff/, ""));
    } catch (error) {
      cause = messageOf(error);
    }
    checkVersion(Reflect.get(Object(value), "version"), path);
    if (isValid(value)) return value;
    this.noteDamage(path, `this file is ignored, as it cannot be read: ${cause}`);
    return undefined;
  }

  /** A damaged file is set aside when it is next written. */
  private noteDamage(path: string, message: string): void {
    if (!this.damaged.has(path)) this.warn({ path, message });
    this.damaged.add(path);
  }
}
