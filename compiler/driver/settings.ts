import { basename } from "node:path";
import { arch, platform } from "node:process";
import type { Settings } from "../model/settings.ts";
import { ignoreStyle } from "../source/identifier.ts";
import type { ByteString } from "../source/span.ts";
import { type Configuration, UsageError } from "./configuration.ts";

/** The symbols that each system defines besides its name. */
const systems: Readonly<Record<string, readonly string[]>> = {
  linux: ["posix", "unix"],
  android: ["linux", "posix", "unix"],
  macosx: ["osx", "macos", "posix", "unix"],
  freebsd: ["bsd", "posix", "unix"],
  openbsd: ["bsd", "posix", "unix"],
  netbsd: ["bsd", "posix", "unix"],
  solaris: ["sunos", "posix", "unix"],
  windows: ["mswindows", "win32"],
  js: [],
  any: [],
  standalone: [],
};

// biome-ignore format: a table
const processors: Readonly<Record<string, readonly [bits: 32 | 64, endian: "little" | "big"]>> = {
  amd64: [64, "little"], i386: [32, "little"], arm64: [64, "little"], arm: [32, "little"], riscv64: [64, "little"],
  powerpc: [32, "big"], powerpc64: [64, "big"], powerpc64el: [64, "little"], mips: [32, "big"], mipsel: [32, "little"],
  wasm32: [32, "little"], js: [32, "little"],
};

// biome-ignore format: a table
const nodeNames: Readonly<Record<string, string>> = {
  darwin: "macosx", win32: "windows", sunos: "solaris", x64: "amd64", ia32: "i386", ppc64: "powerpc64el",
};

export const hostSystem = nodeNames[platform] ?? platform;
export const hostProcessor = nodeNames[arch] ?? arch;

/** Libraries test these to learn what the compiler can do. */
const featureSymbols = `nimskull tsnim nimHasEffectsOf nimHasCursor nimHasSinkInference nimHasHintAsError
  nimHasWarningAsError nimHasCustomLiterals nimHasOverloadableEnums nimHasStrictFuncs nimHasCastPragmaBlocks
  nimHasTypeof nimHasUsed nimHasDefault nimHasRunnableExamples nimHasDeclaredMagic nimHasIterable`.split(/\s+/);

// biome-ignore format: a table
const defaultOptions: Readonly<Record<string, string>> = {
  opt: "none", app: "console", threads: "off", panics: "off", multimethods: "off", sinkinference: "off",
  cursorinference: "on", deepcopy: "off", trmacros: "on", debuginfo: "off", linedir: "off", profiler: "off",
  excessivestacktrace: "off",
};

/** Throws a `UsageError` for a system or processor that is not known. */
export function settingsOf(configuration: Configuration): Settings {
  const { target, checks } = configuration;
  const options = new Map([
    ...Object.entries(defaultOptions),
    ["gc", "orc"],
    ["exceptions", target === "c" ? "goto" : "native"],
    ["os", target === "js" ? "js" : hostSystem],
    ["cpu", target === "js" ? "js" : hostProcessor],
    ...configuration.options,
  ]);
  // The managed targets have their host's collector, whatever was asked for.
  if (target !== "c") options.set("gc", "native");
  const [os = "", cpu = "", gc] = ["os", "cpu", "gc"].map((name) => options.get(name));
  const [intBits, endian] = known(processors, cpu, "CPU");
  const symbols = [...featureSymbols, target, os, ...known(systems, os, "OS"), cpu, `cpu${intBits}`, `${endian}Endian`];
  if (target === "js") symbols.push("ecmascript");
  if (target === "c")
    symbols.push(
      "gcDestructors",
      gc === "arc" ? "gcArc" : "gcOrc",
      "nimV2",
      "nimSeqsV2",
      cCompilerFamily(configuration),
    );
  if (options.get("panics") === "on") symbols.push("nimPanics");
  symbols.push(options.get("app") === "lib" ? "library" : "executable");

  const defines = new Map<string, ByteString>(symbols.map((symbol) => [ignoreStyle(symbol), "true"]));
  for (const [name, value] of configuration.defines) {
    if (value === undefined) defines.delete(name);
    else defines.set(name, value);
  }
  // Sorted, so that the order of the options does not keep compilations from sharing checked modules.
  const sorted = (map: Map<string, string>): Map<string, string> =>
    new Map([...map].sort((left, right) => (left[0] < right[0] ? -1 : 1)));
  const experimental = new Set([...configuration.experimental].sort());
  return { target, intBits, defines: sorted(defines), checks: { ...checks }, experimental, options: sorted(options) };
}

function known<Entry>(table: Readonly<Record<string, Entry>>, name: string, what: string): Entry {
  const entry = Object.hasOwn(table, name) ? table[name] : undefined;
  if (entry !== undefined) return entry;
  throw new UsageError(`unknown ${what}: '${name}'. Available options are: ${Object.keys(table).join(", ")}`);
}

/** Libraries choose C built-ins by it. Without `--cc` it is the system's usual one, as in Nim. */
function cCompilerFamily({ cCompiler }: Configuration): string {
  return /clang|tcc|gcc/.exec(basename(cCompiler ?? ""))?.[0] ?? (hostSystem === "macosx" ? "clang" : "gcc");
}
