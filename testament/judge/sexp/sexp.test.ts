import fc from "fast-check";
import { expect, test } from "vitest";
import { findMismatches } from "./compare.ts";
import { cheapestPairing } from "./pairing.ts";
import { printSexp, readSexp, SexpError } from "./read.ts";

const read = (text: string) => readSexp(text).sexp;

test("what is printed reads back, with JSON's escapes and with quotes and semicolons in atoms", () => {
  const leaf = fc.oneof(
    fc.constantFrom("a'b", ";", "`", "-1.5", "nil"),
    fc.string({ unit: "binary" }).map((text) => JSON.stringify(text)),
  );
  const { list } = fc.letrec((tie) => ({
    list: fc
      .array(fc.oneof({ depthSize: "small" }, leaf, tie("list")), { maxLength: 4 })
      .map((items) => `(${items.join(" ")})`),
  }));
  fc.assert(
    fc.property(list, (text) => printSexp(read(text)) === text),
    { seed: 4 },
  );
  expect(read('("\\u001b\\/\\x1b")')).toMatchObject({ items: [{ text: "\x1b/\x1b" }] });
});

test.for(["(a", '(a "b)', "a", "(a :key)", "(".repeat(100_000)])("malformed text %# is an error of ours", (text) => {
  expect(() => read(text)).toThrow(SexpError);
});

test("mismatches are named by path; wildcards, order and extra fields do not count", () => {
  expect(findMismatches(read('(A :y (_ 2) :x "s" :z 1)'), read('(A 5 :x "s" :extra 0 :y (1 3))'))).toEqual([
    { path: "[1]", expected: undefined, given: "5" },
    { path: ":y[1]", expected: "2", given: "3" },
    { path: ":z", expected: "1", given: undefined },
  ]);
});

function leastCost(costs: number[][], free: number[], spare: number): number {
  const [row, ...rest] = costs;
  if (!row) return 0;
  const paired = free.map(
    (column) =>
      row[column] +
      leastCost(
        rest,
        free.filter((other) => other !== column),
        spare,
      ),
  );
  return Math.min(...paired, spare > 0 ? leastCost(rest, free, spare - 1) : Number.POSITIVE_INFINITY);
}

test("the pairing is as cheap as the best of all pairings", () => {
  const table = fc
    .nat(4)
    .chain((width) =>
      fc.array(fc.array(fc.nat(12), { minLength: width, maxLength: width }), { minLength: 1, maxLength: 5 }),
    );
  fc.assert(
    fc.property(table, (costs) => {
      const columns = costs[0].map((_, at) => at);
      const pairing = cheapestPairing(costs, columns.length);
      const taken = pairing.filter((column) => column !== undefined);
      expect(new Set(taken).size).toBe(Math.min(costs.length, columns.length));
      const total = pairing.reduce((sum, column, row) => sum + (costs[row][column] ?? 0), 0);
      expect(total).toBe(leastCost(costs, columns, costs.length - taken.length));
    }),
    { seed: 5, numRuns: 500 },
  );
});
