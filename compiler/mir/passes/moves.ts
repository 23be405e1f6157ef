// Assumes: MIR as the builder made it.
// Guarantees: no store is left with the transfer `sink` or `sinkOrBorrow`. One whose source is not read again before
// it is overwritten has `move`; the others have `copy` or `borrow`.
//
// This is liveness, computed backwards over the structured code. A use of a borrower counts as a use of its lenders.
import type { MirBody, MirStatement, Store } from "../mir.ts";
import type { Label } from "../statements.ts";
import { definedBy, expressionsOf, forEachStatement } from "../walk.ts";
import {
  type Borrows,
  forEachAccess,
  forEachAccessOnTheWay,
  isMovable,
  type Path,
  PathBits,
  pathOf,
  wholeOf,
} from "./paths.ts";

class Liveness {
  /** The candidates whose source is read again. */
  readonly readAgain = new Set<Store>();
  changed = false;
  private readonly afterLabel = new Map<Label, bigint>();
  private readonly atLoopStart = new Map<Label, bigint>();
  private atHandler = 0n;
  private readonly bits: PathBits;
  private readonly borrows: Borrows;
  private readonly atYield: bigint;

  constructor(bits: PathBits, borrows: Borrows, atYield: bigint) {
    this.bits = bits;
    this.borrows = borrows;
    this.atYield = atYield;
  }

  before(statements: readonly MirStatement[], after: bigint): bigint {
    return statements.reduceRight((live, statement) => this.beforeOne(statement, live), after);
  }

  private reading(walk: (visit: (path: Path) => void) => void): bigint {
    let read = 0n;
    walk((path) => {
      read |= this.bits.overlapping(path);
      for (const lender of this.borrows.get(path.root) ?? []) read |= this.bits.overlapping(lender);
    });
    return read;
  }

  private beforeOne(statement: MirStatement, after: bigint): bigint {
    const defined = definedBy(statement);
    const undefine = (live: bigint): bigint =>
      defined === undefined ? live : live & ~this.bits.inside(wholeOf(defined));
    if (statement.kind === "store" || statement.kind === "assign" || statement.kind === "clear") {
      const { target } = statement;
      const path = pathOf(target);
      // To write somewhere inside a path, the rest of it must still be there.
      let live =
        path === undefined ? after : path.exact ? after & ~this.bits.inside(path) : after | this.bits.overlapping(path);
      live |= this.reading((visit) => forEachAccessOnTheWay(target, visit));
      if (statement.kind === "clear") return live;
      const source = statement.kind === "store" ? pathOf(statement.value) : undefined;
      if (statement.kind === "store" && source && (live & this.bits.exactly(source)) !== 0n)
        this.readAgain.add(statement);
      return live | this.reading((visit) => forEachAccess(statement.value, visit));
    }
    const read = this.reading((visit) => {
      for (const expression of expressionsOf(statement)) forEachAccess(expression, visit);
    });
    switch (statement.kind) {
      case "call":
        return (
          read |
          (statement.raises === "always" ? 0n : undefine(after)) |
          (statement.raises === "never" ? 0n : this.atHandler)
        );
      case "vmCall":
      case "checked":
      case "emit":
        return read | undefine(after) | this.atHandler;
      case "raise":
        return read | this.atHandler;
      case "break":
        return this.afterLabel.get(statement.label) ?? 0n;
      case "yield":
        return after | this.atYield;
      case "if":
        return read | this.before(statement.consequent, after) | this.before(statement.alternative, after);
      case "switch":
        return statement.cases.reduce(
          (live, { body }) => live | this.before(body, after),
          read | this.before(statement.otherwise, after),
        );
      case "scope":
        return this.before(statement.body, after);
      case "block":
        this.afterLabel.set(statement.label, after);
        return this.before(statement.body, after);
      case "loop": {
        this.afterLabel.set(statement.label, after);
        const assumed = this.atLoopStart.get(statement.label) ?? 0n;
        const live = assumed | this.before(statement.body, assumed);
        this.atLoopStart.set(statement.label, live);
        this.changed ||= live !== assumed;
        return live;
      }
      case "try": {
        const outer = this.atHandler;
        this.atHandler = undefine(this.before(statement.handler, after));
        const live = this.before(statement.body, after);
        this.atHandler = outer;
        return live;
      }
      default:
        return read | undefine(after);
    }
  }
}

export function decideMoves(body: MirBody, borrows: Borrows): void {
  const sources: Path[] = [];
  const candidates: Store[] = [];
  forEachStatement(body.statements, (statement) => {
    if (statement.kind !== "store" || (statement.transfer !== "sink" && statement.transfer !== "sinkOrBorrow")) return;
    const source = isMovable(statement.value) ? pathOf(statement.value) : undefined;
    if (source === undefined) {
      statement.transfer = "copy";
    } else {
      sources.push(source);
      candidates.push(statement);
    }
  });
  if (candidates.length === 0) return;

  const bits = new PathBits(body, sources);

  const result = body.result === undefined ? 0n : bits.inside(wholeOf(body.result));
  const liveness = new Liveness(bits, borrows, result);
  do {
    liveness.changed = false;
    liveness.before(body.statements, result);
  } while (liveness.changed);

  for (const statement of candidates) {
    if (!liveness.readAgain.has(statement)) {
      statement.transfer = "move";
    } else if (statement.transfer === "sinkOrBorrow" && statement.target.kind === "local") {
      statement.transfer = "borrow";
      statement.target.lifetime = undefined;
    } else {
      statement.transfer = "copy";
    }
  }
}
