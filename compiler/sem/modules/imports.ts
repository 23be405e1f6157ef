import { stringLiteralKinds } from "../../model/node-kinds.ts";
import { NimSymbol, SymbolFlag } from "../../model/symbols.ts";
import { type Node, symbolNode, tree } from "../../model/tree.ts";
import { decodeUtf8 } from "../../source/span.ts";
import { renderTree } from "../../syntax/renderer.ts";
import { type Context, isTopLevel } from "../context.ts";
import { fail, reportError, warn } from "../reporting.ts";
import { introduce } from "../scopes/declare.ts";
import { meaningsOf, moduleNamedBy, unhidden } from "../scopes/lookup.ts";
import { markMentioned, undeclaredIdentifier } from "../scopes/usage.ts";
import { isNamed, nameOf } from "../spelling.ts";
import { checkStatement } from "../statements/lists.ts";
import { loadModule, parseSource, readSource } from "./module-check.ts";
import { addToTable, type ImportSource, ModuleState } from "./module-state.ts";

/** One module as an import or include statement names it. */
interface ModulePath {
  readonly node: Node;
  readonly path: string;
  readonly alias: Node | undefined;
  /** `{.all.}` */
  readonly withPrivate: boolean;
}

/** Unfolds `a/[b, c as d]`. */
function modulePaths(node: Node, prefix = ""): ModulePath[] {
  if (node.kind === "Bracket") return node.children.flatMap((child) => modulePaths(child, prefix));
  if (node.kind === "ImportAs" || (node.kind === "Infix" && isNamed(node.at(0), "as"))) {
    return modulePaths(node.at(-2), prefix).map((path) => ({ ...path, alias: node.at(-1) }));
  }
  if (node.kind === "PragmaExpr") {
    const withPrivate = node.at(1).children.some((pragma) => isNamed(pragma, "all"));
    return modulePaths(node.at(0), prefix).map((path) => ({ ...path, withPrivate }));
  }
  if (node.kind === "Infix" || node.kind === "Prefix") {
    const left = node.kind === "Infix" ? pathText(node.at(1)) : "";
    const paths = modulePaths(node.at(-1), `${prefix}${left}${pathText(node.at(0))}`);
    return node.at(-1).kind === "Bracket" ? paths : paths.map((path) => ({ ...path, node }));
  }
  return [{ node, path: prefix + pathText(node), alias: undefined, withPrivate: false }];
}

function pathText(node: Node): string {
  if (stringLiteralKinds.has(node.kind)) return node.text;
  if (node.kind === "Infix") return pathText(node.at(1)) + pathText(node.at(0)) + pathText(node.at(2));
  if (node.kind === "Prefix") return pathText(node.at(0)) + pathText(node.at(1));
  if (node.kind === "DotExpr") return `${pathText(node.at(0))}/${pathText(node.at(1))}`;
  return nameOf(node)?.text ?? renderTree(node);
}

function locate(context: Context, { node, path }: ModulePath): string | undefined {
  const { request } = context.compilation;
  const name = decodeUtf8(path);
  const found = request.findModule(name, node.span.file.path) ?? request.findModule(name, context.module.file.path);
  if (found !== undefined) return found;
  const isStandard = path.startsWith("std/");
  const lacking = "; the embedded compiler's library lacks this module, so run with a full compiler: --nim:PATH";
  fail(context, node, "SemCannotOpenFile", `cannot open file: ${path}${isStandard ? lacking : ""}`, {
    help: isStandard
      ? []
      : ["add its folder with --path; for a standard module that is missing here, run with --nim:PATH"],
  });
  return undefined;
}

/** Loads a module and declares its name. */
function importModule(context: Context, path: ModulePath): { module: ModuleState; name: Node } | undefined {
  const { node, alias } = path;
  const known =
    node.kind === "Sym" && node.symbol.kind === "module" ? context.library.modules.get(node.symbol) : undefined;
  const found = known?.file.path ?? locate(context, path);
  const loaded = found === undefined ? undefined : loadModule(context.compilation, found, node.span);
  if (loaded === undefined) return undefined;
  if (loaded === context.module) {
    reportError(
      context,
      node.span,
      "SemCannotImportItself",
      `module '${loaded.symbol.name.text}' cannot import itself`,
    );
    return undefined;
  }
  const deprecated = loaded.symbol.attributes?.deprecated;
  if (deprecated !== undefined) {
    warn(
      context,
      node.span,
      "Deprecated",
      `${deprecated === "" ? "" : `${deprecated}; `}${loaded.symbol.name.text} is deprecated`,
    );
  }
  const aliasName = alias === undefined ? undefined : nameOf(alias.kind === "PragmaExpr" ? alias.at(0) : alias);
  const module = path.withPrivate || alias?.kind === "PragmaExpr" ? withPrivateNames(loaded) : loaded;
  const isRenamed = aliasName !== undefined || module !== loaded;
  const symbol = isRenamed
    ? new NimSymbol(context.library.nextId(), "module", aliasName ?? loaded.symbol.name, node.span, undefined)
    : loaded.symbol;
  context.library.modules.set(symbol, module);
  introduce(context, symbol);
  return { module, name: symbolNode(symbol, node.span) };
}

/** A view of a module that exports all of its top level. */
function withPrivateNames(module: ModuleState): ModuleState {
  const view = new ModuleState(module.symbol, module.file, module.frozen);
  for (const symbol of [...module.scope.symbols(), ...[...module.exports.values()].flat()]) {
    if (symbol.kind !== "module") view.addExport(symbol);
  }
  view.converters.push(...module.converters);
  view.rewriteRules.push(...module.rewriteRules);
  return view;
}

export function addImport(context: Context, source: ImportSource): void {
  const { imports, converters, rewriteRules } = context.module;
  // `from system import` and `import system except` replace the implicit import.
  const implicit = imports.findIndex(({ module, span }) => module === source.module && span === undefined);
  if (implicit >= 0) imports.splice(implicit, 1);
  imports.push(source);
  const isOffered = (routine: NimSymbol): boolean =>
    (source.module.exports.get(routine.name.key)?.includes(routine) ?? false) && source.admits(routine.name.key);
  converters.push(...source.module.converters.filter((each) => isOffered(each) && !converters.includes(each)));
  rewriteRules.unshift(
    ...source.module.rewriteRules.filter((each) => isOffered(each.routine) && !rewriteRules.includes(each)),
  );
}

export function checkImport(context: Context, node: Node): Node {
  if (!isTopLevel(context) && !context.unevaluated)
    return fail(context, node, "SemImportRequiresToplevel", "'import' is only allowed at top level");
  const isPlain = node.kind === "ImportStmt";
  const listed = isPlain ? [] : node.children.slice(1).filter((name) => name.kind !== "NilLit");
  const keys = new Set(listed.map((name) => nameOf(name)?.key));
  const names: Node[] = [];
  for (const path of (isPlain ? node.children : [node.at(0)]).flatMap((child) => modulePaths(child))) {
    const imported = importModule(context, path);
    if (imported === undefined) continue;
    const { module, name } = imported;
    names.push(name);
    if (node.kind === "FromStmt") admitListed(context, module, listed, keys);
    if (context.unevaluated) continue;
    const admits =
      node.kind === "FromStmt" ? (key: string): boolean => keys.has(key) : (key: string): boolean => !keys.has(key);
    addImport(context, { module, span: path.node.span, admits });
  }
  return node.withChildren([...names, ...(isPlain ? [] : node.children.slice(1))]);
}

/** Checks the names after `from m import`. An enum's fields come with it. */
function admitListed(
  context: Context,
  module: ModuleState,
  listed: readonly Node[],
  keys: Set<string | undefined>,
): void {
  for (const node of listed) {
    const name = nameOf(node);
    const symbols = name === undefined ? undefined : module.exports.get(name.key);
    if (name === undefined)
      reportError(context, node.span, "SemIdentExpected", `identifier expected, but found: ${renderTree(node)}`);
    else if (symbols === undefined) undeclaredIdentifier(context, node, name);
    for (const { kind, type } of symbols ?? []) {
      if (kind === "type" && type?.kind === "enum") for (const field of type.fields) keys.add(field.name.key);
    }
  }
}

export function checkInclude(context: Context, node: Node): Node {
  const { including } = context.module;
  const bodies: Node[] = [];
  for (const path of node.children.flatMap((child) => modulePaths(child))) {
    if (path.alias !== undefined) return fail(context, node, "SemInvalidInclude", "Cannot use 'as' in 'include'.");
    const found = locate(context, path);
    if (found === undefined) continue;
    if (including.includes(found)) {
      return fail(
        context,
        node,
        "SemRecursiveInclude",
        `recursive dependency: '${context.compilation.request.displayPath(found)}'`,
      );
    }
    const file = readSource(context.compilation, found, path.node.span);
    if (file === undefined) continue;
    including.push(found);
    bodies.push(
      context.module.deferred?.checkFile(context, file) ?? checkStatement(context, parseSource(context, file)),
    );
    including.pop();
  }
  return tree("StmtList", node.span, bodies);
}

export function checkExport(context: Context, node: Node): Node {
  if (!isTopLevel(context)) return fail(context, node, "SemIllegalExport", "'export' is only allowed at top level");
  const isPlain = node.kind === "ExportStmt";
  const excluded = new Set(isPlain ? [] : node.children.slice(1).map((name) => nameOf(name)?.key));
  const exported: Node[] = [];
  for (const item of isPlain ? node.children : [node.at(0)]) {
    const module = moduleNamedBy(context, item);
    const meanings = meaningsOf(context, item) ?? [];
    if (meanings.length === 0) return fail(context, item, "SemCannotExport", `cannot export: ${renderTree(item)}`);
    const symbols =
      module === undefined
        ? unhidden(context, meanings)
        : meanings.map(({ symbol }) => symbol).filter(({ kind }) => kind === "module");
    for (const symbol of symbols) {
      exported.push(symbolNode(symbol, item.span));
      context.module.addExport(symbol);
      markMentioned(context, symbol);
      const table = symbol.has(SymbolFlag.pure) ? context.module.pureEnumFields : context.module.exports;
      for (const field of symbol.kind === "type" && symbol.type?.kind === "enum" ? symbol.type.fields : [])
        addToTable(table, field);
    }
    if (module === undefined) continue;
    context.module.usedModules.add(module);
    for (const [key, members] of module.exports)
      if (!excluded.has(key)) for (const member of members) context.module.addExport(member);
    for (const [key, fields] of module.pureEnumFields)
      context.module.pureEnumFields.set(key, [...(context.module.pureEnumFields.get(key) ?? []), ...fields]);
  }
  return isPlain ? node.withChildren(exported) : node;
}
