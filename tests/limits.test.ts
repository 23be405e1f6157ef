// The limits of docs/limits.md that need no compilation, at their value and just past it.
import { expect, test } from "vitest";
import { readConfigFile } from "../compiler/driver/config-file.ts";
import { parseModule } from "../compiler/syntax/parser.ts";
import { diffRows } from "../reports/diff/rows.ts";
import { diffEvidence, textEvidence } from "../testament/judge/evidence.ts";
import { matchPeg } from "../testament/judge/peg/match.ts";
import { parsePeg } from "../testament/judge/peg/parse.ts";
import { readSexp } from "../testament/judge/sexp/read.ts";
import { parseConfig } from "../testament/plan/config.ts";
import { serialMatcher } from "../testament/plan/serial.ts";
import { isRecordList } from "../testament/results/validity.ts";
import { dialects } from "../testament/spec/dialect.ts";
import { parseSpec } from "../testament/spec/parse.ts";

const mebibyte = 2 ** 20;
const nested = (open, depth, close, inner = "") => open.repeat(depth) + inner + close.repeat(depth);
const lines = (count, line) => Array.from({ length: count }, (_, at) => `${line(at)}\n`).join("");

// Each gives the refusal of its input, if there is one.
const source = (text) => parseModule({ path: "/a.nim", text }).diagnostics[0]?.message;
const testFile = (text) => parseSpec(text, dialects.nim2).errors[0]?.message;
const spec = (text) => testFile(`discard """${text}"""`);
const nimConfig = (text) => readConfigFile({ path: "/nim.cfg", text }, { isDefined: () => true })?.message;
function thrownBy(read, text) {
  try {
    read(text);
    return undefined;
  } catch (error) {
    return error.message;
  }
}

test.for([
  ["a spec may have at most 4 MiB", 4 * mebibyte, (size) => spec(`output:"${"\\n".repeat(mebibyte)}"`.padEnd(size))],
  ["a spec may have at most 1000 keys", 1000, (count) => spec("knownIssue: a\n".repeat(count))],
  ["257 entries, and may have at most 256", 256, (count) => spec(`matrix: "${"-d:a;".repeat(count - 1)}" `)],
  ["at most 2000 annotations", 2000, (count) => testFile("a #[tt.Hint\n^ b]#\n".repeat(count))],
  ["at most 2000 annotations", 2000, (count) => testFile(`a #[tt.Hint\n^ b${";tt.Hint\n^ b".repeat(count - 1)}]#`)],
  ["a report may have at most 1 MiB", mebibyte, (size) => thrownBy(readSexp, `("${"a".repeat(size - 4)}")`)],
  ["lists are nested more than 200 deep", 200, (depth) => thrownBy(readSexp, nested("(", depth, ")"))],
  ["the pattern is nested more than 200 deep", 200, (depth) => thrownBy(parsePeg, nested("(", depth - 1, ")", "."))],
  ["the pattern is longer than 64 KiB", 64 * 1024, (size) => thrownBy(parsePeg, `[${"a".repeat(size - 2)}]`)],
  ["too long (1001 > 1000)", 1000, (size) => thrownBy(parseConfig, `{"serial": ["${"a".repeat(size)}"]}`)],
  ["larger than the limit of 16 MiB", 16 * mebibyte, (size) => thrownBy(parseConfig, `{}//${"a".repeat(size - 4)}`)],
  ["the condition is nested more than 200 deep", 200, (depth) => nimConfig(`@if ${"not ".repeat(depth)}a:\n@end`)],
  [
    "the limit is 500 levels",
    500,
    (depth) => source(lines(depth - 1, (at) => " ".repeat(at) + (at < depth - 2 ? "block:" : "discard"))),
  ],
  ["more than 1000 operations in a row", 1000, (count) => source(`a${" + a".repeat(count)}\n`)],
  ["more than 1000 operations in a row", 1000, (count) => source(`a${".b".repeat(count)}\n`)],
  ["more than 2000 conditions in a row", 2000, (count) => source(`if a: b\n${"elif a: b\n".repeat(count - 1)}else: b`)],
  [
    "the tree is nested more than 5000 deep",
    5000,
    (depth) => source(nested("(", 5, `${".a".repeat(990)})`, `(a${".a".repeat(depth - 4957)})`)),
  ],
  ["the line of filters is longer than 400 bytes", 400, (size) => source(`${"#? strip".padEnd(size)}\na`)],
])("%s", ([message, limit, refusalAt]) => {
  expect(refusalAt(limit)).toBeUndefined();
  expect(refusalAt(limit + 1)).toContain(message);
});

test("JSON nests 64 deep", () => {
  expect(thrownBy(parseConfig, nested("[", 64, "]"))).toContain('Expected "object"');
  expect(thrownBy(parseConfig, nested("[", 65, "]"))).toBe(
    "testament.json(1, 65): values are nested more than 64 deep",
  );
  const records = (depth) => [
    { name: "a", category: "a", target: "c", result: "reSuccess", later: JSON.parse(nested("[", depth - 2, "]")) },
  ];
  expect([isRecordList(records(64)), isRecordList(records(65))]).toEqual([true, false]);
});

test("filters cannot grow a file past the size limit", () => {
  const growing = (times) =>
    `#? ${Array(times)
      .fill(`replace(" ", "${" ".repeat(32)}")`)
      .join("|")}\na b`;
  expect(source(growing(4))).toBeUndefined();
  expect(source(growing(7))).toBe("after filtering, the file is larger than the limit of 16 MiB");
});

test("the lexer reports 1000 faults", () => {
  expect(parseModule({ path: "/a.nim", text: "\t".repeat(1001) }).diagnostics).toHaveLength(1000);
});

test("a PEG that backtracks without end is stopped", () => {
  const doubling = parsePeg("a <- 'x' a 'y' / 'x' a 'z' / \\ident 'v'");
  const input = (length) => "x".repeat(length) + "w".repeat(100_000);
  expect(matchPeg(doubling, input(8))).toBe(false);
  expect(() => matchPeg(doubling, input(9))).toThrow("more than 100000000 steps");
});

test("a diff keeps 16 KiB around the first difference, and other output 8 KiB", () => {
  const text = "a".repeat(16 * 1024);
  expect(diffEvidence("output", text, "b").expected).toBe(text);
  expect(diffEvidence("output", `${text}a`, "b").expected).toBe(`${text}\n… 1 bytes left out …\n`);
  const long = "same\n".repeat(100_000);
  expect(diffEvidence("output", `${long}one\n`, `${long}two\n`).given).toMatch(/^(same\n){200,210}two\n$/);
  expect(textEvidence("output", text.slice(8 * 1024))[0].text).toHaveLength(8 * 1024);
  expect(textEvidence("output", text.slice(8 * 1024 - 1))[0].text).toContain("1 bytes left out");
});

test("a diff lines up 400 edits", () => {
  const sameRows = (edits) =>
    diffRows("a\n".repeat(edits), "b\na\n".repeat(edits), 1).filter(({ kind }) => kind === "same").length;
  expect([sameRows(400), sameRows(401)]).toEqual([400, 0]);
});

// Each took quadratic or exponential time, which at this size is longer than a test may run.
test.for([
  ["comments after a misspelt start", () => testFile(`discard"""\n${"#".repeat(100)}\n"""`)],
  ["lines that end in a carriage return", () => testFile("a\r".repeat(mebibyte))],
  ["spaces in a matrix entry", () => spec(`matrix: "a${" ".repeat(mebibyte)}b" `)],
  ["spaces in a stripped line", () => source(`#? strip\na${" ".repeat(mebibyte)}b`)],
  ["nested conditions", () => nimConfig(nested("@if a:\n", 100_000, "@end\n"))],
])("%s are read in linear time", ([, refusal]) => expect(refusal()).toBeUndefined());

test("a glob that backtracks without end is refused", async () => {
  const isSerial = await serialMatcher([`${"*a".repeat(30)}b`]);
  expect([isSerial(`${"a".repeat(30)}b`), isSerial("b")]).toEqual([true, false]);
  expect(() => isSerial("a".repeat(200))).toThrow("the 'serial' globs take more than 5 seconds to match");
});
