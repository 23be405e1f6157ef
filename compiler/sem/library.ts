import { type BuiltinTypes, createBuiltinTypes } from "../model/builtin-types.ts";
import type { HookKind } from "../model/program.ts";
import type { Settings } from "../model/settings.ts";
import type { NimSymbol } from "../model/symbols.ts";
import type { Node } from "../model/tree.ts";
import type { ConceptType, DeferredType, ObjectType, Type } from "../model/types.ts";
import type { Span } from "../source/span.ts";
import type { Context } from "./context.ts";
import type { RoutineEffects } from "./effects/routine-effects.ts";
import { librarySymbols } from "./library-symbols.ts";
import type { ModuleState } from "./modules/module-state.ts";

/** Source that is checked later, or many times, together with the place where it was written. */
export interface Definition {
  readonly context: Context;
  readonly node: Node;
}

/** An expression's place, and the symbols in it that stand for something not yet known. */
export interface Dependency {
  readonly context: Context;
  readonly mentions: readonly NimSymbol[];
}

/**
 * The frozen modules of one configuration, and what the checker knows about symbols and types beyond the model.
 * The tables are weak, so a compilation's entries go when its symbols do.
 */
export class Library {
  readonly builtins: BuiltinTypes;
  /** The conditional symbols that its modules see. */
  readonly defines: Settings["defines"];
  readonly frozenModules = new Map<string, ModuleState>();
  readonly modules = new WeakMap<NimSymbol, ModuleState>();
  /** Of generic types, generic routines, macros, templates, and library routines whose body is unchecked. */
  readonly definitions = new WeakMap<NimSymbol, Definition>();
  /** A template's body and defaults, with their names bound. */
  readonly boundTemplates = new WeakMap<NimSymbol, { readonly body: Node; readonly defaults: (Node | undefined)[] }>();
  /** The routine that the VM runs for a macro whose `static` parameters have known types. */
  readonly macroBodies = new WeakMap<NimSymbol, NimSymbol>();
  /** Instances of a generic routine that were asked for before its body was defined. */
  readonly waitingInstances = new WeakMap<NimSymbol, NimSymbol[]>();
  /** Of deferred types, concepts, and parameters whose default depends on a generic parameter. */
  readonly dependencies = new WeakMap<DeferredType | ConceptType | NimSymbol, Dependency>();
  /** The types of the section being checked, until they are first needed. */
  readonly unresolvedTypes = new WeakMap<NimSymbol, () => void>();
  readonly incompleteObjects = new WeakMap<ObjectType, () => void>();
  /** The symbol of the object behind `ref object`, shared by all instances of the definition. */
  readonly pointees = new WeakMap<NimSymbol, NimSymbol>();
  /** By the symbol of the object or distinct type. */
  readonly hooks = new WeakMap<NimSymbol, Partial<Record<HookKind, NimSymbol[]>>>();
  /** Where each instance of a type first needed its hooks, after which none may be added. */

  readonly lifetimeUses = new WeakMap<NimSymbol, Map<string, { readonly type: Type; readonly span: Span }>>();
  /** Routines' definitions as they were written, for messages. */
  readonly headers = new WeakMap<NimSymbol, Node>();
  readonly effects = new WeakMap<NimSymbol, RoutineEffects>();
  /** The type of float literals, which messages call `float64`. Only its identity tells it from that. */
  floatLiteralType: Type;
  /** The `int` of a `static` value, or of a literal that passed through a template. Only its identity tells it apart. */
  readonly formerLiteralType: Type;
  private lastId = 0;

  constructor(intBits: Settings["intBits"], defines: Settings["defines"]) {
    this.builtins = createBuiltinTypes(intBits);
    this.defines = defines;
    this.floatLiteralType = this.builtins.float;
    this.formerLiteralType = { ...this.builtins.int };
  }

  /** Ascending, so it also tells which of two things came first. */
  nextId(): number {
    return ++this.lastId;
  }
}

/** A suite uses a few configurations often and many once, and each costs megabytes. */
const keptConfigurations = 12;

export class LibraryCache {
  private readonly libraries = new Map<string, Library>();

  libraryFor(settings: Settings, directory: string): Library {
    const { target, intBits, checks, experimental, options } = settings;
    const defines = new Map([...settings.defines].filter(([name]) => librarySymbols.has(name)));
    const sorted = [defines, experimental, options].map((entries) => [...entries].map(String).sort());
    const key = JSON.stringify([directory, target, intBits, checks, sorted]);
    const library = this.libraries.get(key) ?? new Library(intBits, defines);
    this.libraries.delete(key);
    this.libraries.set(key, library);
    for (const oldest of this.libraries.keys()) {
      if (this.libraries.size > keptConfigurations) this.libraries.delete(oldest);
    }
    return library;
  }

  /** For a library that checking left half done. */
  discard(library: Library): void {
    for (const [key, kept] of this.libraries) if (kept === library) this.libraries.delete(key);
  }
}
