// A program uses few of the hundreds of routines in a large library module, so in the files that it includes each
// name's are parsed and declared when that name is first looked up. No lookup can tell: the module's tables settle a
// name before they answer for it.
import type { NimSymbol } from "../../model/symbols.ts";
import { type Node, tree } from "../../model/tree.ts";
import type { Identifier } from "../../source/identifier.ts";
import type { SourceFile } from "../../source/span.ts";
import { outline } from "../../syntax/outline.ts";
import { type Context, changed, Sink, Unit } from "../context.ts";
import { OptionStack } from "../pragmas/option-stack.ts";
import type { ScopeEntry } from "../scopes/scope.ts";
import { checkStatement } from "../statements/lists.ts";
import { parseSource } from "./module-check.ts";

/** Its keys stand in the order of the source, whichever are settled first. */
class SettlingTable<Item> extends Map<string, Item[]> {
  private readonly routines: DeferredRoutines;

  constructor(routines: DeferredRoutines) {
    super();
    this.routines = routines;
  }

  reserve(key: string): void {
    if (!this.has(key)) this.set(key, []);
  }

  override get(key: string): Item[] | undefined {
    this.routines.settle(key);
    return super.get(key);
  }

  override values(): MapIterator<Item[]> {
    this.routines.settleAll();
    return super.values();
  }

  override entries(): MapIterator<[string, Item[]]> {
    this.routines.settleAll();
    return super.entries();
  }

  override [Symbol.iterator](): MapIterator<[string, Item[]]> {
    return this.entries();
  }
}

export class DeferredRoutines {
  readonly scopeEntries = new SettlingTable<ScopeEntry>(this);
  readonly exports = new SettlingTable<NimSymbol>(this);
  /** By key: how each exported name is spelled, for suggestions that should not settle them all. */
  readonly exportedNames = new Map<string, Identifier>();
  private readonly pending = new Map<string, ((unit: Unit) => void)[]>();

  /** Checks an included file, but for its routines. */
  checkFile(context: Context, file: SourceFile): Node {
    const checked: Node[] = [];
    for (const { part, routine } of outline(file)) {
      const check = (place: Context): Node => checkStatement(place, parseSource(place, file, part));
      // A hook binds to its type when it is declared, and nothing looks its name up.
      if (routine === undefined || /^=\w/.test(routine.name.key)) checked.push(check(context));
      else this.defer(context, routine.name, routine.exported, check);
    }
    return tree("StmtList", { file, line: 1, column: 0, length: 0 }, checked);
  }

  settle(key: string): void {
    const checks = this.pending.get(key);
    if (checks === undefined) return;
    this.pending.delete(key);
    // With a unit of their own, the result does not depend on which names were settled before.
    const unit = new Unit();
    for (const check of checks) check(unit);
  }

  settleAll(): void {
    for (const key of this.pending.keys()) this.settle(key);
  }

  /** The check runs for the compilation that loaded the module, which is sound as it reports nothing and needs no VM. */
  private defer(context: Context, name: Identifier, exported: boolean, check: (place: Context) => void): void {
    const { key } = name;
    const { current } = context.options;
    this.scopeEntries.reserve(key);
    if (exported && !this.exportedNames.has(key)) {
      this.exports.reserve(key);
      this.exportedNames.set(key, name);
    }
    const checks = this.pending.get(key) ?? [];
    this.pending.set(key, checks);
    checks.push((unit) => {
      const place = changed(context, { unit, sink: new Sink(false), options: new OptionStack(current) });
      context.compilation.checkFrozen(() => check(place));
    });
  }
}
