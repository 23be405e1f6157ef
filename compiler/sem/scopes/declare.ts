import { isRoutineKind, isVariableKind, type NimSymbol, SymbolFlag, type SymbolKind } from "../../model/symbols.ts";
import { type Node, symbolNode, tree } from "../../model/tree.ts";
import type { Identifier } from "../../source/identifier.ts";
import type { Span } from "../../source/span.ts";
import { renderTree } from "../../syntax/renderer.ts";
import { type Context, isTopLevel, newSymbol } from "../context.ts";
import { placeText, report, reportError } from "../reporting.ts";
import { nameOf, plainName } from "../spelling.ts";
import { isOverloadable } from "./lookup.ts";
import type { Scope } from "./scope.ts";
import { checkDefinitionStyle } from "./style.ts";

/** A definition's name, taken apart. */
export interface DeclaredName {
  readonly name: Node;
  readonly exported: boolean;
  readonly pragmas: readonly Node[];
}

export function splitName(node: Node): DeclaredName {
  if (node.kind === "PragmaExpr") return { ...splitName(node.at(0)), pragmas: node.at(1).children };
  if (node.kind === "Postfix") return { name: node.at(1), exported: true, pragmas: [] };
  return { name: node, exported: false, pragmas: [] };
}

/** The name of a checked definition. Pragmas stay, since macros read them from `getImpl`. */
export function checkedName(symbol: NimSymbol, pragmas: readonly Node[]): Node {
  const name = symbolNode(symbol, symbol.span);
  return pragmas.length === 0 ? name : tree("PragmaExpr", name.span, [name, tree("Pragma", name.span, [...pragmas])]);
}

/** The symbol for a definition's name. It is not in scope yet. */
export function defineSymbol(context: Context, { name, exported }: DeclaredName, kind: SymbolKind): NimSymbol {
  const symbol =
    name.kind === "Sym"
      ? redefine(context, name, kind)
      : newSymbol(context, kind, spelledName(context, name), name.span);
  if (exported) {
    if (isTopLevel(context)) symbol.flags |= SymbolFlag.exported;
    else reportError(context, name.span, "SemIllegalExport", "'export' is only allowed at top level");
  }
  return symbol;
}

function spelledName(context: Context, name: Node): string {
  const spelled = nameOf(name);
  if (spelled === undefined && !name.faulty) {
    reportError(
      context,
      name.span,
      "SemIdentExpected",
      `identifier expected, but found: ${renderTree(name)}`.trimEnd(),
    );
  }
  return spelled?.text ?? "_";
}

function redefine(context: Context, name: Node, kind: SymbolKind): NimSymbol {
  const old = name.symbol;
  if (old.unclaimed) {
    const isSameFamily = old.kind === kind || !old.has(SymbolFlag.generated);
    if (old.kind !== "unknown" && !isSameFamily) {
      const message = `cannot use symbol of kind '${old.kind}' as a '${kind}'`;
      reportError(context, name.span, "SemSymbolKindMismatch", message);
    }
    old.unclaimed = false;
    old.kind = kind;
    old.owner = context.frame.owner;
    old.flags &= SymbolFlag.generated | SymbolFlag.exported | SymbolFlag.used;
    return old;
  }
  const successor = newSymbol(context, kind, old.name, name.span);
  successor.flags =
    old.flags & (SymbolFlag.generated | SymbolFlag.used | (isTopLevel(context) ? SymbolFlag.exported : 0));
  context.scope.succeed(old, successor);
  return successor;
}

/** Puts a symbol in scope without asking whether the name is free. */
export function introduce(context: Context, symbol: NimSymbol, key = symbol.name.key): void {
  context.scope.add(key, { symbol, stamp: context.library.nextId() });
}

function isSuccessor({ successors }: Scope, symbol: NimSymbol): boolean {
  return [...(successors?.values() ?? [])].includes(symbol);
}

/** Reports a name that is taken. A checked tree may be put in twice, and its second copy then takes the name over. */
function claimName(context: Context, scope: Scope, symbol: NimSymbol): boolean {
  const clash = scope
    .innermost(symbol.name.key)
    .find(
      (other) =>
        other !== symbol &&
        other.kind !== "module" &&
        !(isOverloadable(context, other) && isOverloadable(context, symbol)),
    );
  if (clash === undefined) return true;
  const isCopy =
    isVariableKind(symbol.kind) &&
    clash.name === symbol.name &&
    (isSuccessor(context.scope, symbol) || isSuccessor(scope, clash) || isSuccessor(scope, symbol));
  if (isCopy) scope.entries?.delete(symbol.name.key);
  else reportRedefinition(context, symbol, clash);
  return isCopy;
}

export function declare(context: Context, symbol: NimSymbol): void {
  if (
    symbol.has(SymbolFlag.generated) ||
    plainName(symbol.name).key === "_" ||
    !claimName(context, context.scope, symbol)
  )
    return;
  introduce(context, symbol);
  context.frame.declared.push(symbol);
  checkDefinitionStyle(context, symbol);
  if (symbol.has(SymbolFlag.exported) && context.scope === context.module.scope) context.module.addExport(symbol);
}

export function reportRedefinition(context: Context, symbol: NimSymbol, previous: NimSymbol): void {
  report(context, {
    kind: "SemRedefinitionOf",
    severity: "error",
    span: symbol.span,
    message: `redefinition of '${symbol.name.text}'; previous declaration here: ${placeText(context, previous.span)}`,
    headline: `'${symbol.name.text}' is defined twice`,
    labels: [{ span: previous.span, text: "first defined here" }],
  });
}

/** Makes the names of a tentative scope those of the enclosing one. */
export function keepDeclarations(tentative: Context): void {
  const { parent, entries } = tentative.scope;
  if (parent !== undefined && entries !== undefined)
    for (const symbol of tentative.scope.symbols()) claimName(tentative, parent, symbol);
  tentative.scope.merge();
  if (tentative.scope.entries === undefined || tentative.scope.parent !== tentative.module.scope) return;
  for (const symbol of tentative.scope.symbols())
    if (symbol.has(SymbolFlag.exported)) tentative.module.addExport(symbol);
}

/** For arguments that a template or macro takes: their definitions count where its result puts them. */
export function releaseDeclarations(tentative: Context): void {
  for (const routine of tentative.scope.completed ?? []) routine.flags |= SymbolFlag.forward;
  for (const symbol of tentative.scope.symbols()) {
    if (symbol.kind === "var" || symbol.kind === "let" || isRoutineKind(symbol.kind)) symbol.unclaimed = true;
  }
}

/** A symbol that no name reaches, for the first definition that uses it. */
export function generateSymbol(context: Context, kind: SymbolKind, name: Identifier, span: Span): NimSymbol {
  const symbol = newSymbol(context, kind, name, span);
  symbol.flags = SymbolFlag.generated;
  symbol.unclaimed = true;
  return symbol;
}
