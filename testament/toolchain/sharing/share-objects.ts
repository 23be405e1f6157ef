import { mkdirSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { findExecutable } from "../../support/files.ts";
import { shellLine } from "../../support/shell.ts";
import script from "./share-objects.sh";

const cCompilers = ["gcc", "clang"];
const scriptNeeds = ["awk", "sha256sum", "cp", "mv", "rm"];

function splitterScript(): string {
  const command = [process.execPath, fileURLToPath(new URL("./split-system.js", import.meta.url))];
  // These would only make Node.js start more slowly.
  return `#!/bin/sh\nunset NODE_OPTIONS NODE_EXTRA_CA_CERTS\nexec ${shellLine(command)} "$@"\n`;
}

/** Fills a new folder with stand-ins for the C compilers, and gives the PATH that leads to them first, if it can. */
export function pathThatSharesObjects(folder: string): string | undefined {
  const isPossible = process.platform !== "win32" && !folder.includes(delimiter);
  if (!isPossible || !scriptNeeds.every((name) => findExecutable(name))) return undefined;
  mkdirSync(join(folder, "objects"), { recursive: true });
  for (const name of cCompilers) if (findExecutable(name)) writeFileSync(join(folder, name), script, { mode: 0o755 });
  // On macOS, `ld -r` makes hidden symbols local.
  if (process.platform === "linux") writeFileSync(join(folder, "split-system"), splitterScript(), { mode: 0o755 });
  return `${folder}${delimiter}${process.env.PATH}`;
}
