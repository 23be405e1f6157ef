import type { Magic } from "../../model/magics.ts";
import { callKinds } from "../../model/node-kinds.ts";
import type { NimSymbol } from "../../model/symbols.ts";
import type { Node } from "../../model/tree.ts";
import { conditionsOfField } from "../../model/type-queries.ts";
import type { Interval, ObjectType } from "../../model/types.ts";
import { renderTree } from "../../syntax/renderer.ts";
import { constantOf } from "../constants/constant-of.ts";
import type { Context } from "../context.ts";
import { fieldAccess } from "../expressions/members.ts";
import { isWarningOn, warn } from "../reporting.ts";
import { labelIntervals, subtractIntervals, valuesOfType } from "../types/intervals.ts";
import { finalExpression, sameExpression } from "../walks.ts";

/** The values of `subject` for which a condition comes out as `outcome`, out of those that it may have. */
function narrow(subject: Node, values: readonly Interval[], condition: Node, outcome: boolean): readonly Interval[] {
  const call = finalExpression(condition);
  const magic = callKinds.has(call.kind) && call.at(0).kind === "Sym" ? call.at(0).symbol.magic : undefined;
  const [, left, right] = call.children;
  if (magic === "Not" && left !== undefined) return narrow(subject, values, left, !outcome);
  if (left === undefined || right === undefined) return values;
  if (magic === "And" || magic === "Or") {
    const first = narrow(subject, values, left, outcome);
    const needsBoth = (magic === "And") === outcome;
    return needsBoth ? narrow(subject, first, right, outcome) : [...first, ...narrow(subject, values, right, outcome)];
  }
  const isLeft = sameExpression(left, subject);
  const constant = isLeft || sameExpression(right, subject) ? constantOf(isLeft ? right : left) : undefined;
  const passing = constant && passingValues(magic, constant, isLeft, values);
  return passing === undefined
    ? values
    : subtractIntervals(values, outcome ? subtractIntervals(values, passing) : passing);
}

/** The values that pass a comparison with a constant. `isLeft` says on which side they stand. */
function passingValues(
  magic: Magic | undefined,
  constant: Node,
  isLeft: boolean,
  values: readonly Interval[],
): readonly Interval[] | undefined {
  if (magic === "InSet") return labelIntervals(constant.children);
  const { payload } = constant;
  if (typeof payload !== "bigint") return undefined;
  if (magic === "Equal") return [{ low: payload, high: payload }];
  if (magic !== "Less" && magic !== "LessEqual") return undefined;
  const gap = magic === "Less" ? 1n : 0n;
  return values
    .map(({ low, high }) => (isLeft ? { low, high: payload - gap } : { low: payload + gap, high }))
    .filter(({ low, high }) => low <= high);
}

function knownValues(context: Context, subject: Node): readonly Interval[] {
  let values: readonly Interval[] = valuesOfType(subject.checkedType);
  for (let step = context.narrowed; step !== undefined; step = step.outer) {
    if (step.values !== undefined && sameExpression(step.subject, subject))
      values = subtractIntervals(values, subtractIntervals(values, step.values));
  }
  for (let fact = context.facts; fact !== undefined; fact = fact.outer)
    values = narrow(subject, values, fact.condition, fact.holds);
  return values;
}

/** The warning `ProveField`: the tests around an access to a variant's field do not show that its branch is active. */
export function proveFieldAccess(context: Context, access: Node, object: ObjectType, field: NimSymbol): void {
  if (context.module.frozen || context.unevaluated || !isWarningOn(context, "ProveField")) return;
  const isProven = conditionsOfField(object, field.position).every(
    ({ discriminator, branch }) =>
      subtractIntervals(knownValues(context, fieldAccess(access.at(0), discriminator)), branch.labels).length === 0,
  );
  if (!isProven)
    warn(context, access.span, "ProveField", `cannot prove that field '${renderTree(access)}' is accessible`);
}
