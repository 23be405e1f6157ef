import { messageOf } from "../support/errors.ts";
import type { Reporter, Session, Summary, Warning } from "./events.ts";
import { appendToJournal, readJournal, startJournal } from "./journal.ts";
import type { RunResult } from "./result.ts";
import type { Store } from "./store.ts";

export interface Recorder {
  readonly report: Reporter;
  finish(summary: Summary, isCurrent: (result: RunResult) => boolean): Promise<void>;
}

/** Saves a session's results as they come. A fault in saving is a warning: it never stops the tests. */
export function createRecorder(store: Store, session: Session, warn: (warning: Warning) => void): Recorder {
  /** Set once the journal cannot be written. These results get another chance at the end. */
  let unsaved: RunResult[] | undefined;
  const complain = (error: unknown): void =>
    warn({ path: store.folder, message: `cannot save results: ${messageOf(error)}` });
  return {
    report(event) {
      try {
        if (event.type === "suiteStarted") startJournal(store.folder, session);
        if (event.type === "runFinished" && !unsaved) appendToJournal(store.folder, event.result);
      } catch (error) {
        unsaved = [];
        complain(error);
      }
      if (event.type === "runFinished") unsaved?.push(event.result);
    },
    async finish({ seconds, stopped }, isCurrent) {
      const results = [...(readJournal(store.folder, session.id)?.results ?? []), ...(unsaved ?? [])];
      await store.save({ ...session, seconds, complete: !stopped }, results, isCurrent).catch(complain);
    },
  };
}
