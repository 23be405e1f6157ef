import { resolve } from "node:path";
import { createNodeHost, createWorkspace, runCompiler } from "../compiler/driver/index.ts";
import type { Host } from "../compiler/source/host.ts";
import { parseMessage } from "../testament/judge/messages.ts";

export interface CompileRequest {
  /** The main module. Its folder decides where imports and configuration files are found. */
  readonly path: string;
  /** The module's text, in place of the file's. The file then need not exist. */
  readonly source?: string;
  /** Without a target the module is only checked. */
  readonly target?: "c" | "js" | "vm";
  /** Where the executable, script or bytecode file goes. By default beside the module. */
  readonly out?: string;
  /** Further options of `tsnim`, such as `-d:release`. */
  readonly options?: readonly string[];
}

export interface CompilerMessage {
  /** `Error`, `Fatal`, `Warning` or `Hint`. */
  readonly severity: string;
  /** Its first line. */
  readonly text: string;
  /** Lines and columns count from 1. */
  readonly place?: { readonly file: string; readonly line: number; readonly column: number };
}

export interface CompileResult {
  readonly ok: boolean;
  readonly messages: readonly CompilerMessage[];
  /** All that `tsnim` would have printed. */
  readonly output: string;
}

/** The embedded compiler, in the caller's thread. One instance checks the standard library once for all its calls. */
export class Compiler {
  readonly #workspace = createWorkspace();

  async compile({ path, source, target, out, options = [] }: CompileRequest): Promise<CompileResult> {
    const disk = createNodeHost();
    const main = resolve(path.endsWith(".nim") ? path : `${path}.nim`);
    const given = source === undefined ? undefined : Buffer.from(source);
    const printed: Uint8Array[] = [];
    const host: Host = {
      ...disk,
      readFile: (file) => (file === main ? given : undefined) ?? disk.readFile(file),
      pathKind: (file) => (file === main && given !== undefined ? "file" : disk.pathKind(file)),
      print: (_stream, bytes) => void printed.push(bytes),
    };
    const destination = out === undefined ? [] : [`--out:${resolve(out)}`];
    const exitCode = await runCompiler(
      [target ?? "check", "--colors:off", ...options, ...destination, main],
      host,
      this.#workspace,
    );
    const output = Buffer.concat(printed).toString();
    return { ok: exitCode === 0, messages: output.split("\n").flatMap(parseMessage), output };
  }
}
