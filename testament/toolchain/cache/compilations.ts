// The compilation cache: what the embedded compiler printed and made, with the facts that this depended on.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { Host } from "../../../compiler/source/host.ts";
import type { ProcessObservation } from "../../judge/observation.ts";
import { type Bytes, encode } from "../../support/bytes.ts";
import { listFolder, pathKind } from "../../support/files.ts";
import { pathOption } from "../command.ts";
import type { CachePlaces, Limits } from "../toolchain.ts";
import { ask, type Fact, Recording } from "./recording.ts";
import { CacheStore, digest } from "./store.ts";

interface Entry {
  readonly facts: readonly Fact[];
  /** What was printed, split where it names the output folder. */
  readonly output: readonly Bytes[];
  readonly code: number;
  readonly files: readonly { readonly name: string; readonly mode: number; readonly content: Buffer }[];
  /** The C compiler's calls that finish the build from `files`. Their arguments are split like `output`. */
  readonly calls: readonly { readonly command: string; readonly args: readonly (readonly string[])[] }[];
}

export interface CacheRequest {
  readonly args: readonly string[];
  readonly limits: Limits;
  readonly places: CachePlaces;
}

function readTree(folder: string): [path: string, content: Buffer][] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    const kind = entry.isFile() ? "file" : pathKind(path);
    return kind === "directory" ? readTree(path) : kind === "file" ? [[path, readFileSync(path)]] : [];
  });
}

/** A script can stand for any compiler, so only a binary has an identity. */
function identifyCompiler(path: string): string | undefined {
  try {
    const content = readFileSync(path);
    if (content.toString("latin1", 0, 2) === "#!") return undefined;
    const { stdout, error } = spawnSync(path, ["--version"], { encoding: "latin1", timeout: 10_000 });
    return error ? undefined : digest(digest(content) + stdout);
  } catch {
    return undefined;
  }
}

/** One for each workspace. It must live in a process that forks nothing meanwhile, since it writes executables. */
export class CompilationCache {
  /** The workspace reads a library module only once, so the library is no fact: it is part of the compiler. */
  private readonly library: ReadonlyMap<string, Buffer>;
  private readonly compilerIdentity: string;
  private readonly cCompilers = new Map<string, string | undefined>();

  constructor(bundle: URL, libraryDirectory: string) {
    this.library = new Map(readTree(libraryDirectory));
    const library = [...this.library].map(([path, content]) => `${path} ${digest(content)}`).sort();
    const platform = [process.version, process.platform, process.arch];
    this.compilerIdentity = digest(JSON.stringify([platform, digest(readFileSync(bundle)), library]));
  }

  /** Gives the stored outcome if its facts still hold. Otherwise it compiles, and stores what can be repeated. */
  async serve(
    { args, limits, places }: CacheRequest,
    host: Host,
    compile: (host: Host) => Promise<ProcessObservation>,
  ): Promise<ProcessObservation> {
    const store = new CacheStore<Entry>(places.store);
    const spelledFolder = pathOption("", places.output).slice("--:".length);
    const neutralArguments = args.map((word) => word.split(spelledFolder));
    const key = digest(JSON.stringify([this.compilerIdentity, host.workingDirectory, neutralArguments, limits]));
    const entry = store.read(key);
    if (entry && this.holds(entry, host) && (await restore(entry, places.output, host))) {
      const output = entry.output.join(encode(places.output));
      return { output, ending: { kind: "exit", code: entry.code }, cached: entry.calls.length === 0 || undefined };
    }
    const recording = new Recording(host, this.identify, places.output);
    const observation = await compile(this.withLibrary(recording.host()));
    const made = recording.isRepeatable ? entryOf(observation, recording, places.output) : undefined;
    if (made) store.write(key, made);
    return observation;
  }

  /** Shows the library as it was when its identity was taken, even if it has been edited since. */
  withLibrary(host: Host): Host {
    return {
      ...host,
      readFile: (path) => this.library.get(path) ?? host.readFile(path),
      pathKind: (path) => (this.library.has(path) ? "file" : host.pathKind(path)),
    };
  }

  private holds({ facts }: Entry, host: Host): boolean {
    try {
      return facts.every(([question, subject, answer]) => ask(host, this.identify, question, subject) === answer);
    } catch {
      // A file has become unreadable, which is for the compiler to report.
      return false;
    }
  }

  private readonly identify = (path: string): string | undefined => {
    if (!this.cCompilers.has(path)) this.cCompilers.set(path, identifyCompiler(path));
    return this.cCompilers.get(path);
  };
}

/** False if the C compiler fails, which only a real compilation can report. */
async function restore({ files, calls }: Entry, folder: string, host: Host): Promise<boolean> {
  for (const { name, mode, content } of files) writeFileSync(join(folder, name), content, { mode });
  for (const { command, args } of calls) {
    const request = { command, args: args.map((pieces) => pieces.join(folder)), streams: "capture" } as const;
    const outcome = await host.runProcess(request).catch(() => undefined);
    if (outcome?.exitCode !== 0) return false;
  }
  return true;
}

function entryOf({ output, ending }: ProcessObservation, recording: Recording, folder: string): Entry | undefined {
  const { facts, openCalls, written } = recording;
  if (ending.kind !== "exit" || (ending.code !== 0 && ending.code !== 1)) return undefined;
  const isKept = (name: string): boolean =>
    !name.startsWith("@runtime.") && (openCalls.length === 0 || written.has(join(folder, name)));
  const files: Entry["files"][number][] = [];
  for (const name of listFolder(folder).filter(isKept)) {
    const status = statSync(join(folder, name));
    if (!status.isFile()) return undefined;
    files.push({ name, mode: status.mode, content: readFileSync(join(folder, name)) });
  }
  const pieces = output.split(encode(folder));
  const calls = openCalls.map(({ command, args }) => ({ command, args: args.map((word) => word.split(folder)) }));
  // The session's folder will be gone, so nothing may point into it, as debug information does.
  const session = basename(dirname(folder));
  const namesSession = [...pieces, JSON.stringify(calls), ...files.map(({ content }) => content)].some((each) =>
    each.includes(session),
  );
  return namesSession ? undefined : { facts, output: pieces, code: ending.code, files, calls };
}
