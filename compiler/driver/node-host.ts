import { spawn, spawnSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { delimiter, dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Host, ProcessOutcome, ProcessRequest } from "../source/host.ts";
import { required } from "../source/internal-error.ts";
import { foldersUpFrom } from "./modules.ts";

/** The machine's files and processes. Programs start in `workingDirectory` and see `environment`, also when overridden. */
export function createNodeHost(overrides: Partial<Host> = {}): Host {
  const workingDirectory = overrides.workingDirectory ?? process.cwd();
  const environment = overrides.environment ?? process.env;
  return {
    workingDirectory,
    environment,
    libraryDirectory: overrides.libraryDirectory ?? findLibrary(),
    readFile: (path) => (pathKind(path) === "file" ? fs.readFileSync(path) : undefined),
    pathKind,
    listDirectory,
    writeFile,
    print: (stream, bytes) => void process[stream].write(bytes),
    findExecutable: (name) => findExecutable(name, workingDirectory, environment.PATH ?? ""),
    runProcess: (request) => runProcess(request, workingDirectory, environment),
    runShell: (command, input, directory) => {
      const result = spawnSync(`exec 2>&1\n${command}`, {
        shell: true,
        cwd: directory,
        env: environment,
        input,
        maxBuffer: 1 << 28,
      });
      return { exitCode: result.status, signal: result.signal, output: result.stdout ?? new Uint8Array() };
    },
    now: Date.now,
    minutesWest: (time) => new Date(time).getTimezoneOffset(),
    ...overrides,
  };
}

/** This file runs from a bundle in `dist/` and, in tests, from its source. */
function findLibrary(): string {
  const candidates = foldersUpFrom(dirname(fileURLToPath(import.meta.url))).map((folder) => join(folder, "compiler"));
  return join(
    required(
      candidates.find((folder) => pathKind(folder) === "directory"),
      "library folder",
    ),
    "lib",
  );
}

function pathKind(path: string): "file" | "directory" | undefined {
  try {
    const status = fs.statSync(path, { throwIfNoEntry: false });
    return status === undefined ? undefined : status.isDirectory() ? "directory" : "file";
  } catch {
    // A part of the path is a file, or may not be entered.
    return undefined;
  }
}

function listDirectory(path: string, ending = ""): string[] {
  try {
    return fs
      .readdirSync(path)
      .filter((name) => name.endsWith(ending))
      .sort();
  } catch {
    return [];
  }
}

function writeFile(path: string, content: Uint8Array): void {
  fs.mkdirSync(dirname(path), { recursive: true });
  if (fs.statSync(path, { throwIfNoEntry: false })?.isFile() === false) {
    // Such as /dev/null, which must not be replaced.
    fs.writeFileSync(path, content);
    return;
  }
  const temporary = `${path}.${randomUUID()}.tmp`;
  fs.writeFileSync(temporary, content);
  fs.renameSync(temporary, path);
}

function findExecutable(name: string, workingDirectory: string, searchPath: string): string | undefined {
  const folders = name.includes("/") ? ["."] : searchPath.split(delimiter);
  return folders
    .map((folder) => resolve(workingDirectory, folder, name))
    .find((path) => pathKind(path) === "file" && (fs.statSync(path).mode & 0o111) !== 0);
}

function runProcess(request: ProcessRequest, cwd: string, env: Host["environment"]): Promise<ProcessOutcome> {
  return new Promise((settle) => {
    const child = spawn(request.command, request.args, {
      cwd,
      env: { ...env, ...request.variables },
      stdio: request.streams === "inherit" ? "inherit" : ["ignore", "pipe", "pipe"],
    });
    const chunks: Buffer[] = [];
    for (const stream of [child.stdout, child.stderr]) stream?.on("data", (chunk: Buffer) => chunks.push(chunk));
    child.on("error", (error) => settle({ exitCode: null, signal: null, output: Buffer.from(error.message) }));
    child.on("close", (exitCode, signal) => settle({ exitCode, signal, output: Buffer.concat(chunks) }));
  });
}
