import { type NimSymbol, SymbolFlag } from "../../model/symbols.ts";
import { type Node, symbolNode, tree } from "../../model/tree.ts";
import { isVoid, valueType } from "../../model/type-queries.ts";
import type { Type } from "../../model/types.ts";
import { renderTree } from "../../syntax/renderer.ts";
import type { Context } from "../context.ts";
import { checkExpression, requireValue } from "../expressions/expression.ts";
import { mutabilityOf, rootOf } from "../expressions/locations.ts";
import { withoutLiteral } from "../nodes.ts";
import { fit } from "../overloads/implicit-conversion.ts";
import { fail, isFaulty } from "../reporting.ts";
import { signatureOf } from "../routines/routine.ts";
import { describeType } from "../types/describe.ts";
import { isPattern } from "../types/patterns.ts";
import { checkTypeAllowed } from "../types/validity.ts";
import { finalExpression } from "../walks.ts";

/** Like `fit`, for a place that may be a view: that needs a location, and a `var` one that can be changed. */
export function fitBinding(context: Context, type: Type, value: Node): Node {
  const fitted = fit(context, type, value);
  const last = finalExpression(fitted);
  const views = (last.kind === "TupleConstr" ? last.children : [fitted]).map((part) =>
    part.kind === "ExprColonExpr" ? part.at(1) : part,
  );
  for (const view of views) {
    const mutability = view.kind === "HiddenAddr" && view.type?.kind === "var" ? mutabilityOf(view.at(0)) : "mutable";
    // Under `views`, the borrow rules have the first word on a conversion.
    const isConversion = context.options.enables("views") && view.length > 0 && view.at(0).kind.endsWith("Conv");
    if (mutability === "value" && !isConversion)
      return fail(context, view, "SemExprHasNoAddress", "expression has no address");
    if (mutability === "immutable" && !context.options.enables("views")) {
      return fail(context, view, "SemExprHasNoAddress", `expression '${renderTree(view)}' is immutable, not 'var'`);
    }
  }
  return fitted;
}

/** The value of a `return`, `yield` or final expression. The first one decides a result type that was left open. */
function fitResult(context: Context, routine: NimSymbol, value: Node): Node {
  const signature = signatureOf(routine);
  const declared = signature.result;
  if (declared.kind === "typedesc" || !isPattern(declared)) return fitBinding(context, declared, value);
  const view = declared.kind === "var" || declared.kind === "lent" ? declared.kind : undefined;
  const pattern = valueType(declared);
  const matched = pattern.kind === "auto" ? requireValue(context, value) : fit(context, pattern, value);
  const found = isFaulty(matched) ? context.builtins.error : withoutLiteral(context, matched.checkedType);
  const isAllowed = checkTypeAllowed(context, value.span, found, "result");
  signature.result = !isAllowed ? context.builtins.error : view === undefined ? found : { kind: view, base: found };
  signature.key = undefined;
  if (routine.routine?.result !== undefined) routine.routine.result.type = signature.result;
  return fitBinding(context, signature.result, matched);
}

export function assignResult(context: Context, node: Node, result: NimSymbol, source: Node): Node {
  const routine = result.owner ?? context.frame.owner;
  const value = fitResult(context, routine, source);
  const escaping = value.kind === "HiddenAddr" ? findEscape(context, routine, value.at(0)) : undefined;
  return tree("Asgn", node.span, [symbolNode(result, node.span), escaping ?? value]);
}

/** A view that is returned must lead into the first parameter, or to something that outlives the call. */
function findEscape(context: Context, routine: NimSymbol, location: Node): Node | undefined {
  const root = rootOf(location);
  if (root === undefined || root.owner !== routine || root.has(SymbolFlag.global) || root.kind === "result")
    return undefined;
  const place = `context: '${renderTree(location)}'`;
  if (root.kind === "param") {
    return root.position === 0
      ? undefined
      : fail(
          context,
          location,
          "SemImplicitAddrIsNotFirstParam",
          `'${root.name.text}' is not the first parameter; ${place}`,
        );
  }
  const isView = root.type?.kind === "var" || root.type?.kind === "lent";
  return isView
    ? undefined
    : fail(context, location, "SemLocalEscapesStackFrame", `'${root.name.text}' escapes its stack frame; ${place}`);
}

export function checkReturn(context: Context, node: Node): Node {
  const { owner } = context.frame;
  const isInlineIterator = owner.kind === "iterator" && signatureOf(owner).convention !== "closure";
  if (owner.routine === undefined || isInlineIterator)
    return fail(context, node, "SemReturnNotAllowed", "'return' not allowed here");
  const written = node.at(0);
  if (written.kind === "Empty") return node;
  const { result } = owner.routine;
  if (result === undefined) return fail(context, node, "SemNoReturnTypeDeclared", "no return type declared");
  const value = checkExpression(
    context,
    written.kind === "Asgn" && written.at(0).kind === "Sym" ? written.at(1) : written,
  );
  const returned = value.kind === "HiddenDeref" ? value.at(0) : value;
  if (returned.kind === "Sym" && returned.symbol === result) return node.withChildren([tree("Empty", node.span)]);
  return node.withChildren([assignResult(context, node, result, value)]);
}

export function checkYield(context: Context, node: Node): Node {
  const { owner } = context.frame;
  if (owner.kind !== "iterator")
    return fail(context, node, "SemUnexpectedYield", "'yield' only allowed in an iterator");
  const declared = signatureOf(owner).result;
  if (node.at(0).kind === "Empty")
    return isVoid(declared) ? node : fail(context, node, "SemYieldWithoutValue", "yield statement must yield a value");
  if (isVoid(declared))
    return fail(context, node, "SemCannotReturnTypeless", "current routine cannot return an expression");
  const written = checkExpression(context, node.at(0));
  const hasViews = declared.kind === "tuple" && declared.elements.some(({ kind }) => kind === "var" || kind === "lent");
  if (hasViews && !isFaulty(written) && finalExpression(written).kind !== "TupleConstr") {
    const message = `a tuple value of the form '${describeType(context, declared)}' is expected, but got: '${renderTree(written)}'`;
    return fail(context, written, "SemYieldExpectedTupleConstr", message);
  }
  return node.withChildren([fitResult(context, owner, written)]);
}
