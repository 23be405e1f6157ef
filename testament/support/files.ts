import { isUtf8 } from "node:buffer";
import { randomBytes } from "node:crypto";
import * as fs from "node:fs";
import { delimiter, dirname, resolve, sep } from "node:path";
import { codeOf, messageOf, UsageError } from "./errors.ts";

export function pathKind(path: string): "file" | "directory" | undefined {
  try {
    const status = fs.statSync(path, { throwIfNoEntry: false });
    return status && (status.isDirectory() ? "directory" : "file");
  } catch {
    return undefined;
  }
}

export function withSlashes(path: string): string {
  return sep === "/" ? path : path.replaceAll(sep, "/");
}

/** The names in a folder, sorted. A missing folder has none. */
export function listFolder(folder: string): string[] {
  try {
    return fs.readdirSync(folder).sort();
  } catch (error) {
    if (codeOf(error) === "ENOENT" || codeOf(error) === "ENOTDIR") return [];
    throw error;
  }
}

/** Which UTF-16 a file is in: by its byte-order mark, or by the zero halves of its first characters. */
export function utf16Order(data: Uint8Array): "little" | "big" | undefined {
  const [first, second, third, fourth] = data;
  if ((first === 0xff && second === 0xfe) || (first && second === 0 && third && fourth === 0)) return "little";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second && third === 0 && fourth)) return "big";
  return undefined;
}

/** Reads a file that a person saved: UTF-8, UTF-16 or Latin-1, with any line ending and byte-order mark. */
export function readUserText(path: string): string {
  let data: Buffer;
  try {
    data = fs.readFileSync(path);
  } catch (error) {
    throw new UsageError(`cannot read ${path}: ${codeOf(error) === "ENOENT" ? "no such file" : messageOf(error)}`);
  }
  const order = utf16Order(data);
  if (order && data.length % 2 === 1) throw new UsageError(`${path} is UTF-16 that ends within a character`);
  if (order === "big") data.swap16();
  const encoding = order ? "utf16le" : isUtf8(data) ? "utf8" : "latin1";
  return data
    .toString(encoding)
    .replace(/^(\ufeff|\xef\xbb\xbf)+/, "")
    .replace(/\r\n?/g, "\n");
}

/** Readers see the old content or the new, never a part, even after a kill or on a full disk. */
export function writeAtomically(path: string, content: string | Uint8Array): void {
  fs.mkdirSync(dirname(path), { recursive: true });
  const existing = fs.statSync(path, { throwIfNoEntry: false });
  // A device or a pipe, such as /dev/stdout, must be written to and not replaced.
  if (existing && !existing.isFile()) {
    fs.writeFileSync(path, content);
    return;
  }
  const destination = existing ? fs.realpathSync(path) : path;
  const temporary = `${destination}.${randomBytes(4).toString("hex")}.tmp`;
  try {
    fs.writeFileSync(temporary, content, { mode: existing?.mode });
    fs.renameSync(temporary, destination);
  } catch (error) {
    remove(temporary);
    throw error;
  }
}

/** Removes a file or folder of our own. What cannot be removed now is left for the next runner. */
export function remove(path: string): void {
  try {
    fs.rmSync(path, { recursive: true, force: true, maxRetries: 2 });
  } catch {}
}

/** The full path of a program: on PATH, or at the given place if the name has a folder in it. */
export function findExecutable(name: string): string | undefined {
  const folders = /[\\/]/.test(name) ? ["."] : (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  const extensions = process.platform === "win32" ? [".exe", ".cmd", ".bat", ""] : [""];
  const candidates = folders.flatMap((folder) => extensions.map((extension) => resolve(folder, name + extension)));
  return candidates.find((candidate) => {
    try {
      fs.accessSync(candidate, fs.constants.X_OK);
      return pathKind(candidate) === "file";
    } catch {
      return false;
    }
  });
}
