import { expect, test } from "vitest";
import { countLabels } from "./labels.ts";

test.for([
  ["error_compile", "error_compilation", true],
  ["top_level", "toplevel", true],
  ["compile_error", "error_compile", true],
  ["template", "templete", true],
  ["ref", "ptr", false],
  ["backend_c", "backend_js", false],
  ["uint32", "uint62", false],
])("%s and %s", ([left, right, areAlike]) => {
  expect(countLabels([[left], [left, right]])[0]).toEqual({ label: left, tests: 2, similar: areAlike ? [right] : [] });
});
