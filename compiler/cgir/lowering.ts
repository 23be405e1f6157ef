import { type Diagnostic, isError } from "../diagnostics/diagnostic.ts";
import { constantFor } from "../mir/build/constants.ts";
import { evaluationRoutine, moduleRoutines } from "../mir/build/top-level.ts";
import { compileTimeAccess } from "../mir/build/variables.ts";
import { isUnusedClosure } from "../mir/captures.ts";
import { Catalog, type Context } from "../mir/catalog.ts";
import { globalOf, isInlineIterator, routineOf, systemSymbol } from "../mir/declarations.ts";
import { entryPoint } from "../mir/generated/entry-point.ts";
import { checkMethods } from "../mir/generated/method-checks.ts";
import type { MirBody } from "../mir/mir.ts";
import { lowerRoutine } from "../mir/pipeline.ts";
import { memoized } from "../mir/weak-table.ts";
import type { BuiltinTypes } from "../model/builtin-types.ts";
import type { CheckedProgram, ProgramServices } from "../model/program.ts";
import { isRoutineKind, type NimSymbol, SymbolFlag } from "../model/symbols.ts";
import { required } from "../source/internal-error.ts";
import {
  type Body,
  type Capabilities,
  type Constant,
  type Global,
  type IncrementalLowering,
  managedCapabilities,
  type Program,
  type Routine,
} from "./cgir.ts";
import { generateBody } from "./generate.ts";
import { type DemandCache, type Lowered, Reachable } from "./reachability.ts";

/** Keeps what was lowered from frozen modules. A workspace owns one. */
export class LoweringCache {
  readonly bodies = new WeakMap<MirBody, Body>();
  readonly demands: DemandCache = new WeakMap();
  readonly support = new WeakMap<Catalog, Program["support"]>();
  /** Sees each body after each pass, as tests do. */
  readonly inspect: Context["inspect"];
  private readonly catalogs = new WeakMap<BuiltinTypes, Map<string, Catalog>>();

  constructor(inspect?: Context["inspect"]) {
    this.inspect = inspect;
  }

  /** Each configuration has built-in types of its own. */
  contextFor(services: ProgramServices, capabilities: Capabilities, compileTime: boolean): Context {
    const catalogs = memoized(this.catalogs, services.builtins, () => new Map<string, Catalog>());
    const key = `${capabilities.memory} ${capabilities.exceptions} ${compileTime}`;
    const catalog = memoized(catalogs, key, () => new Catalog(services.settings.intBits, capabilities, compileTime));
    return { services, catalog, inspect: this.inspect };
  }
}

function lower(context: Context, cache: LoweringCache, routine: Routine): Lowered | undefined {
  const mir = lowerRoutine(context, routine)?.body;
  return mir && { mir, body: memoized(cache.bodies, mir, () => generateBody(context, mir)) };
}

function runsAtRunTime(routine: NimSymbol | undefined): boolean {
  if (routine === undefined || routine.kind === "module") return true;
  return routine.kind !== "macro" && !routine.has(SymbolFlag.compileTime) && runsAtRunTime(routine.owner);
}

/** The faults in the user's own code, whether or not it can be reached. */
function errorsInUserCode(context: Context, { modules }: CheckedProgram): Diagnostic[] {
  const inBodies = modules
    .filter(({ frozen }) => !frozen)
    .flatMap((module) => {
      const own = module.routines.filter(
        (symbol) => runsAtRunTime(symbol) && !isInlineIterator(symbol) && symbol.magic === undefined,
      );
      // A library's generic routines are lowered if they are reached.
      const written = own.filter((symbol) => !context.services.isFrozen(symbol.routine?.instanceOf?.generic ?? symbol));
      const used = written.filter((symbol) => !isUnusedClosure(context, symbol));
      const errorsOf = (routine: Routine): readonly Diagnostic[] => lowerRoutine(context, routine)?.body.errors ?? [];
      const inRoutines = used.flatMap((symbol) => errorsOf(routineOf(context, symbol)));
      return [
        ...inRoutines.filter(({ kind }) => kind !== compileTimeAccess),
        ...moduleRoutines(context, module).flatMap(errorsOf),
      ];
    });
  return [...checkMethods(context), ...inBodies];
}

/** An inlined iterator has its errors once for each loop. */
function reportOnce(services: ProgramServices, errors: readonly Diagnostic[]): boolean {
  const distinct = new Map(
    errors.map((error) => [`${error.span.file.path}:${error.span.line}:${error.span.column}:${error.kind}`, error]),
  );
  for (const error of distinct.values()) services.report(error);
  return !errors.some(isError);
}

function entityOf(context: Context, symbol: NimSymbol): Routine | Global | Constant | undefined {
  if (isRoutineKind(symbol.kind)) return routineOf(context, symbol);
  if (symbol.kind !== "const") return globalOf(context, symbol);
  return symbol.value && symbol.type && constantFor(context, symbol, symbol.value, symbol.type);
}

// biome-ignore format: a table
const supportRoots = [
  "panic", "prepareRaise", "enterHandler", "leaveHandler", "failedAssertImpl", "failIndex", "failRange", "failOverflow",
  "failDivision", "failField", "failObjectConversion", "failDispatch", "failChangedLength", "failExpectedRaise",
  "floatText", "addQuotedString", "checkSlice",
];

function supportFor(context: Context, cache: LoweringCache): Program["support"] {
  return memoized(cache.support, context.catalog, () => {
    const reachable = new Reachable(context, (routine) => lower(context, cache, routine), cache.demands);
    reachable.copiesDeeply = true;
    if (context.catalog.counted)
      for (const name of supportRoots) reachable.add(routineOf(context, systemSymbol(context, name)));
    return reachable.bodies;
  });
}

/** Undefined when errors were reported. */
export function lowerProgram(
  program: CheckedProgram,
  capabilities: Capabilities,
  cache: LoweringCache,
): Program | undefined {
  const { modules, services } = program;
  const context = cache.contextFor(services, capabilities, false);
  if (!reportOnce(services, errorsInUserCode(context, program))) return undefined;

  const reachable = new Reachable(context, (routine) => lower(context, cache, routine), cache.demands);
  const code = modules.flatMap((module) => moduleRoutines(context, module));
  const isEmpty = (routine: Routine): boolean => lower(context, cache, routine)?.body.statements.length === 0;
  for (const routine of code) if (!isEmpty(routine)) reachable.add(routine);
  const contributionsOf = (routine: Routine): MirBody["contributions"] =>
    required(lowerRoutine(context, routine), "body").body.contributions;
  const emitted = (): Program["topLevelEmits"] =>
    [...new Set([...code, ...reachable.bodies.keys()])].flatMap((routine) => contributionsOf(routine).topLevelEmits);
  for (const { parts } of emitted()) {
    for (const part of parts) {
      const value = typeof part === "object" && "value" in part ? part.value : undefined;
      if (value?.kind === "routine" || value?.kind === "global" || value?.kind === "constant") reachable.add(value);
    }
  }
  for (const symbol of modules.flatMap((module) => module.exportedToTarget)) {
    const entity = entityOf(context, symbol);
    if (entity !== undefined) reachable.add(entity);
  }

  // Destroying a global can reach routines with globals of their own, so go on until there are no more.
  let main: Routine;
  let initialized: number;
  do {
    initialized = reachable.initialized.length;
    const steps = modules.flatMap((module) => [
      ...new Set(
        reachable.initialized
          .filter((global) => global.symbol.module === module.symbol)
          .flatMap((global) => context.catalog.initializers.get(global) ?? []),
      ),
      ...moduleRoutines(context, module),
    ]);
    main = entryPoint(
      context,
      steps.filter((step) => !isEmpty(step)),
      steps.flatMap((step) => contributionsOf(step).ownedGlobals),
    );
    reachable.add(main);
    if (reachable.initialized.length > initialized) reachable.bodies.delete(main);
  } while (reachable.initialized.length > initialized);

  if (!reportOnce(services, reachable.errors)) return undefined;
  const { bodies, importedRoutines, globals, constants } = reachable;
  return {
    main,
    bodies,
    support: supportFor(context, cache),
    importedRoutines,
    globals,
    constants,
    topLevelEmits: emitted(),
    directives: modules.flatMap(({ directives }) => directives),
  };
}

/** Reports the errors that only lowering finds, and tells whether there were none. */
export function checkProgram(program: CheckedProgram, capabilities: Capabilities, cache: LoweringCache): boolean {
  return reportOnce(
    program.services,
    errorsInUserCode(cache.contextFor(program.services, capabilities, false), program),
  );
}

export function createIncrementalLowering(services: ProgramServices, cache: LoweringCache): IncrementalLowering {
  const context = cache.contextFor(services, managedCapabilities, true);
  const dispatchers = new Map<Routine, { readonly methods: number; readonly body: Body | undefined }>();
  return {
    lowerEvaluation(checked, owner) {
      const { body, mir } = required(lower(context, cache, evaluationRoutine(context, checked, owner)), "body");
      return { body, defines: mir.contributions.defines };
    },
    routineOf: (symbol) => routineOf(context, symbol),
    bodyOf(routine) {
      if (routine.origin.kind !== "dispatcher") return lower(context, cache, routine)?.body;
      const methods = services.methods().length;
      if (dispatchers.get(routine)?.methods !== methods)
        dispatchers.set(routine, { methods, body: lower(context, cache, routine)?.body });
      return dispatchers.get(routine)?.body;
    },
    initializerOf: (global) => context.catalog.initializers.get(global),
    typeOf: (type) => context.catalog.types.of(type),
    constantOf: (value, type) => constantFor(context, value, value, type),
  };
}
