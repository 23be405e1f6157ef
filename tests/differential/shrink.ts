// Makes a program smaller by its indentation alone. A candidate that no longer compiles is simply not kept.

function indentation(line: string): number {
  return line.search(/\S|$/);
}

/** The index after the last line that belongs to the statement at `start`. */
function endOf(lines: readonly string[], start: number): number {
  const depth = indentation(lines[start] ?? "");
  const isBranch = (line: string): boolean => /^\s*(elif|else|of|except|finally)\b/.test(line);
  const continues = (line: string): boolean =>
    indentation(line) > depth || (indentation(line) === depth && isBranch(line) && !isBranch(lines[start] ?? ""));
  const length = lines.slice(start + 1).findIndex((line) => !continues(line));
  return length < 0 ? lines.length : start + 1 + length;
}

/** Without the statement at `start`. Undefined if it defines a name that is still used. */
function without(lines: readonly string[], start: number): string[] | undefined {
  const [line, end] = [lines[start] ?? "", endOf(lines, start)];
  const [before, after] = [lines.slice(0, start), lines.slice(end)];
  const name = /^\s*(?:var|let|proc|iterator|template|type) (\w+)/.exec(line)?.[1];
  if (name !== undefined && new RegExp(`\\b${name}\\b`).test(after.join("\n"))) return undefined;
  const isOnly = [before.at(-1), after[0]].every((other) => indentation(other ?? "") < indentation(line));
  if (!isOnly) return [...before, ...after];
  return line.trim() === "discard" ? undefined : [...before, `${" ".repeat(indentation(line))}discard`, ...after];
}

/** Removes statements from the last to the first, for as long as `stillFails`, and at most `tries` times. */
export async function shrink(
  source: string,
  stillFails: (source: string) => Promise<boolean>,
  tries: number,
): Promise<string> {
  let lines = source.trimEnd().split("\n");
  let left = tries;
  // Outer statements go first, since each takes many lines with it.
  for (const depth of [2, 4, 6, 8, 10, 12, 2, 0]) {
    for (let start = lines.length - 1; start > 0 && left > 0; start--) {
      const candidate = indentation(lines[start] ?? "") === depth ? without(lines, start) : undefined;
      if (candidate === undefined) continue;
      left--;
      if (await stillFails(`${candidate.join("\n")}\n`)) lines = candidate;
    }
  }
  return `${lines.join("\n")}\n`;
}
