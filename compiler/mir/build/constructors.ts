import { setDomain } from "../../model/layout.ts";
import type { Node } from "../../model/tree.ts";
import { allFields, isCompileTimeOnly, representationOf } from "../../model/type-queries.ts";
import type { ObjectType, Type } from "../../model/types.ts";
import { InternalError, required } from "../../source/internal-error.ts";
import type { Local } from "../entities.ts";
import type { Expression } from "../expressions.ts";
import { cellTypeOf } from "../generated/deep-copy.ts";
import { isCursor } from "../lifetimes.ts";
import { convert, newLocal, offset, zero } from "../make.ts";
import type { RecordType } from "../types.ts";
import type { Builder } from "./builder.ts";
import { checkRange } from "./checks.ts";
import { constantFor, staticValue, withoutName } from "./constants.ts";
import { lowerAs } from "./conversions.ts";
import { inOrder, type Operand, values } from "./order.ts";
import { deliver, own } from "./ownership.ts";

export function partOperand(builder: Builder, node: Node, type: Type, isOwned: boolean): Operand {
  const lifetime = builder.lifetimeOf(type);
  const lower = (): Expression => lowerAs(builder, node, type, isOwned);
  return { lower: isOwned ? () => own(builder, lower(), lifetime, node) : lower, use: "value", lifetime };
}

interface Part {
  readonly index: number;
  readonly node: Node;
  readonly type: Type;
  readonly isOwned: boolean;
}

function construct(builder: Builder, record: RecordType, parts: readonly Part[]): Expression {
  const present = parts.filter(({ type }) => !isCompileTimeOnly(type));
  const lowered = inOrder(
    builder,
    present.map(({ node, type, isOwned }) => partOperand(builder, node, type, isOwned)),
  );
  const fields = present.map(({ index }, at) => ({
    field: required(record.fields[index], "field"),
    value: required(lowered[at], "value"),
  }));
  return { kind: "construct", type: record, fields };
}

function constructObject(builder: Builder, node: Node, type: ObjectType, isOwned: boolean): Expression {
  const declared = allFields(type);
  const parts = node.children.slice(1).map((item) => {
    const field = required(declared[item.at(0).symbol.position], "field", item.span);
    return {
      index: field.position,
      node: item.at(1),
      type: required(field.type, "type"),
      isOwned: isOwned && !isCursor(field),
    };
  });
  return construct(builder, builder.types.record(type), parts);
}

/** A temporary that owns a new heap cell. */
export function allocate(
  builder: Builder,
  reference: Type & { base: Type },
  content: Expression,
  size?: Expression,
): Local {
  const result = newLocal(builder.types.of(reference), builder.lifetimeOf(reference));
  const operands = size !== undefined && builder.counted ? [content, size] : [content];
  builder.emit({
    kind: "primitive",
    primitive: "allocate",
    arguments: operands,
    result,
    cell: cellTypeOf(builder.context, reference.base),
  });
  return result;
}

/** A value of the set's element type as a member number. */
export function memberNumber(builder: Builder, value: Expression, element: Type): Expression {
  return offset(convert(builder.types.int, value), -setDomain(element).first);
}

function constructSet(builder: Builder, node: Node, type: Type & { element: Type }): Expression {
  const ends = node.children.flatMap((item) => (item.kind === "Range" ? item.children : [item]));
  const { first, capacity } = setDomain(type.element);
  const members = values(builder, ends).map((value, index) => {
    const checked = checkRange(builder, value, required(ends[index], "member").checkedType, {
      low: first,
      high: first + BigInt(capacity - 1),
    });
    return memberNumber(builder, checked, type.element);
  });
  let next = 0;
  const ranges = node.children.map((item): [Expression, Expression] => {
    const low = required(members[next++], "member");
    return [low, item.kind === "Range" ? required(members[next++], "member") : low];
  });
  return { kind: "set", type: builder.types.of(type), ranges };
}

/** An array, tuple or object that nobody keeps only borrows its items, and is not destroyed. */
export function lowerConstructor(builder: Builder, node: Node, declared: Type, wantsFresh: boolean): Expression {
  const { context, types } = builder;
  const type = representationOf(declared);
  const lifetime = builder.lifetimeOf(declared);
  const borrowing = (value: Expression): Expression => (wantsFresh ? value : builder.temporary(value));
  switch (type.kind) {
    case "ref":
      return allocate(builder, type, constructObject(builder, node, representationOf(type.base) as ObjectType, true));
    case "object": {
      const object = constructObject(builder, node, type, wantsFresh);
      return lifetime === undefined ? object : borrowing(object);
    }
    case "set":
      return staticValue(context, node, type) ?? constructSet(builder, node, type);
    case "tuple": {
      const parts = type.elements.map((part, index) => ({
        index,
        node: withoutName(node.at(index)),
        type: part,
        isOwned: wantsFresh,
      }));
      return borrowing(construct(builder, types.record(type), parts));
    }
    case "openArray":
    case "varargs": {
      if (node.length === 0) return zero(types.of(type));
      const index: Type = {
        kind: "range",
        base: context.services.builtins.int,
        low: 0n,
        high: BigInt(node.length - 1),
      };
      const array = lowerConstructor(builder, node, { kind: "array", index, element: type.element }, false);
      return { kind: "operation", type: types.of(type), operator: "slice", operands: [array] };
    }
    case "array":
    case "seq": {
      if (node.length === 0) return zero(types.of(type));
      const isOwned = wantsFresh || type.kind === "seq";
      const isTable = node.length > (wantsFresh ? 16 : 0) && !lifetime?.reachedHooks.size;
      const constant = isTable ? constantFor(context, node, node, type) : undefined;
      if (constant?.type === types.of(type)) return constant;
      const items = inOrder(
        builder,
        node.children.map((item) => partOperand(builder, withoutName(item), type.element, isOwned)),
      );
      const elements: Expression = { kind: "elements", type: types.of(type), values: items };
      return isOwned ? deliver(builder, elements, lifetime, wantsFresh) : borrowing(elements);
    }
    default:
      throw new InternalError(`a ${node.kind} cannot construct a ${type.kind}`, node.span);
  }
}
