/** How a child process ended. A signal or a failure to start has no exit code. */
export interface ProcessOutcome {
  readonly exitCode: number | null;
  readonly signal: string | null;
  /** Standard output and error, in the order written. Empty when the streams were inherited. */
  readonly output: Uint8Array;
}

export interface ProcessRequest {
  readonly command: string;
  readonly args: readonly string[];
  /** `inherit` hands the child the compiler's own streams, as `-r` needs. */
  readonly streams: "capture" | "inherit";
  /** It reads only its own installation, the library and files that this compilation made, so it can be cached. */
  readonly isSelfContained?: boolean;
  /** What it gets besides the host's environment. */
  readonly variables?: Readonly<Record<string, string>>;
}

/** Everything the compiler does to the outside world. Paths are absolute. */
export interface Host {
  readonly workingDirectory: string;
  /** The folder that holds `system.nim`. */
  readonly libraryDirectory: string;
  readonly environment: Readonly<Record<string, string | undefined>>;
  /** Undefined when there is no such file. */
  readFile(path: string): Uint8Array | undefined;
  pathKind(path: string): "file" | "directory" | undefined;
  /** With `ending`, only the names that end so, which lets a cache ignore the others. */
  listDirectory(path: string, ending?: string): string[];
  /** Creates missing folders, and replaces the file atomically. */
  writeFile(path: string, content: Uint8Array): void;
  /** The compiler's messages and whatever compile-time code prints. */
  print(stream: "stdout" | "stderr", bytes: Uint8Array): void;
  /** The full path of a program on PATH. */
  findExecutable(name: string): string | undefined;
  /** Runs the C compiler, or the built program. Asynchronous, so a worker can compile meanwhile. */
  runProcess(request: ProcessRequest): Promise<ProcessOutcome>;
  /** Runs a shell command for `staticExec`, which cannot wait asynchronously. */
  runShell(command: string, input: Uint8Array, directory: string): ProcessOutcome;
  /** Milliseconds since 1970. */
  now(): number;
  /** How far the local time zone is behind UTC at that time. */
  minutesWest(time: number): number;
}
