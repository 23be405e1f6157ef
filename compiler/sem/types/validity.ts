import { SymbolFlag } from "../../model/symbols.ts";
import type { Node } from "../../model/tree.ts";
import { findPart, partsOf } from "../../model/type-parts.ts";
import { allFields, withoutDistinct } from "../../model/type-queries.ts";
import type { RecordItem, Type } from "../../model/types.ts";
import type { Span } from "../../source/span.ts";
import type { Context } from "../context.ts";
import { failType, reportError } from "../reporting.ts";
import { describeType } from "./describe.ts";
import { isDependent, isPatternItself } from "./patterns.ts";

/** Where a type is used. `proc` stands for a routine's whole signature. */
export type TypeUse = "var" | "let" | "const" | "param" | "result" | "field" | "proc";

/** The part of a type that makes it unfit for a use. */
function unfitPart(context: Context, type: Type, use: TypeUse, seen: Set<Type>): Type | undefined {
  const allowsViews = context.options.enables("views") || (context.root.context?.options.enables("views") ?? false);
  const firstUnfit = (parts: readonly Type[], partUse: TypeUse): Type | undefined => {
    if (seen.has(type)) return undefined;
    seen.add(type);
    for (const part of parts) {
      const unfit = unfitPart(context, part, partUse, seen);
      if (unfit !== undefined) return unfit;
    }
    return undefined;
  };
  const stored = use === "const" || use === "result" ? use : "var";
  switch (type.kind) {
    case "var":
    case "lent":
      if (use === "const" || (use === "param" && type.kind === "lent" && !allowsViews)) return type;
      if (use !== "param" && use !== "result" && !allowsViews) return type;
      if (type.base.kind === "openArray" || type.base.kind === "varargs")
        return unfitPart(context, type.base, use, seen);
      return type.base.kind === "uncheckedArray" ? undefined : firstUnfit([type.base], "var");
    case "sink":
      return use === "param" ? unfitPart(context, type.base, use, seen) : type;
    case "openArray":
    case "varargs":
      return use === "param" || (allowsViews && type.kind === "openArray") ? firstUnfit([type.element], "var") : type;
    case "uncheckedArray":
      return use === "field" || use === "param" ? undefined : type;
    case "typedesc":
    case "static":
      return use === "param" ? undefined : type;
    case "void":
      return use === "param" || use === "result" || use === "field" ? undefined : type;
    case "nil":
      return use === "const" || use === "param" ? undefined : type;
    case "empty":
    case "untyped":
    case "typed":
      return type;
    case "ref":
    case "ptr":
      return type.base.kind === "uncheckedArray" ? undefined : firstUnfit([type.base], "var");
    case "proc": {
      const kind = type.routine?.kind;
      const hasNoValue = kind === "macro" || kind === "template" || (type.isIterator && type.convention !== "closure");
      if (hasNoValue && use !== "proc") return type;
      const parameters = partsOf(type)
        .slice(0, -1)
        .map((part) => unfitPart(context, part, "param", seen));
      return (
        parameters.find((part) => part !== undefined) ??
        (type.result.kind === "auto" ? undefined : firstUnfit([type.result], "result"))
      );
    }
    case "array":
    case "seq":
    case "set":
      if (type.element.kind === "empty" && (use === "const" || use === "param" || type.kind === "array"))
        return undefined;
      return firstUnfit([type.element], type.kind === "array" && use === "const" ? use : "var");
    case "tuple":
      return firstUnfit(
        type.elements.filter(({ kind }) => kind !== "void"),
        use === "param" ? "result" : stored,
      );
    case "distinct":
      return firstUnfit([type.base], use);
    default:
      return isPatternItself(type) ? type : undefined;
  }
}

/** Reports a type that no variable, constant or routine of that kind may have. False if it did. */
export function checkTypeAllowed(context: Context, span: Span, type: Type, use: TypeUse): boolean {
  const unfit = unfitPart(context, type, use, new Set());
  if (unfit === undefined) return true;
  const where = unfit === type ? "" : ` in this context: '${describeType(context, type)}'`;
  const kind = type.kind === "proc" ? type.routine?.kind : undefined;
  const advice = kind === "macro" || kind === "template" ? `. Did you mean to call the ${kind} with '()'?` : "";
  reportError(
    context,
    span,
    "SemTypeNotAllowed",
    `invalid type: '${describeType(context, unfit)}'${where} for ${use}${advice}`,
  );
  return false;
}

export function checkFieldType(context: Context, node: Node, type: Type): Type {
  if (isDependent(type)) return type;
  const abstract = findPart(
    type,
    (part) => isPatternItself(part) && part.kind !== "typedesc" && part.kind !== "static",
  );
  if (abstract === undefined)
    return checkTypeAllowed(context, node.span, type, "field") ? type : context.builtins.error;
  const advice =
    abstract.kind === "class" && abstract.name === "proc" ? "; for a callback without parameters use 'proc()'" : "";
  return failType(
    context,
    node,
    "SemTIsNotAConcreteType",
    `'${describeType(context, abstract)}' is not a concrete type${advice}`,
  );
}

/** Whether all zero bytes are not a valid value of the type. */
export function requiresInitialization(type: Type, seen = new Set<Type>()): boolean {
  if (type.notNil || (type.symbol?.has(SymbolFlag.requiresInit) && type.kind !== "ref")) return true;
  if (seen.has(type)) return false;
  seen.add(type);
  switch (type.kind) {
    case "distinct":
      return requiresInitialization(withoutDistinct(type), seen);
    case "array":
      return requiresInitialization(type.element, seen);
    case "tuple":
      return type.elements.some((element) => requiresInitialization(element, seen));
    case "object": {
      const isRequired = (item: RecordItem): boolean => {
        if (
          item.field.has(SymbolFlag.requiresInit) ||
          (item.field.type !== undefined && requiresInitialization(item.field.type, seen))
        )
          return true;
        return (
          item.kind === "case" &&
          item.branches.some(({ labels, items }) => labels[0]?.low === 0n && items.some(isRequired))
        );
      };
      return (
        allFields(type).length > 0 &&
        (type.items.some(isRequired) || (type.parent !== undefined && requiresInitialization(type.parent, seen)))
      );
    }
    default:
      return false;
  }
}
