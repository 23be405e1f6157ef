import { findExecutable } from "../../../testament/support/files.ts";

/** The path of a program that a test needs. Without it the test skips, or fails if `TESTAMENT_NO_SKIPS=1`. */
export function need(context: { skip(reason: string): never }, ...names: string[]) {
  const path = names.map(findExecutable).find(Boolean);
  if (path) return path;
  if (process.env.TESTAMENT_NO_SKIPS === "1") throw new Error(`${names[0]} is not installed`);
  return context.skip(`${names[0]} is not installed`);
}

/** Computes a value on first use, so that tests can share one slow run and still skip one by one. */
export function shared<Value>(compute: () => Value) {
  const values: Value[] = [];
  return () => (values[0] ??= compute());
}

/**
 * A compiler for what no real one here can do: it obeys the lines of a test that start with `#>`, as shell commands.
 * `$out` is the path that it was told to write.
 */
export function scriptedCompiler(version: string) {
  return `#!/bin/sh
[ "$1" = --version ] && { echo '${version}'; exit; }
for file; do case $file in --out:*) out=\${file#--out:};; esac; done
eval "$(sed -n 's/^#> //p' "$file")"
`;
}
