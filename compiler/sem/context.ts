import type { Diagnostic, TraceEntry } from "../diagnostics/diagnostic.ts";
import type { BuiltinTypes } from "../model/builtin-types.ts";
import { NimSymbol, type SymbolKind } from "../model/symbols.ts";
import type { Node } from "../model/tree.ts";
import type { Interval, Type } from "../model/types.ts";
import { type Identifier, identifier } from "../source/identifier.ts";
import { required } from "../source/internal-error.ts";
import type { Span } from "../source/span.ts";
import type { Compilation } from "./compilation.ts";
import type { Bindings } from "./generics/bindings.ts";
import type { Library } from "./library.ts";
import type { ModuleState } from "./modules/module-state.ts";
import type { OptionStack } from "./pragmas/option-stack.ts";
import { Scope } from "./scopes/scope.ts";

/**
 * Where instances and generated names go. The user's modules share one. Each library module, and each library
 * routine that is checked on first use, has its own, so that its result never depends on what else was compiled.
 */
export class Unit {
  readonly routineInstances = new Map<string, NimSymbol>();
  readonly typeInstances = new Map<string, Type>();
  /** The concepts being matched, with their candidate. A match that depends on itself is taken to hold. */
  readonly openConceptMatches = new Set<string>();
  /** By `typeKey`: the parameters, types and constants of the concepts that a type has matched. */
  readonly conceptMembers = new Map<string, Map<string, NimSymbol>>();
  expansionCount = 0;
}

/** Takes what checking produces besides the tree. A trial holds it back until the trial is accepted. */
export class Sink {
  readonly held: Diagnostic[] | undefined;
  readonly routines: NimSymbol[] = [];
  errorCount = 0;

  constructor(isTrial: boolean) {
    this.held = isTrial ? [] : undefined;
  }
}

/** The routine, compile-time block or module whose code is being checked. */
export interface Frame {
  readonly owner: NimSymbol;
  /** What has been declared in it, for the hints about unused names. */
  readonly declared: NimSymbol[];
}

export interface Trace extends TraceEntry {
  readonly outer: Trace | undefined;
  readonly depth: number;
}

/** The names of a generic's instance that also see the module which asked for it. */
export interface OpenNames {
  readonly mixins: Set<string>;
  /** What `bind` passes on to the generics that this one uses. */
  readonly bound: NimSymbol[];
  /** Inside a concept's body: the place that asks for the match, whose local routines count too. */
  readonly matchSite?: Context;
}

export interface Narrowing {
  readonly subject: Node;
  /** Undefined in an `elif` branch of a `case`. */
  readonly values: readonly Interval[] | undefined;
  readonly outer: Narrowing | undefined;
}

export interface KnownCondition {
  readonly condition: Node;
  readonly holds: boolean;
  readonly outer: KnownCondition | undefined;
}

/** Where checking stands. It is never changed: entering a scope, routine or trial makes a new one. */
export interface Context {
  readonly compilation: Compilation;
  readonly library: Library;
  readonly builtins: BuiltinTypes;
  /** The module in which the code was written. Its imports finish each lookup. */
  readonly module: ModuleState;
  /** The module that is being compiled. It differs from `module` inside another module's generic. */
  readonly root: ModuleState;
  /** The modules of the templates and macros being expanded, whose private fields are visible. */
  readonly friends: readonly NimSymbol[];
  readonly scope: Scope;
  readonly frame: Frame;
  readonly unit: Unit;
  readonly sink: Sink;
  readonly options: OptionStack;
  readonly trace: Trace | undefined;
  readonly openNames: OpenNames | undefined;
  readonly inLoop: boolean;
  readonly inBlock: boolean;
  /** The code will only run in the VM. */
  readonly atCompileTime: boolean;
  /** The code is checked for its type alone, and never runs. */
  readonly unevaluated: boolean;
  /** Inside `typeof`, where a loop, or an `if` without `else`, has the type of its body. */
  readonly inTypeOf: boolean;
  /** Inside a type section: the objects whose fields wait until all of its names are resolved. */
  readonly pendingObjects: (() => void)[] | undefined;
  /** The values that immutable variables can have here, because a `case` tested them. */
  readonly narrowed: Narrowing | undefined;
  /** The conditions that are known to have come out one way here. */
  readonly facts: KnownCondition | undefined;
  /** Inside `cast(uncheckedAssign)`, where the user answers for the branches of variant objects. */
  readonly trustsDiscriminators: boolean;
  /** Inside a concept's body: what has been inferred for its parameters. */
  readonly conceptBindings: Bindings | undefined;
}

/** A spread would give the copy a shape of its own in V8, and so slow down every function that reads a context. */
function withScope(context: Context, scope: Scope): Context {
  return {
    compilation: context.compilation,
    library: context.library,
    builtins: context.builtins,
    module: context.module,
    root: context.root,
    friends: context.friends,
    scope,
    frame: context.frame,
    unit: context.unit,
    sink: context.sink,
    options: context.options,
    trace: context.trace,
    openNames: context.openNames,
    inLoop: context.inLoop,
    inBlock: context.inBlock,
    atCompileTime: context.atCompileTime,
    unevaluated: context.unevaluated,
    inTypeOf: context.inTypeOf,
    pendingObjects: context.pendingObjects,
    narrowed: context.narrowed,
    facts: context.facts,
    trustsDiscriminators: context.trustsDiscriminators,
    conceptBindings: context.conceptBindings,
  };
}

export function changed(context: Context, changes: Partial<Context>): Context {
  return Object.assign(withScope(context, context.scope), changes);
}

export function inNewScope(context: Context): Context {
  return withScope(context, new Scope(context.scope));
}

/** A scope whose names may later be moved to the enclosing one, or dropped. */
export function inTentativeScope(context: Context): Context {
  return withScope(context, new Scope(context.scope, { tentative: true }));
}

export function inTrial(context: Context): Context {
  return changed(context, { sink: new Sink(true) });
}

export function inFrame(context: Context, owner: NimSymbol): Context {
  const frame = { owner, declared: [] };
  return changed(context, { frame, inLoop: false, inBlock: false, pendingObjects: undefined });
}

export function withTrace(context: Context, span: Span, name: string): Context {
  const text = `template/generic instantiation of \`${name}\` from here`;
  return changed(context, { trace: { span, text, outer: context.trace, depth: (context.trace?.depth ?? 0) + 1 } });
}

/** Keeps a context for later use, hiding the names that are declared after this point. */
export function snapshot(context: Context): Context {
  const horizon = context.module.frozen ? undefined : context.library.nextId();
  return changed(context, { scope: new Scope(context.scope, { horizon }), options: context.options.copy() });
}

/** Continues at a kept context on behalf of the current one, in a scope of its own. */
export function resume(kept: Context, current: Context): Context {
  return changed(kept, {
    compilation: current.compilation,
    root: current.root,
    unit: current.unit,
    sink: current.sink,
    trace: current.trace,
    pendingObjects: current.pendingObjects,
    unevaluated: false,
    conceptBindings: undefined,
    scope: new Scope(kept.scope),
    options: kept.options.copy(),
    frame: { owner: kept.frame.owner, declared: [] },
    openNames: { mixins: new Set(kept.openNames?.mixins), bound: [...(current.openNames?.bound ?? [])] },
  });
}

export function isTopLevel(context: Context): boolean {
  return context.scope.settled === context.module.scope;
}

export function newSymbol(context: Context, kind: SymbolKind, name: Identifier | string, span: Span): NimSymbol {
  const spelled = typeof name === "string" ? identifier(name) : name;
  return new NimSymbol(context.library.nextId(), kind, spelled, span, context.frame.owner);
}

export function isFrozen(library: Library, symbol: NimSymbol): boolean {
  return library.modules.get(symbol.module)?.frozen ?? false;
}

export function systemSymbol(context: Context, name: string): NimSymbol | undefined {
  return context.compilation.system?.scope.own(identifier(name).key)[0];
}

export function systemType(context: Context, name: string): Type {
  return required(systemSymbol(context, name)?.type, `type ${name} in system`);
}

/** A routine that is defined there is ordinary code again. */
export function isInTypeOf({ inTypeOf, unevaluated }: Context): boolean {
  return inTypeOf && unevaluated;
}

/** The library is shared between compilations, so it does not see what one of them defines with a pragma. */
export function definesIn({ module, library, compilation }: Context): ReadonlyMap<string, string> {
  return module.frozen ? library.defines : compilation.defines;
}
