import { mkdirSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { findExecutable } from "../support/files.ts";
import script from "./share-objects.sh";

const cCompilers = ["gcc", "clang"];
const scriptNeeds = ["awk", "sha256sum", "cp", "mv", "rm"];

/** Fills a new folder with stand-ins for the C compilers, and gives the PATH that leads to them first, if it can. */
export function pathThatSharesObjects(folder: string): string | undefined {
  const isPossible = process.platform !== "win32" && !folder.includes(delimiter);
  if (!isPossible || !scriptNeeds.every((name) => findExecutable(name))) return undefined;
  mkdirSync(join(folder, "objects"), { recursive: true });
  for (const name of cCompilers) if (findExecutable(name)) writeFileSync(join(folder, name), script, { mode: 0o755 });
  return `${folder}${delimiter}${process.env.PATH}`;
}
