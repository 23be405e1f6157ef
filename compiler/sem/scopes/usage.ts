import { distance } from "fastest-levenshtein";
import { type NimSymbol, SymbolFlag } from "../../model/symbols.ts";
import type { Node } from "../../model/tree.ts";
import type { Identifier } from "../../source/identifier.ts";
import type { Span } from "../../source/span.ts";
import { type Context, isFrozen } from "../context.ts";
import { fail, hint, placeText, reportError, warn } from "../reporting.ts";
import { plainName } from "../spelling.ts";
import { describeSymbolType } from "../types/describe.ts";
import type { Scope } from "./scope.ts";
import { checkUsageStyle } from "./style.ts";

/** Records that a name was mentioned, for the hints about unused names and imports. */
export function markMentioned(context: Context, symbol: NimSymbol): void {
  if (context.root.frozen) return;
  const home = context.library.modules.get(symbol.module);
  if (home !== undefined) context.root.usedModules.add(home);
  if (!home?.frozen) symbol.flags |= SymbolFlag.used;
}

/** Records that a name was used, and reports what its pragmas say about that. */
export function markUsed(context: Context, symbol: NimSymbol, span: Span): void {
  markMentioned(context, symbol);
  checkUsageStyle(context, symbol, span);
  if (symbol.attributes === undefined) return;
  const { deprecated, forbidden } = symbol.attributes;
  const prefix = (message: string): string => (message === "" ? "" : `${message}; `);
  if (deprecated !== undefined && context.frame.owner.attributes?.deprecated === undefined) {
    warn(context, span, "Deprecated", `${prefix(deprecated)}${symbol.name.text} is deprecated`);
  }
  if (forbidden !== undefined) {
    const place = placeText(context, (symbol.definition ?? symbol).span);
    reportError(
      context,
      span,
      "SemUsageIsError",
      `${prefix(forbidden)}usage of '${symbol.name.text}' is an {.error.} defined at ${place}`,
    );
  }
}

const silentKinds: ReadonlySet<string> = new Set([
  "param",
  "genericParam",
  "result",
  "forVar",
  "method",
  "enumField",
  "module",
  "label",
]);

export function hintUnusedNames(context: Context): void {
  if (context.root.frozen) return;
  for (const symbol of context.frame.declared) {
    const isWanted =
      symbol.has(SymbolFlag.used | SymbolFlag.exported) || symbol.attributes?.exportedToTarget || symbol.unclaimed;
    if (
      isWanted ||
      silentKinds.has(symbol.kind) ||
      symbol.name.text.startsWith("=") ||
      isFrozen(context.library, symbol)
    )
      continue;
    if (plainName(symbol.name) !== symbol.name || symbol.type?.kind === "error") continue;
    hint(context, symbol.span, "XDeclaredButNotUsed", `'${symbol.name.text}' is declared but not used`);
  }
}

export function undeclaredIdentifier(context: Context, node: Node, name: Identifier): Node {
  const similar = context.unevaluated ? undefined : nearestSpelling(name, visibleNames(context));
  const help = similar === undefined ? [] : [`did you mean '${similar}'?`];
  return fail(context, node, "SemUndeclaredIdentifier", `undeclared identifier: '${name.text}'`, {
    help,
    facts: { str: name.text },
  });
}

export function ambiguousIdentifier(context: Context, node: Node, symbols: readonly NimSymbol[]): Node {
  const choices = symbols.map((symbol) => {
    const owner = symbol.kind === "enumField" ? symbol.type?.symbol : symbol.module;
    return `\n  ${owner?.name.text}.${symbol.name.text}: ${describeSymbolType(context, symbol)}`;
  });
  const message = `ambiguous identifier: '${symbols[0]?.name.text}' -- use one of the following:${choices.join("")}`;
  return fail(context, node, "SemAmbiguousIdent", message);
}

function visibleNames(context: Context): Identifier[] {
  const symbols: NimSymbol[] = [];
  for (let scope: Scope | undefined = context.scope; scope !== undefined; scope = scope.parent)
    symbols.push(...scope.symbols());
  return [
    ...symbols.map(({ name }) => name),
    ...context.module.imports.flatMap(({ module }) => module.exportedNames()),
  ];
}

/** The closest of the names, if it is close enough to be a slip of the hand. */
export function nearestSpelling(name: Identifier, names: readonly Identifier[]): string | undefined {
  let best: string | undefined;
  let bestDistance = Math.floor(name.key.length / 3) + 1;
  for (const other of names) {
    if (Math.abs(other.key.length - name.key.length) >= bestDistance) continue;
    const edits = distance(name.key.toLowerCase(), other.key.toLowerCase());
    if (edits < bestDistance && other.key !== name.key) [best, bestDistance] = [other.text, edits];
  }
  return best;
}
