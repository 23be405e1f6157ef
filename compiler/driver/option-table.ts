import { noteCategories } from "../diagnostics/categories.ts";
import type { Checks } from "../model/settings.ts";
import { ignoreStyle } from "../source/identifier.ts";
import { encodeUtf8 } from "../source/span.ts";
import { type Configuration, UsageError } from "./configuration.ts";
import type { OptionValue } from "./option-value.ts";

type Apply = (configuration: Configuration, value: OptionValue) => void;

export interface OptionDefinition {
  /** The long name first. */
  readonly names: readonly string[];
  /** For `--help`. Options without one are accepted for the sake of existing configurations. */
  readonly summary: string | undefined;
  readonly apply: Apply;
}

function option(names: string, summary: string | undefined, apply: Apply): OptionDefinition {
  return { names: names.split(" "), summary, apply };
}

/** An option that is a field of the configuration. */
function field<Key extends keyof Configuration>(key: Key, read: (value: OptionValue) => Configuration[Key]): Apply {
  return (configuration, value) => {
    configuration[key] = read(value);
  };
}

/** An option that later phases and `compileOption` read from `Settings.options`. */
function setting(
  name: string,
  summary: string | undefined,
  read: (value: OptionValue) => string = onOrOff,
): OptionDefinition {
  return option(name, summary, ({ options }, value) => options.set(ignoreStyle(name.replace(/ .*/, "")), read(value)));
}

function onOrOff(value: OptionValue): string {
  return value.flag() ? "on" : "off";
}

function checks(...names: (keyof Checks)[]): Apply {
  return (configuration, value) => {
    for (const name of names) configuration.checks[name] = value.flag();
  };
}

const allChecks = ["bounds", "overflow", "range", "field", "object", "assertions"] as const;

function define(configuration: Configuration, value: OptionValue): void {
  const [name, text = "true"] = value.pair();
  const key = ignoreStyle(encodeUtf8(name));
  configuration.defines.set(key, encodeUtf8(text));
  if (key !== "release" && key !== "danger") return;
  configuration.defines.set("release", "true");
  configuration.options.set("opt", "speed");
  configuration.checks.stackTrace = configuration.checks.lineTrace = false;
  if (key === "danger") for (const check of allChecks) configuration.checks[check] = false;
}

function switchNote(kind: "hint" | "warning", asError: boolean): Apply {
  return ({ notes }, value) => {
    const [name, state] = value.pair();
    const enabled = value.withText(state).flag();
    const category = ignoreStyle(name);
    if (category !== "all" && !noteCategories[kind].has(category)) throw new UsageError(`unknown ${kind}: '${name}'`);
    for (const each of category === "all" ? noteCategories[kind].keys() : [category]) {
      if (!asError || enabled) notes.switched.set(`${kind}:${each}`, enabled);
      if (asError) notes.asErrors[enabled ? "add" : "delete"](`${kind}:${each}`);
    }
  };
}

function skip(source: keyof Configuration["skipped"]): Apply {
  return ({ skipped }, value) => {
    skipped[source] = value.flag();
  };
}

// biome-ignore format: a word list
const experimentalFeatures = [
  "implicitDeref", "dotOperators", "callOperator", "destructor", "notnil", "dynamicBindSym", "forLoopMacros",
  "caseStmtMacros", "vmopsDanger", "strictFuncs", "views", "strictNotNil", "overloadableEnums", "strictEffects",
  "unicodeOperators", "flexibleOptionalParams",
].map(ignoreStyle);

/** They tune how another compiler works or reports, and never what a program means. */
const withoutEffect = `forceBuild f parallelBuild incremental processing listCmd embedsrc tlsEmulation benchmarkVM
  profileVM cmdExitGcStats stackTraceMsgs implicitStatic`;

const lacking = `doc docRoot docCmd docSeeSrcUrl docInternal project index asm depfile fromCmd lib noMain noLinking
  expandArc showir hotCodeReloading`;

// biome-ignore format: a table
export const optionDefinitions: readonly OptionDefinition[] = [
  option("path p", "add a folder to the search path", (config, value) => config.searchPaths.unshift(value.path())),
  option("excludePath", "take a folder off the search path", (config, value) => {
    config.searchPaths = config.searchPaths.filter((path) => path !== value.path());
  }),
  option("nimblePath", "add the newest version of each package in a folder", (config, value) => config.packagePaths.unshift(value.path())),
  option("clearNimblePath", "forget the package folders given so far", field("packagePaths", () => [])),
  option("noNimblePath", "use no package folders", field("usePackages", (value) => !value.flag())),
  option("import", "import a module into every module", (config, value) => config.implicitImports.push(value.module())),
  option("include", "include a file in every module", (config, value) => config.implicitIncludes.push(value.module())),
  option("define d", "define a symbol, as NAME or NAME:VALUE", define),
  option("undef u", "undefine a symbol", (config, value) => config.defines.set(ignoreStyle(encodeUtf8(value.text())), undefined)),
  option("putenv", "set an environment variable, as NAME=VALUE", (config, value) => {
    const [name, text = ""] = value.pair();
    config.environment[name] = text;
  }),
  option("experimental", "turn a language feature on", (config, value) => {
    config.experimental.add(value.withText(value.given ?? "destructor").oneOf(...experimentalFeatures));
  }),

  option("checks x", "turn all run-time checks on or off", checks(...allChecks)),
  option("assertions a", "turn assertions on or off", checks("assertions")),
  option("boundChecks", "turn index checks on or off", checks("bounds")),
  option("overflowChecks", "turn overflow checks on or off", checks("overflow")),
  option("rangeChecks", "turn range checks on or off", checks("range")),
  option("fieldChecks", "turn variant field checks on or off", checks("field")),
  option("objChecks", "turn object conversion checks on or off", checks("object")),
  option("nilChecks", undefined, checks("nil")),
  option("floatChecks", "turn NaN and infinity checks on or off", checks("nan", "infinity")),
  option("nanChecks", undefined, checks("nan")),
  option("infChecks", undefined, checks("infinity")),
  option("stackTrace", "keep a stack trace", checks("stackTrace")),
  option("lineTrace", "keep line numbers in the stack trace", checks("lineTrace")),

  option("backend b", "c, js or vm: the target of `r` and `check`", field("target", (value) => value.oneOf("c", "js", "vm"))),
  setting("opt", "none, speed or size", (value) => value.oneOf("none", "speed", "size")),
  setting("app", "console or lib", (value) => value.oneOf("console", "lib")),
  setting("gc mm", "arc or orc", (value) => value.oneOf("arc", "orc")),
  setting("exceptions", undefined, (value) => value.oneOf("native", "goto")),
  setting("os", "the target's operating system", (value) => ignoreStyle(value.text())),
  setting("cpu", "the target's processor", (value) => ignoreStyle(value.text())),
  setting("panics", "end the program on a defect, instead of raising it"),
  setting("multimethods", "dispatch methods on all their object parameters"),
  setting("maxLoopIterationsVM", "bound the loops of compile-time code", (value) => `${value.count()}`),
  setting("spellSuggest", undefined, (value) => (/^\d+$/.test(value.given ?? "") ? value.text() : "auto")),
  option("styleCheck", "report names out of style: off, hint or error; add usages to spare definitions", ({ options }, value) => {
    const mode = value.oneOf("off", "hint", "error", "usages");
    options.set(mode === "usages" ? "stylecheckscope" : "stylecheck", mode);
  }),
  setting("expandMacro", "print what each call of this macro gives", (value) => value.text()),
  ...["threads", "sinkInference", "cursorInference", "deepcopy", "trmacros", "declaredLocs", "excessiveStackTrace"]
    .map((name) => setting(name, undefined)),

  option("run r", "run the program; arguments follow the file", field("run", (value) => value.flag())),
  option("out o", "the output file", field("output", (value) => value.outputPath())),
  option("outdir", "the folder of the output file", field("outputDirectory", (value) => value.path())),
  option("nimcache", "the folder of generated files", field("nimcache", (value) => value.path())),
  option("usenimcache", "put the output file there too", field("outputToCache", (value) => value.flag())),
  option("compileOnly c", "write the C file, and do not build it", field("compileOnly", (value) => value.flag())),
  option("genScript", "like --compileOnly, and write a script that builds it", (config, value) => {
    config.compileOnly = value.flag();
    config.options.set("genscript", onOrOff(value));
  }),
  option("cc", "the C compiler", field("cCompiler", (value) => value.text())),
  option("passC t", "an option for the C compiler", (config, value) => config.compileOptions.push(value.text())),
  option("passL l", "an option for the linker", (config, value) => config.linkOptions.push(value.text())),
  option("cincludes", "a folder of C headers", (config, value) => config.compileOptions.push(`-I${value.quotedPath()}`)),
  option("clibdir", "a folder of C libraries", (config, value) => config.linkOptions.push(`-L${value.quotedPath()}`)),
  option("clib", "a C library to link", (config, value) => config.linkOptions.push(`-l${value.text()}`)),
  option("dynlibOverride", "link a `dynlib` library instead of loading it", ({ options }, value) => {
    options.set("dynliboverride", `${options.get("dynliboverride") ?? ""} ${value.text()}`.trim());
  }),
  setting("dynlibOverrideAll", undefined),
  setting("lineDir", "put #line directives into the C file"),
  setting("debuginfo", "build with debug information"),
  option("debugger g", undefined, ({ options }, value) => {
    const state = value.given === "native" ? "on" : onOrOff(value);
    options.set("debuginfo", state).set("linedir", state);
  }),

  option("hints", "turn all hints on or off", ({ notes }, value) => { notes.hints = value.flag(); }),
  option("warnings w", "turn all warnings on or off", ({ notes }, value) => { notes.warnings = value.flag(); }),
  option("hint", "switch one hint, as NAME:on or NAME:off", switchNote("hint", false)),
  option("warning", "switch one warning", switchNote("warning", false)),
  option("hintAsError", "make a hint an error", switchNote("hint", true)),
  option("warningAsError", "make a warning an error", switchNote("warning", true)),
  option("errorMax", "stop after this many errors; 0 for no limit", field("errorLimit", (value) => value.count() || Infinity)),
  option("verbosity", "0 to 3", field("verbosity", (value) => Number(value.oneOf("0", "1", "2", "3")))),
  option("showAllMismatches", "list every overload that does not fit", field("showAllMismatches", (value) => value.flag())),
  option("errorStyle", "nim or rust", field("errorStyle", (value) => value.oneOf("nim", "rust"))),
  option("msgFormat", "text or sexp", field("messageFormat", (value) => value.oneOf("text", "sexp"))),
  option("filenames", "abs, canonical or legacyRelProj", field("fileNames", (value) => value.oneOf("abs", "canonical", "legacyrelproj"))),
  option("listFullPaths", undefined, field("fileNames", (value) => (value.flag() ? "abs" : "canonical"))),
  option("colors", "colour the messages", field("colors", (value) => value.flag())),
  option("unitsep", undefined, field("unitSeparator", (value) => value.flag())),
  option("stdout", "print messages to standard output", field("messagesToStdout", (value) => value.flag())),
  option("dump", "print a stage: tree, checked, mir, cgir or bytecode", (config, value) => {
    config.dumps.add(value.oneOf("tree", "checked", "mir", "cgir", "bytecode"));
  }),
  option("dump.format", undefined, field("dumpAsJson", (value) => value.oneOf("text", "json") === "json")),

  option("skipCfg", undefined, skip("installation")),
  option("skipUserCfg", "do not read the user's configuration", skip("user")),
  option("skipParentCfg", "do not read the configuration of the parent folders", skip("parents")),
  option("skipProjCfg", "do not read the project's configuration", skip("project")),

  option(withoutEffect.replace(/\s+/g, " "), undefined, () => undefined),
  option(lacking.replace(/\s+/g, " "), undefined, (_, value) => {
    throw new UsageError(`tsnim does not support the option --${value.option}`);
  }),
];
