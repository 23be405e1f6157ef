// What Nim 1.6 cannot show: crashes, S-expressions, NimSkull's vm and Nim 2's rules.
import { expect, test } from "vitest";
import { nim, Project } from "./support/project.ts";
import { need, scriptedCompiler } from "./support/tools.ts";

function scripted(version: string, files: Record<string, string>) {
  return new Project({ "bin/nim": scriptedCompiler(version), ...files }, { nim: "bin/nim", targets: undefined });
}

const nimskull = "Nimskull Compiler Version 0.1.0-dev [linux: amd64]";
const program = (text) => `#> printf '#!/bin/sh\\n%s\\n' '${text}' > "$out"; chmod +x "$out"`;

test("a compiler that crashes cannot satisfy a reject test", async () => {
  const crashing = (ending) => nim('errormsg: "wrong"', `#> echo "$file(1, 1) Error: wrong"; ${ending}`);
  const { verdicts } = await scripted(nimskull, {
    "tests/tclean.nim": crashing("exit 1"),
    "tests/tsignal.nim": crashing("kill -SEGV $$"),
    "tests/tcaught.nim": crashing("echo 'SIGSEGV: Illegal storage access.'; exit 1"),
    "tests/tinternal.nim": crashing("exit 70"),
  }).judge("all");
  expect(verdicts).toEqual({
    "tclean.nim c": "reSuccess",
    "tsignal.nim c": "reNimcCrash",
    "tcaught.nim c": "reNimcCrash",
    "tinternal.nim c": "reNimcCrash",
  });
});

test("S-expressions are paired at the lowest cost, and mismatches shown by path", async () => {
  const source = (expected) =>
    nim(
      [
        "action: compile",
        "nimoutFormat: sexp",
        'matrix: "--msgFormat:sexp --hint:all:off --hint:User:on"',
        `nimout: '''${expected}'''`,
      ],
      '{.hint: "first".}\n{.hint: "second".}',
    );
  const project = new Project({
    "tests/tany_order.nim": source('(User :str "second")\n(User :str "first" :location (_ 8 _))'),
    "tests/tdiffers.nim": source('(User :str "second" :location (_ 99 _))'),
    "tests/tunpaired.nim": source("(User)\n(User)\n(User)"),
  });
  const { stdout } = await project.run("all");
  expect(stdout).toMatch(/^PASS: tests\/tany_order/m);
  expect(stdout).toContain("at :location[1] expected 99, but got 8");
  expect(stdout).toContain("No report is left to pair with this one");
  expect(stdout).toContain("FAILURE! total: 3 passed: 1 skipped: 0 failed: 2");
});

test("a malformed report from the compiler fails that test alone", async () => {
  const printing = (line) => nim(["action: compile", "nimoutFormat: sexp", 'nimout: "(User)"'], `#> echo '${line}'`);
  const project = scripted(nimskull, {
    "tests/tbad.nim": printing('(User :str "open'),
    "tests/tgood.nim": printing("(User)"),
  });
  const { results } = await project.judge("all");
  expect(results["tbad.nim c"].reason).toBe(
    "Line 1 of the compiler's output is a malformed S-expression: a string is never closed.",
  );
  expect(results["tgood.nim c"].verdict).toBe("reSuccess");
});

test("NimSkull's vm programs run under the vmrunner beside the compiler, and its absence is the runner's fault", async () => {
  const project = scripted(nimskull, {
    "tests/tvm.nim": nim(["targets: vm", "exitcode: 1", "output: bytecode"], '#> echo bytecode > "$out"'),
  });
  expect((await project.judge("all")).verdicts).toEqual({ "tvm.nim vm": "reRunnerFault" });
  project.write({ "bin/vmrunner": '#!/bin/sh\ncase $1 in *.nimbc) cat "$1";; esac; exit 1\n' });
  expect((await project.judge("all")).verdicts).toEqual({ "tvm.nim vm": "reSuccess" });
});

test("Nim 2 has its own annotations, expansions and exit code, and --dialect overrides the version", async () => {
  const messages = '#> echo "$file(1, 3) Hint: one"; echo "$file(1, 5) Error: two"';
  const project = scripted("Nim Compiler Version 2.2.0 [Linux: amd64]", {
    "tests/tseveral.nim": `a b c #[tt.Hint\n  ^ one; tt.Error\n    ^ two]#\n${messages}; exit 1\n`,
    "tests/texit.nim": nim('errormsg: "two"', messages),
    "tests/texpand.nim": nim(['errormsg: "in $file"'], '#> echo "$file(1, 1) Error: in $file"; exit 1'),
    "tests/tbackend.nim": nim(["action: compile", 'matrix: "--backend:js"']),
  });
  expect((await project.judge("all")).verdicts).toEqual({
    "tseveral.nim c": "reSuccess",
    "texit.nim c": "reExitcodesDiffer",
    "texpand.nim c": "reSuccess",
    "tbackend.nim js --backend:js": "reSuccess",
  });
  expect((await project.judge("--dialect:nim1", "run", "texit")).verdicts).toEqual({ "texit.nim c": "reSuccess" });
});

test("special categories apply only in a compiler's own repository", async () => {
  const fragment = (expected, code) => nim(`output: "${expected}"`, code);
  const project = scripted(nimskull, {
    "tests/threads/tthread.nim": program("true"),
    "tests/untestable/tnever.nim": "#> exit 1",
    "tests/manyloc/tlarge.nim": program("false"),
    "tests/ic/tedit.nim": `${fragment("1", program("echo 1"))}#!EDIT!#\n${fragment("2", program("echo 3"))}`,
    "tests/dll/client.nim": fragment("served", program('cat "$(echo $LD_LIBRARY_PATH | cut -d: -f1)"/libserver.*')),
    "tests/dll/server.nim": nim('matrix: "--app:lib"', '#> echo served > "$out"'),
  });
  expect((await project.run("list", "threads")).stdout).toBe("tests/threads/tthread.nim c\n");
  project.write({ "testament/testament.nim.cfg": "" });
  const { verdicts, results } = await project.judge("all");
  expect(verdicts).toEqual({
    "threads/tthread.nim c --threads:on": "reSuccess",
    "threads/tthread.nim c --threads:on -d:release": "reSuccess",
    "threads/tthread.nim c --threads:on --tlsEmulation:on": "reSuccess",
    "untestable/tnever.nim c": "reDisabled",
    "manyloc/tlarge.nim c": "reSuccess",
    "ic/tedit.nim c --incremental:on": "reOutputsDiffer",
    "dll/server.nim c --app:lib": "reSuccess",
    "dll/client.nim c": process.platform === "linux" ? "reSuccess" : expect.any(String),
  });
  expect(results["ic/tedit.nim c --incremental:on"].reason).toMatch(/^Fragment 2/);
  expect(project.files("tests/ic")).toEqual(["tests/ic/tedit.nim"]);
});

test("the compiler is --nim, else the configured one, else nim on PATH, else the embedded one", async (context) => {
  const real = need(context, "nim");
  const project = new Project({ "tests/ta.nim": "" });
  const firstLine = async (args, environment = {}) =>
    (await project.start(["--simulate", "all", ...args], environment).finished).stdout.split("\n")[0];
  expect(await firstLine([`--nim:${real}`])).toContain(real);
  expect(await firstLine([])).toBe("Compiler: embedded (tsnim), NimSkull dialect");
  project.write({ "testament.json": "{}" });
  expect(await firstLine([])).toContain(real);
  expect(await firstLine([], { PATH: "" })).toContain("embedded (tsnim, as there is no nim on PATH)");
});
