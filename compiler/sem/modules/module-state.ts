import type { BuildDirective } from "../../model/program.ts";
import type { NimSymbol } from "../../model/symbols.ts";
import type { Node } from "../../model/tree.ts";
import type { Identifier } from "../../source/identifier.ts";
import type { SourceFile, Span } from "../../source/span.ts";
import type { Context } from "../context.ts";
import type { RewriteRule } from "../rewriting/patterns.ts";
import type { Visible } from "../scopes/lookup.ts";
import { Scope } from "../scopes/scope.ts";
import type { DeferredRoutines } from "./deferred-routines.ts";

export interface ImportSource {
  readonly module: ModuleState;
  /** Where the user wrote the import. Implicit ones have no place. */
  readonly span: Span | undefined;
  admits(key: string): boolean;
}

/** A module, while it is checked and afterwards. */
export class ModuleState {
  readonly symbol: NimSymbol;
  readonly file: SourceFile;
  readonly frozen: boolean;
  readonly scope = new Scope(undefined);
  readonly imports: ImportSource[] = [];
  readonly exports: Map<string, NimSymbol[]>;
  /** The exports that have been looked up, in the form that a lookup gives. */
  readonly importedMeanings = new Map<readonly NimSymbol[], readonly Visible[]>();
  /** Those of the files that a library module includes. */
  readonly deferred: DeferredRoutines | undefined;
  /** The fields of `pure` enums, which are found only when nothing else has the name. */
  readonly pureEnumFields = new Map<string, NimSymbol[]>();
  /** Those that apply here: its own, and the imported ones. */
  readonly converters: NimSymbol[] = [];
  /** Its own and the imported ones, in the order in which they are tried: the newest first. */
  readonly rewriteRules: RewriteRule[] = [];
  /** What `{.pragma: name, ….}` defined. */
  readonly userPragmas = new Map<string, readonly Node[]>();
  readonly usedModules = new Set<ModuleState>();
  readonly methods: NimSymbol[] = [];
  readonly genericMethods: NimSymbol[] = [];
  readonly exportedToTarget: NimSymbol[] = [];
  readonly directives: BuildDirective[] = [];
  /** The files being included, innermost last. */
  readonly including: string[] = [];
  /** The context of its top level. */
  context: Context | undefined = undefined;
  /** Set once it is finished. */
  body: Node | undefined = undefined;

  constructor(symbol: NimSymbol, file: SourceFile, frozen: boolean, deferred?: DeferredRoutines) {
    this.symbol = symbol;
    this.file = file;
    this.frozen = frozen;
    this.deferred = deferred;
    this.exports = deferred?.exports ?? new Map();
    this.scope.entries = deferred?.scopeEntries;
  }

  exportedNames(): Identifier[] {
    const nameOf = (key: string): Identifier | undefined =>
      this.deferred?.exportedNames.get(key) ?? this.exports.get(key)?.[0]?.name;
    return [...this.exports.keys()].flatMap((key) => nameOf(key) ?? []);
  }

  addExport(symbol: NimSymbol): void {
    addToTable(this.exports, symbol);
  }
}

export function addToTable(table: Map<string, NimSymbol[]>, symbol: NimSymbol): void {
  const known = table.get(symbol.name.key);
  if (known === undefined) table.set(symbol.name.key, [symbol]);
  else if (!known.includes(symbol)) known.push(symbol);
}
