import fc from "fast-check";
import { expect, test } from "vitest";
import { encode } from "../../support/bytes.ts";
import { findPeg, matchPeg } from "./match.ts";
import { PegError, parsePeg } from "./parse.ts";

/** A pattern, a text that starts with a match, and one that does not. */
const examples = [
  ["abc", "abcd", "ab"],
  ["'a' / 'b' 'c'", "bc", "b"],
  ["'a'* 'b'+ 'c'? $", "abb", "ac"],
  ["[^a-c0-9\\]]+ \\d", "xy1", "]1"],
  ["\\i 'ab' v'C'", "ABC", "ABc"],
  ["y'foo_bar'", "Foo__Bar", "foobaz"],
  ["!@'bad'", "all good", "so bad"],
  ["&'a' . .", "ab", "ba"],
  ["{\\ident} '=' $1", "ab=ab", "ab=ac"],
  ["{.} {.} $^1 i$1", "abbA", "abab"],
  ["{@} ';' $1", "ab;ab", "ab;ba"],
  ["\\skip(\\s*) 'a' 'b'", " a  b", "a c"],
  ["\\upper _ $", "Éé", "éé"],
  ["\\[ @ \\] \\33", "[x]!", "[x]"],
  ["all <- pair $ # balanced\npair <- '(' pair* ')'", "(()())", "(()"],
];

test.for(examples)("%s", ([pattern, matching, other]) => {
  expect([matching, other].map((text) => matchPeg(parsePeg(pattern), encode(text)))).toEqual([true, false]);
});

test("repetition never backtracks, and a search may start anywhere", () => {
  expect(findPeg(parsePeg("\\[ .* \\]"), "[x]")).toBe(false);
  expect(findPeg(parsePeg("'b' \\n"), "ab\r\n")).toBe(true);
});

test.for(["", "(a", "'a", "\\t", "$1", "a <- b", "a <- 'x' a <- 'y'", "a <- a 'x'"])("%j is invalid", (pattern) => {
  expect(() => matchPeg(parsePeg(pattern), "x")).toThrow(PegError);
});

test("any pattern either is refused with a reason or gives an answer", () => {
  const piece = fc.constantFrom(..."()[]{}'\"\\/*+?!&@^$._- a1", "<-", "\\s");
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 8 }), (pieces) => {
      try {
        expect(findPeg(parsePeg(pieces.join("")), "a1 a")).toBeTypeOf("boolean");
      } catch (error) {
        expect(error).toBeInstanceOf(PegError);
      }
    }),
    { seed: 3, numRuns: 2000 },
  );
});
