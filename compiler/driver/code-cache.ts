// Keeps V8's bytecode for a bundle, which saves parsing the compiler in each process. It lies beside the bundle, as
// Python's does, and an installation that cannot be written to does without.
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { cachedDataVersionTag } from "node:v8";
import { Script } from "node:vm";

const checksumBytes = 32;

/** V8 checks neither that the bytecode is whole nor, beyond its length, that the source is the same. */
function checksum(source: Buffer, bytecode: Buffer): Buffer {
  return createHash("sha256").update(source).update(bytecode).digest();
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

/** Runs a bundle from `scripts/build-compiler.js`. The result stores, if none was stored, all that has run so far. */
export function runBundle(url: URL): () => void {
  const filename = fileURLToPath(url);
  // The tag stands for V8's version and flags.
  const path = join(dirname(filename), "bytecode", `${basename(filename)}-${cachedDataVersionTag()}`);
  const source = readFileSync(filename);
  const script = new Script(source.toString(), { filename, cachedData: readBytecode(path, source) });
  script.runInThisContext()(createRequire(url), url.href);
  return () => {
    if (script.cachedDataRejected === false) return;
    try {
      mkdirSync(dirname(path), { recursive: true });
      const bytecode = script.createCachedData();
      writeFileSync(`${path}.${process.pid}`, Buffer.concat([checksum(source, bytecode), bytecode]));
      renameSync(`${path}.${process.pid}`, path);
    } catch {}
  };
}
