// Every verdict, with a real compiler and with the embedded one.
import { describe, expect, test } from "vitest";
import { nim, Project } from "./support/project.ts";
import { need, shared } from "./support/tools.ts";

const undeclared = `errormsg: "undeclared identifier: 'missing'"`;
const onC = 'targets: "c"';
const exported = 'proc marked() {.exportc: "marked_by_test".} = discard\nmarked()';

/** A name, a file, its verdict, and a part of the reason. */
const cases: [string, string, string, string?][] = [
  ["no_spec", "doAssert 1 + 1 == 2\n", "reSuccess"],
  ["output", nim("output: '''\none\ntwo\n'''", 'echo "one"\necho "two"'), "reSuccess"],
  ["sorted", nim(["sortoutput: true", 'output: "a\\nb"'], 'echo "b"\necho "a"'), "reSuccess"],
  ["substring", nim('outputsub: " ell "', 'echo "hello"'), "reSuccess"],
  ["wrong_output", nim('output: "one"', 'echo "two"'), "reOutputsDiffer", "line 1"],
  ["wrong_substring", nim('outputsub: "bye"', 'echo "hello"'), "reOutputsDiffer"],
  ["wrong_byte", nim([onC, 'output: "a\\0\\xFE"'], 'echo "a\\0\\xFF"'), "reOutputsDiffer"],
  ["failed_assertion", "let two = 2\ndoAssert two == 3\n", "reExitcodesDiffer", "two == 3"],
  ["exact_code", nim([onC, "exitcode: 3"], "quit 3"), "reSuccess"],
  ["other_code", nim([onC, "exitcode: 3"], "quit 4"), "reExitcodesDiffer", "exited with 4"],
  ["any_failure", nim([onC, "exitcode: 1"], "quit 7"), "reSuccess"],
  ["uncompilable", "echo missing\n", "reNimcCrash", "undeclared identifier"],
  ["rejected", nim([undeclared, "line: 6", "column: 6"], "echo missing"), "reSuccess"],
  ["wrong_message", nim('errormsg: "type mismatch"', "echo missing"), "reMsgsDiffer"],
  ["wrong_file", nim([undeclared, 'file: "other.nim"'], "echo missing"), "reFilesDiffer"],
  ["wrong_line", nim([undeclared, "line: 4"], "echo missing"), "reLinesDiffer", "is at line 5"],
  ["wrong_column", nim([undeclared, "column: 1"], "echo missing"), "reLinesDiffer", "column 6"],
  ["not_rejected", nim("action: reject", "discard"), "reFilesDiffer", "should be rejected"],
  ["nimout", nim(["action: compile", 'nimout: "seen"'], 'static: echo "seen"'), "reSuccess"],
  ["wrong_nimout", nim(["action: compile", 'nimout: "seen"'], 'static: echo "unseen"'), "reMsgsDiffer"],
  ["annotated", "echo missing #[tt.Error\n     ^ undeclared identifier]#\n", "reSuccess"],
  ["misplaced_annotation", "echo missing #[tt.Error\n      ^ undeclared identifier]#\n", "reMsgsDiffer"],
  ["annotation_on_run", "discard #[tt.Warning never printed]#\n", "reMsgsDiffer", "annotations"],
  ["code", nim([onC, "action: compile", `ccodecheck: "'marked_' \\\\ident"`], exported), "reSuccess"],
  ["wrong_code", nim([onC, `ccodecheck: "'unmarked'"`, 'matrix: "--compileOnly"'], exported), "reCodegenFailure"],
  ["large_code", nim([onC, "maxcodesize: 10", 'matrix: "--compileOnly"'], exported), "reCodegenFailure"],
  ["bad_pattern", nim([onC, `ccodecheck: "('a'"`, 'matrix: "--compileOnly"']), "reInvalidPeg"],
  ["no_code", nim([onC, 'ccodecheck: "a"', 'cmd: "nim check $file"']), "reCodeNotFound"],
  ["no_program", nim('cmd: "nim check $file"'), "reExeNotFound"],
  ["disabled", nim("disabled: true", "echo missing"), "reDisabled"],
  ["known", nim('knownIssue: "not yet"', "echo missing"), "reKnownIssue", "Still fails (reNimcCrash)"],
  ["fixed", nim('knownIssue: "long ago"'), "reUnexpectedSuccess"],
  [
    "unknown_key",
    nim('ouptut: "x"'),
    "reInvalidSpec",
    "tunknown_key.nim(2): unknown key 'ouptut'; did you mean 'output'?",
  ],
  ["repeated_key", nim(["action: run", "action: run"]), "reInvalidSpec", "(3): 'action' is given twice"],
  ["late_spec", "\n".repeat(10) + nim("action: run"), "reInvalidSpec", "(11): a spec must start within"],
  ["unclosed_spec", 'discard """\n action: run\n', "reInvalidSpec", "(1): the spec is never closed"],
  ["broken_spec", 'discard\n  """\n  output: "x"\n"""\n', "reInvalidSpec", "looks like a spec"],
  [
    "malformed_report",
    nim(["nimoutFormat: sexp", 'nimout: "(User :str"']),
    "reInvalidSpec",
    "(3): malformed S-expression",
  ],
  ["idle_line", nim(["action: compile", 'nimout: "seen"', "line: 1"], 'static: echo "seen"'), "reSuccess"],
  ["runs_twice", nim('cmd: "nim $target -r $options $file"'), "reSuccess"],
];

describe.for(["nim", "embedded"])("with %s", (compiler) => {
  const prepare = (context) => {
    need(context, "gcc", "cc");
    if (compiler === "nim") need(context, "nim");
  };
  const project = new Project(Object.fromEntries(cases.map(([name, source]) => [`tests/t${name}.nim`, source])), {
    nim: compiler,
  });
  const before = project.files("tests");
  const suite = shared(() => project.judge("all", "--tryFailing"));

  test.for(cases)("%s", async ([name, , verdict, reason = ""], context) => {
    prepare(context);
    const result = Object.values((await suite()).results).find(({ path }) => path === `tests/t${name}.nim`);
    expect(result.verdict, result.reason).toBe(verdict);
    expect(result.reason ?? "").toContain(reason);
  });

  test("there is one summary, and the exit code follows from it", async (context) => {
    prepare(context);
    const { code, summary } = await suite();
    const passed = cases.filter(([, , verdict]) => verdict === "reSuccess").length;
    expect(summary.totals).toMatchObject({
      total: cases.length,
      passed,
      skipped: 2,
      failed: cases.length - passed - 2,
    });
    expect(code).toBe(1);
  });

  test("a key without an effect and a command that runs twice get warnings", async (context) => {
    prepare(context);
    expect((await suite()).warnings).toMatchObject([
      { path: "tests/tidle_line.nim", line: 4, message: expect.stringContaining("'line' has no effect") },
      { path: "tests/truns_twice.nim", line: 2, message: expect.stringContaining("runs twice") },
    ]);
  });

  test("the tree is as it was", async (context) => {
    prepare(context);
    await suite();
    expect(project.files("tests")).toEqual(before);
    expect(project.files("nimcache/testament")).toEqual([]);
  });

  test("joined tests are judged one by one, and rerun singly if one fails", async (context) => {
    prepare(context);
    const printing = (expected, text) => nim(`output: "${expected}"`, `echo "${text}"`);
    const files = {
      "tests/a/tone.nim": printing("1", "1"),
      "tests/b/ttwo.nim": printing("2", "2"),
      "tests/b/tmain.nim": "when isMainModule: doAssert false\n",
    };
    const joined = new Project(files, { nim: compiler, targets: ["c"] });
    const run = async () => (await joined.judge("all", "--megatest:on", "--jobs:1")).verdicts;
    const alone = { "b/tmain.nim c": "reExitcodesDiffer" };
    expect(await run()).toEqual({ "a/tone.nim c": "reJoined", "b/ttwo.nim c": "reJoined", ...alone });
    joined.write({ "tests/b/ttwo.nim": printing("2", "3"), "tests/b/tmain.nim": nim("disabled: true") });
    expect(await run()).toMatchObject({ "a/tone.nim c": "reSuccess", "b/ttwo.nim c": "reOutputsDiffer" });
    expect(joined.files("tests")).toEqual(Object.keys(files).sort());
  });

  test("compiler arguments reach the compiler in every command", async (context) => {
    prepare(context);
    const code = 'when not (defined(first) and defined(second)): {.error: "lost".}';
    const flagged = new Project(
      { "tests/a/tflag.nim": nim(["action: compile", 'knownIssue: "x"'], code) },
      { nim: compiler },
    );
    for (const selection of [["all"], ["cat", "a"], ["run", "a/tflag"]]) {
      const { verdicts } = await flagged.judge(...selection, "-d:first", "--tryFailing", "-d:second");
      expect(verdicts).toEqual({ "a/tflag.nim js": "reUnexpectedSuccess" });
    }
  });

  test("files get the same verdict however they are saved and named", async (context) => {
    prepare(context);
    const source = nim("output: '''\ncafé\nok'''", 'echo "café"\necho "ok"');
    const files = {
      "tests/tbom.nim": `\ufeff${source.replaceAll("\n", "\r\n").trimEnd()}`,
      "tests/tlatin.nim": Buffer.from(source.replace("  output", '  targets: "c"\n  output'), "latin1"),
      "tests/it's $HOME & é/tplain.nim": source,
      "tests/a b/tshell.nim": source.replace(
        "  output",
        `  cmd: '''true && $nim $target $options "$file" '''\n  output`,
      ),
      "tests/twide.nim": Buffer.from(`\ufeff${source}`, "utf16le"),
    };
    const root = "my $home's";
    const rooted = Object.fromEntries(Object.entries(files).map(([path, content]) => [`${root}/${path}`, content]));
    const saved = new Project({ ...rooted, [`${root}/testament.json`]: `\ufeff{\r\n"targets": ["js"]}` });
    const { verdicts, results } = await saved.judge(`--directory:${root}`, `--nim:${compiler}`, "all");
    expect(Object.values(verdicts).sort()).toEqual(["reInvalidSpec", ...Array(4).fill("reSuccess")]);
    expect(results["twide.nim js"].reason).toContain("UTF-16");
    expect(saved.files(`${root}/tests`)).toEqual(Object.keys(rooted).sort());
  });
});

test("a real compiler has cpp, input, valgrind, and the test's folder as the program's", async (context) => {
  for (const tool of ["nim", "valgrind", "g++"]) need(context, tool);
  const leaking = (key) => nim([key, 'cmd: "nim c --gc:arc -d:useMalloc $file"'], "discard alloc(8)");
  const files = {
    "tests/a/tplace.nim": nim(
      ['input: "in"', 'output: "in a"'],
      'import os\necho stdin.readLine, " ", getAppDir().lastPathPart',
    ),
    "tests/a/torder.nim": nim(["targets: cpp", 'output: "1\\n2\\n3"'], "echo 1\nstderr.writeLine 2\necho 3"),
    "tests/a/tleak.nim": leaking("valgrind: true"),
    "tests/a/tallowed.nim": leaking("valgrind: leaks"),
  };
  expect((await new Project(files, { nim: "nim", targets: ["c"] }).judge("all")).verdicts).toEqual({
    "a/tplace.nim c": "reSuccess",
    "a/torder.nim cpp": "reSuccess",
    "a/tleak.nim c": "reExitcodesDiffer",
    "a/tallowed.nim c": "reSuccess",
  });
});
