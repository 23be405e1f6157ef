import { expect, test } from "vitest";
import { TestCompiler } from "./test-support.ts";

const compiler = new TestCompiler();

async function rustStyle(source, ...options) {
  const { output } = await compiler
    .with({ "test.nim": source })
    .run("check", "--hints:off", "--warnings:off", "--errorStyle:rust", ...options, "test.nim");
  return `${source}\n\n${output}`;
}

const threeAdds = `proc add(x, y: int): int = x + y
proc add(x, y: float): float = x + y
proc add(x, y: string): string = x & y

echo add(42, "hello")`;

test("the likeliest overloads come first, with the fix for the best", async () => {
  expect(await rustStyle(threeAdds)).toMatchInlineSnapshot(`
    "proc add(x, y: int): int = x + y
    proc add(x, y: float): float = x + y
    proc add(x, y: string): string = x & y

    echo add(42, "hello")

    Error[E0234]: no 'add' takes these arguments
     --> /project/test.nim(5, 9)
      |
    5 | echo add(42, "hello")
      |              ^^^^^^^ expected 'int', found 'string'
    note: candidate proc add(x, y: int): int: expected 'int', found 'string'
    note: candidate proc add(x, y: float): float: expected 'float', found 'string'
    note: candidate proc add(x, y: string): string: expected 'string', found 'int'
    note: 5 less likely candidates are hidden; --showAllMismatches shows all
    help: parse the string: parseInt("hello"), from std/strutils

    "
  `);
});

test("appending to a let seq says so in a few lines", async () => {
  expect(await rustStyle("let numbers = @[1]\nnumbers.add 2")).toMatchInlineSnapshot(`
    "let numbers = @[1]
    numbers.add 2

    Error[E0234]: no 'add' takes these arguments
     --> /project/test.nim(2, 13)
      |
    2 | numbers.add 2
      | ^^^^^^^ must be mutable
    note: candidate proc add[T](x: var seq[T]; y: sink T): must be mutable
    note: 4 less likely candidates are hidden; --showAllMismatches shows all
    help: declare 'numbers' with 'var' instead of 'let', at /project/test.nim(1, 5)

    "
  `);
});

test("a callback's type is shown by what differs", async () => {
  const source = `proc each(items: seq[int], visit: proc (index: int, item: int): bool) = discard
each(@[1], proc (index: int, item: string): bool = true)`;
  expect(await rustStyle(source)).toMatchInlineSnapshot(`
    "proc each(items: seq[int], visit: proc (index: int, item: int): bool) = discard
    each(@[1], proc (index: int, item: string): bool = true)

    Error[E0234]: no 'each' takes these arguments
     --> /project/test.nim(2, 5)
      |
    2 | each(@[1], proc (index: int, item: string): bool = true)
      |            ^^^^ differs in proc (_, [int != string]): _
    note: candidate proc each(items: seq[int]; visit: proc (index: int; item: int): bool): differs in proc (_, [int != string]): _

    "
  `);
});

test("a callback that only differs in an effect names it", async () => {
  const source = `proc run(task: proc () {.noSideEffect.}) = discard
run(proc () = echo 1)`;
  expect(await rustStyle(source)).toMatchInlineSnapshot(`
    "proc run(task: proc () {.noSideEffect.}) = discard
    run(proc () = echo 1)

    Error[E0234]: no 'run' takes these arguments
     --> /project/test.nim(2, 4)
      |
    2 | run(proc () = echo 1)
      |     ^^^^ Pragma mismatch: got '{..}', but expected '{.noSideEffect.}'.
    note: candidate proc run(task: proc () {.noSideEffect.}): Pragma mismatch: got '{..}', but expected '{.noSideEffect.}'.

    "
  `);
});

test("--showAllMismatches hides no candidate", async () => {
  expect(await rustStyle(threeAdds)).toContain("hidden");
  expect(await rustStyle(threeAdds, "--showAllMismatches:on")).not.toContain("hidden");
});
