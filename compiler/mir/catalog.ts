import type { ProgramServices } from "../model/program.ts";
import type { NimSymbol } from "../model/symbols.ts";
import type { Node } from "../model/tree.ts";
import { typeKey } from "../model/type-identity.ts";
import type { Type } from "../model/types.ts";
import type { Capabilities } from "./capabilities.ts";
import type { Environment, Mentions } from "./captures.ts";
import type { CellType, Constant, Global, Routine } from "./entities.ts";
import type { Lifetime } from "./lifetimes.ts";
import type { MirBody } from "./mir.ts";
import type { IteratorLayout } from "./passes/closure-iterators.ts";
import type { Stage } from "./pipeline.ts";
import { TypeTable } from "./type-table.ts";
import { memoized, WeakTable } from "./weak-table.ts";

/** What has been derived from one type. Whatever is listed here must refer back to the entry, to keep it interned. */
export interface TypeEntry {
  readonly type: Type;
  /** Null when plain bits will do. */
  lifetime?: Lifetime | null;
  cell?: CellType;
  /** Routines written for the type, by their purpose. */
  readonly routines: Map<string, Routine>;
}

export interface LoweredBody {
  readonly body: MirBody;
  /** Of a closure iterator. */
  readonly layout: IteratorLayout | undefined;
}

/**
 * Everything that lowering has made for one configuration. It is shared between compilations. All of it is keyed
 * weakly by the symbols, trees and types that it came from, so what derives from frozen modules stays, and the rest
 * goes with its compilation.
 */
export class Catalog {
  readonly capabilities: Capabilities;
  /** The code is for the evaluator. */
  readonly compileTime: boolean;
  readonly types: TypeTable;
  readonly routines = new WeakMap<NimSymbol, Routine>();
  readonly dispatchers = new WeakMap<NimSymbol, Routine>();
  readonly iteratorFactories = new WeakMap<NimSymbol, Routine>();
  readonly modules = new WeakMap<NimSymbol, Routine[]>();
  readonly globals = new WeakMap<NimSymbol, Global>();
  readonly initializers = new WeakMap<Global, Routine>();
  /** Null for a constant that is built at run time. */
  readonly constants = new WeakMap<NimSymbol | Node, Constant | null>();
  readonly mentions = new WeakMap<NimSymbol, Mentions>();
  readonly environments = new WeakMap<NimSymbol, Environment | null>();
  readonly bodies = new WeakMap<Routine, LoweredBody>();
  /** Variables of evaluated trees that routines can see, and that are therefore globals. */
  readonly evaluationGlobals = new WeakSet<NimSymbol>();

  private readonly entriesByType = new WeakMap<Type, TypeEntry>();
  private readonly entriesByKey = new WeakTable<TypeEntry>();

  constructor(intBits: 32 | 64, capabilities: Capabilities, compileTime: boolean) {
    this.capabilities = capabilities;
    this.compileTime = compileTime;
    this.types = new TypeTable(intBits, capabilities);
  }

  get counted(): boolean {
    return this.capabilities.memory === "counted";
  }

  entryOf(type: Type): TypeEntry {
    return memoized(this.entriesByType, type, () =>
      memoized(this.entriesByKey, typeKey(type), () => ({ type, routines: new Map() })),
    );
  }
}

/** One compilation's view of a catalog. Nothing in the catalog may refer to it. */
export interface Context {
  readonly services: ProgramServices;
  readonly catalog: Catalog;
  /** Sees each body after each pass. */
  readonly inspect?: ((stage: Stage, body: MirBody) => void) | undefined;
}
