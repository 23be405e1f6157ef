import { findPeg } from "../../../testament/judge/peg/match.ts";
import { PegError, parsePeg } from "../../../testament/judge/peg/parse.ts";
import { derive, type Grammar } from "../grammar.ts";
import { mutated } from "../mutate.ts";
import { accepts, type FuzzTarget } from "../target.ts";

// biome-ignore format: a grammar
const grammar: Grammar = {
  peg: ["‹choice›", "‹flag›‹choice›", "‹flag?›a <- ‹choice›\nb <- ‹choice› # note\n"],
  flag: ["\\i ", "\\y ", "\\skip(\\s*) "],
  choice: ["‹item›", "‹item› ‹choice›", "‹item› / ‹choice›"],
  item: ["‹terminal›", "‹terminal›", "(‹choice›)", "{‹choice›}", "‹prefix›‹item›", "‹item›‹postfix›", "{‹item›} ‹reference›"],
  prefix: ["&", "!", "@", "@@", "{@}"],
  postfix: ["?", "*", "+"],
  reference: ["$1", "i$1", "y$^1", "{}"],
  terminal: [
    "a", "b", "'int'", 'i"MAIN"', "y'a_b'", "''", "'\\x41\\10\\n'", "[a-z_]", "[^\\]\\0-\\31]", ".", "_", "^", "$", "\\d", "\\s", "\\w",
    "\\n", "\\ident", "\\letter", "\\white", "\\65", "\\(",
  ],
};

const code = 'int main(void) {\r\n  aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa_b(12, "\xc3\xa9\xff");\n}\n';

export function pegTarget(): FuzzTarget {
  return {
    generate: (random) => mutated(() => derive(grammar, "peg", random), random),
    run: (input) => accepts(PegError, () => findPeg(parsePeg(input), code)),
  };
}
