import { expect, test } from "vitest";
import { renderDiff } from "./diff.ts";
import { createStyle } from "./screen.ts";

const render = (expected: string, given: string, width: number, colors = false) =>
  renderDiff(expected, given, 1, { style: createStyle(colors), width });

test("side by side when it fits, with invisible differences drawn", () => {
  expect(render("日本\na b\nend\n", "日本\na\u00a0b\t\r\nend \n\n", 40)).toEqual([
    "- expected │ + given",
    "  1 日本   │   1 日本",
    "- 2 a·b    │ + 2 a\\u00A0b→\\r",
    "- 3 end    │ + 3 end·",
    "           │ + 4 ⏎",
  ]);
});

test("one under the other when it does not, with long equal stretches left out", () => {
  const same = "same\n".repeat(8);
  expect(render(`${same}one\ntwo`, `${same}uno\ndos`, 20)).toEqual([
    "- expected  + given",
    "  … 5 equal lines",
    "   6 same",
    "   7 same",
    "   8 same",
    "-  9 one",
    "- 10 two",
    "+  9 uno",
    "+ 10 dos",
  ]);
});

test("only the words that differ are highlighted", () => {
  expect(render("a red fox", "a big fox", 80, true)[1]).toContain("a \x1b[7mbig\x1b[27m fox");
});

test("unlike texts fall back to their first difference", () => {
  const numbered = (prefix) => `same\n${Array.from({ length: 3000 }, (_, at) => prefix + at).join("\n")}`;
  const lines = render(numbered("a"), numbered("b"), 80);
  expect(lines.slice(1, 3)).toEqual(["   1 same  │    1 same", "-  2 a0    │ +  2 b0"]);
  expect(lines.at(-1)).toContain("2941 more rows");
});
