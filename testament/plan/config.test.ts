import { expect, test } from "vitest";
import { parseConfig } from "./config.ts";

test("comments and a last comma are allowed", () => {
  expect(parseConfig('{ // ours\n "timeout": 5, }')).toEqual({ timeout: 5 });
});

test.for([
  ['{\n  "timout": 5\n}', "testament.json(2, 3): unknown setting 'timout'; did you mean 'timeout'?"],
  ['{"categories": {"é/x": {"target": []}}}', "(1, 25): unknown setting 'target'; did you mean 'targets'?"],
  [
    '{"categories": {"a": {"targets": ["c", "wasm"]}}}',
    "(1, 40): 'categories.a.targets.1': the value does not match any of",
  ],
  ['{"\\ud800": 1}', "(1, 2): this string holds half of a surrogate pair"],
  ['{"timeout": "5"}', `(1, 13): 'timeout': the value type "string" is invalid. Expected "number"`],
  ['{"nim": "a"\n "timeout": 1}', "(2, 2): comma expected"],
  ["[]", '(1, 1): the value type "array" is invalid'],
])("%j has a located error", ([text, message]) => {
  expect(() => parseConfig(text)).toThrow(message);
});
