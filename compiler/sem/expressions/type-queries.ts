import { isVariableKind, type NimSymbol } from "../../model/symbols.ts";
import { type Node, tree } from "../../model/tree.ts";
import { isCompileTimeOnly, valueType, withoutDistinct } from "../../model/type-queries.ts";
import type { Type } from "../../model/types.ts";
import { renderTree } from "../../syntax/renderer.ts";
import { typeToString } from "../../syntax/type-text.ts";
import { constantOf } from "../constants/constant-of.ts";
import { tryConstant } from "../constants/evaluate.ts";
import { type Context, inNewScope } from "../context.ts";
import { booleanNode, integerLiteral, isSymbolChoice, textNode, typeNode, withoutLiteral } from "../nodes.ts";
import { relate } from "../overloads/relation.ts";
import { Relation, TypeMatch } from "../overloads/type-match.ts";
import { fail, isFaulty, poisoned } from "../reporting.ts";
import { hookOf } from "../routines/hooks.ts";
import type { Scope } from "../scopes/scope.ts";
import { isTypeSyntax } from "../types/applications.ts";
import { completeDeeply } from "../types/objects.ts";
import { partsOf } from "../types/patterns.ts";
import { embeddedTypes } from "../types/recursion.ts";
import { checkType } from "../types/type-expressions.ts";
import { checkExpression, requireValue } from "./expression.ts";
import { mutabilityOf } from "./locations.ts";
import { subjectType } from "./magic-calls.ts";
import { symbolExpression } from "./names.ts";

function unevaluated(context: Context): Context {
  return { ...inNewScope(context), unevaluated: true, inLoop: true };
}

export function checkTypeOf(context: Context, node: Node, prefersIterator: boolean): Type {
  const written = checkExpression(
    { ...unevaluated(context), inTypeOf: true },
    node,
    prefersIterator ? "iterator" : "lastResort",
  );
  const checked = isSymbolChoice(written) ? requireValue(context, written) : written;
  if (isFaulty(checked)) return context.builtins.error;
  const { type } = checked;
  if (type?.kind === "typedesc") return type.base ?? type;
  return withoutLiteral(context, type ?? context.builtins.void);
}

export function checkIs(context: Context, node: Node, left: Node, right: Node): Node {
  const subject = checkExpression(unevaluated(context), left, "lastResort");
  const written = isTypeSyntax(context, right) ? undefined : checkExpression(unevaluated(context), right);
  if (isFaulty(subject) || (written !== undefined && isFaulty(written))) return poisoned(context, node);
  if (typeof written?.payload === "string") {
    const type = subject.type && subjectType(subject);
    const isClosure = type?.kind === "proc" && type.convention === "closure";
    return booleanNode(
      context,
      isClosure && (written.payload === "closure" || (written.payload === "iterator" && type.isIterator)),
      node.span,
    );
  }
  const formal = written?.type === undefined ? checkType(context, right) : subjectType(written);
  if (formal.kind === "error") return poisoned(context, node);
  const match = new TypeMatch(context, node, context.conceptBindings);
  const holds = (actual: Type): boolean => relate(match, formal, actual) >= Relation.subtype;
  if (isSymbolChoice(subject))
    return booleanNode(
      context,
      subject.children.some((choice) => holds(choice.checkedType)),
      node.span,
    );
  const own = withoutLiteral(context, subject.type ?? context.builtins.void);
  if (formal.kind === "static" || (formal.kind === "parameter" && formal.isStatic)) {
    const value = own.kind === "typedesc" ? undefined : tryConstant(context, subject);
    return booleanNode(
      context,
      holds(value === undefined ? subjectType(subject) : { kind: "static", base: own, value }),
      node.span,
    );
  }
  const wantsVariable = formal.kind === "var" || (formal.kind === "class" && formal.name === "var");
  if (wantsVariable && own.kind !== "typedesc")
    return booleanNode(
      context,
      mutabilityOf(context, subject) === "mutable" && holds({ kind: "var", base: own }),
      node.span,
    );
  return booleanNode(
    context,
    holds(own.kind === "typedesc" && formal.kind !== "typedesc" ? (own.base ?? own) : own),
    node.span,
  );
}

/** The name that a type was asked for by: an alias has none of its own. */
function spelledName(operand: Node, type: Type): string {
  const isAlias = operand.kind === "Sym" && operand.symbol.kind === "type" && operand.symbol.definition !== undefined;
  return isAlias ? operand.symbol.name.text : typeToString(type, { renderValue: renderTree });
}

function supportsCopyMem(context: Context, type: Type): boolean {
  if (["string", "seq", "ref"].includes(type.kind) || (type.kind === "proc" && type.convention === "closure"))
    return false;
  const hasHook = (["destroy", "copy", "sink"] as const).some((kind) => hookOf(context, type, kind) !== undefined);
  return !hasHook && embeddedTypes(type).every((part) => supportsCopyMem(context, part));
}

/** The queries of `std/typetraits`, and the operators on types, told apart by the routine's name. */
export function checkTypeTrait(context: Context, routine: NimSymbol, call: Node): Node {
  const { span } = call;
  const type = subjectType(call.at(1));
  const { key } = routine.name;
  switch (key) {
    case "$":
    case "name":
      return textNode(context, spelledName(call.at(1), type), span);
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
      return booleanNode(context, completeDeeply(context, type) && supportsCopyMem(context, type), span);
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
    default:
      return fail(context, call, "SemUnknownTypeTrait", `unknown trait: ${routine.name.text}`);
  }
}

/** `locals()`: a named tuple of the current routine's variables. */
export function checkLocals(context: Context, call: Node): Node {
  const variables = new Map<string, NimSymbol>();
  for (
    let scope: Scope | undefined = context.scope;
    scope !== undefined && scope !== context.module.scope;
    scope = scope.parent
  ) {
    for (const symbol of scope.symbols()) {
      const isStorable =
        symbol.type !== undefined &&
        !isCompileTimeOnly(symbol.type) &&
        !["openArray", "varargs"].includes(valueType(symbol.type).kind);
      if (
        isVariableKind(symbol.kind) &&
        symbol.owner === context.frame.owner &&
        isStorable &&
        !variables.has(symbol.name.key)
      )
        variables.set(symbol.name.key, symbol);
    }
  }
  const symbols = [...variables.values()];
  const values = symbols.map((symbol) => symbolExpression(context, symbol, call));
  return tree("TupleConstr", call.span, values, {
    kind: "tuple",
    elements: values.map((value) => value.checkedType),
    names: symbols.map(({ name }) => name),
  });
}
