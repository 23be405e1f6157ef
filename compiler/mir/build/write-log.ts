import type { Global, Local } from "../entities.ts";
import type { Expression } from "../expressions.ts";
import { rootOf } from "../make.ts";
import { forEachOperand, forEachPart } from "../walk.ts";

/**
 * Records what the code built so far may have changed. It answers whether an expression from earlier still has the
 * value that it had then, which decides both the order of evaluation and whether a copy can be left out.
 */
export class WriteLog {
  /** Advances with each write. */
  now = 0;
  private readonly written = new Map<Local | Global, number>();
  private readonly consumed = new Map<Local, number>();
  /** Pointers to what nothing changes while the routine runs. */
  private readonly frozen = new Set<Expression>();
  /** For the result of a call that lends: the variables that may own what it points to. */
  private readonly lenders = new Map<Expression, readonly (Local | Global)[]>();
  /** The last write through a pointer, ref or view. */
  private indirect = 0;
  /** The last write to a variable that a pointer could also lead to. */
  private aliased = 0;
  private unknown = 0;

  write(place: Expression): void {
    const root = rootOf(place);
    this.now++;
    if (root.kind === "local" || root.kind === "global") {
      this.written.set(root, this.now);
      if (root.kind === "global" || root.exposed) this.aliased = this.now;
    } else {
      this.indirect = this.now;
    }
  }

  writeIndirectly(): void {
    this.indirect = ++this.now;
  }

  writeAnything(): void {
    this.writeIndirectly();
    this.unknown = this.now;
  }

  /** The place may be moved from. That happens only if it is not read later, so it matters to borrowers alone. */
  consume(place: Expression): void {
    const root = rootOf(place);
    if (root.kind === "local" && root.lifetime !== undefined) this.consumed.set(root, ++this.now);
  }

  lend(pointer: Local, source: Expression): void {
    const owners: (Local | Global)[] = [];
    forEachPart(source, (part) => {
      const canOwn = part.type.kind !== "int" && (part.kind === "local" || part.kind === "global");
      if (canOwn) owners.push(part, ...(this.lenders.get(part) ?? []));
    });
    this.lenders.set(pointer, owners);
  }

  freeze(pointer: Expression): void {
    this.frozen.add(pointer);
  }

  wasConsumed(local: Local, since: number): boolean {
    return (this.consumed.get(local) ?? 0) > since;
  }

  wasWritten(variable: Local | Global, since: number): boolean {
    return (this.written.get(variable) ?? 0) > since;
  }

  /** Whether a variable was written to that the pointer could lead into, or that keeps its target alive. */
  wasAliasWritten(pointer: Expression, since: number): boolean {
    return this.aliased > since || (this.lenders.get(pointer)?.some((owner) => this.wasWritten(owner, since)) ?? false);
  }

  /** For a value that `isBorrowed`, a move counts as a change, and so does a write that only an alias could do. */
  mayHaveChanged(expression: Expression, since: number, isBorrowed = false): boolean {
    if (this.now === since) return false;
    switch (expression.kind) {
      case "local":
        if (isBorrowed && this.wasConsumed(expression, since)) return true;
        return this.wasWritten(expression, since) || (expression.exposed && this.indirect > since);
      case "global": {
        const { kind } = expression.symbol;
        return (
          (this.written.get(expression) ?? 0) > since ||
          (kind === "var" && (isBorrowed ? this.indirect : this.unknown) > since)
        );
      }
      case "take":
        return false;
      case "dereference":
        if (this.frozen.has(expression.pointer)) break;
        if (this.indirect > since || this.wasAliasWritten(expression.pointer, since)) return true;
        break;
      case "element": {
        const { container } = expression;
        const isIndirect = container.type.kind === "view" || container.type.kind === "cstring";
        if (isIndirect && !this.frozen.has(container) && Math.max(this.indirect, this.aliased) > since) return true;
        break;
      }
      default:
    }
    let changed = false;
    forEachOperand(expression, (operand) => {
      changed ||= this.mayHaveChanged(operand, since, isBorrowed);
    });
    return changed;
  }
}
