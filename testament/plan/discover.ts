// Finds test files. Paths are relative to the working directory, with `/`.
import { readFileSync, realpathSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import type { Warning } from "../results/events.ts";
import { findSpecBlock } from "../spec/block.ts";
import { readEntries } from "../spec/entries.ts";
import { keyOf } from "../spec/keys.ts";
import { unique } from "../support/collections.ts";
import { UsageError } from "../support/errors.ts";
import { listFolder, pathKind, withSlashes } from "../support/files.ts";
import { didYouMean } from "../support/names.ts";
import { categoryOf, isCompilerRepository } from "./categories.ts";

export interface Selection {
  readonly kind: "run" | "category" | "pattern" | "all";
  readonly items: readonly string[];
}

export interface Discovery {
  readonly paths: readonly string[];
  readonly warnings: readonly Warning[];
}

const ignoredFolders = ["testdata", "nimcache", "node_modules", ".git"];

function relativePath(path: string): string {
  return withSlashes(relative(".", resolve(path)));
}

function* nimFilesUnder(folder: string, ancestors: readonly string[] = []): Generator<string> {
  const real = realpathSync(folder);
  // A symbolic link may lead back up.
  if (ancestors.includes(real)) return;
  for (const name of listFolder(folder)) {
    const path = join(folder, name);
    const kind = pathKind(path);
    if (kind === "directory" && !ignoredFolders.includes(name)) yield* nimFilesUnder(path, [...ancestors, real]);
    // A file that cannot be opened, such as a broken link, is kept so that it fails instead of vanishing.
    else if (kind !== "directory" && name.endsWith(".nim")) yield relativePath(path);
  }
}

function hasSpec(path: string): boolean {
  try {
    const source = readFileSync(path, "latin1");
    const block = findSpecBlock(source);
    return block !== undefined && readEntries(source, block).some((entry) => entry.value && keyOf(entry));
  } catch {
    return false;
  }
}

function testsAmong(files: Iterable<string>): Discovery {
  const paths: string[] = [];
  const warnings: Warning[] = [];
  for (const path of files) {
    if (/(^|\/)t[^/]*$/.test(path)) paths.push(path);
    else if (!hasSpec(path)) continue;
    // The compilers' shared libraries and their clients have free names.
    else if (categoryOf(path) === "dll" && isCompilerRepository()) paths.push(path);
    else warnings.push({ path, line: 1, message: "this file has a spec but is not run: its name must start with 't'" });
  }
  return { paths, warnings };
}

async function expandGlob(pattern: string): Promise<string[]> {
  const { glob } = await import("tinyglobby");
  for (const candidate of [withSlashes(pattern), `tests/${withSlashes(pattern)}`]) {
    const ignore = ignoredFolders.filter((name) => !candidate.includes(name)).map((name) => `**/${name}/**`);
    const paths = (await glob(candidate, { ignore })).filter((path) => path.endsWith(".nim"));
    if (paths.length > 0) return paths.map(relativePath).sort();
  }
  throw new UsageError(`no test matches '${pattern}'`);
}

async function findItem(item: string): Promise<Discovery> {
  for (const candidate of [item, join("tests", item)]) {
    const file = [candidate, `${candidate}.nim`].find((path) => path.endsWith(".nim") && pathKind(path) === "file");
    if (file) return { paths: [relativePath(file)], warnings: [] };
    if (pathKind(candidate) === "directory") return testsAmong(nimFilesUnder(candidate));
  }
  if (/[*?[{]/.test(item)) return testsAmong(await expandGlob(item));
  const known = pathKind("tests") === "directory" ? [...nimFilesUnder("tests")] : [];
  throw new UsageError(`there is no test file or folder '${item}'${didYouMean(item, known)}`);
}

function findCategory(name: string): Discovery {
  if (pathKind("tests") !== "directory") throw new UsageError(`there is no folder 'tests' in ${resolve(".")}`);
  const folder = [join("tests", name), ...(/^tests[\\/]/.test(name) ? [name] : [])].find(
    (path) => pathKind(path) === "directory",
  );
  if (folder) return testsAmong(nimFilesUnder(folder));
  const known = listFolder("tests").filter((entry) => pathKind(join("tests", entry)) === "directory");
  throw new UsageError(`there is no category '${name}' under tests/${didYouMean(name, known)}`);
}

async function findPattern(pattern: string): Promise<Discovery> {
  return { paths: pathKind(pattern) === "file" ? [relativePath(pattern)] : await expandGlob(pattern), warnings: [] };
}

export async function discover({ kind, items }: Selection): Promise<Discovery> {
  const finders = { run: findItem, category: findCategory, pattern: findPattern, all: findCategory };
  const found: Discovery[] = [];
  for (const item of kind === "all" ? ["/"] : items) found.push(await finders[kind](item));
  const paths = unique(found.flatMap((discovery) => discovery.paths));
  const warnings = found.flatMap((discovery) => discovery.warnings);
  if (paths.length === 0) {
    const unpicked = warnings.map(({ path, message }) => `\n${path}: ${message}`).join("");
    throw new UsageError(`no tests in ${items.join(", ") || "tests/"}: a test is a file named t*.nim${unpicked}`);
  }
  const selected = new Set(paths);
  return { paths, warnings: warnings.filter(({ path = "" }) => !selected.has(path)) };
}
