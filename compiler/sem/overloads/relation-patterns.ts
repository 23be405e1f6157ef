import { constantKey, sameType } from "../../model/type-identity.ts";
import { enumHasHoles, ordinalBounds, valueType, withoutDistinct } from "../../model/type-queries.ts";
import type {
  BuiltinClassType,
  CompoundClassType,
  DeferredType,
  GenericParameterType,
  GenericType,
  InvocationType,
  StaticType,
  Type,
} from "../../model/types.ts";
import { constantOf } from "../constants/constant-of.ts";
import { inTrial } from "../context.ts";
import { substitute } from "../generics/bindings.ts";
import { matchConcept } from "../generics/concepts.ts";
import { inferFromDeferred } from "../generics/static-inference.ts";
import { bodyTreeOf, expandAlias, openBodyOf } from "../generics/type-instances.ts";
import { withoutLiteral } from "../nodes.ts";
import { completeLineage } from "../types/objects.ts";
import { isPattern } from "../types/patterns.ts";
import { fit } from "./implicit-conversion.ts";
import { relate, relateExactly } from "./relation.ts";
import { Relation, TypeMatch, worse } from "./type-match.ts";

/** `asType` is set below a `typedesc`, where anything may be bound. */
export function relateToParameter(
  match: TypeMatch,
  formal: GenericParameterType,
  given: Type,
  asType = false,
): Relation {
  const bound = match.bindings.get(formal.declaration);
  if (bound !== undefined && bound !== formal) {
    const relation = bound.kind === "parameter" && bound === given ? Relation.equal : relate(match, bound, given);
    return formal.isStatic ? relation : worse(relation, Relation.generic);
  }
  if (formal.isStatic) return bindValue(match, formal, given);
  const actual = given.kind === "static" || (asType && given.kind !== "var") ? given : valueType(given);
  // `T: typedesc` is bound to a type when it is given in brackets, and to a `typedesc` when it is a parameter's type.
  const constraint =
    asType && formal.constraint?.kind === "typedesc" && actual.kind !== "typedesc"
      ? formal.constraint.base
      : formal.constraint;
  const isContainerOfNothing = (actual.kind === "seq" || actual.kind === "set") && actual.element.kind === "empty";
  if (
    isContainerOfNothing ||
    actual.kind === "empty" ||
    (actual.kind === "typedesc" && !asType && constraint === undefined)
  )
    return Relation.none;
  const relation = constraint === undefined ? Relation.generic : relate(match, constraint, actual);
  if (relation === Relation.none) return relation;
  // A value that only suits the constraint by conversion is converted.
  const isConverted =
    constraint !== undefined &&
    !isPattern(constraint) &&
    (relation < Relation.subtype || relation === Relation.fromLiteral);
  if (isConverted && asType) return Relation.none;
  match.bindings.set(formal.declaration, isConverted ? constraint : settled(match, constraint, actual));
  return relation < Relation.subtype ? relation : Relation.generic;
}

/** What a generic parameter becomes when it is bound to the type of a value. */
function settled(match: TypeMatch, constraint: Type | undefined, actual: Type): Type {
  if (constraint?.kind === "class" && (constraint.name === "openArray" || constraint.name === "varargs")) {
    return { kind: "openArray", element: "element" in actual ? actual.element : match.context.builtins.char };
  }
  if (actual.kind === "int" && actual.literal !== undefined && constraint?.kind === "or") {
    const plain = withoutLiteral(match.context, actual);
    const fitting = (type: Type): Type[] =>
      type.kind === "or"
        ? type.operands.flatMap(fitting)
        : relate(match.fork(), type, actual) === Relation.fromLiteral
          ? [type]
          : [];
    return relate(match.fork(), constraint, plain) === Relation.none ? (fitting(constraint)[0] ?? plain) : plain;
  }
  return withoutLiteral(match.context, actual);
}

function bindValue(match: TypeMatch, formal: GenericParameterType, given: Type): Relation {
  if (given.kind === "parameter" || given.kind === "deferred") {
    match.bindings.set(formal.declaration, given);
    return Relation.generic;
  }
  if (given.kind !== "static" || given.value === undefined) return Relation.none;
  const { constraint } = formal;
  const relation = constraint === undefined ? Relation.generic : relate(match, constraint, given.value.checkedType);
  if (relation === Relation.none) return relation;
  const wanted =
    constraint === undefined ? undefined : substitute(match.context, constraint, match.bindings, match.site);
  const isKept = wanted === undefined || isPattern(wanted) || wanted.kind === "openArray" || wanted.kind === "varargs";
  const base = isKept ? withoutLiteral(match.context, given.value.checkedType) : wanted;
  const trial = inTrial(match.context);
  const value = constantOf(fit(trial, base, given.value)) ?? given.value;
  if (trial.sink.errorCount > 0) return Relation.none;
  match.bindings.set(formal.declaration, { kind: "static", base, value: value.withType(base) });
  return relation;
}

export function relateToStatic(match: TypeMatch, formal: StaticType, given: Type): Relation {
  if (given.kind !== "static") return Relation.none;
  if (formal.value === undefined) return relate(match, formal.base, given.value?.type ?? given.base);
  return given.value !== undefined && constantKey(formal.value) === constantKey(given.value)
    ? Relation.equal
    : Relation.none;
}

export function relateToDeferred(match: TypeMatch, formal: DeferredType, given: Type): Relation {
  const trial = inTrial(match.context);
  const resolved = substitute(trial, formal, match.bindings, match.site);
  if (trial.sink.errorCount > 0) return Relation.none;
  if (resolved.kind === "deferred") return inferFromDeferred(match, formal, given) ? Relation.generic : Relation.none;
  if (formal.role !== "index") return relate(match, resolved, given);
  const [expected, actual] = [ordinalBounds(resolved), ordinalBounds(given)];
  const hasSameLength =
    expected !== undefined && actual !== undefined && expected.high - expected.low === actual.high - actual.low;
  return hasSameLength ? Relation.generic : Relation.none;
}

export function relateToOperator(match: TypeMatch, formal: CompoundClassType, given: Type): Relation {
  if (given.kind === "or") return given.operands.map((operand) => relate(match, formal, operand)).reduce(worse);
  const suits = (attempt: TypeMatch, operand: Type): boolean => relate(attempt, operand, given) >= Relation.subtype;
  if (formal.kind === "not")
    return formal.operands.some((operand) => suits(match.fork(), operand)) ? Relation.none : Relation.generic;
  if (formal.kind === "and")
    return formal.operands.every((operand) => suits(match, operand)) ? Relation.generic : Relation.none;
  let best: TypeMatch | undefined;
  let result: Relation = Relation.none;
  for (const operand of formal.operands) {
    const attempt = match.fork();
    const relation = relate(attempt, operand, given);
    if (relation >= Relation.subtype && (best === undefined || attempt.inheritanceDistance < best.inheritanceDistance))
      best = attempt;
    if (best?.inheritanceDistance === match.inheritanceDistance) break;
    if (relation === Relation.convertible && operand.kind === "openArray") result = relation;
  }
  if (best !== undefined) match.adopt(best);
  return best === undefined ? result : Relation.generic;
}

export function relateToClass(match: TypeMatch, formal: BuiltinClassType, given: Type): Relation {
  const { name, argument } = formal;
  const actual = name === "var" || name === "sink" || name === "lent" ? given : valueType(given);
  if (actual.kind === "class") return actual.name === name ? Relation.generic : Relation.none;
  if (actual.kind === "generic" || actual.kind === "invocation") {
    return relateToClass(
      match,
      formal,
      openBodyOf(inTrial(match.context), actual.kind === "generic" ? actual : actual.generic),
    );
  }
  let belongs: boolean;
  if (name === "ordinal") belongs = ordinalBounds(actual) !== undefined && !enumHasHoles(withoutDistinct(actual));
  else if (name === "proc" || name === "iterator") {
    belongs =
      actual.kind === "proc" &&
      (actual.isIterator || name === "proc") &&
      (formal.convention ?? actual.convention) === actual.convention;
  } else if (name === "distinct" && argument !== undefined && actual.kind !== "distinct") return Relation.none;
  else
    belongs =
      actual.kind === name ||
      (name === "openArray" && actual.kind === "varargs") ||
      (name === "enum" && actual.kind === "range" && actual.base.kind === "enum");
  if (!belongs)
    return (name === "openArray" || name === "varargs") && ["seq", "array", "string"].includes(actual.kind)
      ? Relation.convertible
      : Relation.none;
  if (argument === undefined) return Relation.generic;
  return worse(
    Relation.generic,
    relate(match, argument, name === "distinct" && actual.kind === "distinct" ? actual.base : actual),
  );
}

/** A generic type's bare name stands for all of its instances. */
export function relateToGeneric(match: TypeMatch, formal: GenericType, actual: Type): Relation {
  if (actual.kind === "generic") return actual === formal ? Relation.generic : Relation.none;
  const open = new TypeMatch(match.context, match.site);
  const relation = relateToInvocation(
    open,
    { kind: "invocation", generic: formal, arguments: formal.parameters },
    actual,
  );
  match.inheritanceDistance += open.inheritanceDistance;
  return relation < Relation.subtype ? Relation.none : worse(relation, Relation.generic);
}

export function relateToInvocation(match: TypeMatch, formal: InvocationType, actual: Type): Relation {
  const { generic } = formal;
  const body = bodyTreeOf(match.context, generic);
  if (body.kind === "TypeClassTy") return matchConcept(match, formal, actual);
  if (actual.kind === "generic") return actual === generic ? Relation.generic : Relation.none;
  if (actual.kind === "invocation")
    return actual.generic === generic ? relateArguments(match, formal.arguments, actual.arguments) : Relation.none;
  const expansion = expandAlias(match.context, formal);
  if (expansion !== undefined) {
    const named = [actual.alias?.instance, actual.instance].find((instance) => instance?.generic === generic);
    if (named !== undefined) return relateArguments(match, formal.arguments, named.arguments);
    return worse(Relation.generic, relate(match, expansion, actual));
  }
  const indirection = body.kind === "RefTy" ? "ref" : body.kind === "PtrTy" ? "ptr" : undefined;
  if (indirection !== undefined && actual.kind === "nil") return Relation.subtype;
  const target = actual.kind === indirection ? actual.base : indirection === undefined ? actual : undefined;
  if (target === undefined) return Relation.none;
  const ancestors = target.kind === "object" ? completeLineage(match.context, target) : [target];
  for (const [distance, ancestor] of ancestors.entries()) {
    if (ancestor.instance?.generic !== generic) continue;
    match.inheritanceDistance += distance;
    return worse(
      distance === 0 ? Relation.generic : Relation.subtype,
      relateArguments(match, formal.arguments, ancestor.instance.arguments),
    );
  }
  return Relation.none;
}

function relateArguments(match: TypeMatch, formals: readonly Type[], actuals: readonly Type[]): Relation {
  const fits = formals.every((formal, index) => {
    const actual = actuals[index];
    if (actual === undefined) return false;
    if (formal.kind === "parameter")
      return (
        relateToParameter(match, formal, actual, true) >= Relation.generic ||
        (formal.isStatic && match.bindings.has(formal.declaration) && relate(match, formal, actual) !== Relation.none)
      );
    return isPattern(formal) || formal.kind === "static" || formal.kind === "tuple"
      ? relateExactly(match, formal, actual) !== Relation.none
      : sameType(formal, actual);
  });
  return fits ? Relation.generic : Relation.none;
}
