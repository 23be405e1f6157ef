import { SymbolFlag } from "../../model/symbols.ts";
import { identifierNode, type Node, symbolNode, tree } from "../../model/tree.ts";
import type { Type, VarargsType } from "../../model/types.ts";
import { type Context, inTrial } from "../context.ts";
import { tryCall } from "../expressions/calls.ts";
import { mutabilityOf } from "../expressions/locations.ts";
import { valueInConcept } from "../generics/concepts.ts";
import { withoutLiteral } from "../nodes.ts";
import { acceptTrial, isFaulty } from "../reporting.ts";
import { meaningsOf } from "../scopes/lookup.ts";
import { nameOf } from "../spelling.ts";
import { isPattern } from "../types/patterns.ts";
import { type MatchedArgument, matchAsLiteral, matchByConverter, matchDirectly } from "./arguments.ts";
import { blockAsRoutine } from "./block-operands.ts";
import type { CallSite, Candidate, Mismatch } from "./candidate.ts";
import { meetsConstraint } from "./constraints.ts";
import { Operand } from "./operands.ts";
import { relate } from "./relation.ts";
import { Relation } from "./type-match.ts";

/** Gives an operand to a parameter, or says why it does not take it. */
export function offer(
  candidate: Candidate,
  site: CallSite,
  position: number,
  operand: Operand,
  isNamed: boolean,
): Mismatch["kind"] | undefined {
  const parameter = candidate.signature.parameters[position];
  const formal = parameter?.type;
  const earlier = candidate.passed[position];
  if (formal === undefined) {
    if (!candidate.signature.variadic) return "extra";
    candidate.variadic.push({ operand, node: checkOperand(candidate, site, operand), isChecked: true });
    return undefined;
  }
  if (earlier?.kind === "one") return "givenTwice";
  if (formal.kind === "varargs") return offerToVarargs(candidate, site, position, formal, operand, isNamed);
  const constraint = parameter?.attributes?.constraint;
  if (constraint !== undefined) {
    const written = formal.kind === "untyped" ? operand.source : asWritten(candidate, site, operand);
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
  if (parameter !== undefined && formal.kind === "typed")
    candidate.bindings.set(parameter, matched.node.type ?? site.context.builtins.void);
  candidate.count(matched.relation);
  candidate.passed[position] = { kind: "one", argument: { operand, node: matched.node, isChecked: true } };
  return undefined;
}

function isPassableAsVar({ context }: Candidate, base: Type, { node, relation }: MatchedArgument): boolean {
  const needsCopy =
    relation < Relation.subtype &&
    node.kind !== "HiddenDeref" &&
    ["int", "float", "pointer", "cstring"].includes(base.kind);
  // The callee could store a sibling type's object in the variable.
  const isNarrowerPointer = relation === Relation.subtype && (base.kind === "ref" || base.kind === "ptr");
  const isDiscriminator = node.kind === "DotExpr" && node.at(1).symbol.has(SymbolFlag.discriminator);
  return (
    !needsCopy &&
    !isNarrowerPointer &&
    (!isDiscriminator || context.trustsDiscriminators || context.module.frozen) &&
    mutabilityOf(node) === "mutable"
  );
}

function checkOperand(candidate: Candidate, site: CallSite, operand: Operand): Node {
  const node = operand.check(site.context, site.isTentative);
  if (isFaulty(node)) candidate.isTainted = true;
  return node;
}

/** Checking puts a constant's value in the place of its name, but a constraint tells the two apart. */
function asWritten(candidate: Candidate, site: CallSite, operand: Operand): Node {
  const checked = checkOperand(candidate, site, operand);
  const named = isFaulty(checked) ? undefined : meaningsOf(site.context, operand.source)?.[0]?.symbol;
  return named?.kind === "const" ? symbolNode(named, checked.span) : checked;
}

function wantsValue(formal: Type): boolean {
  if (formal.kind === "parameter")
    return formal.isStatic || (formal.constraint?.kind === "or" && formal.constraint.operands.some(wantsValue));
  return formal.kind === "static";
}

export function matchOperand(
  candidate: Candidate,
  site: CallSite,
  formal: Type,
  operand: Operand,
): MatchedArgument | undefined {
  const routine = blockAsRoutine(site.context, formal, operand);
  if (routine !== undefined) return matchDirectly(candidate, formal, routine);
  const node = checkOperand(candidate, site, operand);
  if (isFaulty(node)) return { node, relation: Relation.equal };
  if (wantsValue(formal)) {
    const acceptsVariables = formal.kind === "parameter" && !formal.isStatic;
    return (
      matchValue(candidate, formal, operand, node) ??
      (acceptsVariables ? matchDirectly(candidate, formal, node) : undefined)
    );
  }
  const direct = matchDirectly(candidate, formal, node);
  if (direct !== undefined) return direct;
  const standIn = valueInConcept(candidate.context, node);
  const converted = standIn === node ? matchByConverter(candidate, formal, node) : undefined;
  if (converted !== undefined) return converted;
  const allowed =
    standIn === node ? matchAsLiteral(candidate, formal, node) : matchDirectly(candidate, formal, standIn);
  if (allowed !== undefined) candidate.allowances++;
  return allowed;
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
  // The conversion applies even to an element that fits already. Only `$` is known to change nothing then.
  const isSpared = conversion === undefined || (direct !== undefined && nameOf(conversion)?.key === "$");
  const converted = isSpared ? undefined : convertElement(site.context, conversion, node);
  const matched =
    (converted && matchDirectly(candidate, element, converted)) ?? direct ?? matchByConverter(candidate, element, node);
  if (matched === undefined) return "type";
  candidate.count(Relation.convertible);
  return add(matched.node, true);
}
