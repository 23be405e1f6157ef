import { NimSymbol } from "../../model/symbols.ts";
import { commonLeaves, findPart, partsOf } from "../../model/type-parts.ts";
import type { ProcType, Type } from "../../model/types.ts";
import type { Identifier } from "../../source/identifier.ts";
import type { Context } from "../context.ts";

/** It stands for a set of types, as `SomeInteger`, `object` or a generic type without arguments do. */
export function isTypeClass(type: Type): boolean {
  switch (type.kind) {
    case "class":
    case "or":
    case "and":
    case "not":
    case "concept":
    case "generic":
    case "auto":
      return true;
    case "typedesc":
      return type.base === undefined;
    default:
      return false;
  }
}

function isUnbound(type: Type): boolean {
  return type.kind === "parameter" || type.kind === "deferred";
}

export function isPatternItself(type: Type): boolean {
  return (
    isUnbound(type) ||
    type.kind === "invocation" ||
    isTypeClass(type) ||
    (type.kind === "static" && type.value === undefined)
  );
}

/** No value can have this type until more is known. */
export function isPattern(type: Type): boolean {
  return findPart(type, isPatternItself) !== undefined;
}

/** It mentions a generic parameter that is not bound yet. */
export function isDependent(type: Type): boolean {
  return findPart(type, isUnbound) !== undefined;
}

/** It is, or contains, the type of `[]`, `@[]` or `{}`. */
export function hasEmptyPart(type: Type): boolean {
  return findPart(type, ({ kind }) => kind === "empty") !== undefined;
}

export function withParameterType(context: Context, parameter: NimSymbol, type: Type | undefined): NimSymbol {
  const copy = new NimSymbol(context.library.nextId(), parameter.kind, parameter.name, parameter.span, parameter.owner);
  copy.type = type;
  copy.flags = parameter.flags;
  copy.position = parameter.position;
  copy.value = parameter.value;
  copy.attributes = parameter.attributes;
  return copy;
}

/** An unnamed copy of a signature, which belongs to no routine. */
export function copySignature(type: ProcType, changes: Partial<ProcType> = {}): ProcType {
  const { parameters, result, convention, explicitConvention, isIterator, variadic, effects } = type;
  return {
    kind: "proc",
    parameters,
    result,
    convention,
    explicitConvention,
    isIterator,
    variadic,
    effects,
    ...changes,
  };
}

/** A structural type with its parts replaced, or the same type if none changes. */
export function mapParts(context: Context, type: Type, change: (part: Type) => Type): Type {
  if (commonLeaves.has(type.kind)) return type;
  const before = partsOf(type);
  const parts = before.map(change);
  const first = parts[0];
  if (first === undefined || parts.every((part, index) => part === before[index])) return type;
  const faulty = parts.find(({ kind }) => kind === "error");
  if (faulty !== undefined) return faulty;
  switch (type.kind) {
    case "array":
      return { kind: "array", index: first, element: parts[1] ?? type.element };
    case "seq":
    case "set":
    case "openArray":
    case "uncheckedArray":
      return { kind: type.kind, element: first };
    case "varargs":
      return { kind: "varargs", element: first, conversion: type.conversion };
    case "ref":
    case "ptr":
      return { kind: type.kind, base: first, notNil: type.notNil };
    case "var":
    case "lent":
    case "sink":
      return first.kind === "void" || first.kind === type.kind ? first : { kind: type.kind, base: first };
    case "static":
      return first.kind === "static" ? first : { kind: "static", base: first, value: type.value };
    case "typedesc":
      return { kind: "typedesc", base: first };
    case "tuple":
      return tupleOf(parts, type.names);
    case "proc": {
      const parameters = type.parameters.map((parameter, index) => withParameterType(context, parameter, parts[index]));
      return copySignature(type, {
        parameters: parameters.filter(({ type }) => type?.kind !== "void"),
        result: parts.at(-1),
      });
    }
    case "invocation":
      return { kind: "invocation", generic: type.generic, arguments: parts };
    case "class":
      return { kind: "class", name: type.name, argument: first };
    case "or":
    case "and":
    case "not":
      return { kind: type.kind, operands: parts };
    default:
      return type;
  }
}

/** A tuple has no fields of type `void`. */
export function tupleOf(elements: readonly Type[], names: readonly Identifier[] | undefined): Type {
  const isKept = (_: unknown, index: number): boolean => elements[index]?.kind !== "void";
  const keptNames = names?.filter(isKept);
  return (
    elements.find(({ kind }) => kind === "error") ?? {
      kind: "tuple",
      elements: elements.filter(isKept),
      names: keptNames?.length ? keptNames : undefined,
    }
  );
}
