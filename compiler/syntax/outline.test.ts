import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { outline } from "./outline.ts";
import { parseModule } from "./parser.ts";
import { renderTree } from "./renderer.ts";

const folder = new URL("../lib/", import.meta.url);
const includedFiles = readdirSync(folder, { recursive: true }).filter((name) =>
  /^(system|std.private)\W.*\.nim$/.test(name),
);

/** An `Empty` node has the place of the token after it, which may lie in the next part. */
const describe = ({ kind, span, payload, comment, children }) =>
  kind === "Empty" ? kind : [kind, span.line, span.column, payload, comment, children.map(describe)];

test.for(includedFiles)("%s reads the same in parts as whole", (name) => {
  const file = { path: name, text: readFileSync(new URL(name, folder), "latin1") };
  const statements = outline(file).flatMap(({ part, routine }) => {
    const { tree, diagnostics } = parseModule(file, { part });
    expect(diagnostics).toEqual([]);
    for (const definition of routine ? tree.children : []) {
      const name = renderTree(definition.at(0)).replaceAll("`", "");
      expect([definition.kind, name]).toEqual([
        expect.stringMatching(/Def$/),
        routine.name.text + (routine.exported ? "*" : ""),
      ]);
    }
    return tree.children;
  });
  expect(statements.map(describe)).toEqual(parseModule(file).tree.children.map(describe));
});

test.for(["\n", "\r\n"])("routines are found by their first lines, with the line ending %j", (ending) => {
  const text = "const a = 1\nproc `[]=`*() =\n  one\n\n  two\nwhen b:\n  proc inner()\ntemplate to_Do: int = 1";
  const entries = outline({ path: "", text: text.replaceAll("\n", ending) });
  expect(entries.map(({ part, routine }) => [part.line, routine?.name.key, routine?.exported])).toEqual([
    [1, undefined, undefined],
    [2, "[]=", true],
    [6, undefined, undefined],
    [8, "todo", false],
  ]);
});

test("neighbouring overloads make one part", () => {
  const text =
    "proc f*(a: A)\nfunc f*(b: B) =\n  b\n\nproc f(c: C)\nproc f*(d: D)\nproc fg*()\nproc f(e: E)\nproc fg()\n";
  const entries = outline({ path: "", text });
  expect(entries.map(({ part, routine }) => [part.line, routine?.name.key, routine?.exported])).toEqual([
    [1, "f", true],
    [5, "f", false],
    [6, "f", true],
    [7, "fg", true],
    [8, "f", false],
    [9, "fg", false],
  ]);
});
