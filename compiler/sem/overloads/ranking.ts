import type { NimSymbol } from "../../model/symbols.ts";
import { partsOf } from "../../model/type-parts.ts";
import type { Type } from "../../model/types.ts";
import type { Context } from "../context.ts";
import { isImplicit } from "../generics/parameters.ts";
import { bodyTreeOf, expandAlias } from "../generics/type-instances.ts";
import { signatureOf } from "../routines/routine.ts";
import { isPattern } from "../types/patterns.ts";
import type { Candidate } from "./candidate.ts";

const sum = (numbers: readonly number[]): number => numbers.reduce((total, each) => total + each, 0);

/** Greater for a formal type that fewer types match. Only comparisons of it mean anything. */
function specificity(context: Context, type: Type, depth = 0): number {
  const of = (part: Type): number => (depth > 8 ? 0 : specificity(context, part, depth + 1));
  switch (type.kind) {
    case "untyped":
      return 0;
    case "typed":
      return 1;
    case "auto":
      return 2;
    case "parameter":
      return (
        (type.isStatic ? 8 : 0) +
        (type.constraint === undefined ? 2 : of(type.constraint)) -
        (depth > 0 && type.constraint === undefined && isImplicit(type) ? 0.5 : 0)
      );
    case "not":
      return 3;
    case "concept":
      return 4;
    case "or":
      return Math.max(3, Math.min(...type.operands.map(of)) - 1);
    case "and":
      return sum(type.operands.map(of));
    case "class":
      return type.name === "ordinal" ? 4 : 6;
    case "generic": {
      const expansion = expandAlias(context, { kind: "invocation", generic: type, arguments: type.parameters });
      if (expansion !== undefined) return of(expansion) + 0.5;
      return (bodyTreeOf(context, type).kind === "TypeClassTy" ? 4 : 8) + type.parameters.length;
    }
    case "sink":
    case "typedesc":
      return sum(partsOf(type).map(of));
    case "varargs":
    case "openArray":
      return (type.kind === "varargs" ? 6 : 7) + of(type.element);
    case "invocation": {
      const expansion = expandAlias(context, type);
      const isConcept = bodyTreeOf(context, type.generic).kind === "TypeClassTy";
      return expansion === undefined ? (isConcept ? 4 : 8) + sum(type.arguments.map(of)) : of(expansion) + 1;
    }
    case "var":
    case "lent":
    case "seq":
    case "set":
    case "array":
    case "uncheckedArray":
      return 8 + sum(partsOf(type).map(of));
    default:
      if (type.instance !== undefined) return 8 + sum(type.instance.arguments.map(of));
      // As a constraint, a named `ref` says more than `ref T` does.
      if (type.kind === "ref" || type.kind === "ptr") return 8 + of(type.base);
      return isPattern(type) || type.symbol === undefined ? 8 + sum(partsOf(type).map(of)) : 8;
  }
}

export function specificityOfRoutine(context: Context, routine: NimSymbol): number {
  return sum(signatureOf(routine).parameters.map(({ type }) => (type === undefined ? 0 : specificity(context, type))));
}

/** Positive when the left one is at least as specific in every parameter, and more so in one. */
function compareSpecificity(left: Candidate, right: Candidate): number {
  // Parameters in the same place took different arguments when only one side passed over a `varargs`.
  if (emptyVarargs(left) !== emptyVarargs(right)) return 0;
  const signs = new Set<number>();
  for (const [index, { type }] of left.signature.parameters.entries()) {
    const other = right.signature.parameters[index]?.type;
    if (type !== undefined && other !== undefined)
      signs.add(Math.sign(specificity(left.context, type) - specificity(left.context, other)));
  }
  return sum([...signs]);
}

function emptyVarargs({ passed }: Candidate): number {
  return passed.filter((each) => each?.kind === "many" && each.elements.length === 0).length;
}

/** Positive when the left candidate is the better match, and zero when the call is ambiguous. */
export function compareCandidates(left: Candidate, right: Candidate): number {
  return (
    Number(right.isTainted) - Number(left.isTainted) ||
    right.allowances - left.allowances ||
    left.counts.exact - right.counts.exact ||
    left.counts.generic - right.counts.generic ||
    left.counts.subtype - right.counts.subtype ||
    left.counts.integral - right.counts.integral ||
    left.counts.converted - right.counts.converted ||
    // A bare `T` is at no distance, yet says less than any ancestor.
    (left.inheritanceDistance === 0 || right.inheritanceDistance === 0 ? compareSpecificity(left, right) : 0) ||
    right.inheritanceDistance - left.inheritanceDistance ||
    compareSpecificity(left, right) ||
    left.scopeDepth - right.scopeDepth ||
    emptyVarargs(right) - emptyVarargs(left)
  );
}
