import { sameType } from "../../model/type-identity.ts";
import { valueType, withoutRange } from "../../model/type-queries.ts";
import type { DeclaredEffects, Type } from "../../model/types.ts";
import type { Context } from "../context.ts";
import { commonAncestor, declaredParent } from "../types/objects.ts";
import { copySignature } from "../types/patterns.ts";
import { isUnsettled } from "./relation.ts";

/** What two routines both declare. */
function sharedPromises(left: DeclaredEffects, right: DeclaredEffects): DeclaredEffects {
  const either = (name: "raises" | "tags"): readonly Type[] | undefined =>
    left[name] && right[name] && [...new Set([...left[name], ...right[name]])];
  const isSafe = ({ gcSafe, noSideEffect }: DeclaredEffects): boolean | undefined => gcSafe || noSideEffect;
  return {
    noSideEffect: left.noSideEffect && right.noSideEffect,
    gcSafe: isSafe(left) && isSafe(right),
    raises: either("raises"),
    tags: either("tags"),
    lockLevel: left.lockLevel === undefined ? right.lockLevel : Math.max(left.lockLevel, right.lockLevel ?? 0),
  };
}

/** The type that the elements of a constructor, or the branches of an expression, are converted to. The first decides, where it can. */
export function commonType(context: Context, first: Type, second: Type): Type {
  const [left, right] = [valueType(first), valueType(second)];
  if (left.kind === "nil" || left.kind === "empty") return right;
  if (left.kind === "int" && left.literal !== undefined) {
    if (right.kind === "int" && right.literal !== undefined) return left;
    const { kind } = withoutRange(right);
    return kind === "int" || kind === "float" ? withoutRange(right) : left;
  }
  if (left.kind === "typedesc" && right.kind === "typedesc")
    return sameType(left, right) ? left : { kind: "typedesc", base: undefined };
  if (left.kind === "range" && !sameType(left, right) && sameType(withoutRange(left), withoutRange(right))) {
    const literal = right.kind === "int" ? right.literal : undefined;
    return literal !== undefined && left.low <= literal && literal <= left.high ? left : withoutRange(left);
  }
  if (left.kind === "int" && right.kind === "int" && left.signed === right.signed && right.literal === undefined)
    return right.bits > left.bits ? right : left;
  if (left.kind === "proc" && right.kind === "proc" && (!left.isIterator || left.convention === "closure")) {
    return copySignature(left, {
      convention: right.convention === "closure" ? "closure" : left.convention,
      effects: sharedPromises(left.effects, right.effects),
    });
  }
  if (left.kind === "object" && right.kind === "object") return commonAncestor(left, right) ?? left;
  if (
    (left.kind === "ref" || left.kind === "ptr") &&
    right.kind === left.kind &&
    left.base.kind === "object" &&
    right.base.kind === "object"
  ) {
    const ancestor = commonAncestor(left.base, right.base);
    if (ancestor === undefined || ancestor === left.base) return left;
    const declared = declaredParent(ancestor);
    return declared.kind === left.kind ? declared : { kind: left.kind, base: ancestor };
  }
  if (!isUnsettled(left)) return left;
  if (left.kind === "tuple" && right.kind === "tuple") {
    return {
      kind: "tuple",
      names: left.names,
      elements: left.elements.map((element, index) => commonType(context, element, right.elements[index] ?? element)),
    };
  }
  return left.kind === right.kind ? right : left;
}
