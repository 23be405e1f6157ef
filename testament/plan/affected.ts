// Finds the tests that changed files can affect. It needs no compiler: a file is taken to use every file whose name it
// mentions. That covers imports, includes, headers and data alike, and errs towards running a test.
import { readFileSync, realpathSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { globSync } from "tinyglobby";
import { listFolder, pathKind } from "../support/files.ts";

/** All paths are absolute. */
export interface Change {
  /** The tree that holds all sources. */
  readonly root: string;
  readonly paths: readonly string[];
}

/** What takes part in every compilation. */
export interface SharedInputs {
  readonly compilerPath: string;
  readonly compilerArguments: readonly string[];
}

/** Folders of other people's files, and of our own output. */
export const unwatchedFolders = [".git", "node_modules", "nimcache", "testresults"];

const sourceEndings = ["nim", "nims", "nimf", "cfg", "nimcfg", "inc", "c", "h", "cpp", "hpp", "m", "js", "sh"];

export function isSource(path: string): boolean {
  return sourceEndings.some((ending) => path.endsWith(`.${ending}`)) || basename(path) === "testament.json";
}

function isInside(folder: string, path: string): boolean {
  return path.startsWith(join(folder, "/"));
}

function wordsOf(text: string): string[] {
  return text.toLowerCase().match(/[\w\x80-\uffff]+/g) ?? [];
}

/** Knows which files hold which words. */
class Mentions {
  private readonly holders = new Map<string, Set<string>>();

  add(path: string, text: string): void {
    for (const word of new Set(wordsOf(text))) this.holders.set(word, (this.holders.get(word) ?? new Set()).add(path));
  }

  /** A module is named without its ending. */
  of(path: string): string[] {
    const holders = wordsOf(basename(path, ".nim")).map((word) => this.holders.get(word) ?? new Set<string>());
    return [...(holders[0] ?? [])].filter((holder) => holder !== path && holders.every((each) => each.has(holder)));
  }
}

/** The configuration files that can apply to a test. */
function configurationsOf(test: string): string[] {
  const paths = [".nims", ".nim.cfg", ".nimcfg", ".cfg"].map((ending) => test.replace(/\.nim$/, ending));
  for (let inner = test; dirname(inner) !== inner; inner = dirname(inner))
    paths.push(join(dirname(inner), "nim.cfg"), join(dirname(inner), "config.nims"));
  return paths;
}

/** Data that nothing names is read under a computed name, presumably by the nearest tests. */
function folderOfReaders(data: string, testsFolder: string): string {
  const hasTests = (folder: string): boolean => listFolder(folder).some((name) => /^t.*\.nim$/.test(name));
  let folder = dirname(data);
  while (folder !== testsFolder && !hasTests(folder)) folder = dirname(folder);
  return folder;
}

/** Gives the test for whether a test's file, by its path from the working directory, is affected. */
export function affectedBy({ root, paths }: Change, shared: SharedInputs): (test: string) => boolean {
  const [testsFolder, settings] = [resolve("tests"), resolve("testament.json")];
  const buildsCompiler = isInside(root, shared.compilerPath) && !shared.compilerPath.includes("node_modules");
  const isOutsideTests = (path: string): boolean => !isInside(testsFolder, path) && !/\.(md|rst)$/.test(path);
  if (buildsCompiler && paths.some(isOutsideTests)) return () => true;

  const reached = new Set(paths);
  // Git names a changed submodule, and not the files in it.
  const submodules = paths.filter((path) => pathKind(path) === "directory");
  const mentions = new Mentions();
  mentions.add(settings, shared.compilerArguments.join(" "));
  const ignore = unwatchedFolders.map((name) => `**/${name}/**`);
  for (const name of globSync([`**/*.{${sourceEndings}}`, "**/testament.json"], { cwd: root, dot: true, ignore })) {
    const path = join(root, name);
    try {
      mentions.add(path, readFileSync(path, "utf8"));
      if (reached.has(realpathSync(path)) || submodules.some((folder) => isInside(folder, path))) reached.add(path);
    } catch {
      // What cannot be read may have changed.
      reached.add(path);
    }
  }
  for (const path of reached) for (const user of mentions.of(path)) reached.add(user);
  if (reached.has(settings)) return () => true;

  const folders = paths
    .filter((path) => isInside(testsFolder, path) && !isSource(path) && mentions.of(path).length === 0)
    .map((path) => folderOfReaders(path, testsFolder));
  return (name) => {
    const test = resolve(name);
    const inputs = [test, ...configurationsOf(test)];
    return inputs.some((path) => reached.has(path)) || folders.some((folder) => isInside(folder, test));
  };
}
