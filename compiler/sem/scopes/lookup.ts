import { isRoutineKind, type NimSymbol } from "../../model/symbols.ts";
import type { Node } from "../../model/tree.ts";
import type { Identifier } from "../../source/identifier.ts";
import type { Context } from "../context.ts";
import type { ModuleState } from "../modules/module-state.ts";
import { isSymbolChoice, nameOf } from "../spelling.ts";
import type { Scope, ScopeEntry } from "./scope.ts";

export interface Visible {
  readonly symbol: NimSymbol;
  /** Greater for inner scopes. Imported names have 1. */
  readonly depth: number;
}

const importedDepth = 1;

export function isOverloadable(context: Context, symbol: NimSymbol): boolean {
  return isRoutineKind(symbol.kind) || (symbol.kind === "enumField" && context.options.enables("overloadableenums"));
}

function addNew(found: Visible[], meanings: readonly Visible[]): void {
  const known = found.length === 0 ? undefined : found.map(({ symbol }) => symbol);
  if (known === undefined) found.push(...meanings);
  else found.push(...meanings.filter(({ symbol }) => !known.includes(symbol)));
}

function declaredUpTo(horizon: number | undefined, entries: readonly ScopeEntry[], depth: number): Visible[] {
  const declared = horizon === undefined ? entries : entries.filter(({ stamp }) => stamp <= horizon);
  return declared.map(({ symbol }) => ({ symbol, depth }));
}

/** A list of exports only ever grows, so the meanings of a common name are made once. */
function asImported({ importedMeanings }: ModuleState, symbols: readonly NimSymbol[]): readonly Visible[] {
  const known = importedMeanings.get(symbols);
  if (known?.length === symbols.length) return known;
  const meanings = symbols.map((symbol) => ({ symbol, depth: importedDepth }));
  importedMeanings.set(symbols, meanings);
  return meanings;
}

function collect(found: Visible[], innermost: Scope, module: ModuleState, key: string, topDepth: number): void {
  let horizon: number | undefined;
  for (let scope: Scope | undefined = innermost; scope !== undefined; scope = scope.parent) {
    const entries = scope.entries?.get(key);
    if (entries !== undefined) {
      const visible = declaredUpTo(horizon, entries, scope.settled === module.scope ? topDepth : scope.depth);
      // A module's own name gives way to whatever else it declares by that name, be it another module.
      if (visible.length > 1 && visible[0]?.symbol === module.symbol) visible.shift();
      addNew(found, visible);
    }
    if (scope.horizon !== undefined && (horizon === undefined || scope.horizon < horizon)) horizon = scope.horizon;
  }
  module.imports.forEach((source) => {
    const symbols = source.module.exports.get(key);
    if (symbols !== undefined && source.admits(key)) addNew(found, asImported(source.module, symbols));
  });
}

/**
 * Everything that a name can mean, innermost first. Inside a generic's instance, a name is open when it is
 * overloaded, unknown or `mixin`, and then also sees the module that is being compiled.
 */
export function visibleSymbols(context: Context, name: Identifier, forceOpen = false): Visible[] {
  const { module, root, openNames } = context;
  const found: Visible[] = [];
  collect(found, context.scope, module, name.key, module === root ? module.scope.depth : importedDepth);
  if (openNames !== undefined) {
    const first = found[0]?.symbol;
    const { matchSite } = openNames;
    const isOverloaded =
      first !== undefined && (found.length > 1 || matchSite !== undefined) && isOverloadable(context, first);
    if (forceOpen || first === undefined || isOverloaded || openNames.mixins.has(name.key)) {
      const atDefinition = found.length;
      if (matchSite !== undefined) collect(found, matchSite.scope, matchSite.module, name.key, root.scope.depth);
      collect(found, root.scope, root, name.key, root.scope.depth);
      for (const symbol of openNames.bound) {
        const isNew = symbol.name.key === name.key && !found.some((known) => known.symbol === symbol);
        if (isNew) found.push({ symbol, depth: importedDepth });
      }
      // What the definition meant by the name is not hidden by something else of that name over there.
      if (atDefinition > 0)
        return found.filter(({ symbol }, index) => index < atDefinition || isOverloadable(context, symbol));
    }
  }
  if (found.length > 0) return found;
  for (const { pureEnumFields } of [module].concat(module.imports.map((source) => source.module))) {
    const fields = pureEnumFields.get(name.key);
    if (fields !== undefined)
      addNew(
        found,
        fields.map((symbol) => ({ symbol, depth: importedDepth })),
      );
  }
  return found;
}

/** The module that a node names, if it does. */
export function moduleNamedBy(context: Context, node: Node): ModuleState | undefined {
  if (node.kind !== "Ident" && node.kind !== "Sym" && node.kind !== "AccQuoted" && node.kind !== "DotExpr")
    return undefined;
  const meanings = meaningsOf(context, node) ?? [];

  const nearest = meanings[0]; // A module does not hide an imported routine of its name, and the reverse holds too.
  const module =
    nearest !== undefined && isRoutineKind(nearest.symbol.kind)
      ? meanings.find(({ symbol }) => symbol.kind === "module")
      : nearest;
  return module?.symbol.kind === "module" ? context.library.modules.get(module.symbol) : undefined;
}

/** The symbols that a template bound, and for an open choice then the other overloads that are visible here. */
function meaningsOfChoice(context: Context, node: Node): Visible[] {
  const name = node.kind === "OpenSymChoice" ? nameOf(node) : undefined;
  const here = name === undefined ? [] : visibleSymbols(context, name, true);
  const { children } = node;
  // Most often nothing has changed since the template was defined.
  const isAsBound = here.length === children.length && here.every(({ symbol }, at) => symbol === children[at]?.payload);
  if (isAsBound && !context.scope.hasSuccessors) return here;
  const seenHere = here.map(({ symbol }) => symbol);
  const bound = children
    .filter((choice) => choice.kind === "Sym")
    .map((choice) => {
      const symbol = context.scope.current(choice.symbol);
      return here[seenHere.indexOf(symbol)] ?? { symbol, depth: importedDepth };
    });
  return bound.concat(here.filter((each) => !bound.includes(each) && isOverloadable(context, each.symbol)));
}

/** What a name, symbol, symbol choice or `module.name` can mean. Undefined for any other node. */
export function meaningsOf(context: Context, node: Node, forceOpen = false): Visible[] | undefined {
  const { kind } = node;
  if (kind === "Ident") return visibleSymbols(context, node.identifier, forceOpen);
  if (kind === "Sym") return [{ symbol: context.scope.current(node.symbol), depth: importedDepth }];
  if (isSymbolChoice(node)) return meaningsOfChoice(context, node);
  if (kind === "DotExpr") {
    const module = node.length === 2 ? moduleNamedBy(context, node.at(0)) : undefined;
    const name = module === undefined ? undefined : nameOf(node.at(1));
    if (module === undefined || name === undefined) return undefined;
    const isOwn = module === context.module || context.friends.includes(module.symbol);
    const own = isOwn ? module.scope.own(name.key) : [];
    const symbols = own.length > 0 ? own : (module.exports.get(name.key) ?? module.pureEnumFields.get(name.key) ?? []);
    if (!module.frozen || context.module !== module) context.module.usedModules.add(module);
    return symbols.map((symbol) => ({ symbol, depth: importedDepth }));
  }
  const name = nameOf(node);
  return name === undefined ? undefined : visibleSymbols(context, name, forceOpen);
}

/** The meanings that nothing hides: the innermost, and all overloads if that is a routine. */
export function unhidden(context: Context, meanings: readonly Visible[]): NimSymbol[] {
  const first = meanings[0];
  if (first === undefined) return [];
  if (meanings.length === 1) return [first.symbol];
  const nearest = meanings.filter(({ depth }) => depth === first.depth).map(({ symbol }) => symbol);
  const named = nearest.filter((symbol) => symbol.kind !== "module");
  if (named.length === 0) return [first.symbol];
  const single = named.filter((symbol) => !isOverloadable(context, symbol));
  if (single.length === 0)
    return meanings.map(({ symbol }) => symbol).filter((symbol) => isOverloadable(context, symbol));
  return first.depth === importedDepth &&
    single.every((symbol) => symbol.module !== context.module.symbol || symbol.kind === "enumField")
    ? single
    : single.slice(0, 1);
}

/**
 * The routines of a name that the language supplies, such as `[]` or `items`. A template cannot bind such a name,
 * so its expansion also sees those of the template's module.
 */
export function implicitRoutines(context: Context, name: Identifier): Visible[] {
  const found = visibleSymbols(context, name, true);
  for (const friend of context.friends) {
    const module = context.library.modules.get(friend);
    if (module !== undefined && module !== context.module && module !== context.compilation.system)
      collect(found, module.scope, module, name.key, importedDepth);
  }
  return found.filter(({ symbol }) => isRoutineKind(symbol.kind));
}
