import type { Magic } from "../../model/magics.ts";
import { callKinds } from "../../model/node-kinds.ts";
import type { Node } from "../../model/tree.ts";
import type { Type } from "../../model/types.ts";
import { renderTree } from "../../syntax/renderer.ts";
import { evaluateConstant } from "../constants/evaluate.ts";
import type { Context } from "../context.ts";
import { checkExpression } from "../expressions/expression.ts";
import { applyGeneric } from "../generics/type-instances.ts";
import { withoutLiteral } from "../nodes.ts";
import { Operand } from "../overloads/operands.ts";
import { failType, isFaulty } from "../reporting.ts";
import { meaningsOf } from "../scopes/lookup.ts";
import { markUsed } from "../scopes/usage.ts";
import { isSymbolChoice, nameOf, plainName } from "../spelling.ts";
import { bindRoutineName } from "../templates/bound-names.ts";
import { deferIfDependent, unboundMentions } from "./deferred.ts";
import { describeType } from "./describe.ts";
import { checkIndexType, checkRangeType, isRangeSyntax, setOf } from "./ranges.ts";
import { checkType, typeSymbolNamedBy } from "./type-expressions.ts";
import { resolvedType } from "./type-sections.ts";

/** The type `Head[arguments]`. Undefined when the head is not a type's name. */
export function applyTypeArguments(context: Context, node: Node): Type | undefined {
  const symbol = typeSymbolNamedBy(context, node.at(0));
  if (symbol === undefined) return undefined;
  markUsed(context, symbol, node.span);
  const declared = resolvedType(context, symbol);
  const head = declared?.kind === "typedesc" && symbol.kind === "param" ? declared.base : declared;
  if (head === undefined || head.kind === "parameter") return undefined;
  return applyToHead(context, node, head, symbol.magic ?? head.symbol?.magic);
}

export function applyToHead(context: Context, node: Node, head: Type, magic: Magic | undefined): Type {
  const builtin = magic === undefined ? undefined : applyBuiltin(context, node, magic);
  if (builtin !== undefined) return builtin;
  if (head.kind === "error") return head;
  const generic = head.kind === "generic" ? head : head.kind === "invocation" ? head.generic : undefined;
  if (generic === undefined)
    return failType(
      context,
      node,
      "SemNoGenericParamsAllowed",
      `no generic parameters allowed for ${describeType(context, head)}`,
    );
  const given: (Type | undefined)[] = [];
  for (const [index, argument] of node.children.slice(1).entries()) {
    const { name, source } = Operand.written(argument);
    const position =
      name === undefined
        ? index
        : generic.parameters.findIndex(({ declaration }) => plainName(declaration.name).key === name.key);
    if (position < 0 || given[position] !== undefined) {
      const fault = position < 0 ? "has no such generic parameter" : "was already given this generic parameter";
      return failType(
        context,
        argument,
        "SemCannotInstantiate",
        `'${generic.declaration.name.text}' ${fault}: ${renderTree(argument)}`,
      );
    }
    given[position] = checkTypeArgument(context, source, generic.parameters[position]?.isStatic);
  }
  return given.find((type) => type?.kind === "error") ?? applyGeneric(context, generic, given, node);
}

function applyBuiltin(context: Context, node: Node, magic: Magic): Type | undefined {
  const expected = magic === "Array" ? 2 : 1;
  const count = node.length - 1;
  if (magic !== "NimNode" && count !== expected && !(magic === "Varargs" && count === 2)) {
    const name = nameOf(node.at(0))?.text ?? magic;
    return failType(
      context,
      node,
      "SemWrongNumberOfGenericParams",
      `${name} expects ${expected === 2 ? "two type parameters" : "one type parameter"}`,
    );
  }
  if (magic === "Range") return checkRangeType(context, node.at(1));
  const part = checkType(context, node.at(magic === "Array" ? 2 : 1));
  if (part.kind === "error") return part;
  switch (magic) {
    case "Array": {
      const index = checkIndexType(context, node.at(1));
      return index.kind === "error" ? index : { kind: "array", index, element: part };
    }
    case "Seq":
      return { kind: "seq", element: part };
    case "Set":
      return setOf(context, node, part);
    case "OpenArray":
      return { kind: "openArray", element: part };
    case "UncheckedArray":
      return { kind: "uncheckedArray", element: part };
    case "Varargs":
      return {
        kind: "varargs",
        element: part,
        conversion: count === 2 ? bindRoutineName(context, node.at(2)) : undefined,
      };
    case "Ordinal":
      return { kind: "class", name: "ordinal", argument: part };
    case "TypeDesc":
      return { kind: "typedesc", base: part };
    case "Static":
      return { kind: "static", base: part };
    case "Sink":
    case "Lent":
      return part.kind === "void" ? part : { kind: magic === "Sink" ? "sink" : "lent", base: part };
    default:
      return undefined;
  }
}

/** What is written in the brackets after a generic: a type, or a constant, which becomes a `static` type. */
export function checkTypeArgument(context: Context, node: Node, expectsValue = false): Type {
  if (!expectsValue && (isRangeSyntax(node) || isTypeSyntax(context, node))) return checkType(context, node);
  const [mention] = unboundMentions(context, node);
  if (mention?.type !== undefined && nameOf(node) !== undefined)
    return mention.type.kind === "typedesc" ? checkType(context, node) : mention.type;
  const deferred = deferIfDependent(context, node, "value");
  if (deferred !== undefined) return deferred;
  const checked = checkExpression(context, node);
  if (isFaulty(checked)) return context.builtins.error;
  if (checked.type === undefined || isSymbolChoice(checked)) return checkType(context, node);
  if (checked.type.kind === "typedesc") return checked.type.base ?? checked.type;
  const value = evaluateConstant(context, checked);
  return isFaulty(value)
    ? context.builtins.error
    : { kind: "static", base: withoutLiteral(context, value.checkedType), value };
}

/** Whether a tree can only be a type, judging by its head. */
export function isTypeSyntax(context: Context, node: Node): boolean {
  if (node.kind.endsWith("Ty") || node.kind === "Type" || node.kind === "TypeOfExpr") return true;
  if (node.kind === "TupleConstr" || node.kind === "Par")
    return node.length > 0 && node.children.every((child) => isTypeSyntax(context, child));
  if (callKinds.has(node.kind)) {
    const isOperator = ["|", "or", "and", "not"].includes(nameOf(node.at(0))?.key ?? "");
    if (isOperator) return node.length > 1 && isTypeSyntax(context, node.at(1));
    const magic = meaningsOf(context, node.at(0))?.[0]?.symbol.magic;
    return magic === "Sink" || magic === "Lent";
  }
  const symbol = meaningsOf(context, node.kind === "BracketExpr" ? node.at(0) : node)?.[0]?.symbol;
  if (symbol?.kind === "genericParam") return symbol.type?.kind === "parameter" && !symbol.type.isStatic;
  return symbol?.kind === "type";
}
