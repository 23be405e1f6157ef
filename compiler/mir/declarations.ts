import { type NimSymbol, SymbolFlag } from "../model/symbols.ts";
import type { ProcType, Type } from "../model/types.ts";
import { InternalError, required } from "../source/internal-error.ts";
import { type ByteString, type Span, unknownSpan } from "../source/span.ts";
import { needsEnvironment } from "./captures.ts";
import type { Context, TypeEntry } from "./catalog.ts";
import type { Global, Routine } from "./entities.ts";
import { externalOf } from "./externals.ts";
import { writeDynamicImport } from "./generated/dynamic-imports.ts";
import type { BodyWriter } from "./origins.ts";
import { takesEnvironment } from "./type-table.ts";
import type { External, IrType, RoutineType } from "./types.ts";
import { memoized } from "./weak-table.ts";

export function signatureOf(routine: NimSymbol): ProcType {
  if (routine.type?.kind !== "proc") throw new InternalError(`'${routine.name.text}' is not a routine`, routine.span);
  return routine.type;
}

export function isClosureIterator(routine: NimSymbol): boolean {
  return routine.kind === "iterator" && takesEnvironment(signatureOf(routine));
}

export function isInlineIterator(routine: NimSymbol): boolean {
  return routine.kind === "iterator" && !takesEnvironment(signatureOf(routine));
}

const hookNames = new Set(["=", "=copy", "=destroy", "=sink", "=trace", "=deepcopy"]);

export function isHook(routine: NimSymbol): boolean {
  return hookNames.has(routine.name.key);
}

export function hasEnvironmentParameter(context: Context, routine: NimSymbol): boolean {
  return takesEnvironment(signatureOf(routine)) || needsEnvironment(context, routine);
}

export function routineType(parameters: IrType[], result: IrType, variadic = false): RoutineType {
  return { kind: "routine", parameters, result, variadic };
}

function declaredType(context: Context, symbol: NimSymbol): RoutineType {
  const { types } = context.catalog;
  const signature = signatureOf(symbol);
  if (symbol.kind === "macro") {
    const parameters = signature.parameters.map(({ type }) => types.of(type));
    return routineType(parameters, types.node);
  }
  const lower = (type: Type): IrType => (externalOf(symbol) === undefined ? types.of(type) : types.declared(type));
  const parameters = types.parametersOf(signature, lower);
  if (hasEnvironmentParameter(context, symbol)) parameters.push(types.environment);
  return routineType(parameters, lower(signature.result), signature.variadic);
}

/** A library that `--dynlibOverride` names is linked, and not loaded. */
function linkedExternal({ services: { settings } }: Context, symbol: NimSymbol): External | undefined {
  const external = externalOf(symbol);
  if (!external?.dynlib) return external;
  const stem = (name: string): string => name.replace(/^lib|[(.].*/g, "");
  const overridden = settings.options.get("dynliboverride")?.split(" ").map(stem) ?? [];
  const isLinked = settings.options.get("dynliboverrideall") === "on" || overridden.includes(stem(external.dynlib));
  return isLinked ? { ...external, dynlib: undefined } : external;
}

export function routineOf(context: Context, symbol: NimSymbol): Routine {
  return memoized(context.catalog.routines, symbol, () => {
    const source = symbol.attributes?.computedDynlib;
    if (source !== undefined) {
      return generatedRoutine(
        symbol.name.text,
        declaredType(context, symbol),
        writeDynamicImport.bind(undefined, symbol, source),
        symbol.span,
      );
    }
    const external = linkedExternal(context, symbol);
    // An imported routine may have a body that stands in for it at compile time.
    const standsIn =
      context.catalog.compileTime && external !== undefined && context.services.bodyOf(symbol) !== undefined;
    return {
      kind: "routine",
      name: symbol.name.text,
      type: declaredType(context, symbol),
      external: standsIn ? undefined : external,
      symbol,
      span: symbol.span,
      origin: { kind: "declared", symbol },
    };
  });
}

export function dispatcherOf(context: Context, method: NimSymbol): Routine {
  return memoized(context.catalog.dispatchers, method, () => ({
    ...routineOf(context, method),
    external: undefined,
    symbol: undefined,
    origin: { kind: "dispatcher", method },
  }));
}

export function systemSymbol(context: Context, name: string): NimSymbol {
  return required(context.services.systemSymbol(name), `'${name}' in system`);
}

/** `ref Exception`. */
export function exceptionType(context: Context): Type {
  return signatureOf(systemSymbol(context, "enterHandler")).result;
}

export function generatedRoutine(
  name: ByteString,
  type: RoutineType,
  write: BodyWriter,
  span: Span = unknownSpan,
): Routine {
  return {
    kind: "routine",
    name,
    type,
    external: undefined,
    symbol: undefined,
    span,
    origin: { kind: "generated", write },
  };
}

/** The one routine that serves a purpose for a type. `write` gets the entry, which keeps that alive. */
export function routineForType(
  entry: TypeEntry,
  purpose: string,
  type: () => RoutineType,
  write: (entry: TypeEntry, ...rest: Parameters<BodyWriter>) => ReturnType<BodyWriter>,
): Routine {
  return memoized(entry.routines, purpose, () => {
    // Structural types have no name of their own: that of an alias would depend on which was seen first.
    const { kind, symbol } = entry.type;
    const name = kind === "object" || kind === "enum" || kind === "distinct" ? symbol?.name.text : kind;
    return generatedRoutine(`${purpose}_${name ?? kind}`, type(), write.bind(undefined, entry));
  });
}

export function isGlobal(context: Context, variable: NimSymbol): boolean {
  return (
    variable.has(SymbolFlag.global | SymbolFlag.compileTime) ||
    variable.attributes?.imported !== undefined ||
    context.catalog.evaluationGlobals.has(variable)
  );
}

export function globalOf(context: Context, symbol: NimSymbol): Global {
  const { catalog } = context;
  return memoized(catalog.globals, symbol, () => ({
    kind: "global",
    name: symbol.name.text,
    type: catalog.types.of(symbol.type),
    external: linkedExternal(context, symbol),
    symbol,
  }));
}
