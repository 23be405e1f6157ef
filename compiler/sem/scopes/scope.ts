import type { NimSymbol } from "../../model/symbols.ts";
import type { ObjectType } from "../../model/types.ts";

export interface ScopeEntry {
  readonly symbol: NimSymbol;
  /** When it was declared, by `Library.nextId`. */
  readonly stamp: number;
}

export class Scope {
  readonly parent: Scope | undefined;
  /** Seen through this scope, outer names with a later stamp do not exist yet. */
  readonly horizon: number | undefined;
  /** The scope that this one's names belong to: itself, unless it is tentative. */
  readonly settled: Scope;
  readonly depth: number;
  entries: Map<string, ScopeEntry[]> | undefined = undefined;
  /** Checking a definition again makes a new symbol. This leads uses of the old one to it. */
  successors: Map<NimSymbol, NimSymbol> | undefined = undefined;
  /** The forward declarations of enclosing scopes that were given their bodies in this tentative one. */
  completed: NimSymbol[] | undefined = undefined;
  /** The types whose private fields `privateAccess` has opened. A generic type stands for all its instances. */
  openedTypes: (NimSymbol | ObjectType)[] | undefined = undefined;

  constructor(parent: Scope | undefined, options?: { horizon?: number; tentative?: boolean }) {
    this.parent = parent;
    this.horizon = options?.horizon;
    this.settled = options?.tentative && parent !== undefined ? parent.settled : this;
    this.depth = parent === undefined ? 2 : parent.depth + (this.settled === this ? 1 : 0);
  }

  add(key: string, entry: ScopeEntry): void {
    this.entries ??= new Map();
    const known = this.entries.get(key);
    if (known === undefined) this.entries.set(key, [entry]);
    else if (!known.some(({ symbol }) => symbol === entry.symbol)) known.push(entry);
  }

  /** The symbols of a name that count as declared here, not further out. */
  own(key: string): NimSymbol[] {
    const here = this.innermost(key);
    return this.settled === this || this.parent === undefined ? here : [...here, ...this.parent.own(key)];
  }

  /** Like `own`, without those that a tentative scope may still shadow. */
  innermost(key: string): NimSymbol[] {
    return this.entries?.get(key)?.map(({ symbol }) => symbol) ?? [];
  }

  symbols(): NimSymbol[] {
    const symbols: NimSymbol[] = [];
    if (this.entries === undefined) return symbols;
    for (const entries of this.entries.values()) for (const { symbol } of entries) symbols.push(symbol);
    return symbols;
  }

  succeed(old: NimSymbol, successor: NimSymbol): void {
    this.successors ??= new Map();
    this.successors.set(old, successor);
  }

  /** Whether `current` can give another symbol than it is given. */
  get hasSuccessors(): boolean {
    return this.successors !== undefined || (this.parent?.hasSuccessors ?? false);
  }

  /** The symbol that a use of `symbol` means here. */
  current(symbol: NimSymbol): NimSymbol {
    for (let scope: Scope | undefined = this; scope !== undefined; scope = scope.parent) {
      const successor = scope.successors?.get(symbol);
      if (successor !== undefined) return successor;
    }
    return symbol;
  }

  /** Hands a tentative scope's names to the enclosing scope. */
  merge(): void {
    if (this.entries === undefined && this.successors === undefined) return;
    for (const [key, entries] of this.entries ?? []) for (const entry of entries) this.parent?.add(key, entry);
    for (const [old, successor] of this.successors ?? []) this.parent?.succeed(old, successor);
  }
}
