import { type Diagnostic, errorAt } from "../diagnostics/diagnostic.ts";
import type { Context } from "../mir/catalog.ts";
import type { CellType, Constant, Global, Routine } from "../mir/entities.ts";
import type { MirBody } from "../mir/mir.ts";
import { forEachPart, forEachStatement } from "../mir/walk.ts";
import { memoized } from "../mir/weak-table.ts";
import { SymbolFlag } from "../model/symbols.ts";
import type { Body } from "./cgir.ts";

type Entity = Routine | Global | Constant;

export interface Lowered {
  readonly body: Body;
  readonly mir: MirBody;
}

/** What a body needs that only some programs can give. */
interface Demands {
  readonly cells: CellType[];
  readonly copiesDeeply: boolean;
  readonly vmCalls: Diagnostic[];
}

function demandsOf({ statements }: MirBody): Demands {
  const demands = { cells: [] as CellType[], copiesDeeply: false, vmCalls: [] as Diagnostic[] };
  forEachStatement(statements, (statement) => {
    if (statement.kind === "primitive" && statement.cell !== undefined) demands.cells.push(statement.cell);
    if (statement.kind === "primitive" && statement.primitive === "beginDeepCopy") demands.copiesDeeply = true;
    if (statement.kind === "vmCall") {
      const message = `'${statement.symbol.name.text}' can only be used in compile-time context`;
      demands.vmCalls.push(errorAt(statement.span, "SemCannotCodegenCompiletimeProc", message));
    }
  });
  return demands;
}

/** Gathers all that some roots lead to, depth first, so the order depends only on the code. */
export class Reachable {
  readonly bodies = new Map<Routine, Body>();
  readonly importedRoutines: Routine[] = [];
  readonly globals: Global[] = [];
  readonly constants: Constant[] = [];
  /** Globals with an initialiser, each after those that it needs. */
  readonly initialized: Global[] = [];
  readonly errors: Diagnostic[] = [];
  private readonly seen = new Set<Entity>();
  private readonly cells: CellType[] = [];
  /** Whether cells must be able to copy themselves. */
  copiesDeeply = false;
  private readonly context: Context;
  private readonly lower: (routine: Routine) => Lowered | undefined;
  private readonly demands: WeakMap<MirBody, Demands>;

  constructor(context: Context, lower: (routine: Routine) => Lowered | undefined, demands: WeakMap<MirBody, Demands>) {
    this.context = context;
    this.lower = lower;
    this.demands = demands;
  }

  add(root: Entity): void {
    const pending: (Entity | { readonly kind: "initialized"; readonly global: Global })[] = [root];
    for (let next = pending.pop(); next !== undefined; next = pending.pop() ?? this.nextDeepCopier()) {
      if (next.kind === "initialized") {
        this.initialized.push(next.global);
      } else if (!this.seen.has(next)) {
        this.seen.add(next);
        if (next.kind === "global" && this.context.catalog.initializers.has(next))
          pending.push({ kind: "initialized", global: next });
        for (const used of this.visit(next).toReversed()) pending.push(used);
      }
    }
  }

  /** Only a program that calls `deepCopy` pays for it. */
  private nextDeepCopier(): Routine | undefined {
    while (this.copiesDeeply && this.cells.length > 0) {
      const copier = this.cells.pop()?.deepCopy;
      if (copier !== undefined) return copier;
    }
    return undefined;
  }

  private visit(entity: Entity): readonly Entity[] {
    if (entity.kind === "routine") return this.visitRoutine(entity);
    if (entity.kind === "global") {
      this.globals.push(entity);
      const initializer = this.context.catalog.initializers.get(entity);
      return initializer === undefined ? [] : [initializer];
    }
    this.constants.push(entity);
    const routines: Routine[] = [];
    forEachPart(entity.value, (part) => part.kind === "routine" && routines.push(part));
    return routines;
  }

  private visitRoutine(routine: Routine): readonly Entity[] {
    if (routine.external?.imported !== undefined) {
      this.importedRoutines.push(routine);
      return [];
    }
    const { symbol, name, span } = routine;
    if (symbol?.has(SymbolFlag.compileTime)) {
      this.errors.push(
        errorAt(span, "SemCannotCodegenCompiletimeProc", `request to generate code for .compileTime proc: ${name}`),
      );
      return [];
    }
    const lowered = this.lower(routine);
    if (lowered === undefined) {
      this.errors.push(errorAt(span, "SemImplementationExpected", `implementation of '${name}' expected`));
      return [];
    }
    const demands = memoized(this.demands, lowered.mir, () => demandsOf(lowered.mir));
    this.bodies.set(routine, lowered.body);
    this.cells.push(...demands.cells);
    this.copiesDeeply ||= demands.copiesDeeply;
    this.errors.push(...lowered.body.errors);
    if (this.context.services.settings.target !== "vm") this.errors.push(...demands.vmCalls);
    return lowered.body.uses;
  }
}

export type DemandCache = WeakMap<MirBody, Demands>;
