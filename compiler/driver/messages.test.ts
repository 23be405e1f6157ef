import { expect, it } from "vitest";
import { TestCompiler } from "./test-support.ts";

const compiler = new TestCompiler();

async function messages(source, ...options) {
  const args = ["check", "--filenames:canonical", "--hint:all:off", ...options, "main.nim"];
  return (await compiler.with({ "main.nim": source }).run(...args)).output;
}

it("underlines the argument at fault, and gives the fix", async () => {
  const source = 'proc plus(x, y: int): int = x + y\nproc plus(x, y: float): float = x + y\necho plus(42, "hello")';
  expect(await messages(source, "--errorStyle:rust")).toMatchInlineSnapshot(`
    "Error[E0234]: no 'plus' takes these arguments
     --> main.nim(3, 10)
      |
    3 | echo plus(42, "hello")
      |               ^^^^^^^ expected 'int', found 'string'
    note: candidate proc plus(x, y: int): int: expected 'int', found 'string'
    note: candidate proc plus(x, y: float): float: expected 'float', found 'string'
    help: parse the string: parseInt("hello"), from std/strutils

    "
  `);
});

it("says in a few lines that a `let` cannot be appended to", async () => {
  const output = await messages("let numbers = @[1]\nnumbers.add 2", "--errorStyle:rust");
  // The count depends on how many overloads the library has.
  expect(output.replace(/\d+ less likely/, "N less likely")).toMatchInlineSnapshot(`
    "Error[E0234]: no 'add' takes these arguments
     --> main.nim(2, 13)
      |
    2 | numbers.add 2
      | ^^^^^^^ must be mutable
    note: candidate proc add[T](x: var seq[T]; y: sink T): must be mutable
    note: N less likely candidates are hidden; --showAllMismatches shows all
    help: declare 'numbers' with 'var' instead of 'let', at main.nim(1, 5)

    "
  `);
});

it("marks only what differs between procedural types", async () => {
  const source =
    "proc each(f: proc (a: string, b: int, c: bool)) = discard\neach(proc (a: string, b: float, c: bool) = discard)";
  expect(await messages(source, "--errorStyle:rust")).toMatchInlineSnapshot(`
    "Error[E0234]: no 'each' takes these arguments
     --> main.nim(2, 5)
      |
    2 | each(proc (a: string, b: float, c: bool) = discard)
      |      ^^^^ differs in proc (_, [int != float], _): _
    note: candidate proc each(f: proc (a: string; b: int; c: bool)): differs in proc (_, [int != float], _): _

    "
  `);
});

it("prints a report as an S-expression", async () => {
  expect(await messages('{.hint: "User hint".}', "--msgFormat:sexp", "--hint:User:on")).toBe(
    '(User :severity Hint :str "User hint" :location ("main.nim" 1 6))\n',
  );
});
