import { isVariableKind, type NimSymbol } from "../../model/symbols.ts";
import { type Node, tree } from "../../model/tree.ts";
import { isCompileTimeOnly, valueType } from "../../model/type-queries.ts";
import type { Type } from "../../model/types.ts";
import { tryConstant } from "../constants/evaluate.ts";
import { type Context, changed, inNewScope } from "../context.ts";
import { booleanNode, subjectType, withoutLiteral } from "../nodes.ts";
import { relate } from "../overloads/relation.ts";
import { Relation, TypeMatch } from "../overloads/type-match.ts";
import { isFaulty, poisoned } from "../reporting.ts";
import type { Scope } from "../scopes/scope.ts";
import { isSymbolChoice } from "../spelling.ts";
import { isTypeSyntax } from "../types/applications.ts";
import { checkType } from "../types/type-expressions.ts";
import { checkExpression, requireValue } from "./expression.ts";
import { mutabilityOf } from "./locations.ts";
import { symbolExpression } from "./names.ts";

function unevaluated(context: Context): Context {
  return changed(inNewScope(context), { unevaluated: true, inLoop: true });
}

export function checkTypeOf(context: Context, node: Node, prefersIterator: boolean): Type {
  const written = checkExpression(
    changed(unevaluated(context), { inTypeOf: true }),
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
    return booleanNode(context, mutabilityOf(subject) === "mutable" && holds({ kind: "var", base: own }), node.span);
  return booleanNode(
    context,
    holds(own.kind === "typedesc" && formal.kind !== "typedesc" ? (own.base ?? own) : own),
    node.span,
  );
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
