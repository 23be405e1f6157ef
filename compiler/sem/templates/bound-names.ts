import type { NimSymbol } from "../../model/symbols.ts";
import { identifierNode, Node, tree } from "../../model/tree.ts";
import type { Identifier } from "../../source/identifier.ts";
import type { Span } from "../../source/span.ts";
import type { Context } from "../context.ts";
import { routinesAmong } from "../expressions/calls.ts";
import type { Visible } from "../scopes/lookup.ts";
import { isOverloadable, meaningsOf, unhidden, visibleSymbols } from "../scopes/lookup.ts";
import { markMentioned } from "../scopes/usage.ts";
import { rewriteTree } from "../walks.ts";

type BindRule = "closed" | "open" | "forceOpen";

/** What nothing hides. A call looks past a module, and past a type that was imported beside routines of its name. */
function reachableSymbols(context: Context, meanings: readonly Visible[]): NimSymbol[] {
  const symbols = unhidden(context, meanings);
  const [first] = symbols;
  if (symbols.length > 1 || (first?.kind !== "module" && first?.kind !== "type")) return symbols;
  const routines = routinesAmong(meanings).filter(
    ({ depth }) => first.kind === "module" || depth === meanings[0]?.depth,
  );
  return [...routines.map(({ symbol }) => symbol), first];
}

/** A name as a template's body keeps it: a symbol, or an open choice that its expansion may add to. */
export function boundName(context: Context, node: Node, meanings: readonly Visible[], rule: BindRule): Node {
  const symbols = reachableSymbols(context, meanings);
  const [first] = symbols;
  if (first === undefined || (symbols.length > 1 && !isOverloadable(context, first))) return node;
  for (const symbol of symbols) markMentioned(context, symbol);
  const choices = symbols.map((symbol) => new Node("Sym", node.span, [], undefined, symbol));
  const isSingle = symbols.length === 1 && (rule !== "forceOpen" || !isOverloadable(context, first));
  return isSingle && choices[0] !== undefined
    ? choices[0]
    : tree(rule === "closed" ? "ClosedSymChoice" : "OpenSymChoice", node.span, choices);
}

/** What `bindSym` gives. Undefined for a name that is not declared. */
export function bindNameByRule(context: Context, name: Identifier, span: Span, rule: BindRule): Node | undefined {
  const node = identifierNode(name, span);
  const bound = boundName(context, node, visibleSymbols(context, name), rule);
  return bound === node
    ? undefined
    : rewriteTree(bound, (each) => (each.kind === "Sym" ? each.withType(each.symbol.type) : undefined));
}

/** For the conversion of a `varargs`, which is looked up at each call too. */
export function bindRoutineName(context: Context, node: Node): Node {
  const meanings = routinesAmong(meaningsOf(context, node) ?? []);
  return meanings.length === 0 ? node : boundName(context, node, meanings, "forceOpen");
}
