import { describe, expect, test } from "vitest";
import { TestCompiler } from "../../driver/test-support.ts";
import { printBody } from "../printer.ts";
import { findFaults } from "../validator.ts";

const prelude = `
type Resource = object
  id: int
proc \`=destroy\`(resource: var Resource) = discard
proc make(): Resource = Resource(id: 1)
proc consume(resource: sink Resource) = discard
proc look(resource: Resource) = discard
`;

const seen = new Map();
const compiler = new TestCompiler((stage, body) => {
  if (body.routine.name === "subject") seen.set(stage, { text: printBody(body), body: { ...body } });
});

/** The statements of the routine `subject` after a stage. */
async function after(stage, source, target = "c") {
  seen.clear();
  const outcome = await compiler
    .with({ "main.nim": prelude + source })
    .run("check", `--backend:${target}`, "--hints:off", "main.nim");
  expect(outcome).toEqual({ exitCode: 0, output: "" });
  return seen
    .get(stage)
    .text.trimEnd()
    .split("\n")
    .slice(1)
    .map((line) => line.slice(2));
}

async function transfers(source) {
  return (await after("moves", source)).flatMap((line) => /\b(move|copy|borrow) \S+$/.exec(line)?.[0] ?? []);
}

describe("moves", () => {
  test("only the last read moves", async () => {
    const source = "proc subject() =\n  let a = make()\n  consume(a)\n  consume(a)";
    expect(await transfers(source)).toEqual(["copy a", "move a"]);
  });

  test("a read in a loop is not the last", async () => {
    const source = "proc subject(more: bool) =\n  let a = make()\n  while more: consume(a)";
    expect(await transfers(source)).toEqual(["copy a"]);
  });

  test("a read before an overwrite is the last", async () => {
    const source = "proc subject(more: bool) =\n  var a = make()\n  while more:\n    consume(a)\n    a = make()";
    expect(await transfers(source)).toEqual(["move a"]);
  });

  test("fields are told apart", async () => {
    const source = "proc subject() =\n  let a = (make(), make())\n  consume(a[0])\n  consume(a[1])\n  look(a[1])";
    expect(await transfers(source)).toEqual(["move a.Field0", "copy a.Field1"]);
  });

  test("a pointer keeps its target from being moved", async () => {
    const source = "proc subject() =\n  var a = make()\n  let p = addr a\n  consume(a)\n  look(p[])";
    expect(await transfers(source)).toEqual(["copy a"]);
  });

  test("a variable borrows from a parameter, unless it is changed", async () => {
    const source = "proc subject(all: seq[string]) =\n  let a = all[0]\n  var b = all[1]\n  b.add a";
    expect(await transfers(source)).toEqual(["borrow all[0]", "copy all[1]"]);
  });
});

describe("destructors", () => {
  test("a value that was certainly moved is neither zeroed nor destroyed", async () => {
    expect(await after("destructors", "proc subject() =\n  let a = make()\n  consume(a)")).toEqual([
      "def %0 = make()",
      "def a = take %0",
      "def %1 = a",
      "consume(take %1)",
    ]);
  });

  test("one that may have been moved is both", async () => {
    const lines = await after("destructors", "proc subject(gives: bool) =\n  let a = make()\n  if gives: consume(a)");
    expect(lines.slice(2)).toEqual(["if gives:", "  def %1 = a", "  a = zero", "  consume(take %1)", "=destroy(&a)"]);
  });

  test("an exception destroys what exists by then, the latest first", async () => {
    const lines = await after("destructors", "proc subject() =\n  let a = make()\n  let b = make()\n  look(b)");
    expect(lines.join("; ").replace(/ +/g, " ")).toBe(
      "def %0 = make(); def a = take %0; def %1 = make(); on raise:; =destroy(&a); def b = take %1; " +
        "look(b); on raise:; =destroy(&b); =destroy(&a); =destroy(&b); =destroy(&a)",
    );
  });

  test("collected memory frees nothing", async () => {
    const source = "proc subject(text: string) =\n  var copy = text\n  copy.add 'a'";
    expect(await after("destructors", source, "js")).toEqual([
      "def %0 = @duplicate(text)",
      "def copy = take %0",
      "@append(copy, 97)",
    ]);
    expect((await after("destructors", source, "c")).at(-1)).toBe("@freePayload(copy)");
  });
});

test("a closure iterator keeps in its state only what outlasts a yield", async () => {
  const source =
    "iterator subject(): int {.closure.} =\n  let brief = 1\n  let lasting = brief\n  yield 0\n  yield lasting";
  const text = (await after("iterators", source)).join("\n");
  expect(text).toContain("def brief = 1");
  expect(text).toMatch(/\[\]\.lasting\d+ = brief/);
});

test("the validator finds a body that a pass has broken", async () => {
  await after("built", "proc subject() =\n  let a = make()\n  look(a)");
  const { body } = seen.get("built");
  expect(findFaults("built", body)).toEqual([]);
  expect(findFaults("destructors", body)).toContain("a store is left");
  expect(findFaults("built", { ...body, statements: [{ kind: "break", label: 7 }] })).toEqual([
    "L7 does not enclose its break",
  ]);
  const [{ body: statements }] = body.statements;
  expect(findFaults("built", { ...body, statements: statements.slice(-1) })).toEqual([
    "'a' is used before it is defined",
  ]);
});

test("errors are found in routines that nothing calls", async () => {
  const source = "type Resource = object\nproc `=copy`(a: var Resource, b: Resource) {.error.}";
  const unused = "\nproc unused(a: Resource): Resource = a";
  const { exitCode, output } = await compiler
    .with({ "main.nim": source + unused })
    .run("check", "--hints:off", "main.nim");
  expect(exitCode).toBe(1);
  expect(output).toContain("'=copy' is not available for type <Resource>");
});
