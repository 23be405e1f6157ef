// The cache's files. Each is replaced atomically and carries a checksum, so runners need no lock, and damage is a miss.
import { createHash } from "node:crypto";
import { existsSync, readFileSync, statSync, utimesSync } from "node:fs";
import { dirname, join } from "node:path";
import { deserialize, serialize } from "node:v8";
import { listFolder, remove, writeAtomically } from "../../support/files.ts";

const formatVersion = 2;
/** Keys fall evenly into 256 buckets. Bounding each by itself keeps the whole within 1 GiB without reading it all. */
const usualBucketBytes = 4 * 2 ** 20;

export function digest(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex");
}

const digestLength = 64;

/** Failing to read or write it never fails a test. */
export class CacheStore<Value> {
  private readonly folder: string;
  private readonly bucketBytes: number;

  constructor(folder: string, bucketBytes = usualBucketBytes) {
    this.folder = folder;
    this.bucketBytes = bucketBytes;
  }

  /** Keys are digests. */
  read(key: string): Value | undefined {
    try {
      const path = this.pathOf(key);
      // Asking costs far less than an exception.
      if (!existsSync(path)) return undefined;
      const content = readFileSync(path);
      const body = content.subarray(digestLength);
      if (content.toString("latin1", 0, digestLength) !== digest(body)) return undefined;
      const stored: { version: number; key: string; value: Value } = deserialize(body);
      if (stored.version !== formatVersion || stored.key !== key) return undefined;
      const now = new Date();
      utimesSync(path, now, now);
      return stored.value;
    } catch {
      return undefined;
    }
  }

  write(key: string, value: Value): void {
    const body = serialize({ version: formatVersion, key, value });
    const room = this.bucketBytes - digestLength - body.length;
    if (room < 0) return;
    try {
      const path = this.pathOf(key);
      if (existsSync(dirname(path))) {
        remove(path);
        this.trim(dirname(path), room);
      }
      writeAtomically(path, Buffer.concat([Buffer.from(digest(body)), body]));
    } catch {}
  }

  /** Keeps the files that were used last. */
  private trim(bucket: string, allowedBytes: number): void {
    const files = listFolder(bucket).flatMap((name) => {
      const status = statSync(join(bucket, name), { throwIfNoEntry: false });
      return status ? [{ name, size: status.size, used: status.mtimeMs }] : [];
    });
    let total = 0;
    for (const { name, size } of files.sort((left, right) => right.used - left.used)) {
      total += size;
      if (total > allowedBytes) remove(join(bucket, name));
    }
  }

  private pathOf(key: string): string {
    return join(this.folder, key.slice(0, 2), key.slice(2));
  }
}
