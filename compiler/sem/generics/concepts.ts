import { SymbolFlag } from "../../model/symbols.ts";
import type { Node } from "../../model/tree.ts";
import { symbolNode } from "../../model/tree.ts";
import { typeKey } from "../../model/type-identity.ts";
import { valueType } from "../../model/type-queries.ts";
import type { ConceptType, GenericParameterType, InvocationType, Type } from "../../model/types.ts";
import type { Identifier } from "../../source/identifier.ts";
import { required } from "../../source/internal-error.ts";
import { checkConstant, tryConstant } from "../constants/evaluate.ts";
import { type Context, changed, inFrame, inTrial, newSymbol, resume } from "../context.ts";
import { checkExpression } from "../expressions/expression.ts";
import { symbolExpression } from "../expressions/names.ts";
import { booleanNode, typeDescOf, withoutLiteral } from "../nodes.ts";
import { relate } from "../overloads/relation.ts";
import { Relation, TypeMatch } from "../overloads/type-match.ts";
import { isFaulty } from "../reporting.ts";
import { defineSymbol, introduce, splitName } from "../scopes/declare.ts";
import { isNamed, nameOf } from "../spelling.ts";
import { unboundMentions } from "../types/deferred.ts";
import { isPattern } from "../types/patterns.ts";
import { checkType } from "../types/type-expressions.ts";
import { type Bindings, bindName, substitute } from "./bindings.ts";
import { bodyTreeOf, enterGenericType } from "./type-instances.ts";

/** A type satisfies a concept when the body compiles for it, and each condition in the body that is constant holds. */
export function matchConcept(match: TypeMatch, formal: ConceptType | InvocationType, given: Type): Relation {
  const actual = withoutLiteral(match.context, given);
  if (actual.kind === "concept" || actual.kind === "invocation")
    return typeKey(actual) === typeKey(formal) ? Relation.generic : Relation.none;
  if (actual.kind === "typedesc" || actual.kind === "void") return Relation.none;
  const known =
    formal.kind === "concept"
      ? []
      : formal.arguments.map((argument) => substitute(match.context, argument, match.bindings, match.site));
  const key = `${formal.kind === "concept" ? formal.id : formal.generic.declaration.id} ${typeKey(actual)}`;
  const { openConceptMatches } = match.context.unit;
  if (openConceptMatches.has(key)) return Relation.generic;
  openConceptMatches.add(key);
  try {
    const inferred = match.context.compilation.nested(match.site.span, "concept matches", () =>
      checkRequirements(match.context, formal, known, actual),
    );
    if (inferred === undefined) return Relation.none;
    if (formal.kind === "concept") return Relation.generic;
    const agrees = formal.generic.parameters.every(({ declaration }, index) => {
      const [argument, found] = [formal.arguments[index], inferred.get(declaration)];
      return argument === undefined || found === undefined || relate(match, argument, found) !== Relation.none;
    });
    return agrees ? Relation.generic : Relation.none;
  } finally {
    openConceptMatches.delete(key);
  }
}

/** What was inferred for the concept's parameters, or undefined when the type does not satisfy it. */
function checkRequirements(
  outer: Context,
  formal: ConceptType | InvocationType,
  known: readonly Type[],
  actual: Type,
): Bindings | undefined {
  const parameters = formal.kind === "concept" ? [] : formal.generic.parameters;
  const types = parameters.map((parameter, index) =>
    known[index] === undefined || isPattern(known[index]) ? parameter : known[index],
  );
  const place =
    formal.kind === "concept"
      ? resume(required(outer.library.dependencies.get(formal), "place of a concept").context, outer)
      : enterGenericType(outer, formal.generic, types);
  const definition = formal.kind === "concept" ? formal.definition : bodyTreeOf(outer, formal.generic);
  const conceptBindings: Bindings = new Map();
  const owner = newSymbol(place, "proc", ":concept", definition.span);
  const openNames = place.openNames && { ...place.openNames, matchSite: outer.openNames?.matchSite ?? outer };
  const context = changed(inFrame(inTrial(place), owner), { conceptBindings, openNames, unevaluated: true });
  for (const name of definition.at(0).children) declareInstance(context, name, actual);
  for (const parent of definition.at(2).children) {
    if (relate(new TypeMatch(context, parent, conceptBindings), checkType(context, parent), actual) < Relation.subtype)
      return undefined;
  }
  const body = definition.at(3);
  const holds = (body.kind === "StmtList" ? body.children : [body]).every((requirement) =>
    checkRequirement(context, requirement, parameters),
  );
  if (!holds || context.sink.errorCount > 0) return undefined;
  const members = context.scope.symbols().filter(({ kind }) => kind === "type" || kind === "const");
  const { conceptMembers } = outer.unit;
  conceptMembers.set(
    typeKey(actual),
    new Map([
      ...(conceptMembers.get(typeKey(actual)) ?? []),
      ...members.map((member) => [member.name.key, member] as const),
    ]),
  );
  return conceptBindings;
}

/** `concept x, var v, type T`: each name is a value, a variable or the type itself. */
function declareInstance(context: Context, node: Node, actual: Type): void {
  const isModified = nameOf(node) === undefined;
  const isType = node.kind === "TypeOfExpr" || (node.kind === "Command" && nameOf(node.at(0))?.key === "type");
  const symbol = defineSymbol(context, splitName(isModified ? node.at(-1) : node), isType ? "param" : "var");
  const pointer = node.kind === "RefTy" ? "ref" : node.kind === "PtrTy" ? "ptr" : undefined;
  symbol.type = isType ? typeDescOf(actual) : pointer === undefined ? actual : { kind: pointer, base: actual };
  symbol.flags |= SymbolFlag.used;
  introduce(context, symbol);
}

/** `M.rows == R` tells what the `static` parameter `R` is. */
function inferValue(context: Context, node: Node): Node | undefined {
  if (node.kind !== "Infix" || !isNamed(node.at(0), "==")) return undefined;
  const unknownIn = (side: Node): Type | undefined =>
    nameOf(side) === undefined ? undefined : unboundMentions(context, side)[0]?.type;
  const [unknown, other] =
    unknownIn(node.at(2)) === undefined ? [unknownIn(node.at(1)), node.at(2)] : [unknownIn(node.at(2)), node.at(1)];
  if (unknown?.kind !== "parameter" || !unknown.isStatic) return undefined;
  const value = checkConstant(context, other);
  if (isFaulty(value)) return value;
  const given: Type = { kind: "static", base: withoutLiteral(context, value.checkedType), value };
  return booleanNode(
    context,
    relate(new TypeMatch(context, node, context.conceptBindings), unknown, given) !== Relation.none,
    node.span,
  );
}

function checkRequirement(context: Context, node: Node, parameters: readonly GenericParameterType[]): boolean {
  const checked = inferValue(context, node) ?? checkExpression(context, node);
  if (isFaulty(checked) || context.sink.errorCount > 0) return false;
  for (const { declaration } of parameters) {
    const inferred = context.conceptBindings?.get(declaration);
    if (inferred === undefined || context.scope.current(declaration).type === inferred) continue;
    context.scope.entries?.delete(declaration.name.key);
    bindName(context, declaration, inferred);
  }
  return checked.type?.kind !== "bool" || tryConstant(context, checked)?.payload !== 0n;
}

/** In a concept's body, a type also stands for a variable of that type. Any other tree is given back. */
export function valueInConcept(context: Context, node: Node): Node {
  const named = context.conceptBindings !== undefined && node.type?.kind === "typedesc" ? node.type.base : undefined;
  if (named === undefined) return node;
  const variable = newSymbol(context, "var", ":any", node.span);
  variable.type = valueType(named);
  return symbolNode(variable, node.span);
}

/** `x.Name`, where a concept that the type of `x` has matched defines that name. */
export function conceptMember(context: Context, node: Node, type: Type, name: Identifier): Node | undefined {
  const member =
    context.unit.conceptMembers.size === 0 ? undefined : context.unit.conceptMembers.get(typeKey(type))?.get(name.key);
  return member && symbolExpression(context, member, node);
}
