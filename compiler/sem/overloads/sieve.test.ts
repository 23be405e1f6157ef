import { expect, test } from "vitest";
import { TestCompiler } from "../../driver/test-support.ts";

const valueTypes = `int uint8 float32 bool char Color Meters Small Fraction Letter Flag Warm Near string cstring pointer
  seq[char] array[1,char] set[char] (int,int) Base Derived Box ptr[char]`.split(/\s+/);
const parameterTypes = [...valueTypes, "openArray[char]", "var int", "sink string", "sink float"];

// The receiver of a method call is checked beforehand, so only there does the sieve judge the candidate.
const source = `type
  Color = enum red, orange, blue
  Meters = distinct int
  Small = range[0 .. 9]
  Fraction = range[0.0 .. 1.0]
  Letter = range['\\0' .. 'z']
  Flag = range[false .. true]
  Warm = range[red .. orange]
  Near = range[Meters(0) .. Meters(9)]
  Base = object of RootObj
  Derived = object of Base
  Box = ref Base
${valueTypes.map((type, at) => `var value${at}: ${type}`).join("\n")}
${parameterTypes.map((type, at) => `proc take${at}(x: ${type}): int = 0`).join("\n")}
template compare(take, value) =
  when compiles(take(value)) != compiles(value.take): {.error: "differs: " & astToStr(value.take).}
${parameterTypes.flatMap((_, routine) => valueTypes.map((_, at) => `compare(take${routine}, value${at})`)).join("\n")}
static: doAssert compiles(value0.take7) and not compiles(value0.take3)
`;

test("the sieve passes over no overload that would match", async () => {
  const compiler = new TestCompiler().with({ "main.nim": source });
  expect(await compiler.run("check", "--hints:off", "--warnings:off", "main.nim")).toEqual({ exitCode: 0, output: "" });
});

test("a magic that is passed over would have lost, and one that ties is still tried", async () => {
  const compiler = new TestCompiler();
  const ranked = `import std/macros
macro width(call: typed): string = newLit(repr(call[0].getTypeImpl[0][1][1]))
var (narrow, wide, plain) = (1'i8, 1'i64, 1)
echo width(narrow + narrow), " ", width(plain + wide), " ", width(plain + plain), " ", width(narrow + wide)`;
  expect(await compiler.execute("vm", ranked)).toEqual({ exitCode: 0, output: "int8 int64 int int64\n" });
  const twins = 'proc twice(x: int): int {.magic: "Succ".}\nproc twice(y: int): int {.magic: "Succ".}\necho twice(1)';
  expect((await compiler.execute("vm", twins)).output).toContain("ambiguous call");
});
