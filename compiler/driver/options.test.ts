import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { TestCompiler } from "./test-support.ts";

const compiler = new TestCompiler();

async function configured(files, ...options) {
  const { output } = await compiler
    .with(files)
    .run("dump", "--hints:off", "--dump.format:json", ...options, "src/main.nim");
  return JSON.parse(output);
}

const ownSymbols = async (files, ...options) =>
  (await configured(files, ...options)).defined_symbols.filter((name) => name.startsWith("my"));

describe("configuration files", () => {
  const files = {
    "home/.config/nim/nim.cfg": "-d:myUser\n-d:myGone",
    "nim.cfg": "--define:myParent",
    "src/nim.cfg": 'define = "myProject"\n--undef:myGone',
    "src/main.nim.cfg": "d:myMain # a comment",
  };

  it("are read from the user's to the file's own", async () => {
    expect(await ownSymbols(files)).toEqual(["mymain", "myparent", "myproject", "myuser"]);
  });

  it("can be skipped, and yield to the command line", async () => {
    expect(await ownSymbols(files, "--skipUserCfg", "--skip_parent_cfg", "-u:myMain")).toEqual(["myproject"]);
  });

  it("branch on what the command line and earlier lines define", async () => {
    const cfg = "-d:myA\n@if myA and (js or not myB):\n -d:myFirst\n@elif myB:\n -d:mySecond\n@else:\n nonsense\n@end";
    expect(await ownSymbols({ "nim.cfg": cfg })).toEqual(["mya", "myfirst"]);
    expect(await ownSymbols({ "nim.cfg": cfg }, "-d:myB")).toEqual(["mya", "myb", "mysecond"]);
  });

  it("resolve paths from their own folder, the latest first", async () => {
    const { lib_paths } = await configured({ "src/nim.cfg": 'path=../a\n--path:"$projectDir/b"' }, "-p:c");
    expect(lib_paths.slice(0, 3)).toEqual(["/project/c", "/project/src/b", "/project/a"]);
  });

  it("name the place of a wrong entry", async () => {
    expect(await compiler.with({ "nim.cfg": "\n  hint[Nope]=off" }).run("c", "main.nim")).toEqual({
      exitCode: 1,
      output: "/project/nim.cfg(2, 3) Error: unknown hint: 'Nope'\n",
    });
  });

  it("never cause an internal error", async () => {
    const words = fc.constantFrom(...'@if @end @else -- - d : = path hint [ ] ( ) not " $x a &'.split(" "), " ", "\n");
    const property = fc.asyncProperty(fc.array(words, { maxLength: 12 }), async (text) => {
      expect((await compiler.with({ "nim.cfg": text.join("") }).run("dump")).exitCode).toBeLessThan(2);
    });
    await fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

it("takes the newest version of each package", async () => {
  const files = { "pkgs/a-1.9.0/a.nim": "", "pkgs/a-1.10.0/a.nim": "", "pkgs/b-c-0.1/b.nim": "" };
  const { lib_paths } = await configured(files, "--nimblePath:pkgs");
  expect(lib_paths.slice(-2)).toEqual(["/project/pkgs/a-1.10.0", "/project/pkgs/b-c-0.1"]);
});

it.each([
  ["c --frobnicate main.nim", "Invalid command line option - frobnicate"],
  ["c --checks:maybe main.nim", "'on' or 'off' expected for option 'checks', but 'maybe' found"],
  ["c --docRoot:a main.nim", "tsnim does not support the option --docRoot"],
  ["cpp main.nim", "tsnim does not support the command 'cpp'; its targets are c, js and vm"],
  ["c main.nim extra", "arguments can only be given if the '--run' option is selected"],
  ["c missing", "cannot open '/project/missing.nim'"],
  ["exec main.nim", "cannot run '/project/main.nim': it is not bytecode of tsnim"],
])("rejects `%s`", async (line, message) => {
  expect(await compiler.with({ "main.nim": "" }).run(...line.split(" "))).toEqual({
    exitCode: 1,
    output: `Error: ${message}\n`,
  });
});
