import { literalKinds } from "../../model/node-kinds.ts";
import { isRoutineKind, type NimSymbol, SymbolFlag } from "../../model/symbols.ts";
import { type Node, symbolNode, tree } from "../../model/tree.ts";
import { sameType } from "../../model/type-identity.ts";
import { renderTree } from "../../syntax/renderer.ts";
import type { Context } from "../context.ts";
import { isImplicit } from "../generics/parameters.ts";
import { booleanNode, staticValueType, textNode, typeDescOf } from "../nodes.ts";
import { genericRoutineOf } from "../overloads/arguments.ts";
import { fail, illFormed, isFaulty, poisoned } from "../reporting.ts";
import { makeClosure } from "../routines/captures.ts";
import { routineInfo, signatureOf } from "../routines/routine.ts";
import { isOverloadable, meaningsOf, unhidden, type Visible } from "../scopes/lookup.ts";
import { ambiguousIdentifier, markUsed, undeclaredIdentifier } from "../scopes/usage.ts";
import { isSymbolChoice, nameOf } from "../spelling.ts";
import { resolvedType } from "../types/type-sections.ts";
import { finalExpression } from "../walks.ts";
import { checkExpression, type Use } from "./expression.ts";
import { readThrough } from "./locations.ts";

export function checkName(context: Context, node: Node, use: Use): Node {
  const meanings = meaningsOf(context, node);
  return meanings === undefined ? illFormed(context, node) : checkMeanings(context, node, meanings, use);
}

/** A template or macro that needs no arguments is called by its bare name. */
function isCalledByName(symbol: NimSymbol): boolean {
  if ((symbol.kind !== "template" && symbol.kind !== "macro") || symbol.attributes?.isPragma) return false;
  return (
    signatureOf(symbol).parameters.every(({ value }) => value !== undefined) &&
    routineInfo(symbol).generics.every(isImplicit)
  );
}

/** A name, qualified or not, as an expression. */
export function checkMeanings(context: Context, node: Node, meanings: readonly Visible[], use: Use): Node {
  // A module is no value, so it hides none.
  const isModule = ({ symbol }: Visible): boolean => symbol.kind === "module";
  const values =
    meanings.length === 1 || meanings.every(isModule) ? meanings : meanings.filter((each) => !isModule(each));
  const symbols = withoutHiddenOverloads(unhidden(context, values));
  const first = symbols[0];
  if (first === undefined) {
    const name = nameOf(node.kind === "DotExpr" ? node.at(1) : node);
    return name === undefined ? illFormed(context, node) : undeclaredIdentifier(context, node, name);
  }
  const nullary = symbols.find(isCalledByName);
  const isNearest = nullary === first || symbols.every(({ kind }) => kind === "template" || kind === "macro");
  if (nullary !== undefined && (isNearest || use === "statement" || use === "type")) {
    return checkExpression(context, tree("Call", node.span, [symbolNode(nullary, node.span)]), use);
  }
  if (symbols.length === 1) return symbolExpression(context, first, node);
  if (!isOverloadable(context, first)) return ambiguousIdentifier(context, node, symbols);
  return tree(
    "ClosedSymChoice",
    node.span,
    symbols.map((symbol) => symbolNode(symbol, node.span)),
  );
}

/** An inner routine hides an outer one with the same parameters. */
function withoutHiddenOverloads(symbols: NimSymbol[]): NimSymbol[] {
  if (symbols.length < 2) return symbols;
  const hides = (inner: NimSymbol, outer: NimSymbol): boolean => {
    if (inner.type?.kind !== "proc" || outer.type?.kind !== "proc" || inner.type.isIterator !== outer.type.isIterator)
      return false;
    const others = outer.type.parameters;
    return (
      inner.type.parameters.length === others.length &&
      inner.type.parameters.every(
        ({ type }, index) => type && others[index]?.type && sameType(type, others[index].type),
      )
    );
  };
  return symbols.filter((symbol, index) => !symbols.slice(0, index).some((inner) => hides(inner, symbol)));
}

export function symbolExpression(context: Context, symbol: NimSymbol, node: Node): Node {
  const { span } = node;
  markUsed(context, symbol, span);
  const type = symbol.kind === "type" ? resolvedType(context, symbol) : symbol.type;
  if (symbol.kind === "module" || symbol.kind === "label") return symbolNode(symbol, span);
  if (type === undefined) return undeclaredIdentifier(context, node, symbol.name);
  if (type.kind === "error") return poisoned(context, node);
  if (symbol.kind === "type")
    return symbolNode(
      symbol,
      span,
      type.kind === "typedesc" && symbol.definition === undefined ? type : typeDescOf(type),
    );
  if (symbol.kind === "const") return constantExpression(context, symbol, node);
  if (
    type.kind === "proc" &&
    type.isIterator &&
    symbol.routine?.captures &&
    !type.explicitConvention &&
    !context.unevaluated
  )
    makeClosure(type);
  if (type.kind === "static" && type.value !== undefined)
    return type.value.withSpan(span).withType(staticValueType(context, type.base));
  if (symbol.kind === "genericParam")
    return symbolNode(symbol, span, type.kind === "parameter" && type.isStatic ? type : typeDescOf(type));
  return readThrough(symbolNode(symbol, span, type.kind === "sink" ? type.base : type));
}

function constantExpression(context: Context, symbol: NimSymbol, node: Node): Node {
  const { span } = node;
  if (symbol.magic === "IsMainModule")
    return booleanNode(context, context.root.file.path === context.compilation.request.mainPath, span);
  if (symbol.magic === "CompileDate" || symbol.magic === "CompileTime") {
    const { host } = context.compilation.request;
    const epoch = Number(host.environment.SOURCE_DATE_EPOCH) * 1000;
    const moment = new Date(Number.isFinite(epoch) ? epoch : host.now()).toISOString();
    return textNode(context, symbol.magic === "CompileDate" ? moment.slice(0, 10) : moment.slice(11, 19), span);
  }
  if (symbol.magic === "NimVm")
    return fail(context, node, "SemIllegalNimvmContext", "illegal context for 'nimvm' magic");
  const { value } = symbol;
  const isInlined =
    value !== undefined &&
    (literalKinds.has(value.kind) || value.kind === "Sym") &&
    symbol.attributes?.imported === undefined;
  return isInlined ? value.withSpan(span).withType(symbol.type) : symbolNode(symbol, span);
}

/** The error for a name that is used as a value although it has none. */
export function rejectUnfitValue(context: Context, node: Node): Node | undefined {
  const last = finalExpression(node);
  if (isFaulty(last)) return undefined;
  if (isSymbolChoice(last))
    return ambiguousIdentifier(
      context,
      last,
      last.children.map(({ symbol }) => symbol),
    );
  const generic = genericRoutineOf(last);
  if (generic?.has(SymbolFlag.anonymous)) {
    const message =
      "nested proc can have generic parameters only when it is an argument whose expected type decides them";
    return fail(context, last, "SemUnexpectedGenericLambda", message);
  }
  if (generic !== undefined)
    return fail(
      context,
      last,
      "SemProcHasNoConcreteType",
      `'${renderTree(last)}' doesn't have a concrete type, due to unspecified generic parameters.`,
    );
  const isBuiltIn = last.kind === "Sym" && isRoutineKind(last.symbol.kind) && last.symbol.magic !== undefined;
  return isBuiltIn && !context.unevaluated
    ? fail(context, last, "SemCannotPassToProcvar", `'${last.symbol.name.text}' cannot be passed to a procvar`)
    : undefined;
}
