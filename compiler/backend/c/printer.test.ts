import { describe, expect, test } from "vitest";
import { TestCompiler } from "../../driver/test-support.ts";
import { formatDeclaration, integerLiteral, libraryNames, quoted } from "./spelling.ts";

async function printed(compiler, source) {
  const outcome = await compiler
    .with({ "main.nim": source })
    .run("c", "--compileOnly", "--hints:off", "--nimcache:cache", "main.nim");
  expect(outcome).toEqual({ exitCode: 0, output: "" });
  return Buffer.from(compiler.files.get("/project/cache/main.c")).toString();
}

test("the C file is the same whatever was compiled before", async () => {
  const program =
    'type Pair = tuple[a: int, b: string]\nvar pairs: seq[Pair] = @[(a: 1, b: "a")]\npairs.add pairs[0]\necho pairs, 1.5';
  const other =
    "type Alias = seq[tuple[a: int, b: string]]\nvar all: Alias\nall.setLen 2\nlet copy = all\necho copy[^1], {'a'}";
  const cold = await printed(new TestCompiler(), program);
  const compiler = new TestCompiler();
  await printed(compiler, other);
  expect(await printed(compiler, program)).toBe(cold);
});

test("a program carries neither what it does not use nor what the runtime has", async () => {
  const text = await printed(new TestCompiler(), "proc neverCalled() = discard\nvar all = @[1]\ndoAssert all[0] == 1");
  expect(text).not.toContain("neverCalled");
  expect(text).toMatch(/void failIndex\w+\(.*\);/);
  expect(text).not.toContain("out of bounds");
});

test("a missing C compiler gives one message that says what to install", async () => {
  const compiler = new TestCompiler().with({ "main.nim": "echo 1" });
  const { exitCode, output } = await compiler.run(
    "c",
    "--hints:off",
    "--gcc.exe:/project/no-such-compiler",
    "main.nim",
  );
  expect(exitCode).toBe(1);
  expect(output).toMatch(
    /^Error: the C compiler '\/project\/no-such-compiler' was not found; install gcc, clang or tcc.*\n$/,
  );
});

describe("spelling", () => {
  test("text cannot end its literal, form a trigraph or lengthen an escape", () => {
    expect(quoted('"\\??/\x001\xff\n')).toBe('"\\042\\134\\077\\077/\\0001\\377\\n"');
  });

  test("the least integer is no negated literal", () => {
    expect(integerLiteral({ kind: "int", bits: 64, signed: true }, -(2n ** 63n))).toBe("(-9223372036854775807LL - 1)");
  });

  test("a library pattern lists its alternatives in order", () => {
    expect(libraryNames("lib(a|b).so(|.1)")).toEqual(["liba.so", "liba.so.1", "libb.so", "libb.so.1"]);
  });

  test("a declaration's places are numbered or taken in turn", () => {
    expect(formatDeclaration("$# $$ $# /* $1 */", ["int", "x"])).toBe("int $ x /* int */");
  });
});
