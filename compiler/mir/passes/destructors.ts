// Assumes: moves are decided.
// Guarantees: no `store`, `clear`, `use`, `adopt` or `scope` is left, and no code that cannot be reached. Each owner is
// destroyed on every way out of its scope: by statements, or by the `cleanup` of whatever raises. One that is
// certainly empty is not destroyed, and one that is moved from is zeroed only if something could see that.
import { type Diagnostic, errorAt } from "../../diagnostics/diagnostic.ts";
import { renderTree } from "../../syntax/renderer.ts";
import { typeToString } from "../../syntax/type-text.ts";
import type { Context } from "../catalog.ts";
import { Emitter } from "../emitter.ts";
import type { Local } from "../entities.ts";
import type { Expression, Place } from "../expressions.ts";
import { emitCopy, emitDestroy, emitDuplicate, emitSink } from "../generated/hooks.ts";
import { hasHooks } from "../lifetimes.ts";
import { take, zero } from "../make.ts";
import type { MirBody, MirCall, MirCleanup, MirStatement, MirTry, Owner, Store } from "../mir.ts";
import type { Label } from "../statements.ts";
import { asPlace, definedBy, expressionsOf } from "../walk.ts";
import { memoized } from "../weak-table.ts";
import { CleanupChain } from "./cleanup-chain.ts";
import { isSameOccupancy, merge, type Occupancy, OccupancyTracker } from "./occupancy.ts";
import { type Borrows, forEachAccess, pathOf, wholeOf } from "./paths.ts";

/** Where a `break` or an exception goes. */
interface Destination {
  /** How many owners outlive the jump. */
  readonly depth: number;
  arriving: Occupancy | undefined;
}

function withCleanup(call: MirCall, cleanup: MirCleanup | undefined): MirCall {
  return cleanup === call.cleanup ? call : { ...call, cleanup };
}

class Injector extends Emitter {
  /** Something that was assumed turned out too narrow, so the body must be gone through again. */
  changed = false;
  errors: Diagnostic[] = [];
  private readonly body: MirBody;
  private readonly borrows: Borrows;
  private readonly tracker: OccupancyTracker;
  private readonly owners: Owner[] = [];
  private readonly inScope = new Set<Local>();
  private readonly labels = new Map<Label, Destination>();
  private readonly handlers: Destination[] = [];
  private readonly loopStarts = new Map<Label, Occupancy | undefined>();
  private readonly zeroedOnMove = new Set<Local>();
  private readonly cleanups = new Map<Owner, Map<MirCleanup | undefined, MirCleanup>>();
  /** By handler. */
  private readonly chains = new Map<Destination | undefined, CleanupChain>();

  constructor(context: Context, body: MirBody, borrows: Borrows) {
    super(context, body.routine.span, body.nextLabel);
    this.body = body;
    this.borrows = borrows;
    this.tracker = new OccupancyTracker(body);
  }

  run(): MirStatement[] {
    const { result, statements } = this.body;
    this.changed = false;
    this.errors = [];
    this.owners.length = 0;
    this.cleanups.clear();
    this.chains.clear();
    this.tracker.state = { filled: 0n, moved: 0n };
    // The result is destroyed only when the routine raises.
    if (result !== undefined) this.adopt(result);
    return this.collect(() => this.scope(statements));
  }

  private adopt(local: Local): void {
    if (local.lifetime === undefined) return;
    this.inScope.add(local);
    if (local.lifetime.destroys && this.body.injectsHooks) this.owners.push({ place: local, lifetime: local.lifetime });
  }

  /** A hook is about to look at the place, so it must not hold what was moved away. */
  private observe(place: Expression): void {
    const root = pathOf(place)?.root;
    if (root === undefined || this.zeroedOnMove.has(root) || !this.tracker.mayBeMoved(root)) return;
    this.zeroedOnMove.add(root);
    this.changed = true;
  }

  private filledOwners(depth: number): Owner[] {
    const filled = this.owners.slice(depth).filter(({ place }) => this.tracker.mayBeFilled(pathOf(place)));
    for (const { place } of filled) this.observe(place);
    return filled;
  }

  private destroyDownTo(depth: number): void {
    if (this.owners.length <= depth) return;
    for (const { place, lifetime } of this.filledOwners(depth).reverse()) emitDestroy(this, lifetime, place);
  }

  /** Notes that an exception can start here, and gives what it must destroy on its way. */
  private unwind(): MirCleanup | undefined {
    const handler = this.handlers.at(-1);
    if (handler !== undefined) handler.arriving = merge(handler.arriving, this.tracker.state);
    if (this.owners.length === 0) return undefined;
    const endsProgram = handler === undefined && this.body.isModuleCode;
    const extend = (owner: Owner, next: MirCleanup | undefined): MirCleanup | undefined => {
      if (!this.tracker.mayBeFilled(pathOf(owner.place))) return next;
      this.observe(owner.place);
      if (endsProgram && !owner.lifetime.holdsReferences && !hasHooks(owner.lifetime)) return next;
      const byTail = memoized(this.cleanups, owner, () => new Map<MirCleanup | undefined, MirCleanup>());
      return memoized(byTail, next, () => ({
        statements: this.collect(() => emitDestroy(this, owner.lifetime, owner.place)),
        next,
      }));
    };
    const chain = memoized(this.chains, handler, () => new CleanupChain(handler?.depth ?? 0));
    return chain.update(this.owners, this.tracker.state, ({ place }) => this.tracker.bitsOf(pathOf(place)), extend);
  }

  private scope(statements: readonly MirStatement[], prologue?: () => void): void {
    const depth = this.owners.length;
    prologue?.();
    statements.forEach((statement) => {
      if (this.tracker.state !== undefined) this.lower(statement);
    });
    if (this.tracker.state !== undefined) this.destroyDownTo(depth);
    this.owners.length = depth;
    if (this.inScope.size === 0) return;
    for (const statement of statements) {
      const defined = definedBy(statement);
      if (defined !== undefined) this.inScope.delete(defined);
    }
  }

  /** Lowers alternatives that all start from the current state. */
  private alternatives(bodies: readonly MirStatement[][]): MirStatement[][] {
    const start = this.tracker.state;
    let end: Occupancy | undefined;
    const lowered = bodies.map((body) => {
      this.tracker.state = start;
      const statements = this.collect(() => this.scope(body));
      end = merge(end, this.tracker.state);
      return statements;
    });
    this.tracker.state = end;
    return lowered;
  }

  private noteAccesses(statement: MirStatement): void {
    const changesOperands = statement.kind === "primitive" || statement.kind === "emit";
    for (const expression of expressionsOf(statement)) {
      forEachAccess(expression, (path, access) => {
        if (access === "take") this.tracker.empty(path, "stale");
        else if (access === "change" || changesOperands) this.tracker.fill(path);
        const { kind } = path.root.type;
        if (kind !== "pointer" && kind !== "view") return;
        for (const lender of this.borrows.get(path.root) ?? []) {
          // A pointer variable can outlive what it once pointed to. Temporaries are filled from the start.
          if (lender.root.name !== "" && this.inScope.has(lender.root)) this.tracker.fill(lender);
        }
      });
    }
  }

  private report(statement: Store, hook: "copy" | "sink"): void {
    const { lifetime, source, span } = statement;
    const reason =
      hook === "copy" && source !== undefined
        ? `; requires a copy because it's not the last read of '${renderTree(source)}'`
        : "";
    const message = `'=${hook}' is not available for type <${typeToString(lifetime.type)}>${reason}; routine: ${this.body.routine.name}`;
    this.errors.push(errorAt(span, "SemUnavailableTypeBound", message, { facts: { str: `=${hook}` } }));
  }

  private moveFrom(source: Place, target: Place, isDirect: boolean): Expression {
    const path = pathOf(source);
    const value = isDirect ? source : take(this.temporary(source));
    if (isDirect) this.put(target, value, true);
    if (path !== undefined && (!path.exact || this.zeroedOnMove.has(path.root))) this.assign(source, zero(source.type));
    this.tracker.empty(path, "stale");
    return value;
  }

  private put(target: Place, value: Expression, isDefinition: boolean): void {
    if (isDefinition && target.kind === "local") this.define(target, value);
    else this.assign(target, value);
  }

  private lowerStore(statement: Store): void {
    const { target, lifetime, mode, transfer } = statement;
    const path = pathOf(target);
    const isDefinition = mode === "define";
    let { value } = statement;
    if (transfer === "borrow" || (!this.body.injectsHooks && value.kind !== "text")) {
      this.put(target, value, isDefinition);
      return;
    }
    if (transfer === "move") value = this.moveFrom(asPlace(value), target, isDefinition);
    const isEmpty = mode !== "assign" || !this.tracker.mayBeFilled(path);
    if (!isEmpty && (lifetime.destroys || hasHooks(lifetime))) this.observe(target);
    if (transfer === "copy") {
      if (lifetime.forbidden.has("copy")) this.report(statement, "copy");
      if (isEmpty) this.put(target, emitDuplicate(this, lifetime, value), isDefinition);
      else emitCopy(this, lifetime, target, value);
    } else if (!isEmpty) {
      if (lifetime.forbidden.has("sink")) this.report(statement, "sink");
      emitSink(this, lifetime, target, value);
    } else if (transfer !== "move" || !isDefinition) {
      this.put(target, value, isDefinition);
    }
    this.tracker.fill(path, true);
  }

  private lowerLabelled(statement: MirStatement & { kind: "block" | "loop" }): void {
    const { label } = statement;
    const destination: Destination = { depth: this.owners.length, arriving: undefined };
    this.labels.set(label, destination);
    if (statement.kind === "loop") this.tracker.state = merge(this.tracker.state, this.loopStarts.get(label));
    const start = this.tracker.state;
    const body = this.collect(() => this.scope(statement.body));
    if (statement.kind === "loop") {
      const next = merge(start, this.tracker.state);
      this.changed ||= !isSameOccupancy(next, start);
      this.loopStarts.set(label, next);
      this.tracker.state = undefined;
    }
    this.tracker.state = merge(this.tracker.state, destination.arriving);
    if (statement.kind === "block" && destination.arriving === undefined) this.emitAll(body);
    else this.emit({ kind: statement.kind, label, body });
  }

  private emitAll(statements: readonly MirStatement[]): void {
    for (const statement of statements) this.emit(statement);
  }

  private lowerTry({ body, exception, handler }: MirTry): void {
    const destination: Destination = { depth: this.owners.length, arriving: undefined };
    this.handlers.push(destination);
    const guarded = this.collect(() => this.scope(body));
    this.handlers.pop();
    if (destination.arriving === undefined) {
      this.emitAll(guarded);
      return;
    }
    const completed = this.tracker.state;
    this.tracker.state = destination.arriving;
    const handling = this.collect(() => this.scope(handler, () => this.enter(exception)));
    this.tracker.state = merge(completed, this.tracker.state);
    this.emit({ kind: "try", body: guarded, exception, handler: handling });
  }

  /** The local has come into scope with a value. */
  private enter(local: Local): void {
    this.tracker.fill(wholeOf(local), true);
    this.adopt(local);
  }

  private lower(statement: MirStatement): void {
    const { tracker } = this;
    if (tracker.followsAny) this.noteAccesses(statement);
    switch (statement.kind) {
      case "define":
        this.emit(statement);
        tracker.empty(wholeOf(statement.local), "zero");
        this.adopt(statement.local);
        return;
      case "assign":
        this.emit(statement);
        tracker.fill(pathOf(statement.target));
        return;
      case "store":
        this.lowerStore(statement);
        break;
      case "clear":
        this.assign(statement.target, zero(statement.target.type));
        tracker.empty(pathOf(statement.target), "zero");
        return;
      case "use":
        return;
      case "adopt":
        this.owners.push({ place: statement.global, lifetime: statement.lifetime });
        return;
      case "scope":
        this.scope(statement.body);
        return;
      case "call":
        this.emit(statement.raises === "never" ? statement : withCleanup(statement, this.unwind()));
        if (statement.raises === "always") tracker.state = undefined;
        break;
      case "vmCall":
        this.emit({ ...statement, cleanup: this.unwind() });
        break;
      case "raise":
        this.emit({ ...statement, cleanup: this.unwind() });
        tracker.state = undefined;
        return;
      case "emit":
        if (!this.counted) this.unwind();
        this.emit(statement);
        return;
      case "checked":
        this.emit({ ...statement, overflow: this.alternatives([statement.overflow, []])[0] ?? [] });
        return;
      case "if": {
        const { 0: consequent = [], 1: alternative = [] } = this.alternatives([
          statement.consequent,
          statement.alternative,
        ]);
        if (consequent.length + alternative.length > 0)
          this.emit({ kind: "if", condition: statement.condition, consequent, alternative });
        return;
      }
      case "switch": {
        const [otherwise = [], ...bodies] = this.alternatives([
          statement.otherwise,
          ...statement.cases.map(({ body }) => body),
        ]);
        this.emit({
          ...statement,
          otherwise,
          cases: statement.cases.map(({ labels }, index) => ({ labels, body: bodies[index] ?? [] })),
        });
        return;
      }
      case "block":
      case "loop":
        this.lowerLabelled(statement);
        return;
      case "break": {
        const destination = this.labels.get(statement.label);
        this.destroyDownTo(destination?.depth ?? 0);
        if (destination !== undefined) destination.arriving = merge(destination.arriving, tracker.state);
        this.emit(statement);
        tracker.state = undefined;
        return;
      }
      case "try":
        this.lowerTry(statement);
        return;
      case "yield":
        tracker.empty(this.body.result && wholeOf(this.body.result), "zero");
        this.emit({ kind: "yield", owners: this.filledOwners(0) });
        return;
      default:
        this.emit(statement);
    }
    const defined = definedBy(statement);
    if (defined !== undefined) this.enter(defined);
  }
}

export function injectDestructors(context: Context, body: MirBody, borrows: Borrows): void {
  const injector = new Injector(context, body, borrows);
  let statements = injector.run();
  while (injector.changed) statements = injector.run();
  body.statements = statements;
  body.nextLabel = injector.nextLabel;
  body.errors.push(...injector.errors);
}
