import type { ByteString, Span } from "../source/span.ts";
import type { Context } from "./catalog.ts";
import { routineOf, systemSymbol } from "./declarations.ts";
import type { Local, Routine } from "./entities.ts";
import { type Expression, isPlace, type Place } from "./expressions.ts";
import type { Lifetime } from "./lifetimes.ts";
import { expose, integer, newLocal, not, offset, operation, text, zero } from "./make.ts";
import type { MirCall, MirStatement } from "./mir.ts";
import type { Primitive } from "./primitives.ts";
import type { Label } from "./statements.ts";
import type { TypeTable } from "./type-table.ts";
import type { IrType } from "./types.ts";

/** Appends statements to a list. Its assignments copy bits, and know nothing of ownership. */
export class Emitter {
  readonly context: Context;
  readonly types: TypeTable;
  statements: MirStatement[] = [];
  /** Where the statements come from, for stack traces. */
  span: Span;
  nextLabel: Label;

  constructor(context: Context, span: Span, firstLabel = 0) {
    this.context = context;
    this.types = context.catalog.types;
    this.span = span;
    this.nextLabel = firstLabel;
  }

  get counted(): boolean {
    return this.context.catalog.counted;
  }

  emit(statement: MirStatement): void {
    this.statements.push(statement);
  }

  /** What `write` emits, as a list of its own. */
  collect(write: () => void): MirStatement[] {
    const outer = this.statements;
    const inner: MirStatement[] = [];
    this.statements = inner;
    write();
    this.statements = outer;
    return inner;
  }

  int(value: number | bigint): Expression {
    return integer(this.types.int, value);
  }

  string(value: ByteString): Expression {
    return text(this.types.string, value);
  }

  test(
    operator: "equal" | "less" | "lessEqual" | "isNil" | "outside" | "contains",
    ...operands: Expression[]
  ): Expression {
    return operation(this.types.bool, operator, ...operands);
  }

  define(local: Local, value: Expression = zero(local.type)): Local {
    this.emit({ kind: "define", local, value });
    return local;
  }

  /** A new local with the value's bits. It owns nothing. */
  temporary(value: Expression, type: IrType = value.type): Local {
    return this.define(newLocal(type), value);
  }

  /** The value as something that is cheap to mention again. */
  simple(value: Expression): Expression {
    const { kind } = value;
    return kind === "local" || kind === "integer" || kind === "float" || kind === "text" || kind === "global"
      ? value
      : this.temporary(value);
  }

  place(value: Expression): Place {
    return isPlace(value) ? value : this.temporary(value);
  }

  assign(target: Place, value: Expression): void {
    this.emit({ kind: "assign", target, value });
  }

  address(value: Expression, readOnly = false): Expression {
    const place = this.place(value);
    if (
      place.kind === "dereference" &&
      place.pointer.type.kind === "pointer" &&
      place.pointer.type.target === place.type
    ) {
      return place.pointer;
    }
    if (!readOnly) expose(place);
    return { kind: "address", type: this.types.pointerTo(place.type), place, readOnly };
  }

  /** Gives the result, which is never to be read when the type is void. */
  call(callee: Expression, values: Expression[], raises: MirCall["raises"], lifetime?: Lifetime, type?: IrType): Local {
    const declared =
      callee.type.kind === "routine" || callee.type.kind === "closure" ? callee.type.result : this.types.void;
    const result = newLocal(type ?? declared, lifetime);
    const defines = declared.kind === "void" ? undefined : result;
    this.emit({
      kind: "call",
      callee,
      arguments: values,
      result: defines,
      raises,
      span: this.span,
      cleanup: undefined,
    });
    return result;
  }

  systemRoutine(name: string): Routine {
    return routineOf(this.context, systemSymbol(this.context, name));
  }

  /** Calls a routine of `system` that raises a defect. */
  fail(name: string, ...values: Expression[]): void {
    this.call(this.systemRoutine(name), values, "always");
  }

  perform(primitive: Primitive, ...values: Expression[]): void {
    this.emit({ kind: "primitive", primitive, arguments: values, result: undefined });
  }

  compute(primitive: Primitive, type: IrType, values: Expression[], lifetime?: Lifetime): Local {
    const result = newLocal(type, lifetime);
    this.emit({ kind: "primitive", primitive, arguments: values, result });
    return result;
  }

  branch(condition: Expression, consequent: () => void, alternative?: () => void): void {
    if (condition.kind === "integer") {
      const taken = condition.value === 0n ? alternative : consequent;
      if (taken !== undefined) this.emit({ kind: "scope", body: this.collect(taken) });
      return;
    }
    const whenTrue = this.collect(consequent);
    const whenFalse = alternative === undefined ? [] : this.collect(alternative);
    this.emit({ kind: "if", condition, consequent: whenTrue, alternative: whenFalse });
  }

  labelled(kind: "block" | "loop", write: (label: Label) => void): void {
    const label = this.nextLabel++;
    this.emit({ kind, label, body: this.collect(() => write(label)) });
  }

  /** Runs `write` for each index from `first` up to `end`, which must not change meanwhile. */
  count(first: Expression, end: Expression, write: (index: Expression) => void): void {
    const index = this.temporary(first);
    const limit = this.simple(end);
    this.labelled("loop", (label) => {
      this.branch(not(this.test("less", index, limit)), () => this.emit({ kind: "break", label }));
      write(index);
      this.assign(index, offset(index, 1n));
    });
  }
}
