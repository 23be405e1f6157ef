import { RoutinePart } from "../../model/node-kinds.ts";
import { type NimSymbol, SymbolFlag } from "../../model/symbols.ts";
import type { Node } from "../../model/tree.ts";
import { typeKey } from "../../model/type-identity.ts";
import { partsOf } from "../../model/type-parts.ts";
import { objectBehind } from "../../model/type-queries.ts";
import type { GenericParameterType, Type } from "../../model/types.ts";
import { renderTree } from "../../syntax/renderer.ts";
import { type Context, isTopLevel } from "../context.ts";
import { isImplicit } from "../generics/parameters.ts";
import { isGenericRoutine } from "../generics/routine-instances.ts";
import { placeText, reportError } from "../reporting.ts";
import { declare, reportRedefinition, splitName } from "../scopes/declare.ts";
import type { Scope } from "../scopes/scope.ts";
import { plainName } from "../spelling.ts";
import { describeRoutine } from "../types/describe.ts";
import { isDependent } from "../types/patterns.ts";
import { bindHook } from "./hooks.ts";
import { routineInfo, signatureOf } from "./routine.ts";

/** Equal for two spellings of one signature, whatever their generic parameters are called. */
function shapeOf(type: Type | undefined, generics: readonly GenericParameterType[], depth = 0): string {
  if (type === undefined || depth > 20) return "";
  if (type.kind === "parameter" && generics.includes(type))
    return `$${generics.indexOf(type)}${type.isStatic ? "!" : ""}${isImplicit(type) ? "?" : ""}:${shapeOf(type.constraint, generics, depth + 1)}`;
  if (type.kind === "deferred") return renderTree(type.expression);
  if (type.kind === "varargs")
    return `varargs[${shapeOf(type.element, generics, depth + 1)},${type.conversion && renderTree(type.conversion)}]`;
  if (!isDependent(type)) return typeKey(type);
  const head =
    type.kind === "invocation"
      ? type.generic.declaration.id
      : type.kind === "proc"
        ? type.convention
        : type.kind === "class"
          ? type.name
          : type.kind;
  return `${head}[${partsOf(type).map((part) => shapeOf(part, generics, depth + 1))}]`;
}

function parameterShapes(routine: NimSymbol): string {
  const { generics } = routineInfo(routine);
  return `${generics.map((generic) => shapeOf(generic, generics))}(${signatureOf(routine).parameters.map(({ type, attributes }) => shapeOf(type, generics) + (attributes?.constraint === undefined ? "" : renderTree(attributes.constraint)))})`;
}

function parameterNames(routine: NimSymbol): string {
  return signatureOf(routine)
    .parameters.map(({ name }) => plainName(name).key)
    .join();
}

/** The earlier routine of this scope that takes the same parameters. */
function findTwin(context: Context, symbol: NimSymbol, node: Node): NimSymbol | undefined {
  const written = splitName(node.at(RoutinePart.name)).name;
  const innermost = context.scope.innermost(symbol.name.key);
  const earlier =
    symbol.has(SymbolFlag.generated) && written.kind === "Sym"
      ? [written.symbol]
      : context.scope
          .own(symbol.name.key)
          .filter((other) => other.has(SymbolFlag.forward) || innermost.includes(other));
  const others = earlier.filter(
    (other) =>
      other !== symbol &&
      other.routine !== undefined &&
      (other.kind === "iterator") === (symbol.kind === "iterator") &&
      (other.kind !== "template" || symbol.kind === "template") &&
      (!context.root.frozen || other.has(SymbolFlag.forward)),
  );
  const shape = others.length === 0 ? "" : parameterShapes(symbol);
  const twins = others.filter((other) => parameterShapes(other) === shape);
  return twins.find((other) => parameterNames(other) === parameterNames(symbol));
}

/** `newProc` without a body gives an empty list, which macros use to declare a generated name ahead. */
function isPlaceholder(routine: NimSymbol): boolean {
  const body = routine.routine?.body;
  return routine.has(SymbolFlag.generated) && body?.kind === "StmtList" && body.length === 0;
}

/** Puts a routine in scope. Where it completes a forward declaration, that one's symbol takes over. */
export function declareRoutine(context: Context, symbol: NimSymbol, node: Node): NimSymbol {
  const twin = findTwin(context, symbol, node);
  if (twin !== undefined) {
    const resultOf = (routine: NimSymbol): string =>
      shapeOf(signatureOf(routine).result, routineInfo(routine).generics);
    const isExpanded = symbol.kind === "template" && twin.kind === "template";
    if (resultOf(twin) !== resultOf(symbol) && !isExpanded)
      reportError(
        context,
        symbol.span,
        "SemAmbiguousOverload",
        `overloaded '${symbol.name.text}' leads to ambiguous calls`,
      );
    else if (
      (twin.has(SymbolFlag.forward) || isPlaceholder(twin)) &&
      (node.at(RoutinePart.body).kind !== "Empty" || symbol.attributes !== undefined)
    )
      return completeForward(context, twin, symbol, node);
    else if (isExpanded) withdraw(context, twin);
    else if (!twin.has(SymbolFlag.forward) && !symbol.has(SymbolFlag.generated))
      reportRedefinition(context, symbol, twin);
    else if (twin.has(SymbolFlag.forward)) return twin;
    if (!isExpanded && !symbol.has(SymbolFlag.generated)) return symbol;
  }
  declare(context, symbol);
  if (symbol.kind === "converter") context.module.converters.push(symbol);
  if (symbol.kind === "method") declareMethod(context, symbol);
  if (symbol.name.key.startsWith("=") && symbol.magic === undefined) bindHook(context, symbol, node);
  return symbol;
}

/** A template that is defined again replaces the earlier one from there on. */
function withdraw(context: Context, template: NimSymbol): void {
  const { key } = template.name;
  for (let scope: Scope | undefined = context.scope; scope?.settled === context.scope.settled; scope = scope.parent) {
    scope.entries?.set(key, scope.entries.get(key)?.filter(({ symbol }) => symbol !== template) ?? []);
  }
  const exported = context.module.exports.get(key);
  if (exported !== undefined)
    context.module.exports.set(
      key,
      exported.filter((symbol) => symbol !== template),
    );
}

function completeForward(context: Context, forward: NimSymbol, implementation: NimSymbol, node: Node): NimSymbol {
  if (implementation.has(SymbolFlag.exported) && !forward.has(SymbolFlag.exported)) {
    const message = `public implementation '${describeRoutine(context, implementation)}' has non-public forward declaration at ${placeText(context, forward.span)}`;
    reportError(context, implementation.span, "SemDeclarationVisibilityMismatch", message);
  }
  const [declared, defined] = [signatureOf(forward), signatureOf(implementation)];
  const addsPragma =
    (defined.explicitConvention && defined.convention !== declared.convention) ||
    (defined.effects.gcSafe && !declared.effects.gcSafe && !declared.effects.noSideEffect);
  if (addsPragma && !context.root.frozen) {
    const message = `pragmas are only allowed in the header of a routine; '${forward.name.text}' was declared at ${placeText(context, forward.span)}`;
    reportError(context, node.at(RoutinePart.pragmas).span, "SemUnexpectedPragmaInDefinitionOf", message);
  }
  // The body names the implementation's parameters, and the defaults may stand on either side.
  for (const [index, parameter] of defined.parameters.entries()) {
    const earlier = declared.parameters[index];
    parameter.owner = forward;
    if (parameter.value === undefined && earlier?.value !== undefined) parameter.value = earlier.value;
  }
  Object.assign(declared, {
    parameters: defined.parameters,
    result: defined.result,
    effects: { ...defined.effects, ...declared.effects },
    key: undefined,
  });
  routineInfo(forward).generics = routineInfo(implementation).generics;
  forward.flags |= implementation.flags & ~SymbolFlag.exported;
  forward.attributes = { ...implementation.attributes, ...forward.attributes, keepsParameters: true };
  const written = splitName(node.at(RoutinePart.name)).name;
  if (written.kind === "Sym") context.scope.succeed(written.symbol, forward);
  const { scope } = context;
  if (scope.settled !== scope && !scope.innermost(forward.name.key).includes(forward))
    scope.completed = [...(scope.completed ?? []), forward];
  return forward;
}

function declareMethod(context: Context, method: NimSymbol): void {
  const [first] = signatureOf(method).parameters;
  if (!isTopLevel(context))
    reportError(context, method.span, "SemMethodRequiresToplevel", "'method' is only allowed at top level");
  else if (isGenericRoutine(method)) context.root.genericMethods.push(method);
  else if (signatureOf(method).parameters.some(({ type }) => type !== undefined && objectBehind(type) !== undefined))
    context.root.methods.push(method);
  else if (first?.type?.kind !== "error")
    reportError(
      context,
      method.span,
      "SemExpectedObjectForMethod",
      "'method' needs a parameter that has an object type",
    );
}

export function reportMissingBodies(context: Context): void {
  for (const symbol of context.frame.declared) {
    if (!symbol.has(SymbolFlag.forward) || symbol.unclaimed) continue;
    reportError(
      context,
      symbol.span,
      "SemImplementationExpected",
      `implementation of '${describeRoutine(context, symbol)}' expected`,
    );
  }
}
