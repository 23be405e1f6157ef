// The compilers under comparison. Each builds and runs `main.nim` in a folder.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { createNodeHost, createWorkspace, runCompiler } from "../../compiler/driver/index.ts";
import type { EngineName } from "./differences.ts";

export interface Outcome {
  readonly status: "ran" | "crashed" | "rejected";
  /** Bytes, one to a character. For a rejected program, the compiler's messages. */
  readonly output: string;
}

export type Engine = (folder: string) => Promise<Outcome>;
export type Engines = Readonly<Partial<Record<EngineName, Engine>>>;

/** tcc builds many times faster than gcc. The other ways show faults of memory, and reliance on undefined behaviour. */
export type CBuild = "tcc" | "valgrind" | "gcc";

function execute(folder: string, command: string, ...args: string[]): Outcome {
  // With `MALLOC_PERTURB_`, glibc overwrites freed memory.
  const env = { ...process.env, MALLOC_PERTURB_: "165" };
  const run = spawnSync(command, args, { cwd: folder, env, encoding: "latin1", timeout: 600_000, maxBuffer: 1 << 22 });
  if (run.status === 0) return { status: "ran", output: run.stdout };
  return {
    status: "crashed",
    output: `${run.stdout ?? ""}${run.stderr ?? ""}${run.error?.message ?? run.signal ?? ""}`,
  };
}

const quiet = ["--hints:off", "--warnings:off", "--skipUserCfg", "--skipParentCfg", "--errorMax:50"];

async function oracle(folder: string): Promise<Outcome> {
  // biome-ignore format: a table
  const options = [
    "--gc:orc", "--exceptions:setjmp", "-d:oracle", "-d:nimPreviewFloatRoundtrip", "--stackTrace:off", "--lineTrace:off", "--cc:tcc",
    "--passL:-lm", "--parallelBuild:1", "--nimcache:oracle", "--out:oracle/main",
  ];
  const built = execute(folder, "nim", "c", ...quiet, ...options, "main.nim");
  return built.status === "ran" ? execute(folder, "oracle/main") : { ...built, status: "rejected" };
}

/** tsnim runs in this process, and checks the library once. */
export function createEngines(cacheFolder: string): (build: CBuild) => Required<Engines> {
  const workspace = createWorkspace();
  const tsnim = async (folder: string, ...args: string[]): Promise<Outcome> => {
    const chunks: Buffer[] = [];
    const host = createNodeHost({
      workingDirectory: folder,
      environment: { ...process.env, XDG_CACHE_HOME: cacheFolder },
      print: (_stream, bytes) => void chunks.push(Buffer.from(bytes)),
    });
    const exitCode = await runCompiler(args, host, workspace);
    return { status: exitCode === 0 ? "ran" : "crashed", output: Buffer.concat(chunks).toString("latin1") };
  };
  const target =
    (options: readonly string[], run: (folder: string) => Outcome | Promise<Outcome>): Engine =>
    async (folder) => {
      const built = await tsnim(folder, ...options, ...quiet, `--nimcache:${join(folder, "cache")}`, "main.nim");
      return built.status === "ran" ? run(folder) : { ...built, status: "rejected" };
    };
  const valgrind = ["-q", "--error-exitcode=9", "--leak-check=full", "--errors-for-leak-kinds=definite", "./main"];
  const c: Record<CBuild, Engine> = {
    tcc: target(["c", "--cc:tcc"], (folder) => execute(folder, "./main")),
    valgrind: target(["c", "--cc:tcc"], (folder) => execute(folder, "valgrind", ...valgrind)),
    gcc: target(["c", "--cc:gcc", "-d:release"], (folder) => execute(folder, "./main")),
  };
  return (build) => ({
    c: c[build],
    js: target(["js"], (folder) => execute(folder, process.execPath, "main.js")),
    vm: target(["vm"], (folder) => tsnim(folder, "exec", "main.nimbc")),
    nim: oracle,
  });
}
