import { fileURLToPath } from "node:url";
import { afterAll, expect, test } from "vitest";
import { Fuzzer } from "./campaign.ts";
import { targetNames } from "./protocol.ts";

const fuzzer = new Fuzzer(fileURLToPath(new URL("../../", import.meta.url)));
afterAll(() => fuzzer.close());

test.each(targetNames)("a short run of %s finds nothing", async (target) => {
  const inputs = target === "results" || target === "bytecode" ? 200 : 1500;
  const { accepted, refused, finding } = await fuzzer.run({ target, seed: 1, inputs });
  expect(finding && `${finding.problem}\ninput: ${finding.input.toString("latin1", 0, 2000)}`).toBeUndefined();
  // Inputs that are all refused, or all accepted, would try half of the parser.
  expect(Math.min(accepted, refused)).toBeGreaterThan(inputs / 20);
});
