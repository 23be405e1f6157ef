import fc from "fast-check";
import { expect, test } from "vitest";
import { dialects } from "../spec/dialect.ts";
import { parseSpec } from "../spec/parse.ts";
import { revise } from "./edit.ts";

test("any bytes that are blessed read back the same, and the rest of the file stays", () => {
  const piece = fc.constantFrom("'", '"', "\\", "31", "\n", "\r", "\0", "\xff", " ", "a", "#[tt.", "]#");
  const layout = fc.constantFrom(['discard """\r\nnimout: ', '\r\n"""\r\ncode'], ['discard """nimout = ', '"""']);
  fc.assert(
    fc.property(fc.array(piece), layout, fc.constantFrom("old", "'''old'''"), (pieces, [before, after], old) => {
      const nimout = pieces.join("");
      const { source } = revise(before + old + after, { values: { nimout }, fixed: [], targets: [] }, true);
      expect(parseSpec(source, dialects.nimskull).spec).toMatchObject({ nimout, annotations: [] });
      expect([source.startsWith(before), source.endsWith(after)]).toEqual([true, true]);
    }),
    { seed: 2, numRuns: 1000 },
  );
});

test("only the marks of fixed targets go", () => {
  const source = 'discard """\n  knownIssue.js: "a"\n  known_issue.c js: "b" # why\n  knownIssue.vm: "c"\n"""';
  expect(revise(source, { values: {}, fixed: ["js"], targets: ["c", "js", "vm"] }, false)).toEqual({
    source: 'discard """\n  known_issue.c: "b" # why\n  knownIssue.vm: "c"\n"""',
    keys: ["knownIssue"],
  });
});
