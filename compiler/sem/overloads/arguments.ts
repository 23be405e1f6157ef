import { RoutinePart } from "../../model/node-kinds.ts";
import type { NimSymbol } from "../../model/symbols.ts";
import { type Node, symbolNode, tree } from "../../model/tree.ts";
import { ordinalBounds, valueType, withoutRange } from "../../model/type-queries.ts";
import type { Type } from "../../model/types.ts";
import { constantOf } from "../constants/constant-of.ts";
import { type Context, inTrial } from "../context.ts";
import { callNode } from "../expressions/call-completion.ts";
import { mutabilityOf } from "../expressions/locations.ts";
import { substitute } from "../generics/bindings.ts";
import { instantiateRoutine, isGenericRoutine } from "../generics/routine-instances.ts";
import { expandAlias } from "../generics/type-instances.ts";
import { integerLiteral, isFloatLiteral } from "../nodes.ts";
import { acceptTrial } from "../reporting.ts";
import { signatureOf } from "../routines/routine.ts";
import { markUsed } from "../scopes/usage.ts";
import { isSymbolChoice } from "../spelling.ts";
import { isPattern } from "../types/patterns.ts";
import { finalExpression, replaceFinalExpression } from "../walks.ts";
import { meetsConstraint } from "./constraints.ts";
import { convert } from "./implicit-conversion.ts";
import { specificityOfRoutine } from "./ranking.ts";
import { relate } from "./relation.ts";
import { instanceForSignature } from "./relation-signatures.ts";
import { Relation, TypeMatch, worse } from "./type-match.ts";

/** An expression that suits a formal type. Overloaded names are resolved and converters applied, nothing more. */
export interface MatchedArgument {
  readonly node: Node;
  readonly relation: Relation;
}

/** What a formal type has come to mean so far. */
function boundType(match: TypeMatch, formal: Type): Type {
  if (formal.kind === "parameter") return match.bindings.get(formal.declaration) ?? formal;
  if (formal.kind === "invocation")
    return boundType(match, expandAlias(match.context, formal) ?? match.context.builtins.void);
  if (formal.kind === "deferred") return substitute(inTrial(match.context), formal, match.bindings, match.site);
  return formal.kind === "sink" ? boundType(match, formal.base) : formal;
}

/** The generic routine that an expression stands for. */
export function genericRoutineOf(node: Node): NimSymbol | undefined {
  const last = finalExpression(node);
  const name = last.kind === "Lambda" ? last.at(RoutinePart.name) : last;
  return name.kind === "Sym" &&
    isGenericRoutine(name.symbol) &&
    name.symbol.kind !== "template" &&
    name.symbol.kind !== "macro"
    ? name.symbol
    : undefined;
}

/** Matches a checked expression without the help of converters. */
export function matchDirectly(match: TypeMatch, formal: Type, node: Node): MatchedArgument | undefined {
  if (formal.kind === "typed" || formal.kind === "untyped") return { node, relation: Relation.generic };
  const { type } = node;
  if (type === undefined) return isSymbolChoice(finalExpression(node)) ? matchChoice(match, formal, node) : undefined;
  if (type.kind === "void") return undefined;
  if (type.kind === "proc" && genericRoutineOf(node) !== undefined) return matchGenericRoutine(match, formal, node);
  const relation = refine(match, formal, node, relate(match, formal, type));
  return relation === Relation.none ? undefined : { node, relation };
}

/** Some expressions suit more, or less, than their type says. */
function refine(match: TypeMatch, formal: Type, node: Node, relation: Relation): Relation {
  const { kind } = node.checkedType;
  if (relation >= Relation.subtype || (kind !== "float" && kind !== "set" && kind !== "enum")) return relation;
  const wanted = valueType(boundType(match, formal));
  const last = finalExpression(node);

  if (kind === "float")
    return wanted.kind === "float" && isFloatLiteral(match.context, last) ? Relation.fromLiteral : relation;
  if (kind === "enum") {
    const [value, bounds] = [constantOf(last)?.payload, wanted.kind === "range" ? ordinalBounds(wanted) : undefined];
    return typeof value === "bigint" && bounds !== undefined && (value < bounds.low || value > bounds.high)
      ? Relation.none
      : relation;
  }
  if (last.kind !== "Curly" || wanted.kind !== "set" || node.type?.kind !== "set") return relation;
  const element = substitute(match.context, wanted.element, match.bindings, match.site);
  const bothIntegers = withoutRange(element).kind === "int" && withoutRange(node.type.element).kind === "int";
  return !isPattern(element) && (bothIntegers || relate(match, element, node.type.element) !== Relation.none)
    ? Relation.convertible
    : relation;
}

function matchChoice(match: TypeMatch, formal: Type, node: Node): MatchedArgument | undefined {
  let best: { readonly argument: MatchedArgument; readonly attempt: TypeMatch; readonly rank: number } | undefined;
  let isTied = false;
  const last = finalExpression(node);
  // Generic routines come second, so that none is instantiated when an ordinary one fits.
  for (const generic of [false, true]) {
    for (const choice of last.children) {
      if (
        isGenericRoutine(choice.symbol) !== generic ||
        choice.symbol.kind === "template" ||
        choice.symbol.kind === "macro"
      )
        continue;
      const attempt = match.fork();
      const argument = matchDirectly(attempt, formal, symbolNode(choice.symbol, last.span));
      if (argument === undefined) continue;
      const rank = argument.relation * 1000 + (generic ? specificityOfRoutine(match.context, choice.symbol) : 0);
      if (best === undefined || rank > best.rank) [best, isTied] = [{ argument, attempt, rank }, false];
      else if (rank === best.rank) isTied = true;
    }
    if (best !== undefined) break;
  }
  if (best === undefined || isTied) return undefined;
  match.adopt(best.attempt);
  markUsed(match.context, best.argument.node.symbol, node.span);
  return { node: replaceFinalExpression(node, best.argument.node), relation: best.argument.relation };
}

function matchGenericRoutine(match: TypeMatch, formal: Type, node: Node): MatchedArgument | undefined {
  const generic = genericRoutineOf(node);
  const bound = boundType(match, formal);
  const wanted = bound.kind === "parameter" ? bound.constraint : bound;
  const instance =
    wanted?.kind === "proc" && generic !== undefined ? instanceForSignature(match, wanted, generic) : undefined;
  if (instance === undefined) return undefined;
  const last = finalExpression(node);
  const name = symbolNode(instance, last.span);
  const value =
    last.kind === "Lambda" ? tree("Lambda", last.span, instance.definition?.children ?? [name], instance.type) : name;
  const relation = relate(match, formal, value.checkedType);
  return relation === Relation.none
    ? undefined
    : {
        node: replaceFinalExpression(node, value),
        relation: worse(relation, Relation.generic),
      };
}

/**
 * In Nim a literal stays one when it passes through a `static int` parameter or a template's `int`. An instance is
 * shared however its argument was written, so here that is the last resort, which takes no call from a routine for `int`.
 */
export function matchAsLiteral(match: TypeMatch, formal: Type, node: Node): MatchedArgument | undefined {
  const { context } = match;
  const last = finalExpression(node);
  if (last.kind !== "IntLit" || last.type !== context.library.formerLiteralType) return undefined;
  return matchDirectly(match, formal, replaceFinalExpression(node, integerLiteral(context, last.integer, last.span)));
}

export function convertersOf({ module, root }: Context): readonly NimSymbol[] {
  return module === root || root.converters.length === 0
    ? module.converters
    : [...new Set([...module.converters, ...root.converters])];
}

export function matchByConverter(match: TypeMatch, formal: Type, node: Node): MatchedArgument | undefined {
  const { context } = match;
  if (node.type === undefined || node.type.kind === "void") return undefined;
  const converters = convertersOf(context);
  if (converters.length === 0) return undefined;
  for (const converter of converters) {
    const { parameters, result } = signatureOf(converter);
    const source = parameters[0]?.type;
    const inner = new TypeMatch(context, node);
    const accepts = source === undefined ? Relation.none : relate(inner, source, node.type);
    if (source === undefined || accepts < Relation.subtype || accepts === Relation.fromLiteral) continue;
    if (source.kind === "var" && mutabilityOf(node) !== "mutable") continue;
    const constraint = parameters[0]?.attributes?.constraint;
    if (
      (formal.kind === "var" && result.kind !== "var") ||
      (constraint !== undefined && !meetsConstraint(context, constraint, node))
    )
      continue;
    const target = substitute(context, result, inner.bindings, node);
    const attempt = match.fork();
    if (isPattern(target) || relate(attempt, formal, target) < Relation.generic) continue;
    // The candidate that asks may yet lose, so an instance that does not compile is no error.
    const trial = inTrial(context);
    const routine = isGenericRoutine(converter)
      ? instantiateRoutine(trial, converter, inner.bindings, node)
      : converter;
    if (routine === undefined || trial.sink.errorCount > 0) continue;
    acceptTrial(trial, context);
    match.adopt(attempt);
    markUsed(context, converter, node.span);
    const argument = convert(context, signatureOf(routine).parameters[0]?.type ?? source, node);
    return {
      node: callNode(context, "HiddenCallConv", symbolNode(routine, node.span), [argument], node.span),
      relation: Relation.convertible,
    };
  }
  return undefined;
}
