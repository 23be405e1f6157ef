import type { NimSymbol } from "../../model/symbols.ts";
import type { Node } from "../../model/tree.ts";
import { withoutAlias } from "../../model/type-queries.ts";
import type { ProcType, Type } from "../../model/types.ts";
import { type Context, inTrial } from "../context.ts";
import { checkExpression } from "../expressions/expression.ts";
import { resumeWithBindings } from "../generics/bindings.ts";
import { isFaulty } from "../reporting.ts";
import { plainName } from "../spelling.ts";
import { isDependent } from "../types/patterns.ts";
import { matchOperand, offer } from "./offers.ts";
import { Operand } from "./operands.ts";
import { relateToParameter } from "./relation-patterns.ts";
import { Relation, TypeMatch } from "./type-match.ts";

/** A call whose callee is not decided yet. */
export interface CallSite {
  /** Has a tentative scope for what the operands declare. */
  readonly context: Context;
  readonly node: Node;
  readonly operands: readonly Operand[];
  /** What stands in the brackets of `callee[…](…)`. */
  readonly explicit: readonly Type[] | undefined;
  /** Some candidate may leave an operand unchecked. */
  readonly isTentative: boolean;
}

export interface Argument {
  readonly operand: Operand;
  /** The source for an `untyped` parameter, else the checked operand. */
  readonly node: Node;
  readonly isChecked: boolean;
}

/** What one parameter receives: an argument, or the elements of its `varargs`. */
export type Passed =
  { readonly kind: "one"; readonly argument: Argument } | { readonly kind: "many"; readonly elements: Argument[] };

export interface Mismatch {
  readonly kind: "type" | "immutable" | "missing" | "extra" | "unknownName" | "givenTwice" | "genericArgument";
  /** From 1; 0 for the brackets. */
  readonly position: number;
  readonly parameter?: NimSymbol;
  readonly operand?: Operand;
}

/** One routine, tried on one call. */
export class Candidate extends TypeMatch {
  /** Undefined when a value is called. */
  readonly symbol: NimSymbol | undefined;
  readonly signature: ProcType;
  readonly scopeDepth: number;
  /** By parameter position. */
  readonly passed: (Passed | undefined)[] = [];
  readonly variadic: Argument[] = [];
  readonly counts = { exact: 0, generic: 0, subtype: 0, integral: 0, converted: 0 };
  /** It matched only because a faulty operand suits everything. */
  isTainted = false;
  mismatch: Mismatch | undefined = undefined;

  constructor(site: CallSite, symbol: NimSymbol | undefined, signature: ProcType, scopeDepth: number) {
    super(site.context, site.node);
    this.symbol = symbol;
    this.signature = signature;
    this.scopeDepth = scopeDepth;
  }

  count(relation: Relation): void {
    if (relation === Relation.equal) this.counts.exact++;
    else if (relation === Relation.generic) this.counts.generic++;
    // A literal that fits outranks any number of widenings.
    else if (relation === Relation.fromLiteral) this.counts.integral += 256;
    else if (relation === Relation.integral) this.counts.integral++;
    else if (relation === Relation.convertible) this.counts.converted++;
    else this.counts.subtype++;
  }
}

export function tryCandidate(
  site: CallSite,
  symbol: NimSymbol | undefined,
  signature: ProcType,
  scopeDepth: number,
): Candidate {
  const candidate = new Candidate(site, symbol, signature, scopeDepth);
  candidate.mismatch =
    bindExplicit(candidate, site.explicit) ??
    matchOperands(candidate, site) ??
    matchDefaults(candidate, site) ??
    findUndecided(candidate, site);
  return candidate;
}

export function bindExplicit(candidate: Candidate, explicit: readonly Type[] | undefined): Mismatch | undefined {
  if (explicit === undefined) return undefined;
  const generics = candidate.symbol?.routine?.generics ?? [];
  if (explicit.length > generics.length || generics.length === 0) return { kind: "extra", position: 0 };
  for (const [index, type] of explicit.entries()) {
    const parameter = generics[index];
    if (
      parameter !== undefined &&
      relateToParameter(candidate, parameter, withoutAlias(type), true) === Relation.none
    ) {
      return { kind: "genericArgument", position: 0, parameter: parameter.declaration };
    }
  }
  return undefined;
}

/** Blocks after a call's colon go to the last parameters, past any that have defaults. */
function firstTrailingBlock(operands: readonly Operand[], parameters: readonly NimSymbol[]): number {
  let first = operands.length;
  while (first > 0 && operands[first - 1]?.source.kind === "StmtList" && operands[first - 1]?.name === undefined) {
    const parameter = parameters[parameters.length - (operands.length - first) - 1];
    if (parameter === undefined || parameter.value !== undefined || parameter.type?.kind === "varargs") break;
    first--;
  }
  return first;
}

function matchOperands(candidate: Candidate, site: CallSite): Mismatch | undefined {
  const { parameters } = candidate.signature;
  const { operands } = site;
  const firstBlock = firstTrailingBlock(operands, parameters);
  let next = 0;
  // This is the checker's hottest loop, and `entries()` would cost more than most candidates take to fail.
  for (let index = 0, operand = operands[0]; operand !== undefined; operand = operands[++index]) {
    const position = index + 1;
    const named =
      operand.name === undefined ? -1 : parameters.findIndex(({ name }) => plainName(name).key === operand.name?.key);
    if (operand.name !== undefined && named < 0 && !isUntypedVarargs(parameters[next]?.type))
      return { kind: "unknownName", position, operand };
    if (named >= 0) next = named;
    else if (index === firstBlock) next = Math.max(next, parameters.length - (operands.length - index));
    else if (
      candidate.passed[next] !== undefined &&
      parameters[next]?.type?.kind === "varargs" &&
      operand.name === undefined &&
      isReserved(operands.slice(index), parameters.slice(next + 1))
    )
      next++;
    let outcome = offer(candidate, site, next, operand, named >= 0);
    // An operand that is no element of the `varargs` ends them.
    while (
      outcome === "type" &&
      named < 0 &&
      parameters[next]?.type?.kind === "varargs" &&
      next + 1 < parameters.length &&
      candidate.passed[next] !== undefined
    ) {
      outcome = offer(candidate, site, ++next, operand, false);
    }
    if (outcome !== undefined) return { kind: outcome, position, parameter: parameters[next], operand };
    if (candidate.passed[next]?.kind === "one") next++;
  }
  return undefined;
}

/** The parameters after a `varargs` that need an argument get the last positional ones. */
function isReserved(remaining: readonly Operand[], later: readonly NimSymbol[]): boolean {
  const isNamedLater = (parameter: NimSymbol): boolean =>
    remaining.some(({ name }) => name?.key === parameter.name.key);
  const needed = later.filter(
    (parameter) => parameter.value === undefined && parameter.type?.kind !== "varargs" && !isNamedLater(parameter),
  );
  return remaining.filter(({ name }) => name === undefined).length <= needed.length;
}

function isUntypedVarargs(type: Type | undefined): boolean {
  return type?.kind === "varargs" && type.element.kind === "untyped";
}

/** Parameters without an argument need a default, which may still tell what a generic parameter is. */
function matchDefaults(candidate: Candidate, site: CallSite): Mismatch | undefined {
  const { parameters } = candidate.signature;
  for (let position = 0; position < parameters.length; position++) {
    const parameter = candidate.passed[position] === undefined ? parameters[position] : undefined;
    if (parameter === undefined) continue;
    const { type, value } = parameter;
    if (type === undefined) continue;
    if (value === undefined) {
      const isVoid = (type.kind === "parameter" ? candidate.bindings.get(type.declaration) : type)?.kind === "void";
      if (type.kind === "varargs") candidate.passed[position] = { kind: "many", elements: [] };
      else if (isVoid) candidate.allowances++;
      else return { kind: "missing", position: site.operands.length + 1, parameter };
    } else if (isDependent(type)) {
      const dependency = site.context.library.dependencies.get(parameter);
      const place = dependency && inTrial(resumeWithBindings(site.context, dependency, candidate.bindings, site.node));
      const checked = place === undefined ? value : checkExpression(place, value);
      const attempt = new Candidate(site, undefined, candidate.signature, 0);
      attempt.adopt(candidate);
      if (!isFaulty(checked) && matchOperand(attempt, site, type, Operand.checked(checked)) !== undefined)
        candidate.adopt(attempt);
    }
  }
  return undefined;
}

/** A routine cannot be called while one of its generic parameters is unknown. */
function findUndecided({ symbol, bindings, isTainted }: Candidate, site: CallSite): Mismatch | undefined {
  if (
    symbol === undefined ||
    symbol.magic !== undefined ||
    isTainted ||
    symbol.kind === "template" ||
    symbol.kind === "macro"
  )
    return undefined;
  const undecided = symbol.routine?.generics.find(
    ({ declaration }) => !bindings.has(declaration) && declaration.value === undefined,
  );
  return undecided && { kind: "missing", position: site.operands.length + 1, parameter: undecided.declaration };
}
