import { expect, test } from "vitest";
import { TestCompiler } from "../../driver/test-support.ts";
import { Op } from "./bytecode.ts";

const compiler = new TestCompiler();
await compiler.with({ "main.nim": 'var grid: array[2, int]\necho "cell ", grid[1]' }).run("vm", "main.nim");
const [header, content] = Buffer.from(compiler.files.get("/project/main.nimbc")).toString().split("\n");

test.for([
  ["no damage", () => {}, "cell 0\n"],
  ["a missing file", (image) => image.files.pop(), "main.nimbc': it is damaged\n"],
  ["a missing entity", (image) => image.entities.pop(), "main.nimbc': it is damaged\n"],
  [
    "a constant that is no number",
    (image) => image.entities[0][1].registers.push("xn"),
    "main.nimbc': it is damaged\n",
  ],
  ["missing references", (image) => image.entities[0][1].references.splice(0), "Error: invalid bytecode\n"],
  [
    "a routine used as a number",
    ({ entities: [[, main]] }) => {
      main.references = [["entity", 0]];
      main.code = [Op.Load, 0, 0, 0, Op.WrapSigned, 0, 0, 64];
    },
    "a handle of incompatible type\n",
  ],
  ["code that is cut short", (image) => image.entities[0][1].code.splice(0), "Error: invalid bytecode\n"],
  [
    "a shape that holds itself",
    (image) =>
      image.shapes.forEach((shape, element) => void Object.assign(shape, { kind: "array", element, length: 1 })),
    "Error: a value nests too deeply for the VM's stack\n",
  ],
])("a bytecode file with %s", async ([, damage, ending]) => {
  const image = JSON.parse(content);
  damage(image);
  const { output } = await compiler
    .with({ "main.nimbc": `${header}\n${JSON.stringify(image)}\n` })
    .run("exec", "main.nimbc");
  expect(output.slice(-ending.length)).toBe(ending);
});
