// The projects that the benchmark works on. Each is a new folder, so its caches are cold.
import { cpSync, mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

export class Workloads {
  private readonly parent: string;

  constructor(parent: string) {
    this.parent = parent;
  }

  of(files: Iterable<readonly [name: string, text: string]>): string {
    const folder = mkdtempSync(join(this.parent, "project-"));
    for (const [name, text] of files) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text);
    }
    return folder;
  }

  /** A project with a copy of one of the repository's folders, at the same path. */
  copyOf(path: string): string {
    const folder = this.of([]);
    cpSync(path, join(folder, path), { recursive: true });
    return folder;
  }

  smallTests(count: number): string {
    const test = (at: number): string =>
      `discard """\n  targets: "js"\n  output: "${at * 2}"\n"""\nproc twice(x: int): int = x * 2\necho twice(${at})\n`;
    return this.of(Array.from({ length: count }, (_, at) => [`tests/group${at % 50}/t${at}.nim`, test(at)] as const));
  }

  /** `long.nim`, in which every ten lines declare a type and a routine, and call it. */
  longFile(lines: number): string {
    const part = (at: number): string => `type Item${at} = object
  name: string
  sizes: seq[int]
proc total${at}(limit: int): int =
  var item = Item${at}(name: "item" & $limit)
  for size in 0 ..< limit:
    if size mod 2 == 0: item.sizes.add size
  result = item.name.len + item.sizes.len
doAssert total${at}(4) == 7

`;
    return this.of([["long.nim", Array.from({ length: lines / 10 }, (_, at) => part(at)).join("")]]);
  }
}
