// A session's temporary files. Their names are unique, so runs and runners never collide.
import { appendFileSync, mkdirSync, readdirSync, readFileSync, unlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, posix, resolve } from "node:path";
import { isWritable } from "../../compiler/driver/code-cache.ts";
import type { Run } from "../plan/run.ts";
import { listFolder, pathKind, remove } from "../support/files.ts";
import { isAbandoned, ownedName } from "../support/lock.ts";
import { backendOf, canRedirectOutput } from "../toolchain/command.ts";
import type { Compiler } from "../toolchain/compiler.ts";
import { endDescendants } from "../toolchain/process-tree.ts";
import { pathThatSharesObjects } from "../toolchain/sharing/share-objects.ts";
import type { ExecutionSettings, Places } from "./task.ts";

/** Lists the files that a session puts beside tests, for the next runner to remove if this one is killed. */
const litterList = "litter";
const byproducts = ["", ".map", ".dSYM", ".pdb", ".ilk"];

function programName(stem: string, backend: string): string {
  if (backend === "js") return `${stem}.js`;
  if (backend === "vm") return `${stem}.nimbc`;
  return process.platform === "win32" ? `${stem}.exe` : stem;
}

function libraryName(stem: string): string {
  if (process.platform === "win32") return `${stem}.dll`;
  return `lib${stem}.${process.platform === "darwin" ? "dylib" : "so"}`;
}

function tokenOf(sessionName: string): string {
  return sessionName.split("_")[1] ?? sessionName;
}

function markerNameOf(sessionName: string): string {
  return `TESTAMENT_RUN_${tokenOf(sessionName)}`;
}

function removeSession(folder: string): void {
  const list = join(folder, litterList);
  const paths = pathKind(list) ? readFileSync(list, "utf8").split("\0") : [];
  // The token proves that a path is ours, even if the list was cut short.
  for (const path of paths) if (basename(path).includes(tokenOf(basename(folder)))) remove(path);
  remove(folder);
}

export class Scratch {
  readonly token: string;
  /** The variable that every process of the session carries. */
  readonly markerName: string;
  /** Held by the serial run that is executing, in any runner of this tree. */
  readonly serialLock: string;
  private readonly folder: string;
  private readonly compilations: string | undefined;
  private readonly sharingPath: string | undefined;
  private readonly compiler: Compiler;
  private readonly emptyFolders: string[] = [];

  constructor({ compiler, cache }: ExecutionSettings) {
    const inTree = resolve(process.env.TEST_TMPDIR ?? ".", "nimcache", "testament");
    const root = isWritable(inTree) ? inTree : join(tmpdir(), "testament-nimcache");
    const name = ownedName();
    for (const killed of listFolder(root).filter(isAbandoned)) {
      endDescendants({ name: markerNameOf(killed) });
      removeSession(join(root, killed));
    }
    // Programs are not taken from a folder that other users can write to.
    this.compilations = root === inTree ? `${root}-cache` : undefined;
    this.markerName = markerNameOf(name);
    this.compiler = compiler;
    this.token = tokenOf(name);
    this.serialLock = join(root, "serial.lock");
    this.folder = join(root, name);
    mkdirSync(join(this.folder, "libraries"), { recursive: true });
    // Otherwise a project's own package.json could make Node.js load the scripts here as ES modules.
    writeFileSync(join(this.folder, "package.json"), '{ "type": "commonjs" }\n');
    const sharesObjects = cache && compiler.kind === "external" && root === inTree;
    this.sharingPath = sharesObjects ? pathThatSharesObjects(join(this.folder, "c")) : undefined;
  }

  /** The places for an attempt, and the function that removes them. */
  claim(run: Run, key: number): { readonly places: Places; readonly release: (endedWell: boolean) => void } {
    const stem = posix.basename(run.path, ".nim");
    const testFolder = dirname(resolve(run.path));
    const cache = this.emptyFolders.pop() ?? join(this.folder, String(key));
    const libraries = join(this.folder, "libraries");
    const generatedSource = posix.join(posix.dirname(run.path), `generated_${this.token}x${key}.nim`);
    const litter = run.fragments ? [resolve(generatedSource)] : [];
    let output: string | undefined;
    let program = join(testFolder, programName(stem, run.target));
    if (!canRedirectOutput(run)) {
      if (!pathKind(program)) litter.push(program);
    } else if (run.linking === "library") {
      output = join(libraries, libraryName(stem));
    } else {
      // A real compiler's program lies beside its test, because tests find their data through `getAppDir()`.
      const isBeside = this.compiler.kind === "external" && isWritable(testFolder);
      const base = isBeside ? join(testFolder, `${stem}_${this.token}x${key}`) : join(cache, stem);
      output = programName(base, backendOf(run));
      program = programName(base, run.target);
      if (isBeside) litter.push(...byproducts.map((extension) => output + extension));
    }
    this.list(litter);
    const release = (endedWell: boolean): void => {
      litter.forEach(remove);
      // The next run need not wait for this. After a failure, a dying process may yet write to the folder.
      setImmediate(() => (endedWell ? this.recycle(cache) : remove(cache)));
    };
    const { compilations, sharingPath } = this;
    return { places: { cache, output, program, generatedSource, libraries, compilations, sharingPath }, release };
  }

  /** Writes a source file that lasts as long as the session: in a folder of tests, or else in the session's own. */
  writeSource(name: string, text: string, folder = this.folder): string {
    const path = resolve(folder, `${name}_${this.token}.nim`);
    this.list([path]);
    writeFileSync(path, text);
    return path;
  }

  dispose(): void {
    removeSession(this.folder);
  }

  /** On some disks, removing a folder takes longer than a small test. */
  private recycle(folder: string): void {
    try {
      for (const name of readdirSync(folder)) unlinkSync(join(folder, name));
      this.emptyFolders.push(folder);
    } catch {
      remove(folder);
    }
  }

  private list(litter: readonly string[]): void {
    if (litter.length > 0) appendFileSync(join(this.folder, litterList), `${litter.join("\0")}\0`);
  }
}
