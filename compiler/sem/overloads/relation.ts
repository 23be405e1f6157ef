import { integerNode } from "../../model/tree.ts";
import { sameType, storageKey } from "../../model/type-identity.ts";
import { arrayBounds, ordinalBounds, valueType } from "../../model/type-queries.ts";
import type { ArrayType, ObjectType, PointerType, TupleType, Type } from "../../model/types.ts";
import { matchConcept } from "../generics/concepts.ts";
import { completeLineage } from "../types/objects.ts";
import { isPattern } from "../types/patterns.ts";
import { relateNumbers } from "./relation-numbers.ts";
import {
  relateToClass,
  relateToDeferred,
  relateToGeneric,
  relateToInvocation,
  relateToOperator,
  relateToParameter,
  relateToStatic,
} from "./relation-patterns.ts";
import { relateSignatures } from "./relation-signatures.ts";
import { Relation, type TypeMatch, worse } from "./type-match.ts";

/** How a value of the actual type suits the formal type. Generic parameters of the formal type get bound. */
export function relate(match: TypeMatch, formal: Type, given: Type): Relation {
  if (formal === given && formal.kind !== "parameter" && formal.kind !== "invocation") return Relation.equal;
  if (given.kind === "error" || formal.kind === "error") return Relation.equal;
  switch (formal.kind) {
    case "parameter":
      return relateToParameter(match, formal, given);
    case "static":
      return relateToStatic(match, formal, given);
    case "deferred":
      return relateToDeferred(match, formal, given);
    case "or":
    case "and":
    case "not":
      return relateToOperator(match, formal, given);
    case "class":
      return relateToClass(match, formal, given);
    case "var":
    case "lent":
    case "sink":
      return relate(match, formal.base, given.kind === "static" ? given : valueType(given));
    case "untyped":
    case "typed":
      return Relation.generic;
    default:
      return relateValues(match, formal, valueType(given));
  }
}

function relateValues(match: TypeMatch, formal: Type, actual: Type): Relation {
  // Inside a concept, a parameter that is still unknown takes the type that it is used as.
  if (actual.kind === "parameter" && match.context.conceptBindings !== undefined && !isPattern(formal)) {
    const known = match.context.conceptBindings.get(actual.declaration);
    if (known !== undefined) return relateValues(match, formal, known);
    match.context.conceptBindings.set(actual.declaration, formal);
    return Relation.equal;
  }
  if (actual.kind === "or") return actual.operands.map((operand) => relate(match, formal, operand)).reduce(worse);
  switch (formal.kind) {
    case "int":
    case "float":
    case "range":
    case "enum":
    case "bool":
    case "char":
      return relateNumbers(formal, actual);
    case "auto":
      return actual.kind === "void" ? Relation.none : Relation.generic;
    case "cstring":
      if (actual.kind === "nil") return Relation.subtype;
      if (actual.kind === "string" || (actual.kind === "ptr" && pointsAtCharacters(actual.base)))
        return Relation.convertible;
      break;
    case "pointer":
      if (actual.kind === "nil") return Relation.subtype;
      if (actual.kind === "ptr" || actual.kind === "cstring") return Relation.convertible;
      if (actual.kind === "proc" && actual.convention !== "closure" && !isPattern(actual)) return Relation.convertible;
      break;
    case "seq":
    case "set":
    case "uncheckedArray":
      return actual.kind === formal.kind ? relateElements(match, formal.element, actual.element) : Relation.none;
    case "openArray":
    case "varargs":
      return relateToOpenArray(match, formal.element, actual);
    case "array":
      return actual.kind === "array" ? relateArrays(match, formal, actual) : Relation.none;
    case "tuple":
      return actual.kind === "tuple" ? relateTuples(match, formal, actual) : Relation.none;
    case "object":
      return actual.kind === "object" ? relateObjects(match, formal, actual) : Relation.none;
    case "ref":
    case "ptr":
      return relatePointers(match, formal, actual);
    case "proc":
      if (actual.kind === "nil") return Relation.subtype;
      return actual.kind === "proc" ? relateSignatures(match, formal, actual) : Relation.none;
    case "typedesc": {
      if (actual.kind !== "typedesc") return Relation.none;
      if (formal.base === undefined) return Relation.generic;
      const base = actual.base ?? actual;
      const inner =
        formal.base.kind === "parameter"
          ? relateToParameter(match, formal.base, base, true)
          : relate(match, formal.base, base);
      return inner >= Relation.subtype ? inner : Relation.none;
    }
    case "distinct":
      if (actual.kind === "nil" && formal.base.kind === "pointer") return Relation.convertible;
      if (actual.kind === "range") return worse(Relation.subrange, relate(match, formal, actual.base));
      break;
    case "generic":
      return relateToGeneric(match, formal, actual);
    case "invocation":
      return relateToInvocation(match, formal, actual);
    case "concept":
      return matchConcept(match, formal, actual);
    default:
  }
  return sameType(formal, actual) ? Relation.equal : Relation.none;
}

function pointsAtCharacters(base: Type): boolean {
  if (base.kind === "array") return base.element.kind === "char" && ordinalBounds(base.index)?.low === 0n;
  return base.kind === "char" || (base.kind === "uncheckedArray" && base.element.kind === "char");
}

/** For the parts of a type that admit no conversion. */
export function relateExactly(match: TypeMatch, formal: Type, actual: Type): Relation {
  const relation = relate(match, formal, actual);
  return relation >= Relation.generic ? relation : Relation.none;
}

function relateElements(match: TypeMatch, formal: Type, actual: Type): Relation {
  return actual.kind === "empty" && formal.kind !== "empty" ? Relation.subtype : relateExactly(match, formal, actual);
}

function relateToOpenArray(match: TypeMatch, element: Type, actual: Type): Relation {
  switch (actual.kind) {
    case "openArray":
    case "varargs":
      return relateElements(match, element, actual.element);
    case "string":
      return worse(Relation.convertible, relateExactly(match, element, match.context.builtins.char));
    case "seq":
    case "array": {
      const fillsIn = actual.element.kind === "tuple" || actual.element.kind === "seq" || actual.element.kind === "nil";
      if (fillsIn && isUnsettled(actual.element) && relate(match, element, actual.element) >= Relation.subtype)
        return Relation.convertible;
      return worse(Relation.convertible, relateElements(match, element, actual.element));
    }
    default:
      return Relation.none;
  }
}

/** The type of a constructor such as `(1, nil)` or `[@[]]`, which takes the missing parts from where it goes. */
export function isUnsettled(type: Type): boolean {
  switch (type.kind) {
    case "empty":
    case "nil":
      return true;
    case "seq":
    case "set":
    case "array":
      return isUnsettled(type.element);
    case "tuple":
      return type.symbol === undefined && type.elements.some(isUnsettled);
    default:
      return false;
  }
}

function relateArrays(match: TypeMatch, formal: ArrayType, actual: ArrayType): Relation {
  const elements =
    isUnsettled(actual.element) && actual.element.kind !== "empty"
      ? relate(match, formal.element, actual.element)
      : relateElements(match, formal.element, actual.element);
  return elements < Relation.subtype ? Relation.none : worse(elements, relateIndices(match, formal.index, actual));
}

function relateIndices(match: TypeMatch, index: Type, actual: ArrayType): Relation {
  if (ordinalBounds(actual.index) === undefined) return relate(match, index, actual.index);
  const { low, high } = arrayBounds(actual);
  const bound = index.kind === "parameter" ? match.bindings.get(index.declaration) : index;
  const length = bound?.kind === "static" ? bound.value?.payload : undefined;
  const expected =
    typeof length === "bigint"
      ? { low: 0n, high: length - 1n }
      : bound === undefined
        ? undefined
        : ordinalBounds(bound);
  if (expected === undefined)
    return worse(Relation.generic, relateToOpenIndex(match, index, actual.index, high - low + 1n));
  if (expected.high - expected.low !== high - low) return Relation.none;
  return index.kind === "parameter" ? Relation.generic : Relation.equal;
}

function relateToOpenIndex(match: TypeMatch, index: Type, actual: Type, length: bigint): Relation {
  if (index.kind !== "parameter" || !index.isStatic) return relate(match, index, actual);
  const base = match.context.builtins.int;
  return relate(match, index, { kind: "static", base, value: integerNode(length, match.site.span, base) });
}

function relateTuples(match: TypeMatch, formal: TupleType, actual: TupleType): Relation {
  if (formal.elements.length !== actual.elements.length) return Relation.none;
  if (formal.symbol !== undefined && sameType(formal, actual)) return Relation.equal;
  const [expected, given] = [formal.names, actual.names];
  if (expected !== undefined && given?.some((name, index) => name.key !== expected[index]?.key)) return Relation.none;
  let result: Relation = (expected === undefined) === (given === undefined) ? Relation.equal : Relation.generic;
  for (const [index, element] of formal.elements.entries()) {
    const part = actual.elements[index] ?? element;
    const relation = relate(match, element, part);
    // A subtype's value would be cut down to fit, which a tuple that is passed whole cannot be.
    if (relation < Relation.subtype || (relation === Relation.subtype && part.kind === "object")) return Relation.none;
    result = worse(result, relation);
  }
  return result;
}

/** Instances of one generic whose arguments differ only in that one side names the fields of a tuple. */
function areTupleVariants(match: TypeMatch, formal: ObjectType, actual: ObjectType): boolean {
  const agrees = (argument: Type, index: number): boolean =>
    relateExactly(match, argument, actual.instance?.arguments[index] ?? argument) !== Relation.none;
  return storageKey(formal) === storageKey(actual) && (formal.instance?.arguments.every(agrees) ?? false);
}

function relateObjects(match: TypeMatch, formal: ObjectType, actual: ObjectType): Relation {
  if (formal.id === actual.id && sameType(formal, actual)) return Relation.equal;
  if (formal.id === actual.id && areTupleVariants(match, formal, actual)) return Relation.generic;
  if (actual.complete && actual.parent === undefined) return Relation.none;
  const distance = completeLineage(match.context, actual).findIndex((ancestor) => sameType(formal, ancestor));
  if (distance < 0) return Relation.none;
  match.inheritanceDistance += distance;
  return Relation.subtype;
}

function relatePointers(match: TypeMatch, formal: PointerType, actual: Type): Relation {
  if (actual.kind === "nil") return Relation.subtype;
  if (actual.kind !== formal.kind) return Relation.none;
  const relation = relate(match, formal.base, actual.base);
  if (relation < Relation.generic && !(relation === Relation.subtype && actual.base.kind === "object"))
    return Relation.none;
  return (formal.notNil ?? false) === (actual.notNil ?? false) ? relation : worse(relation, Relation.subrange);
}
