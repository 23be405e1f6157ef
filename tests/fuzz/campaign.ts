// Runs one target in a thread, and watches it from outside for hangs. All times are processor time.
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { buildSync } from "esbuild";
import { stackMebibytes } from "../../compiler/driver/deep-stack.ts";
import { type Assignment, counter, type Progress, type TargetName } from "./protocol.ts";

export interface Campaign {
  readonly target: TargetName;
  readonly seed: number;
  /** The number of the first input. With the seed, its number decides an input. */
  readonly first?: number;
  readonly inputs?: number;
  readonly seconds?: number;
  readonly replay?: string | undefined;
}

export interface Outcome {
  readonly accepted: number;
  readonly refused: number;
  readonly seconds: number;
  /** A campaign ends at its first one. */
  readonly finding: { readonly input: Buffer; readonly problem: string } | undefined;
}

/** Several times what the longest input takes when the work is linear. */
const hangSeconds = 30;
const longestInput = 2 ** 20;

function processorSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

export class Fuzzer {
  private readonly repository: string;
  private readonly bundleFolder: string;

  /** The bundle lies inside the repository, from where it finds the library and the packages. */
  constructor(repository: string) {
    this.repository = repository;
    mkdirSync(join(repository, "node_modules/.cache"), { recursive: true });
    this.bundleFolder = mkdtempSync(join(repository, "node_modules/.cache/fuzz-"));
    buildSync({
      entryPoints: [join(repository, "tests/fuzz/worker.ts")],
      outfile: join(this.bundleFolder, "worker.mjs"),
      ...{ bundle: true, platform: "node", format: "esm", packages: "external", logLevel: "warning" },
    });
  }

  close(): void {
    rmSync(this.bundleFolder, { recursive: true, force: true });
  }

  async run({ target, seed, first = 0, inputs = Infinity, seconds = Infinity, replay }: Campaign): Promise<Outcome> {
    const progress: Progress = {
      counters: new Int32Array(new SharedArrayBuffer(4 * Object.keys(counter).length)),
      input: new Uint8Array(new SharedArrayBuffer(longestInput)),
    };
    const scratch = mkdtempSync(join(tmpdir(), "testament-fuzz-"));
    const workerData: Assignment = {
      repository: this.repository,
      scratch,
      target,
      seed,
      first,
      inputs,
      replay,
      progress,
    };
    // Only the compiler has a deep stack. The other parsers must make do with that of a main thread.
    const resourceLimits = { stackSizeMb: target === "nim" ? stackMebibytes : 1, maxOldGenerationSizeMb: 2048 };
    const worker = new Worker(join(this.bundleFolder, "worker.mjs"), { workerData, resourceLimits });
    try {
      await once(worker, "message");
      return await watch(worker, progress, seconds);
    } finally {
      await worker.terminate();
      rmSync(scratch, { recursive: true, force: true });
    }
  }
}

async function watch(worker: Worker, { counters, input }: Progress, seconds: number): Promise<Outcome> {
  const read = (name: keyof typeof counter): number => Atomics.load(counters, counter[name]);
  const started = processorSeconds();
  let seen = { count: 0, at: started };
  let timer: NodeJS.Timeout | undefined;
  const problem = await new Promise<string | undefined>((settle) => {
    worker.on("error", (error) => settle(error.stack ?? String(error)));
    worker.on("exit", () => settle(undefined));
    timer = setInterval(() => {
      const [count, now] = [read("accepted") + read("refused"), processorSeconds()];
      if (count !== seen.count) seen = { count, at: now };
      if (now - seen.at > hangSeconds) settle(`a hang: no answer after ${hangSeconds} s`);
      if (now - started >= seconds) Atomics.store(counters, counter.shouldStop, 1);
    }, 200);
  });
  clearInterval(timer);
  return {
    accepted: read("accepted"),
    refused: read("refused"),
    seconds: processorSeconds() - started,
    finding: problem === undefined ? undefined : { input: Buffer.from(input.slice(0, read("inputLength"))), problem },
  };
}
