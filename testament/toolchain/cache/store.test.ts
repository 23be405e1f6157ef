import { mkdtempSync, readdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { CacheStore } from "./store.ts";

function newFolder() {
  const folder = mkdtempSync(join(tmpdir(), "testament-store-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

test("a full bucket drops what was used longest ago, and refuses what could never fit", () => {
  const folder = newFolder();
  const store = new CacheStore(folder, 2500);
  const value = "x".repeat(1000);
  for (const [at, name] of ["first", "second"].entries()) {
    store.write(`00${name}`, value);
    utimesSync(join(folder, "00", name), at, at);
  }
  expect(store.read("00first")).toBe(value);
  store.write("00third", value);
  store.write("00huge", value.repeat(3));
  expect(readdirSync(join(folder, "00")).sort()).toEqual(["first", "third"]);
});

test("an entry with any byte changed, cut short, or under another key is a miss", () => {
  const folder = newFolder();
  const store = new CacheStore(folder);
  store.write("00key", "value");
  const path = join(folder, "00", "key");
  const whole = readFileSync(path);
  for (const at of whole.keys()) {
    for (const damaged of [whole.subarray(0, at), whole.map((byte, index) => (index === at ? byte ^ 1 : byte))]) {
      writeFileSync(path, damaged);
      expect(store.read("00key")).toBeUndefined();
    }
  }
  writeFileSync(join(folder, "00", "other"), whole);
  expect(store.read("00other")).toBeUndefined();
});
