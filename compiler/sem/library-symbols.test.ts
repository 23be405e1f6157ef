import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { TestCompiler } from "../driver/test-support.ts";
import { ignoreStyle } from "../source/identifier.ts";
import { librarySymbols } from "./library-symbols.ts";

test("the list has exactly the symbols that the library asks about", () => {
  const folder = new URL("../lib/", import.meta.url);
  const files = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".nim"));
  const asked = files.flatMap((name) => {
    const code = readFileSync(new URL(name, folder), "latin1").replace(/(?<=^|\s)#.*/gm, "");
    const questions = code.matchAll(/(?<!proc )\bdefined\b\W*(\w+)|(\w+)\*? \{\.[^}]*\b(?:int|str|bool)define/g);
    return [...questions].map(([, tested, constant]) => ignoreStyle(tested ?? constant));
  });
  expect(new Set(asked)).toEqual(librarySymbols);
});

test("programs that share the library each see their own symbols", async () => {
  const source = "const size {.intdefine.} = 0\nstatic: echo size, defined(wide)";
  const compiler = new TestCompiler().with({ "main.nim": source });
  const printed = async (...options) => (await compiler.run("check", "--hints:off", ...options, "main.nim")).output;
  expect([await printed("-d:size=1", "-d:wide"), await printed()]).toEqual(["1true\n", "0false\n"]);
});

test("a pragma does not change the library that the next program shares, and is told so", async () => {
  const catching = 'try: doAssert false\nexcept AssertionDefect: echo "caught"';
  const defining = `{.define: nimPanics.}\necho defined(nimPanics)\n${catching}`;
  const compiler = new TestCompiler();
  expect(await compiler.execute("js", defining)).toEqual({ exitCode: 0, output: "true\ncaught\n" });
  expect(await compiler.execute("js", catching)).toEqual({ exitCode: 0, output: "caught\n" });
  const { output } = await compiler.with({ "main.nim": defining }).run("check", "--hints:off", "main.nim");
  expect(output).toContain("Warning: the standard library does not see this pragma; pass --define:nimPanics");
});
