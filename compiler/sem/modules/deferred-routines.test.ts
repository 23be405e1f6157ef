import { expect, test } from "vitest";
import { TestCompiler } from "../../driver/test-support.ts";

const files = {
  // Passing on all of `system` settles every name.
  "all.nim": "export system",
  "main.nim": 'var list = @[3, 1]\nlist.add 2\ndoAssert list[^1] == 2\necho list, max(1.5, 2.5), "a" & $list.len',
  "tie.nim": "proc abs*(x: int8): int8 = x",
  "ambiguous.nim": "import tie\nproc use(x: int8) = echo abs(x)",
  "misspelt.nim": "echo newSeqOfCup[int](1)",
};

test.for(["c", "js", "vm"])("on %s, output does not depend on which of system's names are settled", async (target) => {
  const outputs = async (compiler: TestCompiler) => {
    const run = (name) => compiler.run(target, "--hints:off", "--compileOnly", "--nimcache:/project/cache", name);
    const printed = [await run("ambiguous.nim"), await run("misspelt.nim"), await run("main.nim")];
    return { printed, made: [...compiler.files].filter(([path]) => /main\.(c|js|nimbc)$/.test(path)) };
  };
  const settled = new TestCompiler().with(files);
  expect(await settled.run(target, "--hints:off", "--compileOnly", "all.nim")).toEqual({ exitCode: 0, output: "" });
  const cold = await outputs(new TestCompiler().with(files));
  expect(cold.printed.map(({ exitCode }) => exitCode)).toEqual([1, 1, 0]);
  expect(cold.printed[0].output).toMatch(/both system\.abs.* and tie\.abs/);
  expect(cold.made).toHaveLength(1);
  expect(await outputs(settled)).toEqual(cold);
});

test("a name that nothing has looked up is still suggested", async () => {
  const { output } = await new TestCompiler().with(files).run("check", "--errorStyle:rust", "misspelt.nim");
  expect(output).toContain("newSeqOfCap");
});
