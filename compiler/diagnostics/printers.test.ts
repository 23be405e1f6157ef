import { expect, it } from "vitest";
import { errorAt } from "./diagnostic.ts";
import { printInRustStyle } from "./print-rust.ts";
import { printAsSexp } from "./print-sexp.ts";
import { printAsText } from "./print-text.ts";

const file = { path: "/work/a.nim", text: 'outer()\necho add("\xc3\xa9", 42)\n' };
const at = (line, column, length) => ({ file, line, column, length });
const options = { displayPath: () => "a.nim", colors: false };
const diagnostic = errorAt(at(2, 8, 1), "Example", 'no "add"\nfits', {
  headline: "no overload fits",
  trace: [{ span: at(1, 0, 5), text: "instantiation from here" }],
  labels: [
    { span: at(2, 9, 4), text: "this fits" },
    { span: at(2, 15, 2), text: "expected 'string'" },
  ],
  help: ["convert it with `$`"],
});

it("prints NimSkull's text", () => {
  expect(printAsText(diagnostic, options)).toBe(
    'a.nim(1, 1) instantiation from here\na.nim(2, 9) Error: no "add"\nfits\n',
  );
});

it("prints an S-expression on one line", () => {
  expect(printAsSexp({ ...diagnostic, trace: [], facts: { sizes: [1, 2] } }, options)).toBe(
    '(Example :severity Error :str "no \\"add\\"\\nfits" :sizes (1 2) :location ("a.nim" 2 8))\n',
  );
});

it("underlines by characters, not bytes", () => {
  expect(printInRustStyle(diagnostic, options)).toBe(`Error: no overload fits
 --> a.nim(2, 9)
  |
2 | echo add("\xc3\xa9", 42)
  |          ^^^  ^^ expected 'string'
  |          |
  |          this fits
note: instantiation from here
 --> a.nim(1, 1)
  |
1 | outer()
  | ^^^^^
help: convert it with \`$\`

`);
});
