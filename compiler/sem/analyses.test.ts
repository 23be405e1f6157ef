import { describe, expect, test } from "vitest";
import { TestCompiler } from "../driver/test-support.ts";

const compiler = new TestCompiler();

async function messagesOf(source, ...options) {
  const { output } = await compiler.with({ "main.nim": source }).run("check", "--hints:off", ...options, "main.nim");
  return [...output.matchAll(/\((\d+), \d+\) (?:Error|Warning): (.*)/g)].map(
    ([, line, message]) => `${line}: ${message}`,
  );
}

describe("locks", () => {
  const locks = "type Lock[L: static int] = object\nvar high, peer: Lock[2]\nvar low: Lock[1]\n";

  test.for([
    ["proc f() =\n  {.locks: [high].}:\n    {.locks: [low].}: discard", []],
    ["proc f() =\n  {.locks: [high, peer].}: discard", []],
    [
      "proc f() =\n  {.locks: [low].}:\n    {.locks: [high].}: discard",
      ["6: expected lock level < 1 but got lock level 2"],
    ],
    [
      "proc f() =\n  {.locks: [low, high].}: discard",
      ["5: multi-lock requires the same static lock level for every operand"],
    ],
    [
      "proc g() {.locks: 2.} = discard\nproc f() =\n  {.locks: [high].}: g()",
      ["6: expected lock level < 2 but got lock level 2"],
    ],
    ["var x {.guard: low.}: int\nproc f(): int = x", ["5: unguarded access: x"]],
    ["type A = object\n  x {.guard: gone.}: int\nproc f(a: A): int = a.x", ["5: invalid guard field: gone"]],
    ["proc f() {.locks: 1001.} = discard", ["4: a lock level must be within 0..1000"]],
  ])("%j", async ([source, messages]) => {
    expect(await messagesOf(locks + source)).toEqual(messages);
  });
});

describe("reads before assignment", () => {
  const early = ["use explicit initialization of 'x' for clarity [Uninit]"];

  test.for([
    ["if c: x = 1", early],
    ["if c: x = 1\n  else: x = 2", []],
    ["if c: x = 1\n  else: return", []],
    ["while c: x = 1", early],
    ["while true:\n    x = 1\n    if c: break", []],
    ["block:\n    if c: break\n    x = 1", early],
    ["try: x = 1\n  except: discard", early],
    ["try: discard\n  finally: x = 1", []],
    ["case c\n  of true: x = 1\n  of false: x = 2", []],
  ])("%j", async ([statement, messages]) => {
    const found = await messagesOf(`proc f(c: bool) =\n  var x: int\n  ${statement}\n  echo x`, "--warning[Uninit]:on");
    expect(found.map((message) => message.replace(/^\d+: /, ""))).toEqual(messages);
  });

  test("a result that needs a value must get one on every path", async () => {
    const source = "type A {.requiresInit.} = object\n  x: int\nproc f(c: bool): A =\n  if c: result = A(x: 1)";
    expect(await messagesOf(source)).toEqual([expect.stringContaining("Cannot prove that 'result' is initialized")]);
    expect(await messagesOf(`${source}\n  else: result = A(x: 2)`)).toEqual([]);
  });
});

describe("--styleCheck", () => {
  const source =
    "const MAX_SIZE = 1\ntype point = object\nvar my_count = MAX_SIZE\nproc getSize(): int = 1\necho get_size()";

  test.for([
    [
      ["--styleCheck:error"],
      ["2: 'point' should be: 'Point'", "3: 'my_count' should be: 'myCount'", "5: 'get_size' should be: 'getSize'"],
    ],
    [["--styleCheck:usages", "--styleCheck:error"], ["5: 'get_size' should be: 'getSize'"]],
    [[], []],
  ])("%j", async ([options, messages]) => {
    expect(await messagesOf(source, ...options)).toEqual(messages);
  });

  test("a pragma turns it off", async () => {
    expect(await messagesOf(`{.push styleChecks: off.}\n${source}`, "--styleCheck:error")).toEqual([]);
  });
});

test.for([
  ["proc f() =\n  var x = 0\n  macro m() = discard x", "3: illegal capture 'x' because 'm' runs at compile time"],
  [
    "proc f() =\n  type A = object\n  var n = 0\n  proc `=destroy`(a: var A) = inc n",
    "4: illegal capture 'n' because '=destroy' has the calling convention: <nimcall>",
  ],
  [
    "proc f()\nproc f() {.gcsafe.} = discard",
    "2: pragmas are only allowed in the header of a routine; 'f' was declared at /project/main.nim(1, 6)",
  ],
  [
    '{.experimental: "strictFuncs".}\nfunc same(a: ref int): ref int = a\nfunc f(a: ref int) = same(a)[] = 1',
    "3: 'f' can have side effects",
  ],
  [
    '{.experimental: "notnil".}\ntype A[T] = ref object\nproc f[T](a: A[T] not nil) = discard\nvar a: A[int]\nf(a)',
    "5: cannot prove 'a' is not nil",
  ],
  [
    "template no{echo(x)}(x: untyped) {.error.} = discard\necho 1",
    "2: usage of 'no' is an {.error.} defined at /project/main.nim(1, 1)",
  ],
])("%j is refused", async ([source, message]) => {
  expect(await messagesOf(source)).toEqual([message]);
});

test("--trmacros:off leaves terms as they are", async () => {
  const source = "template no{echo(x)}(x: untyped) {.error.} = discard\necho 1";
  expect(await messagesOf(source, "--trmacros:off")).toEqual([]);
});

test.for([
  ["x.s", false],
  ["if x.k == b: x.s else: 0", true],
  ["if x.k != a: x.s else: 0", true],
  ["if x.k in {a, b}: x.s else: 0", false],
  ["if x.k notin {b, c}: 0 else: x.s", true],
  ["if x.k == b or x.k == c: x.s else: 0", true],
  ["if x.k < c: 0 else: x.s", true],
  ["if y.k == b: x.s else: 0", false],
  ["(case x.k\n  of a: 0\n  else: x.s)", true],
])("ProveField on %j", async ([expression, isProven]) => {
  const types = "type K = enum a, b, c\ntype V = object\n  case k: K\n  of a: discard\n  of b, c: s: int\n";
  const messages = await messagesOf(`${types}proc f(x, y: V): int =\n  ${expression}`, "--warning[ProveField]:on");
  expect(messages).toEqual(isProven ? [] : [expect.stringContaining("cannot prove that field 'x.s' is accessible")]);
});

test.for([
  [[], "missing parameter: T"],
  [["--errorStyle:rust"], "no argument tells what 'T' is"],
])("with %j, a generic parameter that nothing decides is named", async ([options, words]) => {
  const { output } = await compiler
    .with({ "main.nim": "proc zero[T](): T = discard\necho zero()" })
    .run("check", ...options, "main.nim");
  expect(output).toContain(words);
});
