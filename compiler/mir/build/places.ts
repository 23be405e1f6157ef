import type { Node } from "../../model/tree.ts";
import { representationOf, valueType } from "../../model/type-queries.ts";
import type { Type } from "../../model/types.ts";
import { InternalError } from "../../source/internal-error.ts";
import type { Expression, Place } from "../expressions.ts";
import { dereference, elementOf, expose, fieldOf, isOperation, newLocal, rootOf, viewed, zero } from "../make.ts";
import { isIndirection, isOpenArray } from "../type-table.ts";
import type { Builder } from "./builder.ts";
import { checkField, checkIndex } from "./checks.ts";
import { lowerAs } from "./conversions.ts";
import { lowerExpression } from "./expressions.ts";
import { pair, placeOperand, valueOperand } from "./order.ts";
import { containsDefer, isControlFlow, lowerStatement, lowerWithResult } from "./statements.ts";

export function lowerField(builder: Builder, node: Node): Expression {
  const type = representationOf(node.at(0).checkedType);
  const field = node.at(1).symbol;
  const object = builder.place(lowerExpression(builder, node.at(0)));
  builder.locate(node);
  if (type.kind === "object") checkField(builder, object, type, field.position);
  if (field.type?.kind === "static" && field.type.value !== undefined)
    return lowerAs(builder, field.type.value, field.type.base);
  return fieldOf(object, field.position);
}

export function lowerIndex(builder: Builder, node: Node): Expression {
  const [base, index] = [node.at(0), node.at(1)];
  const type = representationOf(base.checkedType);
  if (type.kind === "tuple") return fieldOf(builder.place(lowerExpression(builder, base)), Number(index.integer));
  const [value, position] = pair(builder, placeOperand(builder, base), valueOperand(builder, index));
  const container = value.kind === "text" || viewed(value) !== value ? value : builder.place(value);
  builder.locate(node);
  const element = "element" in type ? builder.types.of(type.element) : builder.types.byte;
  return elementOf(container, checkIndex(builder, container, type, position, index.checkedType), element);
}

export function lowerDereference(builder: Builder, node: Node): Expression {
  const operand = node.at(0);
  const pointer = lowerExpression(builder, operand);
  const type = operand.checkedType;
  if ((type.kind === "var" || type.kind === "lent") && isOpenArray(type)) return pointer;
  // The operand of `p[]` may itself be a view that the checker left as it was.
  if (
    isIndirection(type) &&
    node.kind === "DerefExpr" &&
    builder.types.of(node.type) !== builder.types.of(valueType(type))
  ) {
    return dereference(dereference(pointer), builder.types.of(node.type));
  }
  const place = dereference(pointer, builder.types.of(node.type));
  builder.locate(node);
  return place.kind === "dereference" && !isIndirection(type) ? { ...place, span: builder.span } : place;
}

/** A string that shares a literal's bytes must get its own before one is written. */
export function prepareWrite(builder: Builder, place: Expression): void {
  if (!builder.counted) return;
  const container =
    place.kind === "element" ? place.container : isOperation(place, "slice") ? place.operands[0] : undefined;
  if (container?.type.kind === "string" && container.kind !== "text") builder.perform("unshare", container);
  else if (container !== undefined && container.type.kind === "view") prepareWrite(builder, container);
}

function isMutableVariable(place: Expression): boolean {
  const root = rootOf(place);
  return (
    (root.kind === "local" || root.kind === "global") && (root.symbol?.kind === "var" || root.symbol?.kind === "result")
  );
}

/** A place that is about to be changed. */
export function lowerTarget(builder: Builder, node: Node): Place {
  if (node.kind === "HiddenAddr") return lowerTarget(builder, node.at(0));
  const value = lowerExpression(builder, node);
  const place = isIndirection(node.checkedType) ? dereference(value) : builder.place(value);
  prepareWrite(builder, place);
  return place;
}

/** `type` is the `ptr`, `var` or `lent` type of the result. */
export function lowerAddress(builder: Builder, node: Node, type: Type): Expression {
  if ((node.kind === "StmtListExpr" || node.kind === "StmtList") && !containsDefer(node)) {
    for (const statement of node.children.slice(0, -1)) lowerStatement(builder, statement);
    return lowerAddress(builder, node.at(-1), type);
  }
  if (isControlFlow(node) && (type.kind === "var" || node.kind !== "IfExpr")) {
    const result = builder.define(newLocal(builder.types.of(type)));
    lowerWithResult(builder, node, (branch) => builder.assign(result, lowerAddress(builder, branch, type)));
    return result;
  }
  if (type.kind !== "ptr" && isOpenArray(type)) {
    const view = lowerAs(builder, node, valueType(type));
    if (type.kind === "var" && isOperation(view, "slice")) {
      prepareWrite(builder, view);
      expose(view.operands[0] ?? zero(view.type));
    }
    return view;
  }
  const place = lowerExpression(builder, node);
  if (place.type.kind === "void") throw new InternalError("a value without a type has no address", node.span);
  if (type.kind === "var" || (type.kind === "ptr" && isMutableVariable(place))) prepareWrite(builder, place);
  if (type.kind === "lent") expose(place);
  return builder.address(place, type.kind === "lent");
}
