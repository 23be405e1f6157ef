import { basename, extname, join, sep } from "node:path";
import { errorAt } from "../../diagnostics/diagnostic.ts";
import { NimSymbol, SymbolFlag } from "../../model/symbols.ts";
import { type Node, stringNode, tree } from "../../model/tree.ts";
import { identifier } from "../../source/identifier.ts";
import { required } from "../../source/internal-error.ts";
import { sourceSizeLimit, sourceTooLarge } from "../../source/size-limit.ts";
import { bytesToText, encodeUtf8, type SourceFile, type Span, unknownSpan } from "../../source/span.ts";
import { parseModule } from "../../syntax/parser.ts";
import type { FilePart } from "../../syntax/scanner.ts";
import type { Compilation } from "../compilation.ts";
import { type Context, Sink, Unit } from "../context.ts";
import { checkBorrows } from "../effects/borrows.ts";

import { OptionStack } from "../pragmas/option-stack.ts";
import { report, warn } from "../reporting.ts";
import { rewriteTerms } from "../rewriting/rewrite.ts";
import { reportMissingBodies } from "../routines/forward.ts";
import { instantiateGenericMethods } from "../routines/generic-methods.ts";
import { introduce } from "../scopes/declare.ts";
import { hintUnusedNames } from "../scopes/usage.ts";
import { checkStatement } from "../statements/lists.ts";
import { DeferredRoutines } from "./deferred-routines.ts";
import { addImport } from "./imports.ts";
import { ModuleState } from "./module-state.ts";

export function readSource(compilation: Compilation, path: string, span: Span): SourceFile | undefined {
  const bytes = compilation.request.host.readFile(path);
  if (bytes !== undefined && bytes.length <= sourceSizeLimit) return { path, text: bytesToText(bytes) };
  const cause = bytes === undefined ? "" : `; ${sourceTooLarge}`;
  compilation.report(errorAt(span, "SemCannotOpenFile", `cannot open file: ${encodeUtf8(path)}${cause}`));
  return undefined;
}

export function parseSource(context: Context, file: SourceFile, part?: FilePart): Node {
  const unicodeOperators = context.options.enables("unicodeoperators");
  const { tree, diagnostics } = parseModule(file, { unicodeOperators, part });
  for (const diagnostic of diagnostics) report(context, diagnostic);
  return tree;
}

export function loadSystem(compilation: Compilation): ModuleState | undefined {
  return loadModule(compilation, join(compilation.request.host.libraryDirectory, "system.nim"), unknownSpan);
}

/** The module at a path: the one already known, even if unfinished, or else a frozen or newly checked one. */
export function loadModule(compilation: Compilation, path: string, span: Span): ModuleState | undefined {
  const known = compilation.modules.get(path);
  if (known !== undefined) return known;
  const { library, request } = compilation;
  const cached = library.frozenModules.get(path);
  if (cached !== undefined && path !== request.mainPath) return adopt(compilation, cached);

  const file = readSource(compilation, path, span);
  if (file === undefined) return undefined;
  const name = encodeUtf8(basename(path, extname(path)));
  const start = { file, line: 1, column: 0, length: 0 };
  if (!/^[A-Za-z\x80-\xff](_?[A-Za-z0-9\x80-\xff])*$/.test(name)) {
    compilation.report(
      errorAt(
        start,
        "SemInvalidModuleName",
        `invalid module name: '${name}'; a module name must be a valid Nim identifier`,
      ),
    );
  }
  const frozen = path.startsWith(request.host.libraryDirectory + sep) && path !== request.mainPath;
  const module = new ModuleState(
    new NimSymbol(library.nextId(), "module", identifier(name), start, undefined),
    file,
    frozen,
    frozen ? new DeferredRoutines() : undefined,
  );
  library.modules.set(module.symbol, module);
  compilation.modules.set(path, module);
  compilation.system ??= module;
  if (frozen) {
    compilation.checkFrozen(() => checkModule(compilation, module));
    library.frozenModules.set(path, module);
  } else checkModule(compilation, module);
  compilation.finished.push(module);
  return module;
}

/** Adds a frozen module to the program, in the same order as checking it would have. */
function adopt(compilation: Compilation, module: ModuleState): ModuleState {
  compilation.modules.set(module.file.path, module);
  compilation.system ??= module;
  for (const source of module.imports) loadModule(compilation, source.module.file.path, unknownSpan);
  compilation.finished.push(module);
  return module;
}

function topLevelContext(compilation: Compilation, module: ModuleState): Context {
  const { library, request } = compilation;
  const { checks, experimental } = request.settings;
  return {
    compilation,
    library,
    builtins: library.builtins,
    module,
    root: module,
    friends: [],
    scope: module.scope,
    frame: { owner: module.symbol, declared: [] },
    unit: module.frozen ? new Unit() : compilation.unit,
    sink: new Sink(false),
    options: new OptionStack({
      checks,
      experimental,
      notes: request.notes,
      pragmas: [],
      checksStyle: true,
      infersSinks: request.settings.options.get("sinkinference") === "on",
      rewritesTerms: request.settings.options.get("trmacros") !== "off",
    }),
    trace: undefined,
    openNames: undefined,
    inLoop: false,
    inBlock: false,
    atCompileTime: false,
    unevaluated: false,
    inTypeOf: false,
    pendingObjects: undefined,
    narrowed: undefined,
    facts: undefined,
    trustsDiscriminators: false,
    conceptBindings: undefined,
  };
}

function checkModule(compilation: Compilation, module: ModuleState): void {
  const context = topLevelContext(compilation, module);
  module.context = context;
  introduce(context, module.symbol);
  const system = required(compilation.system, "system module");
  if (system !== module) {
    introduce(context, system.symbol);
    addImport(context, { module: system, span: undefined, admits: () => true });
  }
  const source = parseSource(context, module.file);
  const statements = [
    ...implicitStatements(compilation, module),
    ...(source.kind === "StmtList" ? source.children : [source]),
  ];
  module.body = tree(
    "StmtList",
    source.span,
    statements.map((statement) => rewriteTerms(context, checkStatement(context, statement))),
  );
  if (context.options.enables("views") && !module.body.faulty) checkBorrows(context, module.symbol, module.body);
  reportMissingBodies(context);
  if (module.file.path === compilation.request.mainPath) instantiateGenericMethods(context);
  hintUnusedNames(context);
  warnUnusedImports(context);
}

function implicitStatements({ request }: Compilation, module: ModuleState): Node[] {
  if (module.frozen) return [];
  const { span } = module.symbol;
  const statement = (kind: "ImportStmt" | "IncludeStmt", names: readonly string[]): Node[] =>
    names
      .filter((name) => request.findModule(name, module.file.path) !== module.file.path)
      .map((name) => tree(kind, span, [stringNode(encodeUtf8(name), unknownSpan)]));
  return [...statement("ImportStmt", request.implicitImports), ...statement("IncludeStmt", request.implicitIncludes)];
}

function warnUnusedImports(context: Context): void {
  const { imports, usedModules, frozen } = context.module;
  if (frozen) return;
  for (const { module, span } of imports) {
    if (span === undefined || span === unknownSpan || usedModules.has(module) || module.symbol.has(SymbolFlag.used))
      continue;
    const passesOnUsed = [...module.exports.values()].flat().some((symbol) => {
      const home = context.library.modules.get(symbol.module);
      return home !== undefined && home !== context.compilation.system && usedModules.has(home);
    });
    if (!passesOnUsed) warn(context, span, "UnusedImport", `imported and not used: '${module.symbol.name.text}'`);
  }
}
