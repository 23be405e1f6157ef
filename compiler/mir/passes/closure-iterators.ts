// Assumes: destructors are injected.
// Guarantees: no `yield` is left. The locals that outlast one are fields of a state, which is the last parameter.
//
// Not every target has `goto`, so a resumed iterator finds its way back through the structure of its code: while
// `resume` is not zero, it skips every statement that does not hold the `yield` with that number.
import { required } from "../../source/internal-error.ts";
import type { Context } from "../catalog.ts";
import { Emitter } from "../emitter.ts";
import type { Local } from "../entities.ts";
import type { Expression, Place } from "../expressions.ts";
import { within } from "../generated/type-routines.ts";
import type { Lifetime } from "../lifetimes.ts";
import { both, convert, dereference, either, fieldOf, isOperation, newLocal, not, rootOf, take } from "../make.ts";
import type { MirBody, MirCleanup, MirStatement } from "../mir.ts";
import type { Label } from "../statements.ts";
import { addField, newRecord } from "../type-table.ts";
import type { Field, RecordType } from "../types.ts";
import {
  asPlace,
  bodiesOf,
  cleanupOf,
  definedBy,
  expressionsOf,
  forEachPart,
  forEachStatement,
  mapBodies,
  mapExpressions,
  mapOperands,
} from "../walk.ts";
import { memoized } from "../weak-table.ts";

export interface IteratorLayout {
  readonly state: RecordType;
  /** Holds the environment of the routine around the iterator. */
  readonly outer: Field;
  /** For each `yield`, from number 1 on: the fields that own a value while the iterator waits there. */
  readonly owners: readonly (readonly { readonly field: Field; readonly lifetime: Lifetime }[])[];
}

/** The locals whose value or address may be needed after a `yield` that follows their definition. */
function findLasting(body: MirBody): Set<Local> {
  const lasting = new Set<Local>();
  const yieldsAtFirst = new Map<Local, number>();
  const pointedTo = new Set<Local>();
  let yields = 0;
  const mention = (local: Local): void => {
    if (memoized(yieldsAtFirst, local, () => yields) < yields) lasting.add(local);
  };
  const visit = (statement: MirStatement): void => {
    const defined = definedBy(statement);
    for (const expression of expressionsOf(statement)) {
      forEachPart(expression, (part) => {
        if (part.kind === "local") mention(part);
        const target = part.kind === "address" ? part.place : isOperation(part, "slice") ? part.operands[0] : undefined;
        const root = target && rootOf(target);
        if (root?.kind === "local") pointedTo.add(root);
      });
    }
    if (defined !== undefined && statement.kind !== "try") mention(defined);
    if (statement.kind === "yield") {
      yields++;
      for (const { place } of statement.owners) if (place.kind === "local") lasting.add(place);
    }
    // The second round of a loop comes after the yields of the first.
    const known = statement.kind === "loop" ? new Set(yieldsAtFirst.keys()) : undefined;
    const before = yields;
    for (const nested of bodiesOf(statement)) {
      if (statement.kind === "try" && nested === statement.handler) mention(statement.exception);
      nested.forEach(visit);
    }
    if (known === undefined || yields === before) return;
    forEachStatement([statement], (inner) => {
      for (const expression of expressionsOf(inner)) {
        forEachPart(expression, (part) => part.kind === "local" && known.has(part) && lasting.add(part));
      }
    });
  };
  body.statements.forEach(visit);
  for (const local of pointedTo) if ((yieldsAtFirst.get(local) ?? yields) < yields) lasting.add(local);
  for (const local of [...body.parameters, ...(body.result === undefined ? [] : [body.result])]) lasting.delete(local);
  return lasting;
}

/** Replaces locals by places. */
function relocate(statements: readonly MirStatement[], places: ReadonlyMap<Local, Place>): MirStatement[] {
  const cleanups = new Map<MirCleanup, MirCleanup>();
  const expression = (value: Expression): Expression => {
    if (value.kind === "local" || value.kind === "take")
      return places.get(value.kind === "take" ? value.local : value) ?? value;
    return mapOperands(value, expression);
  };
  const cleanup = (chain: MirCleanup | undefined): MirCleanup | undefined =>
    chain && memoized(cleanups, chain, () => ({ statements: list(chain.statements), next: cleanup(chain.next) }));
  const one = (original: MirStatement): MirStatement[] => {
    let statement = mapBodies(mapExpressions(original, expression), list);
    if (cleanupOf(statement) !== undefined)
      statement = { ...statement, cleanup: cleanup(cleanupOf(statement)) } as MirStatement;
    const defined = definedBy(statement);
    const target = defined && places.get(defined);
    if (target === undefined) return [statement];
    if (statement.kind === "define") return [{ kind: "assign", target, value: statement.value }];
    const temporary = newLocal(target.type);
    const saving: MirStatement = { kind: "assign", target, value: take(temporary) };
    if (statement.kind === "try")
      return [{ ...statement, exception: temporary, handler: [saving, ...statement.handler] }];
    return [{ ...statement, result: temporary } as MirStatement, saving];
  };
  const list = (items: readonly MirStatement[]): MirStatement[] => items.flatMap(one);
  return list(statements);
}

function countYields(statements: readonly MirStatement[]): number {
  let count = 0;
  forEachStatement(statements, ({ kind }) => {
    if (kind === "yield") count++;
  });
  return count;
}

class Resumer extends Emitter {
  private yields = 0;
  private readonly resume = newLocal(this.types.int, undefined, undefined, "resume");

  run(statements: readonly MirStatement[], resumePoint: Place): void {
    this.define(this.resume, resumePoint);
    // Unless it yields, the iterator has finished, be it by an exception.
    this.assign(resumePoint, this.int(-1));
    this.labelled("block", (exit) => {
      this.branch(this.test("less", this.resume, this.int(0)), () => this.emit({ kind: "break", label: exit }));
      this.list(statements, resumePoint, exit);
    });
  }

  private get isRunning(): Expression {
    return this.test("equal", this.resume, this.int(0));
  }

  /** Whether the iterator is on its way to a `yield` in the statements, which come next. */
  private isHeadedFor(statements: readonly MirStatement[], skipped = 0): Expression {
    const low = BigInt(this.yields + skipped + 1);
    const count = BigInt(countYields(statements));
    return within(this, this.resume, count === 0n ? [] : [{ low, high: low + count - 1n }]);
  }

  private list(statements: readonly MirStatement[], resumePoint: Place, exit: Label): void {
    let remaining = countYields(statements);
    let plain: MirStatement[] = [];
    for (const statement of statements) {
      const count = remaining === 0 ? 0 : countYields([statement]);
      if (count === 0) {
        plain.push(statement);
        continue;
      }
      if (plain.length > 0) this.emit({ kind: "if", condition: this.isRunning, consequent: plain, alternative: [] });
      plain = [];
      remaining -= count;
      const enter = (): void => this.one(statement, resumePoint, exit);
      if (remaining === 0) enter();
      else this.branch(either(this.isRunning, this.isHeadedFor([statement])), enter);
    }
    for (const statement of plain) this.emit(statement);
  }

  private one(statement: MirStatement, resumePoint: Place, exit: Label): void {
    const list = (statements: readonly MirStatement[]): void => this.list(statements, resumePoint, exit);
    const nested = (statements: readonly MirStatement[]): MirStatement[] => this.collect(() => list(statements));
    switch (statement.kind) {
      case "yield":
        this.yields++;
        this.branch(this.isRunning, () => {
          this.assign(resumePoint, this.int(this.yields));
          this.emit({ kind: "break", label: exit });
        });
        this.assign(this.resume, this.int(0));
        break;
      case "if": {
        const condition = either(this.isHeadedFor(statement.consequent), both(this.isRunning, statement.condition));
        this.emit(mapBodies({ ...statement, condition }, nested));
        break;
      }
      case "switch":
        this.labelled("block", (done) => {
          for (const { labels, body } of statement.cases) {
            this.branch(
              either(this.isHeadedFor(body), both(this.isRunning, within(this, statement.selector, labels))),
              () => {
                list(body);
                this.emit({ kind: "break", label: done });
              },
            );
          }
          list(statement.otherwise);
        });
        break;
      case "try":
        if (countYields(statement.handler) === 0) {
          this.emit({ ...statement, body: nested(statement.body) });
          break;
        }
        // A handler cannot be entered from outside, so all but its first statement move behind the `try`.
        this.labelled("block", (done) => {
          const [saving, ...rest] = statement.handler;
          const keepsFirst = saving !== undefined && countYields([saving]) === 0;
          this.branch(not(this.isHeadedFor(statement.handler, countYields(statement.body))), () => {
            const body = [...nested(statement.body), { kind: "break", label: done } as const];
            this.emit({ ...statement, body, handler: keepsFirst ? [saving] : [] });
          });
          list(keepsFirst ? rest : statement.handler);
        });
        break;
      default:
        this.emit(mapBodies(statement, nested));
    }
  }
}

export function lowerClosureIterator(context: Context, body: MirBody, outerEnvironment: Local): IteratorLayout {
  const { types } = context.catalog;
  const record = newRecord(`State_${body.routine.name}`);
  record.parent = types.iteratorState;
  record.fields.push(types.resumePoint);
  const outer = addField(record, "outer", types.environment);
  const fields = new Map<Local, Field>([[outerEnvironment, outer]]);
  for (const local of findLasting(body))
    memoized(fields, local, () => addField(record, `${local.name || "temporary"}${fields.size}`, local.type));

  const owners: IteratorLayout["owners"][number][] = [];
  forEachStatement(body.statements, (statement) => {
    if (statement.kind !== "yield") return;
    owners.push(
      statement.owners.flatMap(({ place, lifetime }) =>
        place.kind === "local" ? [{ field: required(fields.get(place), "field"), lifetime }] : [],
      ),
    );
  });

  const resumer = new Resumer(context, body.routine.span, body.nextLabel);
  const state = dereference(resumer.temporary(convert(types.refTo(record), required(body.parameters.at(-1), "state"))));
  const places = new Map([...fields].map(([local, field]) => [local, fieldOf(state, field)]));
  resumer.run(relocate(body.statements, places), asPlace(fieldOf(state, types.resumePoint)));
  body.statements = resumer.statements;
  body.nextLabel = resumer.nextLabel;
  return { state: record, outer, owners };
}
