import { dirname } from "node:path";
import { runInNewContext } from "node:vm";
import { LoweringCache } from "../cgir/lowering.ts";
import type { MirBody } from "../mir/mir.ts";
import type { Stage } from "../mir/pipeline.ts";
import { validate } from "../mir/validator.ts";
import type { Host } from "../source/host.ts";
import { createNodeHost, createWorkspace, runCompiler } from "./index.ts";
import type { Workspace } from "./workspace.ts";

export interface Outcome {
  readonly exitCode: number;
  readonly output: string;
}

/** Runs the compiler on files in memory, under `/project`. Only the library is read from disk. */
export class TestCompiler {
  files = new Map<string, Uint8Array>();
  private readonly workspace: Workspace;

  /** MIR is validated after each pass, and then shown to `inspect`. */
  constructor(inspect?: (stage: Stage, body: MirBody) => void) {
    const lowering = new LoweringCache((stage, body) => {
      validate(stage, body);
      inspect?.(stage, body);
    });
    this.workspace = { ...createWorkspace(), lowering };
  }

  /** Replaces all files. */
  with(files: Readonly<Record<string, string>>): this {
    this.files = new Map(Object.entries(files).map(([name, text]) => [`/project/${name}`, Buffer.from(text)]));
    return this;
  }

  async run(...args: string[]): Promise<Outcome> {
    const chunks: Uint8Array[] = [];
    // An endless loop ends soon.
    const exitCode = await runCompiler(["--maxLoopIterationsVM:100000", ...args], this.host(chunks), this.workspace);
    return { exitCode, output: Buffer.concat(chunks).toString() };
  }

  /** What the program prints, or the compiler's messages if it does not compile. */
  async execute(target: "js" | "vm", source: string): Promise<Outcome> {
    const built = await this.with({ "main.nim": source }).run(
      target,
      "--hints:off",
      "--filenames:canonical",
      "main.nim",
    );
    if (built.exitCode !== 0) return built;
    if (target === "vm") return this.run("exec", "main.nimbc");
    const chunks: Uint8Array[] = [];
    const stream = { write: (bytes: Uint8Array) => chunks.push(bytes) };
    let status: number | undefined;
    const exit = (code: number): never => {
      status = code;
      throw new Error("exit");
    };
    try {
      const script = Buffer.from(this.files.get("/project/main.js") ?? []).toString();
      runInNewContext(script, { process: { stdout: stream, stderr: stream, exit } });
    } catch (error) {
      if (status === undefined) throw error;
    }
    return { exitCode: status ?? 0, output: Buffer.concat(chunks.map((chunk) => Buffer.from(chunk))).toString() };
  }

  private host(chunks: Uint8Array[]): Host {
    const disk = createNodeHost();
    const isOnDisk = (path: string): boolean => path.startsWith(disk.libraryDirectory);
    const below = (folder: string): string[] => [...this.files.keys()].filter((path) => path.startsWith(`${folder}/`));
    return {
      ...disk,
      workingDirectory: "/project",
      environment: { HOME: "/project/home" },
      readFile: (path) => (isOnDisk(path) ? disk.readFile(path) : this.files.get(path)),
      pathKind: (path) => {
        if (isOnDisk(path)) return disk.pathKind(path);
        return this.files.has(path)
          ? "file"
          : below(path).length > 0 || dirname(path) === path
            ? "directory"
            : undefined;
      },
      listDirectory: (folder, ending = "") =>
        [...new Set(below(folder).map((path) => path.slice(folder.length + 1).replace(/\/.*/, "")))].filter((name) =>
          name.endsWith(ending),
        ),
      writeFile: (path, content) => void this.files.set(path, content),
      print: (_stream, bytes) => void chunks.push(bytes),
    };
  }
}
