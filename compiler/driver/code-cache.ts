// Keeps V8's bytecode for a bundle, which saves parsing it in each process. It lies beside the bundle, as Python's does,
// or in the user's cache if the installation cannot be written to. Without either, the bundle is simply parsed.
import { accessSync, constants, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { cachedDataVersionTag, setFlagsFromString } from "node:v8";
import { Script } from "node:vm";
import { crc32 } from "node:zlib";

const checksumBytes = 8;

/** V8 checks neither that the bytecode is whole nor, beyond its length, that the source is the same. */
function checksum(source: Buffer, bytecode: Buffer): Buffer {
  return Buffer.from(Uint32Array.of(crc32(source), crc32(bytecode)).buffer);
}

function readBytecode(path: string, source: Buffer): Buffer | undefined {
  try {
    const content = readFileSync(path);
    const bytecode = content.subarray(checksumBytes);
    return checksum(source, bytecode).equals(content.subarray(0, checksumBytes)) ? bytecode : undefined;
  } catch {
    return undefined;
  }
}

function writeBytecode(path: string, source: Buffer, bytecode: Buffer): void {
  const temporary = `${path}.${process.pid}`;
  try {
    writeFileSync(temporary, Buffer.concat([checksum(source, bytecode), bytecode]));
    renameSync(temporary, path);
  } catch {
    rmSync(temporary, { force: true });
  }
}

/** Makes the folder if it is missing. */
export function isWritable(folder: string): boolean {
  try {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

function bytecodeFolders(bundleFolder: string): string[] {
  const { XDG_CACHE_HOME, HOME, LOCALAPPDATA } = process.env;
  const userCache = XDG_CACHE_HOME || LOCALAPPDATA || (HOME && join(HOME, ".cache"));
  const installation = crc32(bundleFolder).toString(16);
  return [join(bundleFolder, "bytecode"), ...(userCache ? [join(userCache, "tsnim", "bytecode", installation)] : [])];
}

/** V8 would otherwise compile only the functions that have run, and those depend on the command. */
function compileWhole(text: string, filename: string): Script {
  setFlagsFromString("--no-lazy");
  try {
    return new Script(text, { filename });
  } finally {
    setFlagsFromString("--lazy");
  }
}

function loadScript(filename: string, name: string): Script {
  const source = readFileSync(filename);
  const text = source.toString();
  // `crc32` came with Node.js 20.15.
  const folders = typeof crc32 === "function" ? bytecodeFolders(dirname(filename)) : [];
  // The tag stands for V8's version and flags.
  const pathIn = (folder: string): string => join(folder, `${name}-${cachedDataVersionTag()}`);
  for (const folder of folders) {
    const cachedData = readBytecode(pathIn(folder), source);
    const script = cachedData && new Script(text, { filename, cachedData });
    if (script && !script.cachedDataRejected) return script;
  }
  const folder = folders.find(isWritable);
  if (folder === undefined) return new Script(text, { filename });
  const script = compileWhole(text, filename);
  writeBytecode(pathIn(folder), source, script.createCachedData());
  return script;
}

/** Runs one of the bundles that `scripts/build.js` makes as a function. */
export function runBundle(name: string): void {
  const url = new URL(name, import.meta.url);
  const filename = fileURLToPath(url);
  loadScript(filename, name).runInThisContext()(createRequire(url), dirname(filename), url.href);
}
