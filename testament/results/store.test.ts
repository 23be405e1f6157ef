import { appendFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { emptyHistory, withSession } from "./history.ts";
import { appendToJournal, journalPath, startJournal } from "./journal.ts";
import { recordOf } from "./records.ts";
import { unknownSession } from "./replay.ts";
import { Store } from "./store.ts";

const session = (id: string) => ({ ...unknownSession, id, seconds: 1, complete: true });
const result = (id: string) => ({
  id,
  name: id,
  category: "a",
  target: "c",
  verdict: "reSuccess",
  knownIssues: [],
  ...{ path: "ta.nim", variant: "", labels: [], seconds: 0, attempts: 1 },
  session: "s",
});

function emptyStore() {
  const folder = mkdtempSync(join(tmpdir(), "testament-store-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return new Store(folder, ({ message }) => expect.unreachable(message));
}

test("a journal that was cut within a line keeps the results before it", () => {
  const store = emptyStore();
  startJournal(store.folder, session("s"));
  appendToJournal(store.folder, result("one"));
  appendFileSync(journalPath(store.folder, "s"), '{"id":"tw');
  expect(store.read()).toMatchObject({ results: [{ id: "one" }], history: { sessions: [{ complete: false }] } });
});

test("saving keeps other runs' results, unless their tests are gone", async () => {
  const store = emptyStore();
  await store.save(session("1"), [result("gone"), result("kept")], () => true);
  await store.save(session("2"), [result("new")], ({ id }) => id !== "gone");
  expect(store.read().results.map(({ id }) => id)).toEqual(["kept", "new"]);
});

test("a newer format is refused", async () => {
  const store = emptyStore();
  await store.save(session("1"), [], () => true);
  writeFileSync(join(store.folder, "meta/history.json"), '{"version": 2}');
  expect(() => store.read()).toThrow("only a newer Testament");
});

test("a record with damaged details is shown without them, and its file is kept", async () => {
  const { folder } = emptyStore();
  const record = { ...recordOf(result("ta.nim"), session("1")), result: "reOutputsDiffer" };
  const content = JSON.stringify([{ ...record, testament: { ...record.testament, evidence: [null] } }]);
  writeFileSync(join(folder, "a.json"), content);
  const warnings = [];
  const store = new Store(folder, ({ message }) => warnings.push(message));
  expect(store.read().results).toMatchObject([{ id: "ta.nim c", verdict: "reOutputsDiffer", evidence: [] }]);
  await store.save(session("2"), [result("new")], () => true);
  expect(warnings).toEqual(["the record of 'ta.nim' is damaged, so its details are ignored"]);
  expect(readFileSync(join(folder, "a.json.damaged"), "utf8")).toBe(content);
});

test("a journal's damaged line is passed over", () => {
  const store = emptyStore();
  startJournal(store.folder, session("s"));
  appendFileSync(journalPath(store.folder, "s"), "null\n");
  appendToJournal(store.folder, result("one"));
  expect(store.read().results).toMatchObject([{ id: "one" }]);
});

test("the history is bounded", () => {
  let history = emptyHistory();
  for (let at = 0; at < 250; at++) history = withSession(history, session(String(at)), []);
  expect([history.sessions.length, history.sessions[0].id]).toEqual([200, "50"]);
});
