import type { NimSymbol } from "../../model/symbols.ts";
import { floatNode, integerNode, type Node, symbolNode, tree } from "../../model/tree.ts";
import { partsOf } from "../../model/type-parts.ts";
import { withoutDistinct } from "../../model/type-queries.ts";
import type { Type } from "../../model/types.ts";
import { identifierKey } from "../../source/identifier.ts";
import type { Span } from "../../source/span.ts";
import { typeToString } from "../../syntax/type-text.ts";
import { constantOf } from "../constants/constant-of.ts";
import type { Context } from "../context.ts";
import { applyGeneric } from "../generics/type-instances.ts";
import { booleanNode, integerLiteral, subjectType, textNode, typeNode } from "../nodes.ts";
import { fail } from "../reporting.ts";
import { ownsResources } from "../routines/hooks.ts";
import { describeType } from "../types/describe.ts";
import { completeDeeply } from "../types/objects.ts";
import { checkExpression } from "./expression.ts";

function enumFields(type: Type): readonly NimSymbol[] {
  if (type.kind !== "range") return type.kind === "enum" ? type.fields : [];
  return enumFields(type.base).filter(({ position }) => position >= type.low && position <= type.high);
}

function builtInArguments(type: Type, span: Span): readonly Type[] {
  if (type.kind !== "range") return ["tuple", "proc"].includes(type.kind) ? [] : partsOf(type);
  const { base, low, high } = type;
  return [low, high].map((bound) => ({
    kind: "static",
    base,
    value: typeof bound === "bigint" ? integerNode(bound, span, base) : floatNode(bound, span, base),
  }));
}

/** A tuple type of the arguments, in which `wrapper[value]` stands for a static one. */
function genericArguments(context: Context, call: Node, type: Type, wrapper: Type): Node {
  const given = type.instance?.arguments ?? builtInArguments(type, call.span);
  if (given.length === 0 || wrapper.kind !== "generic")
    return fail(context, call, "SemGenericTypeExpected", `expected a generic type, got: ${typeToString(type)}`);
  const elements = given.map((part) => (part.kind === "static" ? applyGeneric(context, wrapper, [part], call) : part));
  return typeNode({ kind: "tuple", elements }, call.span);
}

/** The queries of `std/typetraits`, and the operators on types, told apart by the routine's name. */
export function checkTypeTrait(context: Context, routine: NimSymbol, call: Node): Node {
  const { span } = call;
  const type = subjectType(call.at(1));
  const { key } = routine.name;
  switch (key) {
    case "$":
    case "name":
      return textNode(context, describeType(context, type), span);
    case "or":
    case "|":
    case "and":
      return typeNode({ kind: key === "and" ? "and" : "or", operands: [type, subjectType(call.at(2))] }, span);
    case "not":
      return typeNode({ kind: "not", operands: [type] }, span);
    case "arity":
      return integerLiteral(
        context,
        BigInt((type.instance?.arguments ?? (type.kind === "generic" ? type.parameters : partsOf(type))).length),
        span,
      );
    case "tuplelen":
      return integerLiteral(context, BigInt(partsOf(type).length), span);
    case "isnamedtuple":
      return booleanNode(context, type.kind === "tuple" && type.names !== undefined, span);
    case "supportscopymem":
      return booleanNode(
        context,
        completeDeeply(context, type) && !ownsResources(context, type, ["destroy", "copy", "sink"]),
        span,
      );
    case "distinctbase": {
      const isRecursive = call.length < 3 || constantOf(call.at(2))?.payload !== 0n;
      return typeNode(type.kind !== "distinct" ? type : isRecursive ? withoutDistinct(type) : type.base, span);
    }
    case "generichead":
    case "stripgenericparams": {
      const generic = type.kind === "invocation" ? type.generic : type.instance?.generic;
      if (generic !== undefined || key === "stripgenericparams") return typeNode(generic ?? type, span);
      return fail(context, call, "SemGenericTypeExpected", `expected a generic type, got: ${typeToString(type)}`);
    }
    case "rangebase":
      return typeNode(type.kind === "range" ? type.base : type, span);
    case "enumlen":
      return integerLiteral(context, BigInt(enumFields(type).length), span);
    case "enumvalues": {
      const values = enumFields(type).map((field) => symbolNode(field, span));
      return checkExpression(context, tree("Bracket", span, values));
    }
    case "enumfieldnames": {
      const names = enumFields(type).map((field) => textNode(context, field.name.text, span));
      return checkExpression(context, tree("Bracket", span, names));
    }
    case "hasdistinctnames": {
      const names = enumFields(type).map((field) => identifierKey(field.value?.text ?? field.name.text));
      return booleanNode(context, new Set(names).size === names.length, span);
    }
    case "genericarguments":
      return genericArguments(context, call, type, subjectType(call.at(2)));
    default:
      return fail(context, call, "SemUnknownTypeTrait", `unknown trait: ${routine.name.text}`);
  }
}
