import { describe, expect, it } from "vitest";
import { TestCompiler } from "../driver/test-support.ts";

const compiler = new TestCompiler();

describe.each(["js", "vm"] as const)("%s", (target) => {
  const prints = async (source, output) =>
    expect(await compiler.execute(target, source)).toEqual({ exitCode: 0, output });

  it("computes exactly with integers of every width", () =>
    prints(
      `var big = 9007199254740991'i64
var all = high(uint64)
var small = 200'u8
var word = 0xFFFF_FFFF'u32
echo big + 2, " ", all * all, " ", all shr 1, " ", small + 100, " ", word * word, " ", cast[int8](small), " ", -big div 10
try: echo big * big
except OverflowDefect: echo "overflow"`,
      "9007199254740993 1 9223372036854775807 44 1 -56 -900719925474099\noverflow\n",
    ));

  it("keeps addresses good when an aggregate is assigned", () =>
    prints(
      `type Pair = object
  inner: array[2, int]
  text: string
var a = Pair(inner: [1, 2], text: "a")
let second = addr a.inner[1]
var b = a
b.text.add 'b'
b.inner[1] = 5
echo second[], a.text
a = b
echo second[], a.text, " ", second == addr a.inner[1]`,
      "2a\n5ab true\n",
    ));

  it("writes through views and var parameters", () =>
    prints(
      `proc double(values: var openArray[int]) =
  for value in values.mitems: value *= 2
proc bump(value: var int) = inc value
var numbers = @[1, 2, 3]
var total = 0
double(numbers.toOpenArray(1, 2))
bump(total)
bump(numbers[0])
echo numbers, total`,
      "@[2, 4, 6]1\n",
    ));

  it("branches on labels at the ends of a type", () =>
    prints(
      `proc rank(value: int32): int =
  case value
  of high(int32) - 9 .. high(int32): 1
  of low(int32): 2
  else: 3
echo rank(high(int32)), rank(low(int32)), rank(0)`,
      "123\n",
    ));

  it("reads on from an element through an unchecked array", () =>
    prints("var numbers = @[4, 5, 6]\necho cast[ptr UncheckedArray[int]](addr numbers[1])[1]", "6\n"));

  it.each(["ref RootObj", "proc ()"])("refuses a deep copy of %s, whose content it cannot know", async (type) => {
    const { exitCode, output } = await compiler.execute(target, `var a, b: seq[${type}]\ndeepCopy(a, b)`);
    expect(output).toContain(`'deepCopy' cannot copy '${type}`);
    expect(exitCode).toBe(1);
  });

  it("prints bytes as they are, and ends without running handlers", async () => {
    const source = 'echo "é", len("é")\ntry: quit(3)\nfinally: echo "no"';
    expect(await compiler.execute(target, source)).toEqual({ exitCode: 3, output: "é2\n" });
  });
});

describe("js", () => {
  it("passes closures and objects to foreign code, and catches its errors", async () => {
    const source = `proc map(values: seq[int], change: proc (value: int): int): seq[int] {.importjs: "#.map(#)".}
proc stringify[T](value: T): cstring {.importc: "JSON.stringify".}
proc parse(text: cstring) {.importc: "JSON.parse".}
type Point = object
  x: int
  label: cstring
proc main() =
  var step = 10
  {.emit: "\`step\` += 1;".}
  echo map(@[1, 2], proc (value: int): int = value + step), stringify(Point(x: 1, label: "é"))
  try: parse("{")
  except Exception as error: echo error.name
main()`;
    expect(await compiler.execute("js", source)).toEqual({
      exitCode: 0,
      output: '@[12, 13]{"x":1,"label":"é"}\nSyntaxError\n',
    });
  });
});

describe("compile-time code", () => {
  it.each([
    ["static:\n  var cell: ref int\n  echo cell[]", "attempt to access a nil address"],
    ["static:\n  while true: discard", "interpretation requires too many iterations"],
    ["proc deep(level: int): int = deep(level + 1) + 1\nconst never = deep(0)", "call depth limit reached"],
    ["static: echo newSeq[int](1 shl 30).len", "the VM cannot hold more than"],
    ['proc puts(text: cstring) {.importc.}\nstatic: puts("a")', "cannot 'importc' variable/proc at compile time: puts"],
    [
      "import macros\nmacro loop(): untyped =\n  result = newStmtList()\n  result.add result\nloop()",
      "the tree contains itself",
    ],
    ['static: raise newException(ValueError, "no")', "unhandled exception: no [ValueError]"],
  ])("%j is an error, not a crash", async (source, message) => {
    const { exitCode, output } = await compiler.execute("vm", source);
    expect(output).toContain(`Error: ${message}`);
    expect(exitCode).toBe(1);
  });

  it("hands every kind of value to the program", async () => {
    const source = `type Shape = object
  case round: bool
  of true: radius: float32
  of false: corners: set['a'..'z']
proc make(): auto = (shapes: @[Shape(round: true, radius: 1.5), Shape(round: false, corners: {'b', 'z'})], big: high(uint64))
const made = make()
echo made`;
    const { output } = await compiler.execute("js", source);
    expect(output).toBe(
      "(shapes: @[(round: true, radius: 1.5), (round: false, corners: {'b', 'z'})], big: 18446744073709551615)\n",
    );
  });
});

it("refuses bytecode of another version", async () => {
  const { output } = await compiler.with({ "old.nimbc": "tsnim bytecode 0\n{}" }).run("exec", "old.nimbc");
  expect(output).toMatch(/its format has version 0, not \d+; compile it again/);
});

it("copies a value on vm however deeply it nests, and the copy shares nothing", async () => {
  const source = `type Nest = object
  mark: int
  inner: seq[Nest]
proc bottom(nest: var Nest): ptr Nest =
  result = addr nest
  while result.inner.len > 0: result = addr result.inner[0]
var nest: Nest
var last = addr nest
for level in 1 .. 50_000:
  last.inner.add Nest(mark: level)
  last = addr last.inner[0]
var copy = nest
copy.bottom.mark = -1
echo nest.bottom.mark, " ", copy.bottom.mark`;
  expect(await compiler.execute("vm", source)).toEqual({ exitCode: 0, output: "50000 -1\n" });
});
