import { expect, test } from "vitest";
import { dialects } from "../spec/dialect.ts";
import { canRedirectOutput, compileCommand } from "./command.ts";

const run = (command?: string, variant = "") => ({
  path: "tests/a b/t$x.nim",
  target: "js",
  variant,
  dialect: dialects.nim1,
  spec: { command },
});
const inputs = { compiler: ["/my nim"], userArguments: ["-d:u=a b"], isolation: ["--nimcache:/c"] };

test("a plain command needs no shell, and is isolated even without $options", () => {
  expect(compileCommand(run("nim $target $options $file", '-d:m="1;2"'), inputs)).toEqual({
    kind: "arguments",
    args: ["--nimcache:/c", "js", "-d:nodejs", "-d:u=a b", "-d:m=1;2", "tests/a b/t$x.nim"],
  });
  expect(compileCommand(run('nim check --path:"$filedir/lib" $file'), inputs).args).toEqual([
    "--nimcache:/c",
    "check",
    "--path:tests/a b/lib",
    "tests/a b/t$x.nim",
  ]);
});

test("a shell line keeps paths whole and dollars as written", () => {
  expect(compileCommand(run("A=$$HOME $nim c $file | cat"), inputs)).toEqual({
    kind: "shell",
    line: "A=$HOME '/my nim' c 'tests/a b/t$x.nim' | cat",
  });
});

test("a command that places its own output keeps it", () => {
  const runs = [run(), run("nim c -o:x $file"), run(undefined, "--outdir:x"), run("nim c $file && true")];
  expect(runs.map(canRedirectOutput)).toEqual([true, false, false, false]);
});
