import { expect, it } from "vitest";
import { errorCodes } from "../diagnostics/code-table.ts";
import { TestCompiler } from "./test-support.ts";

const compiler = new TestCompiler();
const check = (source) =>
  compiler.with({ "main.nim": source }).run("check", "--hints:off", "--warnings:off", "--errorStyle:rust", "main.nim");

it.each(errorCodes)(
  "$code is the error of its example, and the correction has none",
  async ({ code, wrong, right }) => {
    expect((await check(wrong)).output).toMatch(new RegExp(`^Error\\[${code}\\]: `));
    expect(await check(right)).toEqual({ exitCode: 0, output: "" });
  },
);

it("explains a code", async () => {
  expect((await compiler.run("explain", "e0306")).output).toBe(
    "E0306\n\nA `let` can never be assigned, so it needs its value at once.\n\n" +
      "Wrong:\n\n    let count: int\n\nRight:\n\n    var count: int\n",
  );
});
