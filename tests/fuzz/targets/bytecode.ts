import { runInThisContext } from "node:vm";
import { decodeProgram } from "../../../compiler/backend/vm/image.ts";
import { runImage } from "../../../compiler/backend/vm/run-image.ts";
import { createNodeHost } from "../../../compiler/driver/index.ts";
import { TestCompiler } from "../../../compiler/driver/test-support.ts";
import { codeOf } from "../../../testament/support/errors.ts";
import { mutated, mutatedJson } from "../mutate.ts";
import type { FuzzTarget } from "../target.ts";

const programs = [
  'echo "hello"',
  "var total = 1'i64\nfor step in 1 .. 5: total = total * 1_000 div step\necho total, ' ', 2.5 / float(total)",
  `type
  Shape = ref object of RootObj
  Box = ref object of Shape
    sides: array[2, int]
    marks: set[char]
method area(shape: Shape): int {.base.} = 0
method area(box: Box): int = box.sides[0] * box.sides[1] + card(box.marks)
var shapes = @[Shape(), Box(sides: [2, 3], marks: {'a'})]
for shape in shapes: quit(shape.area)`,
  `proc counter(): proc(): int =
  var count = 0
  result = proc(): int = (inc count; count)
const names = ["a", "b"]
try:
  case counter()()
  of 0, 5 .. 9: discard
  else: raise newException(ValueError, names[1])
except ValueError as error: echo error.msg`,
];

/** A changed program may well loop for ever, which is no fault of the loader's. */
const runningMilliseconds = 200;

function runBriefly(input: string): void {
  // Changed code may call any intrinsic, so the host reaches no file.
  const host = createNodeHost({
    libraryDirectory: "/library",
    environment: {},
    readFile: (path) => (path === "/fuzz.nimbc" ? Buffer.from(input, "latin1") : undefined),
    pathKind: () => undefined,
    listDirectory: () => [],
    writeFile: () => {},
    print: () => {},
  });
  Object.assign(globalThis, { runFuzzedImage: () => runImage("/fuzz.nimbc", [], host) });
  try {
    runInThisContext("runFuzzedImage()", { timeout: runningMilliseconds });
  } catch (error) {
    if (codeOf(error) !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
  }
}

export async function bytecodeTarget(): Promise<FuzzTarget> {
  const compiler = new TestCompiler();
  const images: string[] = [];
  for (const source of programs) {
    const { exitCode, output } = await compiler.with({ "main.nim": source }).run("vm", "main.nim");
    if (exitCode !== 0) throw new Error(output);
    images.push(Buffer.from(compiler.files.get("/project/main.nimbc") ?? []).toString("latin1"));
  }
  return {
    generate(random) {
      if (random.oneIn(8)) return mutated(() => random.pick(images), random);
      const [header, content = ""] = random.pick(images).split("\n");
      return `${header}\n${mutatedJson(content, random)}\n`;
    },
    run(input) {
      const isAccepted = typeof decodeProgram(input) !== "string";
      runBriefly(input);
      return isAccepted;
    },
  };
}
