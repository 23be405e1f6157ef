import fc from "fast-check";
import { expect, test } from "vitest";
import { dialectOfVersion, dialects } from "./dialect.ts";
import { parseSpec } from "./parse.ts";
import { parseTargetChoice, resolveTargets } from "./targets.ts";

const parse = (body: string) => parseSpec(`discard """\n${body}\n"""\n`, dialects.nimskull);

test.for([
  ["Nim_Out_Full = on ; why\nnimout: ''''''", { nimoutFull: true, nimout: "" }],
  ["description: a bare value/1.0  # comment", { description: "a bare value/1.0" }],
  ['input: "\\x41\\66\\t\\"\\L"', { input: 'AB\t"\n' }],
  ['input: r"a\\n"', { input: "a\\n" }],
  ["input: '''\r\n a\\n\r\nb\\31'''", { input: " a\\n\nb\x1f" }],
  ['errormsg: "x"\nline: "9,19"', { action: "reject", errorLine: 9 }],
  ["action: compile\nexitcode: 1", { action: "run", exitCode: 1 }],
  ['matrix: "; -d:a ;"', { matrix: ["", "-d:a", ""] }],
  ["disabled: Windows\ndisabled: no\ndisabled: 32bit", { disabled: ["windows", "32bit"] }],
  [
    'knownIssue.c js: "x"\nknownIssue: false\nknownIssue',
    {
      knownIssues: [
        { text: "x", targets: ["c", "js"] },
        { text: "", line: 4 },
      ],
    },
  ],
  ['timeout: "0.5"\nvalgrind: leaks\ncmd: ""', { timeoutSeconds: 0.5, valgrind: "ignoreLeaks", command: undefined }],
])("reads %j", ([body, spec]) => {
  expect(parse(body)).toMatchObject({ spec, errors: [] });
});

test.for([
  ["line: 3", "'line' must come after 'errormsg' or 'nimout'"],
  ['nimout: " "', "an empty 'nimout' matches anything"],
  ['targets: ""', "names no target"],
  ["targets: jss", "did you mean 'js'?"],
  ["disabled: linx", "did you mean 'linux'?"],
  ['cmd: "nim c $fiel"', "did you mean '$file'?"],
  ['output: "a\\qb"', "unknown escape '\\q'"],
  ['output: "open', "not closed on its line"],
  ["output: a, b", "found ','"],
  ["output", "'output' needs a value"],
  ["output: a\noutputsub: a", "cannot be used together"],
])("refuses %j", ([body, message]) => {
  expect(parse(body).errors).toMatchObject([{ message: expect.stringContaining(message) }]);
});

test("an indented block and a second block are comments", () => {
  const source = '  discard """ bad """\ndiscard """action: compile"""\ndiscard """ bad """';
  expect(parseSpec(source, dialects.nim1)).toMatchObject({ spec: { action: "compile" }, errors: [] });
});

test("annotations are placed and joined as each dialect does it", () => {
  const source = "a\nb #[tt.Warning\r\n\r\n  ^ one\r\ntwo ]#";
  expect(parseSpec(source, dialects.nimskull).spec.annotations).toEqual([
    { severity: "Warning", line: 3, column: 3, message: "onetwo" },
  ]);
  expect(parseSpec(source, dialects.nim2).spec.annotations).toEqual([
    { severity: "Warning", line: 2, column: 3, message: "one\ntwo" },
  ]);
  expect(parseSpec("#[tt.Hint x]#", dialects.nim2).errors[0].message).toContain("needs a ^");
});

test.for([
  ["!vm", ["c", "js"]],
  ["!js js native", ["c"]],
  ["default C++", ["c", "js", "vm", "cpp"]],
  ["objc c !default", ["objc"]],
])("targets %j", ([text, targets]) => {
  expect(resolveTargets(parseTargetChoice(text, 1), ["c", "js", "vm"])).toEqual(targets);
});

test("the dialect follows from the version", () => {
  const versions = [
    "Nimskull Compiler Version 0.1.0",
    "Nim Compiler Version 1.6.10",
    "Nim Compiler Version 2.2.0",
    "gcc 12",
  ];
  expect(versions.map(dialectOfVersion)).toEqual(["nimskull", "nim1", "nim2", undefined]);
});

test("any text gives a spec or located errors, and its line ends do not matter", () => {
  const piece = fc.constantFrom(
    'discard """',
    '"""',
    "'''",
    '"',
    "\\",
    "\n",
    ":",
    " ",
    "output",
    "knownIssue.",
    "1",
    "#[tt.Error",
    "^",
    "]#",
    "\xff",
  );
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 30 }), (pieces) => {
      const source = `discard """\n${pieces.join("")}\n"""`;
      const parsed = parseSpec(source, dialects.nimskull);
      for (const { line } of parsed.errors) expect(source.split("\n")[line - 1]).toBeDefined();
      expect(parseSpec(source.replaceAll("\n", "\r\n"), dialects.nimskull)).toEqual(parsed);
    }),
    { seed: 1, numRuns: 1000 },
  );
});
