import type { Checks, Target } from "../model/settings.ts";
import type { ByteString } from "../source/span.ts";

export type FileNameStyle = "abs" | "canonical" | "legacyrelproj";
export type DumpKind = "tree" | "checked" | "mir" | "cgir" | "bytecode";

/** What the options of one invocation add up to. Each option changes it in turn, so the last word counts. */
export class Configuration {
  target: Target = "c";
  /** By `ignoreStyle(name)`. Undefined for a symbol that was undefined, which may be a built-in one. */
  readonly defines = new Map<string, ByteString | undefined>();
  /** Symbols that only the library sees. */
  libraryOnlySymbols: readonly string[] = [];
  readonly checks: { -readonly [Name in keyof Checks]: boolean } = {
    bounds: true,
    overflow: true,
    range: true,
    field: true,
    object: true,
    nil: false,
    nan: false,
    infinity: false,
    assertions: true,
    stackTrace: true,
    lineTrace: true,
  };
  readonly experimental = new Set<string>();
  /** Becomes `Settings.options`. */
  readonly options = new Map<string, string>();

  readonly notes = { hints: true, warnings: true, switched: new Map<string, boolean>(), asErrors: new Set<string>() };
  errorLimit: number | undefined;
  verbosity = 1;
  showAllMismatches = false;
  messageFormat: "text" | "sexp" = "text";
  errorStyle: "nim" | "rust" = "nim";
  fileNames: FileNameStyle = "abs";
  colors = false;
  unitSeparator = false;
  messagesToStdout = false;

  /** The latest comes first. */
  searchPaths: string[] = [];
  packagePaths: string[] = [];
  usePackages = true;
  readonly implicitImports: string[] = [];
  readonly implicitIncludes: string[] = [];
  readonly skipped = { installation: false, user: false, parents: false, project: false };
  readonly environment: Record<string, string> = {};
  /** The dotted names of configuration files, such as `gcc.exe`, by `ignoreStyle(name)`. */
  readonly variables = new Map<string, string>();

  output: string | undefined;
  outputDirectory: string | undefined;
  outputToCache = false;
  nimcache: string | undefined;
  cCompiler: string | undefined;
  readonly compileOptions: string[] = [];
  readonly linkOptions: string[] = [];
  compileOnly = false;
  run = false;
  readonly dumps = new Set<DumpKind>();
  dumpAsJson = false;
}

/** A wrong option or configuration file. It ends the invocation with exit code 1. */
export class UsageError extends Error {}
