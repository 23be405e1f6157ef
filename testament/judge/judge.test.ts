import { expect, test } from "vitest";
import { dialects } from "../spec/dialect.ts";
import { parseSpec } from "../spec/parse.ts";
import { judgeCompilation } from "./compilation.ts";
import { diffEvidence } from "./evidence.ts";
import { judgeProgram } from "./program.ts";

function subject(body: string, code = "") {
  const source = `discard """\n${body}\n"""\n${code}`;
  return {
    path: "tests/ta.nim",
    source,
    target: "c",
    dialect: dialects.nimskull,
    spec: parseSpec(source, dialects.nimskull).spec,
  };
}

test.for([
  ["errormsg: first", "ta.nim(1, 1) Error: first\nta.nim(2, 1) Error: last", 1, "reMsgsDiffer"],
  ["errormsg: last", "C:\\a (b)\\ta.nim(2, 1) Fatal: last\x1f\r\n", 1, undefined],
  ["action: compile", "Error: despite the exit code", 0, "reNimcCrash"],
  ["action: reject", "ta.nim(1, 1) Error: internal error: oops", 1, "reNimcCrash"],
  ['errormsg: "internal error: oops"', "Error: internal error: oops", 1, undefined],
  ["errormsg: IndexDefect", "Error: unhandled exception: x [IndexDefect]", 1, "reNimcCrash"],
  ["errormsg: IndexDefect", "ta.nim(1, 1) Error: unhandled exception: x [IndexDefect]", 1, undefined],
  ["nimout: '''a\n\n  c'''", "a \nb\nc", 0, undefined],
  ["nimout: '''c\na'''", "a\nc", 0, "reMsgsDiffer"],
  ["nimout: a", "ab", 0, "reMsgsDiffer"],
  ["nimoutFull: true", "a", 0, "reMsgsDiffer"],
  ["nimoutFormat: sexp\nnimout: '''(A)'''", "(A)\n(B)", 0, undefined],
  ["nimoutFormat: sexp\nnimoutFull: true\nnimout: '''(A)'''", "(A)\n(B)", 0, "reMsgsDiffer"],
  ["nimoutFormat: sexp\nnimout: '''(A)'''", "", 0, "reMsgsDiffer"],
  ["action: reject\nnimoutFormat: sexp\nnimout: '''(A)'''", "(A)", 0, "reMsgsDiffer"],
])("%j against the compiler's %j", ([body, output, code, verdict]) => {
  expect(judgeCompilation(subject(body), { output, ending: { kind: "exit", code } })?.verdict).toBe(verdict);
});

test("an S-expression annotation gains its severity and place", () => {
  const annotated = subject("nimoutFormat: sexp", "x #[tt.Error\n ^ (Bad)]#");
  const output = '(Bad :severity Error :location ("tests/ta.nim" 4 1))';
  expect(judgeCompilation(annotated, { output, ending: { kind: "exit", code: 1 } }).evidence).toMatchObject([
    { kind: "source", line: 4, column: 2 },
    { kind: "report", mismatches: [{ path: ":location[2]", expected: "2", given: "1" }] },
  ]);
});

test.for([
  ['output: "a"', "a\r\n", undefined],
  ['output: "a\\n"', "a", undefined],
  ['output: "a"', "a\n\n", "reOutputsDiffer"],
  ['output: "a"', "a\xa0", "reOutputsDiffer"],
  ['output: ""', "a", "reOutputsDiffer"],
  ['output: "B\\na\\n\\xFF"\nsortoutput: true', "\xff\na\nB\n", undefined],
  ['output: "a"\nvalgrind: true', "==1== hello\na\n", undefined],
])("%j against the program's %j", ([body, output, verdict]) => {
  expect(judgeProgram(subject(body), { output, ending: { kind: "exit", code: 0 } })?.verdict).toBe(verdict);
});

test("a signal counts as exit code 1, and as no other", () => {
  const killed = { output: "", ending: { kind: "signal", signal: "SIGSEGV" } };
  expect(["exitcode: 1", "exitcode: 139"].map((body) => judgeProgram(subject(body), killed)?.verdict)).toEqual([
    undefined,
    "reExitcodesDiffer",
  ]);
});

test("evidence from long texts is cut to their first difference", () => {
  const common = "line\n".repeat(100_000);
  const { expected, given, firstLine } = diffEvidence("output", `${common}one\n${common}`, `${common}two\n${common}`);
  expect([expected, given].map((text) => text.split("\n")[100_001 - firstLine])).toEqual(["one", "two"]);
  expect(given.length).toBeLessThan(20_000);
});
