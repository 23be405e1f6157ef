import type { NimSymbol } from "../../model/symbols.ts";
import { integerNode, type Node } from "../../model/tree.ts";
import { ordinalBounds } from "../../model/type-queries.ts";
import type { DeferredType, Type } from "../../model/types.ts";
import { tryConstant } from "../constants/evaluate.ts";
import { type Context, inTrial } from "../context.ts";
import { checkExpression } from "../expressions/expression.ts";
import { relate } from "../overloads/relation.ts";
import { Relation, type TypeMatch } from "../overloads/type-match.ts";
import { isNamed, nameOf } from "../spelling.ts";
import { unboundMentions } from "../types/deferred.ts";
import { isRangeSyntax } from "../types/ranges.ts";
import { resumeWithBindings } from "./bindings.ts";

/** Solves `N + 1 = 4` and its like for the one `static` parameter in it, and binds that. */
export function inferFromDeferred(match: TypeMatch, formal: DeferredType, given: Type): boolean {
  const dependency = match.context.library.dependencies.get(formal);
  if (dependency === undefined) return false;
  const context = inTrial(resumeWithBindings(match.context, dependency, match.bindings, match.site));
  const { expression } = formal;
  const bounds = ordinalBounds(given);
  if (given.kind === "static")
    return typeof given.value?.payload === "bigint" && solve(match, context, expression, given.value.integer);
  if (bounds === undefined || (formal.role !== "index" && given.kind !== "range")) return false;
  const length = bounds.high - bounds.low + 1n;
  if (!isRangeSyntax(expression)) return solve(match, context, expression, length);
  const beyond = isNamed(expression.at(0), "..<") ? 1n : 0n;
  const low = knownInteger(context, expression.at(1));
  if (low !== undefined) return solve(match, context, expression.at(2), low + length - 1n + beyond);
  const fitsHigh =
    knownInteger(context, expression.at(2)) === bounds.high + beyond ||
    solve(match, context, expression.at(2), bounds.high + beyond);
  return fitsHigh && solve(match, context, expression.at(1), bounds.low);
}

function knownInteger(context: Context, node: Node): bigint | undefined {
  if (unboundMentions(context, node).length > 0) return undefined;
  const value = tryConstant(context, checkExpression(context, node))?.payload;
  return typeof value === "bigint" ? value : undefined;
}

/** What the unknown operand must be, given the other one and the result. */
function invert(
  operator: string | undefined,
  known: bigint,
  result: bigint,
  unknownIsLeft: boolean,
): bigint | undefined {
  switch (operator) {
    case "+":
      return result - known;
    case "-":
      return unknownIsLeft ? result + known : known - result;
    case "*":
      return known !== 0n && result % known === 0n ? result / known : undefined;
    case "div":
      return unknownIsLeft ? result * known : result === 0n ? undefined : known / result;
    case "shl":
      return unknownIsLeft ? result >> known : undefined;
    default:
      return undefined;
  }
}

function solve(match: TypeMatch, context: Context, node: Node, result: bigint): boolean {
  if (node.kind === "Par" && node.length === 1) return solve(match, context, node.at(0), result);
  if (nameOf(node) !== undefined) {
    const unknown: NimSymbol | undefined = unboundMentions(context, node)[0];
    const base = context.builtins.int;
    const value = integerNode(result, node.span, base);
    return (
      unknown?.type !== undefined && relate(match, unknown.type, { kind: "static", base, value }) !== Relation.none
    );
  }
  if (node.kind !== "Infix") return false;
  const right = knownInteger(context, node.at(2));
  const known = right ?? knownInteger(context, node.at(1));
  const wanted = known === undefined ? undefined : invert(nameOf(node.at(0))?.key, known, result, right !== undefined);
  return wanted !== undefined && solve(match, context, node.at(right === undefined ? 2 : 1), wanted);
}
