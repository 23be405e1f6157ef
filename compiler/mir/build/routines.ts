import { isVariableKind, type NimSymbol, SymbolFlag } from "../../model/symbols.ts";
import { emptyNode, type Node, symbolNode, tree } from "../../model/tree.ts";
import { isCompileTimeOnly, isVoid } from "../../model/type-queries.ts";
import { required } from "../../source/internal-error.ts";
import type { Context } from "../catalog.ts";
import { hasEnvironmentParameter, isClosureIterator, isHook, signatureOf } from "../declarations.ts";
import type { Local, Routine } from "../entities.ts";
import type { Expression, Place } from "../expressions.ts";
import { writeDispatcher } from "../generated/dispatch.ts";
import { dereference, newLocal, take } from "../make.ts";
import type { MirBody } from "../mir.ts";
import { isIndirection } from "../type-table.ts";
import { asPlace } from "../walk.ts";
import { Builder, newFrame } from "./builder.ts";
import { capturedPlace, openEnvironment } from "./closures.ts";
import { lowerAs } from "./conversions.ts";
import { panicOnEscape } from "./exceptions.ts";
import { keepCopy, store } from "./ownership.ts";
import { lowerStatement } from "./statements.ts";
import { defineVariable, isCaptured, mentions, variableType } from "./variables.ts";

/** The body that a magic has when it is used as a value: a call of itself. */
function magicBody(symbol: NimSymbol, result: NimSymbol | undefined): Node {
  const { span } = symbol;
  const signature = signatureOf(symbol);
  const operands = signature.parameters.map((parameter) => symbolNode(parameter, span));
  const call = tree("Call", span, [symbolNode(symbol, span), ...operands], signature.result);
  return result === undefined ? call : tree("Asgn", span, [symbolNode(result, span), call]);
}

function runtimeParameters(symbol: NimSymbol): NimSymbol[] {
  const { parameters } = signatureOf(symbol);
  return symbol.kind === "macro"
    ? parameters
    : parameters.filter(({ type }) => type !== undefined && !isCompileTimeOnly(type));
}

/** Makes the parameters known to the body. A closure iterator gets new arguments each time it is resumed. */
function bindParameters(builder: Builder, symbol: NimSymbol, locals: readonly Local[], isResumed: boolean): void {
  const signature = signatureOf(symbol);
  for (const [at, parameter] of runtimeParameters(symbol).entries()) {
    const local = required(locals[at], "parameter");
    const type = variableType(parameter);
    const lifetime = builder.lifetimeOf(type);
    const byAddress =
      symbol.kind !== "macro" && builder.types.passesByAddress(signature, signature.parameters.indexOf(parameter));
    const value: Expression = byAddress ? dereference(local) : local;
    if (type.kind !== "var" && (byAddress || local.type.kind === "view")) builder.writes.freeze(local);
    if (type.kind === "sink" && (lifetime !== undefined || isCaptured(builder, parameter))) {
      const owner = isResumed ? builder.frame.bindings.get(parameter) : undefined;
      if (owner?.kind === "local") store(builder, owner, take(local), lifetime, "assign");
      else defineVariable(builder, parameter, take(local));
    } else if (isCaptured(builder, parameter)) {
      defineVariable(builder, parameter, isIndirection(type) ? value : keepCopy(builder, value, lifetime));
    } else {
      builder.frame.bindings.set(parameter, value);
    }
  }
}

/** Where the body has `result`, if that is not the local which is returned. */
function resultVariable(builder: Builder, symbol: NimSymbol): Place | undefined {
  const variable = symbol.routine?.result;
  if (variable === undefined) return undefined;
  if (isCaptured(builder, variable)) return capturedPlace(builder, variable);
  const bound = builder.isClosureIterator ? builder.frame.bindings.get(variable) : undefined;
  return bound && asPlace(bound);
}

function suspend(
  builder: Builder,
  symbol: NimSymbol,
  parameters: readonly Local[],
  result: Local | undefined,
  value: Node | undefined,
): void {
  if (value !== undefined && result !== undefined) {
    const type = signatureOf(symbol).result;
    builder.scope(() => {
      const variable = resultVariable(builder, symbol) ?? result;
      store(builder, variable, lowerAs(builder, value, type, true), result.lifetime, "assign", value);
      if (variable !== result) store(builder, result, variable, result.lifetime, "assign", value);
    });
  }
  const handlers = builder.exits.flatMap((exit) => (exit.kind === "handler" ? [exit.outer] : []));
  for (const outer of handlers.toReversed()) builder.swapCurrentException(outer);
  builder.emit({ kind: "yield", owners: [] });
  builder.writes.writeAnything();
  for (const outer of handlers) builder.swapCurrentException(outer);
  builder.scope(() => bindParameters(builder, symbol, parameters, true));
}

function writeDeclared(
  builder: Builder,
  symbol: NimSymbol,
  parameters: readonly Local[],
  body: Node,
): Local | undefined {
  const { context, types } = builder;
  const signature = signatureOf(symbol);
  const frame = newFrame(symbol, undefined, symbol.routine?.checks ?? builder.checks);
  builder.frame = frame;
  builder.isClosureIterator = isClosureIterator(symbol);
  builder.injectsHooks = !symbol.has(SymbolFlag.noDestroy);
  if (symbol.kind !== "macro" && hasEnvironmentParameter(context, symbol)) builder.outerEnvironment = parameters.at(-1);

  const variable = symbol.routine?.result;
  const resultType = symbol.kind === "macro" ? types.node : types.of(signature.result);
  const lifetime = symbol.kind === "macro" ? undefined : builder.lifetimeOf(signature.result);
  const result = resultType.kind === "void" ? undefined : newLocal(resultType, lifetime, variable, "result");
  if (builder.isClosureIterator) {
    // The state takes the place of the environment, and links to it.
    builder.outerEnvironment = newLocal(types.environment, undefined, undefined, "outer");
    frame.onYield = (value) => suspend(builder, symbol, parameters, result, value);
  }
  if (symbol.magic === undefined) openEnvironment(builder, symbol);
  bindParameters(builder, symbol, parameters, false);
  if (variable !== undefined && result !== undefined && !isCaptured(builder, variable)) {
    // What a closure iterator puts in `result` is still there when it is resumed.
    if (!builder.isClosureIterator) frame.bindings.set(variable, result);
    else if (mentions(body, variable)) defineVariable(builder, variable, undefined);
  }

  const run = (): void =>
    builder.jumpable("block", (label) => {
      frame.returnLabel = label;
      lowerStatement(builder, body);
    });
  if (isHook(symbol)) panicOnEscape(builder, run);
  else run();
  const separate = resultVariable(builder, symbol);
  if (separate !== undefined && result !== undefined) store(builder, result, separate, lifetime, "assign");
  return result;
}

function bodyOfDeclared(context: Context, symbol: NimSymbol): Node | undefined {
  if (symbol.magic === undefined) return context.services.bodyOf(symbol);
  const { result } = signatureOf(symbol);
  if (symbol.routine !== undefined && symbol.routine.result === undefined && !isVoid(result)) {
    symbol.routine.result = context.services.newSymbol(
      "result",
      { text: "result", key: "result" },
      symbol.span,
      symbol,
    );
    symbol.routine.result.type = result;
  }
  return magicBody(symbol, symbol.routine?.result);
}

export interface BuiltBody {
  readonly body: MirBody;
  /** For a closure iterator: stands for the environment of the routine around it. */
  readonly outerEnvironment: Expression | undefined;
}

/** Undefined for a routine that has no body, or none yet. */
export function buildBody(context: Context, routine: Routine): BuiltBody | undefined {
  const { origin } = routine;
  if (routine.external?.imported !== undefined) return undefined;
  const symbol = origin.kind === "declared" ? origin.symbol : undefined;
  const checked = symbol === undefined ? emptyNode(routine.span) : bodyOfDeclared(context, symbol);
  if (checked === undefined) return undefined;

  const builder = new Builder(context, routine.span);
  builder.routineName = routine.name;
  const named = symbol === undefined ? [] : runtimeParameters(symbol).filter(({ kind }) => isVariableKind(kind));
  const parameters = routine.type.parameters.map((type, index) => newLocal(type, undefined, named[index]));
  let result: Local | undefined;
  const statements = builder.collect(() => {
    if (origin.kind === "declared") result = writeDeclared(builder, origin.symbol, parameters, checked);
    else if (origin.kind === "dispatcher") result = writeDispatcher(builder, origin.method, parameters);
    else result = origin.write(builder, parameters);
  });
  const owner = symbol ?? builder.module;
  const traced =
    owner !== undefined &&
    (symbol?.routine ?? context.services.settings).checks.stackTrace &&
    !owner.has(SymbolFlag.noStackFrame) &&
    !context.services.isFrozen(owner.module);
  const { nextLabel, contributions, errors, injectsHooks, outerEnvironment } = builder;
  const isModuleCode = builder.module !== undefined;
  const body = {
    routine,
    parameters,
    result,
    statements,
    nextLabel,
    traced,
    isHook: symbol !== undefined && isHook(symbol),
    isModuleCode,
    injectsHooks,
    contributions,
    errors,
  };
  return { body, outerEnvironment };
}
