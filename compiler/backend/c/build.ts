import { createHash } from "node:crypto";
import { basename, dirname, extname, join } from "node:path";
import picomatch from "picomatch";
import { join as joinWords, split } from "shlex";
import type { Program } from "../../cgir/cgir.ts";
import { type Diagnostic, errorAt } from "../../diagnostics/diagnostic.ts";
import { memoized } from "../../mir/weak-table.ts";
import type { BuildDirective } from "../../model/program.ts";
import type { Settings } from "../../model/settings.ts";
import type { Host } from "../../source/host.ts";
import { bytesToText, decodeUtf8, encodeUtf8, type Span, textToBytes, unknownSpan } from "../../source/span.ts";
import { printProgram, printSupport, type Support } from "./printer.ts";
import { isSelfContained } from "./self-contained.ts";

export interface CBuildRequest {
  readonly host: Host;
  readonly program: Program;
  /** `options` gives `opt` (none, speed or size), `app` (console or lib) and `debuginfo`. */
  readonly settings: Settings;
  /** The main module's path. Its C file is `NAME.c` in `nimcache`. */
  readonly mainFile: string;
  readonly nimcache: string;
  /** Where the compiled runtime is kept, for all programs. */
  readonly runtimeCache: string;
  readonly outputPath: string;
  /** From `--cc`: a name or a path. Without it, `CC` and then gcc, clang, cc and tcc are tried. */
  readonly compiler: string | undefined;
  /** From `--passC` and `--passL`, each as the user wrote it. */
  readonly compileOptions: readonly string[];
  readonly linkOptions: readonly string[];
  /** From `--compileOnly`: write the C file and stop. */
  readonly compileOnly: boolean;
}

/** Keeps what C builds have in common. A workspace owns one. */
export class CBuildCache {
  readonly support = new WeakMap<Program["support"], Support>();
  /** By the compiler and its options: the runtime's object file, named after all that went into it. */
  readonly runtimeNames = new WeakMap<Support, Map<string, string>>();
  /** By path: runtimes that are being compiled. */
  readonly pendingRuntimes = new Map<string, Promise<void>>();
}

/** Ends a build with a message for the user. */
class BuildFailure extends Error {
  readonly diagnostic: Diagnostic;

  constructor(kind: string, message: string, span: Span = unknownSpan) {
    super(message);
    this.diagnostic = errorAt(span, kind, message);
  }
}

interface Compiler {
  readonly path: string;
  /** For every file. */
  readonly options: readonly string[];
  /** `CC` holds options as well as a name. */
  readonly hasOwnOptions: boolean;
}

const usualCompilers = ["gcc", "clang", "cc", "tcc"];

// Generated C lets signed numbers wrap, views memory as several types, and passes a pointer to an heir for its
// ancestor's. Newer compilers make errors of the warnings about that.
// biome-ignore format: a table
const dialectOptions = [
  "-w", "-fwrapv", "-fno-strict-aliasing", "-Wno-incompatible-pointer-types", "-Wno-int-conversion",
  "-Wno-implicit-function-declaration",
];

function findCompiler({ host, compiler, settings }: CBuildRequest): Compiler {
  const [chosen, ...own] = compiler === undefined ? split(host.environment.CC ?? "") : [compiler];
  const locate = (name: string): string | undefined =>
    name.includes("/") ? (host.pathKind(name) === "file" ? name : undefined) : host.findExecutable(name);
  let path: string | undefined;
  for (const name of chosen === undefined ? usualCompilers : [chosen]) path ??= locate(name);
  if (path === undefined) {
    const missing =
      chosen === undefined ? "no C compiler was found" : `the C compiler '${encodeUtf8(chosen)}' was not found`;
    const advice = "install gcc, clang or tcc (on Debian and Ubuntu: apt install gcc), or use the js or vm target";
    throw new BuildFailure("BackendMissingCCompiler", `${missing}; ${advice}`);
  }
  const options = [...own, ...dialectOptions];
  if (!basename(path).includes("tcc")) options.push("-pipe", "-fno-asynchronous-unwind-tables");
  const optimization = { speed: "-O3", size: "-Os" }[settings.options.get("opt") ?? "none"];
  // Moving neighbouring fields or elements as one vector stalls the loads that follow, as in a swap.
  if (optimization !== undefined) options.push(optimization, "-fno-tree-slp-vectorize");
  if (settings.defines.has("usemalloc")) options.push("-DNIM_USE_MALLOC");
  if (settings.options.get("debuginfo") === "on") options.push("-g");
  if (settings.options.get("app") === "lib") options.push("-fPIC");
  return { path, options, hasOwnOptions: own.length > 0 };
}

async function runCompiler(
  host: Host,
  { path, options }: Compiler,
  operands: readonly string[],
  isSelfContained: boolean,
): Promise<void> {
  const args = [...options, ...operands];
  const { exitCode, output } = await host.runProcess({ command: path, args, streams: "capture", isSelfContained });
  if (exitCode === 0) return;
  const command = encodeUtf8([path, ...args].join(" "));
  const message = `execution of an external compiler program '${command}' failed with exit code: ${exitCode}`;
  throw new BuildFailure("CmdFailedExecution", `${message}\n\n${bytesToText(output)}`);
}

function runtimeFolder(host: Host): string {
  return join(host.libraryDirectory, "runtime");
}

function runtimeName(host: Host, compiler: Compiler, support: Support): string {
  const hash = createHash("sha256").update(JSON.stringify(compiler)).update(support.text);
  for (const name of host.listDirectory(runtimeFolder(host)).sort())
    hash.update(host.readFile(join(runtimeFolder(host), name)) ?? "");
  return `runtime-${hash.digest("hex").slice(0, 24)}.o`;
}

/** Whether a path is that of a compiled runtime, which the compiler makes whenever it is missing. */
export function isRuntimeObject(path: string): boolean {
  return /^runtime-[0-9a-f]{24}\.o$/.test(basename(path));
}

/** Gives the path of the runtime's C file. */
function writeRuntime({ host, nimcache }: CBuildRequest, support: Support): string {
  const path = join(nimcache, "@runtime.c");
  host.writeFile(path, textToBytes(`#include "nimrt.c"\n${support.text}`));
  return path;
}

/** Other processes may do the same at the same time, so the object is built aside and then put in its place. */
async function compileRuntime(
  request: CBuildRequest,
  compiler: Compiler,
  support: Support,
  path: string,
): Promise<void> {
  const { host, nimcache } = request;
  const [source, object] = [writeRuntime(request, support), join(nimcache, "@runtime.o")];
  await runCompiler(host, compiler, ["-I", runtimeFolder(host), "-c", source, "-o", object], true);
  const bytes = host.readFile(object);
  if (bytes === undefined)
    throw new BuildFailure("CmdFailedExecution", `the C compiler did not write '${encodeUtf8(object)}'`);
  host.writeFile(path, bytes);
}

async function runtimeObject(
  request: CBuildRequest,
  compiler: Compiler,
  support: Support,
  cache: CBuildCache,
): Promise<string> {
  const names = memoized(cache.runtimeNames, support, () => new Map<string, string>());
  const path = join(
    request.runtimeCache,
    memoized(names, JSON.stringify(compiler), () => runtimeName(request.host, compiler, support)),
  );
  if (request.host.pathKind(path) !== "file") {
    const compile = (): Promise<void> =>
      compileRuntime(request, compiler, support, path).finally(() => cache.pendingRuntimes.delete(path));
    await memoized(cache.pendingRuntimes, path, compile);
  }
  return path;
}

function words(text: string, span?: Span): string[] {
  try {
    return split(text);
  } catch {
    throw new BuildFailure(
      "ExtInvalidValue",
      `a quote is not closed in the options for the C compiler: ${encodeUtf8(text)}`,
      span,
    );
  }
}

function filesOf(host: Host, { value, span }: BuildDirective): string[] {
  const path = decodeUtf8(value);
  if (host.pathKind(path) === "file") return [path];
  const folder = dirname(path);
  if (!/[*?]/.test(basename(path))) throw new BuildFailure("IntCannotOpenFile", `cannot find: ${value}`, span);
  const names = host.pathKind(folder) === "directory" ? host.listDirectory(folder) : [];
  return names
    .filter((name) => picomatch.isMatch(name, basename(path)))
    .sort()
    .map((name) => join(folder, name));
}

async function build(request: CBuildRequest, cache: CBuildCache): Promise<void> {
  const { host, program, settings, mainFile, nimcache, outputPath } = request;
  const support = memoized(cache.support, program.support, () => printSupport(program.support));
  const printed = printProgram(program, support, settings);
  const source = join(nimcache, `${basename(mainFile, extname(mainFile))}.c`);
  host.writeFile(source, textToBytes(printed.text));
  const isScripted = settings.options.get("genscript") === "on";
  if (request.compileOnly && !isScripted) return;

  const compiler = findCompiler(request);
  const extras = [program.directives, request.compileOptions, request.linkOptions].flat();
  const standsAlone =
    extras.length === 0 && !compiler.hasOwnOptions && isSelfContained(host, printed, dirname(mainFile));
  const script: string[] = [];
  const run = async (operands: readonly string[]): Promise<void> => {
    if (isScripted) script.push(joinWords([basename(compiler.path), ...compiler.options, ...operands]));
    else await runCompiler(host, compiler, operands, standsAlone);
  };
  const directives = (...kinds: BuildDirective["kind"][]): BuildDirective[] =>
    program.directives.filter(({ kind }) => kinds.includes(kind));
  const optionsOf = (...kinds: BuildDirective["kind"][]): string[] =>
    directives(...kinds).flatMap(({ value, span }) => words(decodeUtf8(value), span));
  const shared = [
    "-I",
    runtimeFolder(host),
    ...(standsAlone ? [] : ["-I", dirname(mainFile)]),
    ...request.compileOptions.flatMap((text) => words(text)),
    ...optionsOf("passC"),
  ];
  const objects = [
    isScripted ? writeRuntime(request, support) : await runtimeObject(request, compiler, support, cache),
  ];
  const compiled = new Set<string>();
  for (const directive of directives("compile")) {
    for (const file of filesOf(host, directive).filter((path) => !compiled.has(path))) {
      const object = join(nimcache, `@${compiled.add(file).size}_${basename(file)}.o`);
      await run([...shared, ...words(decodeUtf8(directive.options ?? ""), directive.span), "-c", file, "-o", object]);
      objects.push(object);
    }
  }
  objects.push(...directives("link").flatMap((directive) => filesOf(host, directive)));
  const linking = [
    ...request.linkOptions.flatMap((text) => words(text)),
    ...optionsOf("passL"),
    ...(printed.isForeign ? ["-lm", "-ldl"] : []),
  ];
  if (settings.options.get("app") === "lib") linking.push("-shared");
  // Linking takes longer than compiling a small program, and gold needs a quarter less than the default linker.
  else if (
    !printed.isForeign &&
    linking.length === 0 &&
    basename(compiler.path) === "gcc" &&
    host.findExecutable("ld.gold")
  )
    linking.push("-fuse-ld=gold");
  // The linker makes no folders.
  if (host.pathKind(dirname(outputPath)) === undefined) host.writeFile(outputPath, new Uint8Array());
  await run([...shared, ...optionsOf("localPassC"), source, ...objects, "-o", outputPath, ...linking]);
  const scriptPath = join(nimcache, `compile_${basename(source, ".c")}.sh`);
  if (isScripted) host.writeFile(scriptPath, Buffer.from(["#!/bin/sh", "set -e", ...script, ""].join("\n")));
}

/** Prints the program as C and builds it. Gives the reason when that fails. */
export async function buildC(request: CBuildRequest, cache: CBuildCache): Promise<Diagnostic | undefined> {
  try {
    await build(request, cache);
    return undefined;
  } catch (failure) {
    if (failure instanceof BuildFailure) return failure.diagnostic;
    throw failure;
  }
}
