import { callKinds } from "../../model/node-kinds.ts";
import type { Node } from "../../model/tree.ts";
import { arrayBounds, ordinalBounds, representationOf } from "../../model/type-queries.ts";
import type { Type } from "../../model/types.ts";
import { required } from "../../source/internal-error.ts";
import type { Expression, Place } from "../expressions.ts";
import { emitDestroyTail } from "../generated/hooks.ts";
import { ordinalToString } from "../generated/type-routines.ts";
import { both, convert, dereference, elementOf, integer, lengthOf, not, offset, operation, zero } from "../make.ts";
import type { IrType } from "../types.ts";
import { asPlace } from "../walk.ts";
import type { Builder } from "./builder.ts";
import { calledSymbol } from "./calls.ts";
import { withoutHiddenConversion } from "./constants.ts";
import { lowerConstructor, partOperand } from "./constructors.ts";
import { sliceOf } from "./conversions.ts";
import { lowerExpression } from "./expressions.ts";
import type { MagicTable } from "./magics.ts";
import { inOrder, pair, placeOperand, targetOperand, valueOperand, values } from "./order.ts";
import { isTemporary, keep, own, store } from "./ownership.ts";

function elementTypeOf(builder: Builder, container: Node): Type {
  const type = representationOf(container.checkedType);
  return "element" in type ? type.element : builder.context.services.builtins.char;
}

/** The operands of a chain of `&`. */
function pieces(node: Node): Node[] {
  const isChain = callKinds.has(node.kind) && calledSymbol(node)?.magic === "Concat";
  return isChain ? node.children.slice(1).flatMap(pieces) : [node];
}

/** Joins neighbouring literals. */
function joined(builder: Builder, parts: readonly Expression[]): Expression[] {
  const result: Expression[] = [];
  for (const part of parts) {
    const known =
      part.kind === "text" ? part.value : part.kind === "integer" ? String.fromCharCode(Number(part.value)) : undefined;
    const last = result.at(-1);
    if (known !== undefined && last?.kind === "text") result[result.length - 1] = builder.string(last.value + known);
    else result.push(known === undefined ? part : builder.string(known));
  }
  return result;
}

function concatenate(builder: Builder, parts: readonly Expression[]): Expression {
  const operands = joined(builder, parts);
  const [first] = operands;
  if (operands.length === 1 && first?.kind === "text") return first;
  return builder.compute(
    "concatenate",
    builder.types.string,
    operands,
    builder.lifetimeOf(builder.context.services.builtins.string),
  );
}

function lowerEcho(builder: Builder, call: Node): undefined {
  const list = withoutHiddenConversion(call.at(1));
  const write = (line: Expression): void => builder.perform("writeStream", builder.int(1), line);
  if (list.kind === "Bracket") {
    const parts = [...values(builder, list.children.flatMap(pieces)), builder.string("\n")];
    // C's streams collect the pieces themselves, so a line needs no memory of its own.
    if (builder.counted && parts.every(({ type }) => type.kind === "string")) joined(builder, parts).forEach(write);
    else builder.scope(() => write(concatenate(builder, parts)));
    return undefined;
  }
  const texts = builder.place(lowerExpression(builder, list));
  const line = keep(builder, zero(builder.types.string), builder.lifetimeOf(builder.context.services.builtins.string));
  builder.count(builder.int(0), lengthOf(texts, builder.types.int), (index) =>
    builder.perform("appendAll", line, elementOf(texts, index, line.type)),
  );
  builder.perform("appendAll", line, builder.string("\n"));
  write(line);
  return undefined;
}

/** `text.add a & b` adds the pieces one by one, unless a later one could be `text` itself. */
function lowerAppendString(builder: Builder, call: Node): undefined {
  const operands = pieces(call.at(2)).map((piece) => valueOperand(builder, piece));
  const [first, ...rest] = inOrder(builder, [targetOperand(builder, call.at(1)), ...operands]);
  const target = required(first, "target");
  const parts = joined(builder, rest);
  const isSettled = (part: Expression): boolean => part.kind === "text" || isTemporary(part);
  for (const part of parts.slice(1).every(isSettled) ? parts : [concatenate(builder, parts)]) {
    builder.perform(part.type.kind === "string" ? "appendAll" : "append", target, part);
  }
  builder.writes.write(target);
  return undefined;
}

function holdsTypeTag(type: IrType): boolean {
  if (type.kind === "array") return holdsTypeTag(type.element);
  return type.kind === "record" && (type.polymorphic || type.fields.some((field) => holdsTypeTag(field.type)));
}

function setLength(builder: Builder, sequence: Place, element: Type, wanted: Expression): void {
  const { int } = builder.types;
  const length = builder.temporary(wanted);
  const lifetime = builder.lifetimeOf(element);
  const type = builder.types.of(element);
  if (lifetime?.destroys) emitDestroyTail(builder, lifetime, sequence, length);
  // Raw memory is filled with zero bytes, but an object that knows its type is not all zeros.
  const before = builder.counted && holdsTypeTag(type) ? builder.temporary(lengthOf(sequence, int)) : undefined;
  builder.perform("resize", sequence, length);
  if (before !== undefined)
    builder.count(before, length, (index) => builder.assign(elementOf(sequence, index, type), zero(type)));
  builder.writes.write(sequence);
}

function lowerArrayToSeq(builder: Builder, call: Node, wantsFresh: boolean): Expression {
  const [operand, type] = [call.at(1), call.checkedType];
  const items = withoutHiddenConversion(operand);
  if (items.kind === "Bracket") return lowerConstructor(builder, items, type, wantsFresh);
  const array = builder.temporary(
    own(builder, lowerExpression(builder, operand, true), builder.lifetimeOf(operand.type), operand),
  );
  const result = keep(builder, zero(builder.types.of(type)), builder.lifetimeOf(type));
  if (array.type.kind === "array" && array.type.length !== 0)
    builder.perform("appendAll", result, sliceOf(builder.types.viewOf(array.type.element), array));
  return result;
}

function lowerSlice(builder: Builder, call: Node): Expression {
  const { int } = builder.types;
  // An array keeps its own indices, even when the overload for open arrays was chosen.
  const subject = withoutHiddenConversion(call.at(1));
  const type = representationOf(subject.checkedType);
  const operands = inOrder(builder, [
    placeOperand(builder, subject),
    valueOperand(builder, call.at(2)),
    valueOperand(builder, call.at(3)),
  ]);
  const whole = required(operands[0], "container");
  const container = type.kind === "ptr" ? dereference(whole) : whole.kind === "text" ? whole : builder.place(whole);
  const base = type.kind === "array" ? arrayBounds(type).low : 0n;
  const [from, to] = operands.slice(1).map((bound) => builder.simple(offset(convert(int, bound), -base)));
  const [first, last] = [required(from, "bound"), required(to, "bound")];
  const count = builder.temporary(offset(operation(int, "subtract", last, first), 1n));
  builder.locate(call);
  if (builder.checks.bounds && type.kind !== "ptr" && type.kind !== "cstring") {
    const length = lengthOf(container, int);
    const fail = (index: Expression) => (): void =>
      builder.fail("failIndex", offset(index, base), builder.int(base), offset(length, base - 1n));
    const hasElements = not(builder.test("equal", count, zero(int)));
    builder.branch(both(hasElements, builder.test("outside", first, length)), fail(first));
    builder.branch(both(hasElements, builder.test("outside", last, length)), fail(last));
    builder.branch(builder.test("less", count, zero(int)), fail(last));
  }
  return sliceOf(builder.types.of(call.type), container, first, count);
}

/** `low` or `high` of a value whose type decides it. The operand is not evaluated. */
function staticBound(builder: Builder, call: Node, end: "low" | "high"): Expression | undefined {
  const operand = call.at(1).checkedType;
  const named = operand.kind === "typedesc" && operand.base !== undefined ? operand.base : operand;
  const type = representationOf(named);
  const bounds = type.kind === "array" ? arrayBounds(type) : ordinalBounds(named);
  return bounds && integer(builder.types.of(call.type), bounds[end]);
}

export const containerMagics: MagicTable = {
  Len: (builder, call) => lengthOf(lowerExpression(builder, call.at(1)), builder.types.int),
  High: (builder, call) =>
    staticBound(builder, call, "high") ??
    offset(lengthOf(lowerExpression(builder, call.at(1)), builder.types.int), -1n),
  Low: (builder, call) => staticBound(builder, call, "low") ?? builder.int(0),
  Concat: (builder, call) => concatenate(builder, values(builder, pieces(call))),
  Echo: lowerEcho,

  Slice: lowerSlice,
  ArrayToSeq: lowerArrayToSeq,
  IntegerToString: (builder, call) => {
    const value = lowerExpression(builder, call.at(1));
    if (value.kind === "integer") return builder.string(String(value.value));
    return builder.compute("integerToString", builder.types.string, [value], builder.lifetimeOf(call.type));
  },
  EnumToString: (builder, call) => {
    const value = lowerExpression(builder, call.at(1));
    return builder.call(
      ordinalToString(builder.context, call.at(1).checkedType),
      [value],
      "never",
      builder.lifetimeOf(call.type),
    );
  },
  Append: (builder, call) => {
    const element = partOperand(builder, call.at(2), elementTypeOf(builder, call.at(1)), true);
    const [sequence, value] = pair(builder, targetOperand(builder, call.at(1)), element);
    builder.perform("append", sequence, value);
    builder.writes.write(sequence);
    return undefined;
  },
  AppendString: lowerAppendString,
  // The source may be a view of the target, so all of it is read before the target grows.
  AppendCopies: (builder, call) => {
    const element = elementTypeOf(builder, call.at(1));
    const lifetime = builder.lifetimeOf(element);
    const [target, source] = pair(builder, targetOperand(builder, call.at(1)), valueOperand(builder, call.at(2)));
    const before = builder.temporary(lengthOf(target, builder.types.int));
    builder.perform("appendAll", target, source);
    builder.writes.write(target);
    if (lifetime === undefined) return undefined;
    builder.count(before, lengthOf(target, builder.types.int), (index) => {
      const added = elementOf(target, index, lifetime.representation);
      store(builder, added, builder.temporary(added), lifetime, "initialize", call.at(2));
    });
    return undefined;
  },
  SetLength: (builder, call) => {
    const [sequence, length] = pair(builder, targetOperand(builder, call.at(1)), valueOperand(builder, call.at(2)));
    setLength(builder, asPlace(sequence), elementTypeOf(builder, call.at(1)), length);
    return undefined;
  },
  NewSeq: (builder, call) => {
    const [sequence, length] = pair(builder, targetOperand(builder, call.at(1)), valueOperand(builder, call.at(2)));
    const wanted = builder.temporary(length);
    for (const step of [builder.int(0), wanted])
      setLength(builder, asPlace(sequence), elementTypeOf(builder, call.at(1)), step);
    return undefined;
  },
  PrepareMutation: (builder, call) => {
    const target = targetOperand(builder, call.at(1)).lower();
    if (builder.counted) builder.perform("unshare", target);
    return undefined;
  },
};
