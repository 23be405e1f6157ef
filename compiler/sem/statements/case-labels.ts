import { type Node, tree } from "../../model/tree.ts";
import { constantKey } from "../../model/type-identity.ts";
import { representationOf } from "../../model/type-queries.ts";
import type { Interval, Type } from "../../model/types.ts";
import { type Span, unknownSpan } from "../../source/span.ts";
import { renderTree } from "../../syntax/renderer.ts";
import { ordinalConstant } from "../constants/conversions.ts";
import { checkConstant, evaluateConstant, inCompileTimeBlock } from "../constants/evaluate.ts";
import type { Context } from "../context.ts";
import { checkExpression } from "../expressions/expression.ts";
import { fit } from "../overloads/implicit-conversion.ts";
import { fail, isFaulty } from "../reporting.ts";
import { isNamed } from "../spelling.ts";
import { labelIntervals, subtractIntervals, valuesOfType } from "../types/intervals.ts";
import { isRangeSyntax } from "../types/ranges.ts";

const mostValuesListed = 256n;

export function describeValues(type: Type, intervals: readonly Interval[]): string {
  const stored = representationOf(type);
  const describe = (value: bigint): string => {
    if (stored.kind === "enum")
      return stored.fields.find(({ position }) => BigInt(position) === value)?.name.text ?? String(value);
    return stored.kind === "bool"
      ? String(value === 1n)
      : stored.kind === "char"
        ? renderTree(ordinalConstant(value, stored, unknownSpan))
        : String(value);
  };
  const list = ({ low, high }: Interval): string[] =>
    high - low >= mostValuesListed
      ? [`${describe(low)}..${describe(high)}`]
      : Array.from({ length: Number(high - low) + 1 }, (_, offset) => describe(low + BigInt(offset)));
  return intervals.flatMap(list).join(", ");
}

export function labelFor({ low, high }: Interval, type: Type, span: Span): Node {
  const bound = (value: bigint): Node => ordinalConstant(value, type, span);
  return low === high ? bound(low) : tree("Range", span, [bound(low), bound(high)]);
}

/** The labels of one `case`, in a statement or in an object. */
export class CaseLabels {
  private readonly context: Context;
  private readonly type: Type;
  private readonly covered: Interval[] = [];
  private readonly others = new Set<string>();
  private hasErrors = false;

  constructor(context: Context, type: Type) {
    this.context = context;
    this.type = type;
  }

  /** Checks the labels of one branch, and gives the literals and ranges that they stand for. */
  add(written: readonly Node[]): Node[] {
    const labels = written
      .flatMap((label) => this.expand(label))
      .map((label) => {
        if (isFaulty(label)) return label;
        const [interval] = labelIntervals([label]);
        const isRepeated =
          interval === undefined
            ? this.others.has(constantKey(label))
            : this.covered.some(({ low, high }) => interval.low <= high && low <= interval.high);
        if (isRepeated) return fail(this.context, label, "SemDuplicateCaseLabel", "duplicate case label");
        if (interval === undefined) this.others.add(constantKey(label));
        else this.covered.push(interval);
        return label;
      });
    if (labels.some(isFaulty)) this.hasErrors = true;
    return labels;
  }

  missing(): Interval[] {
    return subtractIntervals(valuesOfType(this.type), this.covered);
  }

  /** False, after an error, when some value has no label. */
  requireComplete(node: Node): boolean {
    const missing = this.missing();
    if (missing.length === 0 || this.hasErrors) return true;
    const isListed = missing.every(({ low, high }) => high - low < mostValuesListed);
    fail(
      this.context,
      node,
      "SemMissingCaseBranches",
      `not all cases are covered${isListed ? `; missing: {${describeValues(this.type, missing)}}` : ""}`,
    );
    return false;
  }

  private constant(node: Node): Node {
    return checkConstant(this.context, node, (inner, checked) => fit(inner, this.type, checked));
  }

  private expand(label: Node): Node[] {
    if (label.kind === "Range" || isRangeSyntax(label)) {
      const [low, end] = [this.constant(label.at(-2)), this.constant(label.at(-1))];
      if (isFaulty(low) || isFaulty(end)) return [isFaulty(low) ? low : end];
      const isExclusive = label.kind === "Infix" && isNamed(label.at(0), "..<");
      const high =
        isExclusive && typeof end.payload === "bigint" ? ordinalConstant(end.payload - 1n, this.type, end.span) : end;
      if (typeof low.payload === "string")
        return [fail(this.context, label, "SemStringRangeNotAllowed", "cannot create a range of strings")];
      return Number(low.payload) > Number(high.payload)
        ? [fail(this.context, label, "SemRangeIsEmpty", "range is empty")]
        : [tree("Range", label.span, [low, high])];
    }
    const context = inCompileTimeBlock(this.context, label);
    const checked = checkExpression(context, label);
    const kind = checked.type?.kind;
    if (kind !== "set" && kind !== "array" && kind !== "seq")
      return [evaluateConstant(context, fit(context, this.type, checked))];
    const members = evaluateConstant(context, checked);
    return isFaulty(members) ? [members] : this.membersOf(members, label.span);
  }

  /** A set holds each value once, however often its constructor names it. */
  private membersOf(collection: Node, span: Span): Node[] {
    const labels = collection.children.flatMap((member) => this.expand(member.withSpan(span)));
    if (collection.kind !== "Curly" || labels.some(isFaulty)) return labels;
    const distinct: Interval[] = [];
    for (const interval of labelIntervals(labels)) distinct.push(...subtractIntervals([interval], distinct));
    return distinct.map((interval) => labelFor(interval, this.type, span));
  }
}
