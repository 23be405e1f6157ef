import type { NimSymbol } from "../../model/symbols.ts";
import { typeKey } from "../../model/type-identity.ts";
import { partsOf } from "../../model/type-parts.ts";
import type { Type } from "../../model/types.ts";
import type { Context } from "../context.ts";
import { reportError } from "../reporting.ts";

/** The types stored inside a value of a type, as opposed to behind a pointer. */
export function embeddedTypes(type: Type): readonly Type[] {
  switch (type.kind) {
    case "object":
      return [
        ...(type.parent === undefined ? [] : [type.parent]),
        ...type.fields.map((field) => field.type).filter((part) => part !== undefined),
      ];
    case "distinct":
      return [type.base];
    case "tuple":
      return type.elements;
    case "array":
    case "uncheckedArray":
      return [type.element];
    default:
      return [];
  }
}

/** Whether the type, or one stored inside it at any depth, passes the test. */
export function embeds(type: Type, test: (part: Type) => boolean): boolean {
  return test(type) || embeddedTypes(type).some((part) => embeds(part, test));
}

/** Structural types may refer to themselves only by way of an object or a routine's signature. */
function structuralParts(type: Type): readonly Type[] {
  return type.kind === "proc" ? [] : partsOf(type);
}

function reachesItself(start: Type, next: (type: Type) => readonly Type[]): boolean {
  const seen = new Set<Type>();
  const visit = (type: Type): boolean => {
    if (type === start || (type.kind === "object" && start.kind === "object" && typeKey(type) === typeKey(start)))
      return true;
    if (seen.has(type)) return false;
    seen.add(type);
    return next(type).some(visit);
  };
  return next(start).some(visit);
}

/** Refuses a type without a finite size or spelling, and defuses it so that later walks end. */
export function checkNoIllegalRecursion(context: Context, symbol: NimSymbol, type: Type): void {
  if (type.kind !== "forward" && !reachesItself(type, embeddedTypes) && !reachesItself(type, structuralParts)) return;
  reportError(context, symbol.span, "SemIllegalRecursion", `illegal recursion in type '${symbol.name.text}'`);
  Object.assign(type, { kind: "error", key: "error" });
}
