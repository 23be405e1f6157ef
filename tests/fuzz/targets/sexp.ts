import { strictEqual } from "node:assert";
import { findMismatches } from "../../../testament/judge/sexp/compare.ts";
import { printSexp, readSexp, SexpError } from "../../../testament/judge/sexp/read.ts";
import { decode } from "../../../testament/support/bytes.ts";
import { derive, type Grammar } from "../grammar.ts";
import { mutated } from "../mutate.ts";
import { accepts, type FuzzTarget } from "../target.ts";

// biome-ignore format: a grammar
const grammar: Grammar = {
  list: ["(‹leaf›)", "(‹value›‹next*›‹next*›)", '(SemTypeMismatch :severity Error :location ("a.nim" 3 6)‹next*›) rest', "()"],
  next: [" ‹value›", " :key ‹value›", "\n:other ‹value›"],
  value: ["‹leaf›", "‹leaf›", "‹list›"],
  leaf: ["a", "_", "nil", "-1", "2.50", "it's", "a;b", "`x", ":", '""', '"a (b"', '"\\u001b\\/\\x1b\\n\\""', '"\\ud800"', '"\xc3\xa9"'],
};

export function sexpTarget(): FuzzTarget {
  return {
    generate: (random) => mutated(() => derive(grammar, "list", random), random),
    run(input) {
      if (!accepts(SexpError, () => readSexp(decode(input)))) return false;
      const { sexp } = readSexp(decode(input));
      const again = readSexp(printSexp(sexp)).sexp;
      strictEqual(printSexp(again), printSexp(sexp));
      strictEqual(findMismatches(sexp, again).length, 0);
      return true;
    },
  };
}
