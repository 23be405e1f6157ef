import type { NimSymbol } from "../../model/symbols.ts";
import { SymbolFlag } from "../../model/symbols.ts";
import { emptyNode, identifierNode, type Node, tree } from "../../model/tree.ts";
import type { ProcType, Type, VarargsType } from "../../model/types.ts";
import { type Context, inTrial } from "../context.ts";
import { tryCall } from "../expressions/calls.ts";
import { checkExpression } from "../expressions/expression.ts";
import { mutabilityOf } from "../expressions/locations.ts";
import { resumeWithBindings } from "../generics/bindings.ts";
import { plainName, typeNode, withoutLiteral } from "../nodes.ts";
import { acceptTrial, isFaulty } from "../reporting.ts";
import { isDependent, isPattern } from "../types/patterns.ts";
import { type MatchedArgument, matchByConverter, matchDirectly } from "./arguments.ts";
import { meetsConstraint } from "./constraints.ts";
import { Operand } from "./operands.ts";
import { relate } from "./relation.ts";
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
    bindExplicit(candidate, site.explicit) ?? matchOperands(candidate, site) ?? matchDefaults(candidate, site);
  return candidate;
}

export function bindExplicit(candidate: Candidate, explicit: readonly Type[] | undefined): Mismatch | undefined {
  if (explicit === undefined) return undefined;
  const generics = candidate.symbol?.routine?.generics ?? [];
  if (explicit.length > generics.length) return { kind: "extra", position: 0 };
  for (const [index, type] of explicit.entries()) {
    const parameter = generics[index];
    if (parameter !== undefined && relateToParameter(candidate, parameter, type, true) === Relation.none) {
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
  for (const [index, operand] of operands.entries()) {
    const position = index + 1;
    const takesNamedAsTree = isUntypedVarargs(parameters[next]?.type);
    const named =
      operand.name === undefined ? -1 : parameters.findIndex(({ name }) => plainName(name).key === operand.name?.key);
    if (operand.name !== undefined && named < 0 && !takesNamedAsTree) return { kind: "unknownName", position, operand };
    if (named >= 0) next = named;
    else if (index === firstBlock) next = Math.max(next, parameters.length - (operands.length - index));
    else if (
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

/** Gives an operand to a parameter, or says why it does not take it. */
function offer(
  candidate: Candidate,
  site: CallSite,
  position: number,
  operand: Operand,
  isNamed: boolean,
): Mismatch["kind"] | undefined {
  const formal = candidate.signature.parameters[position]?.type;
  const earlier = candidate.passed[position];
  if (formal === undefined) {
    if (!candidate.signature.variadic) return "extra";
    candidate.variadic.push({ operand, node: checkOperand(candidate, site, operand), isChecked: true });
    return undefined;
  }
  if (earlier?.kind === "one") return "givenTwice";
  if (formal.kind === "varargs") return offerToVarargs(candidate, site, position, formal, operand, isNamed);
  const constraint = candidate.signature.parameters[position]?.attributes?.constraint;
  if (constraint !== undefined) {
    const written = formal.kind === "untyped" ? operand.source : checkOperand(candidate, site, operand);
    if (!isFaulty(written) && !meetsConstraint(site.context, constraint, written)) return "type";
    // A constraint that holds outranks every difference in types.
    candidate.counts.exact += 100;
  }
  if (formal.kind === "untyped") {
    candidate.count(Relation.generic);
    candidate.passed[position] = { kind: "one", argument: { operand, node: operand.source, isChecked: false } };
    return undefined;
  }
  const matched = matchOperand(candidate, site, formal, operand);
  if (matched === undefined) return "type";
  if (formal.kind === "var" && !isFaulty(matched.node) && !isPassableAsVar(candidate, formal.base, matched))
    return "immutable";
  candidate.count(matched.relation);
  candidate.passed[position] = { kind: "one", argument: { operand, node: matched.node, isChecked: true } };
  return undefined;
}

function isPassableAsVar(candidate: Candidate, base: Type, { node, relation }: MatchedArgument): boolean {
  const needsCopy =
    relation < Relation.subtype &&
    node.kind !== "HiddenDeref" &&
    (base.kind === "int" || base.kind === "float" || base.kind === "pointer" || base.kind === "cstring");
  const isDiscriminator = node.kind === "DotExpr" && node.at(1).symbol.has(SymbolFlag.discriminator);
  return (
    !needsCopy &&
    (!isDiscriminator || candidate.context.trustsDiscriminators || candidate.context.module.frozen) &&
    mutabilityOf(candidate.context, node) === "mutable"
  );
}

function checkOperand(candidate: Candidate, site: CallSite, operand: Operand): Node {
  const node = operand.check(site.context, site.isTentative);
  if (isFaulty(node)) candidate.isTainted = true;
  return node;
}

function wantsValue(formal: Type): boolean {
  if (formal.kind === "parameter")
    return formal.isStatic || (formal.constraint?.kind === "or" && formal.constraint.operands.some(wantsValue));
  return formal.kind === "static";
}

function matchOperand(
  candidate: Candidate,
  site: CallSite,
  formal: Type,
  operand: Operand,
): MatchedArgument | undefined {
  const { source } = operand;
  if (source.kind === "StmtList" && formal.kind === "proc" && formal.result.kind === "void" && !isPattern(formal)) {
    const empty = emptyNode(source.span);
    const lambda = tree("Lambda", source.span, [
      empty,
      empty,
      empty,
      tree("FormalParams", source.span, [
        empty,
        ...formal.parameters.map(({ name, type = site.context.builtins.error }) =>
          tree("IdentDefs", source.span, [identifierNode(name, source.span), typeNode(type, source.span), empty]),
        ),
      ]),
      empty,
      empty,
      source,
    ]);
    const asValue = operand.check(site.context, true);
    if (asValue.type?.kind !== "proc") return matchDirectly(candidate, formal, checkExpression(site.context, lambda));
  }
  const node = checkOperand(candidate, site, operand);
  if (isFaulty(node)) return { node, relation: Relation.equal };
  if (!wantsValue(formal)) return matchDirectly(candidate, formal, node) ?? matchByConverter(candidate, formal, node);
  return (
    matchValue(candidate, formal, operand, node) ??
    (formal.kind === "parameter" && !formal.isStatic ? matchDirectly(candidate, formal, node) : undefined)
  );
}

function matchValue(candidate: Candidate, formal: Type, operand: Operand, node: Node): MatchedArgument | undefined {
  const { context } = candidate;
  const base = formal.kind === "parameter" && formal.isStatic ? formal.constraint : undefined;
  // The type is tried first, because finding the value may mean running code.
  const typed =
    base === undefined
      ? { node, relation: Relation.generic }
      : (matchDirectly(candidate.fork(), base, node) ?? matchByConverter(candidate.fork(), base, node));
  if (typed?.node.type === undefined || typed.node.type.kind === "typedesc") return undefined;
  const value = (typed.node === node ? operand : Operand.checked(typed.node)).value(context);
  if (value === undefined) return undefined;
  const relation = relate(candidate, formal, {
    kind: "static",
    base: withoutLiteral(context, value.checkedType),
    value,
  });
  return relation === Relation.none
    ? undefined
    : { node: value, relation: typed.relation === Relation.convertible ? typed.relation : relation };
}

/** The call of the conversion of a `varargs` on one element. Undefined when that does not compile. */
function convertElement(context: Context, conversion: Node, element: Node): Node | undefined {
  const trial = inTrial(context);
  const call = tryCall(trial, conversion, [Operand.checked(element)], "HiddenCallConv", element.span);
  if (call === undefined || trial.sink.errorCount > 0) return undefined;
  acceptTrial(trial, context);
  return call;
}

function offerToVarargs(
  candidate: Candidate,
  site: CallSite,
  position: number,
  formal: VarargsType,
  operand: Operand,
  isNamed: boolean,
): Mismatch["kind"] | undefined {
  const earlier = candidate.passed[position];
  const elements = earlier?.kind === "many" ? earlier.elements : [];
  const add = (node: Node, isChecked: boolean): undefined => {
    elements.push({ operand, node, isChecked });
    candidate.passed[position] = { kind: "many", elements };
    return undefined;
  };
  const { element, conversion } = formal;
  if (element.kind === "untyped") {
    const { name, source } = operand;
    return add(
      name === undefined || isNamed
        ? source
        : tree("ExprEqExpr", source.span, [identifierNode(name, source.span), source]),
      false,
    );
  }
  const node = checkOperand(candidate, site, operand);
  if (isFaulty(node)) return add(node, true);
  // A typed tree holds `varargs` that were already collected.
  const isCollected = node.type?.kind === "varargs" && node.kind === "HiddenStdConv";
  if (
    earlier === undefined &&
    (element.kind !== "typed" || isCollected) &&
    node.type !== undefined &&
    node.type.kind !== "string"
  ) {
    const attempt = candidate.fork();
    const relation = relate(attempt, formal, node.type);
    if (relation !== Relation.none) {
      candidate.adopt(attempt);
      candidate.count(relation);
      candidate.passed[position] = { kind: "one", argument: { operand, node, isChecked: true } };
      return undefined;
    }
  }
  const direct =
    conversion !== undefined && (element.kind === "typed" || isPattern(element))
      ? undefined
      : matchDirectly(candidate, element, node);
  const converted =
    direct !== undefined || conversion === undefined ? undefined : convertElement(site.context, conversion, node);
  const matched =
    direct ?? (converted && matchDirectly(candidate, element, converted)) ?? matchByConverter(candidate, element, node);
  if (matched === undefined) return "type";
  candidate.count(Relation.convertible);
  return add(matched.node, true);
}

/** Parameters without an argument need a default, which may still tell what a generic parameter is. */
function matchDefaults(candidate: Candidate, site: CallSite): Mismatch | undefined {
  for (const [position, parameter] of candidate.signature.parameters.entries()) {
    const { type, value } = parameter;
    if (candidate.passed[position] !== undefined || type === undefined) continue;
    if (value === undefined) {
      const isVoid = type.kind === "parameter" && candidate.bindings.get(type.declaration)?.kind === "void";
      if (type.kind === "varargs") candidate.passed[position] = { kind: "many", elements: [] };
      else if (!isVoid) return { kind: "missing", position: site.operands.length + 1, parameter };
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
