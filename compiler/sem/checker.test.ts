import { describe, expect, test } from "vitest";
import { TestCompiler } from "../driver/test-support.ts";

const compiler = new TestCompiler();

async function errorsOf(source, files = {}) {
  const { output } = await compiler
    .with({ ...files, "main.nim": source })
    .run("check", "--hints:off", "--warnings:off", "main.nim");
  return [...output.matchAll(/\((\d+), \d+\) Error: (.*)/g)].map(([, line, message]) => `${line}: ${message}`);
}

describe("errors", () => {
  test("each independent error is reported, and none that follows from another", async () => {
    const source = `let a = missing
let b = a + 1
proc f(x: Unknown): int = x.size + b
echo f(a), other`;
    expect(await errorsOf(source)).toEqual([
      "1: undeclared identifier: 'missing'",
      "3: undeclared identifier: 'Unknown'",
      "4: undeclared identifier: 'other'",
    ]);
  });

  test("an instance that failed inside `compiles` fails again where it is really used", async () => {
    const source = `proc twice[T](x: T): T = x + x
static: doAssert not compiles(twice("a"))
discard twice("b")`;
    expect(await errorsOf(source)).toEqual(["1: type mismatch: got <string, string>"]);
  });

  test("a fault in a hook that only a later phase instantiates is the program's error", async () => {
    const source = "type A[T] = object\nproc `=destroy`[T](a: var A[T]) = a.nothing()\nvar a = A[int]()";
    const { exitCode, output } = await compiler.with({ "main.nim": source }).run("js", "main.nim");
    expect(output).toContain("undeclared routine: 'nothing'");
    expect(exitCode).toBe(1);
  });

  test("an operand's errors are dropped when an untyped parameter takes it", async () => {
    expect(await errorsOf("proc take(x: int) = discard\ntemplate take(x: untyped) = discard\ntake(missing)")).toEqual(
      [],
    );
  });

  test.for([
    ["proc f[T](x: T) = missing(x)", "1: undeclared identifier: 'missing'"],
    ["type A = object\n  next: A", "1: illegal recursion in type 'A'"],
    ["const big = high(int) + 1", "1: over- or underflow"],
    ["var x: int8 = 300", "1: type mismatch: got <int literal(300)> but expected 'int8'"],
    ["type E = enum a, b\ncase a\nof a: discard", "2: not all cases are covered; missing: {b}"],
    ["func f() = echo 1", "1: 'f' can have side effects"],
    ['proc f() {.raises: [].} = raise newException(IOError, "")', "1: can raise an unlisted exception: ref IOError"],
    ["proc f(): var int =\n  var x = 1\n  result = x", "3: 'x' escapes its stack frame; context: 'x'"],
    ["proc f() {.unheardOf.} = discard", "1: invalid pragma: unheardOf"],
    ["proc f()", "1: implementation of 'main.f()' expected"],
    ["template t() = t()\nt()", "1: template instantiation too nested (the limit is 200)"],
    ["proc f[T](x: T) = f(@[x])\nf(1)", "1: generic instantiation too nested (the limit is 200)"],
  ])("%j", async ([source, error]) => {
    expect(await errorsOf(source)).toEqual([error]);
  });
});

describe("generics", () => {
  const library = {
    "shapes.nim":
      'proc name(x: int): string = "private"\nproc closed*[T](x: T): string = name(1)\nproc open*[T](x: T): string =\n  mixin name\n  name(x)',
  };

  test("a closed name keeps its meaning, and a mixin sees the instantiating module", async () => {
    const source = `import shapes
proc name(x: char): string = "caller"
static:
  doAssert closed('c') == "private"
  doAssert open('c') == "caller"`;
    expect(await errorsOf(source, library)).toEqual([]);
  });

  test("a name declared after a generic does not hide the one that it meant", async () => {
    const source = `const limit = 1
block:
  proc get[T](x: T): int = limit
  const limit = 2
  static: doAssert get(0) == 1`;
    expect(await errorsOf(source)).toEqual([]);
  });
});

describe("frozen modules", () => {
  const program = "type Box = object\n  items: seq[string]\necho Box(items: @[\"a\"]), @[1.5], (1, 'c')";
  const other = "proc `$`(x: float): string = \"mine\"\necho @[2.5], (2, 'd'), [3]";

  test.for(["js", "c"])("%s output is the same cold, warm, and after another program", async (target) => {
    const build = async (on, source) =>
      (await on.with({ "main.nim": source }).run(target, "--hints:off", "--compileOnly", "--dump:cgir", "main.nim"))
        .output;
    const cold = await build(new TestCompiler(), program);
    const used = new TestCompiler();
    await build(used, other);
    expect(cold).toContain("Box");
    expect(await build(used, program)).toBe(cold);
    expect(await build(used, program)).toBe(cold);
  });
});

describe("a module's name", () => {
  test("hides neither what the module declares nor what it imports", async () => {
    const files = { "sizes.nim": "const sizes* = [1, 2]", "other/main.nim": "proc far*(): int = 1" };
    expect(await errorsOf("import sizes\ndiscard sizes[1]", files)).toEqual([]);
    expect(await errorsOf("type main = int8\nstatic: doAssert main.high == 127")).toEqual([]);
    expect(await errorsOf("import other/main\ndiscard main.far()", files)).toEqual([]);
  });
});

test("a compileTime variable is refused in code that the program reaches", async () => {
  const source = "var count {.compileTime.} = 1\nproc read(): int = count\necho read()";
  const { output } = await compiler.with({ "main.nim": source }).run("js", "main.nim");
  expect(output).toContain("main.nim(2, 20) Error: cannot access a .compileTime location");
});

test("a definition cannot follow a semicolon in a body of one line", async () => {
  expect(await errorsOf("proc a() = discard; proc b() = discard")).toEqual([
    "1: nestable statement requires indentation",
  ]);
});

test("the C compiler's family is defined", async () => {
  const defines = async (...args) =>
    (await compiler.with({ "main.nim": "" }).run("dump", ...args, "main.nim")).output.split("\n");
  expect(await defines("--cc:/opt/bin/clang-15")).toContain("clang");
  expect(await defines("--cc:tcc")).not.toContain("gcc");
});

test("a result that is a view cannot be used unless it is assigned", async () => {
  const source = `proc grown(size: int): var seq[int] =
  newSeq(result, size)
proc extended(list: var seq[int]): var seq[int] =
  result = list
  result.add 1`;
  expect(await errorsOf(source)).toEqual(["2: address of 'result' may not escape its stack frame"]);
});
