import { type Node, symbolNode, tree } from "../../model/tree.ts";
import { intervalsContain, ordinalBounds, withoutRange } from "../../model/type-queries.ts";
import type { ArrayType, Type } from "../../model/types.ts";
import { renderTree } from "../../syntax/renderer.ts";
import { constantOf } from "../constants/constant-of.ts";
import { evaluateConstant } from "../constants/evaluate.ts";
import type { Context } from "../context.ts";
import { valueInConcept } from "../generics/concepts.ts";
import { instantiateRoutine } from "../generics/routine-instances.ts";
import { typeNode } from "../nodes.ts";
import { bindExplicit, Candidate } from "../overloads/candidate.ts";
import { tryFit } from "../overloads/implicit-conversion.ts";
import { Operand } from "../overloads/operands.ts";
import { callSite } from "../overloads/resolution.ts";
import { fail, isFaulty, poisoned } from "../reporting.ts";
import { routineInfo, signatureOf } from "../routines/routine.ts";
import { keepDeclarations } from "../scopes/declare.ts";
import { meaningsOf, type Visible } from "../scopes/lookup.ts";
import { markUsed } from "../scopes/usage.ts";
import { applyToHead, checkTypeArgument } from "../types/applications.ts";
import { resolvedType } from "../types/type-sections.ts";
import {
  callRoutines,
  operatorCall,
  type PendingCall,
  pendingCall,
  routinesAmong,
  takesBrackets,
  tryOperator,
} from "./calls.ts";
import { receiverOperand } from "./dot.ts";
import { checkExpression, checkTypeAsExpression, type Use } from "./expression.ts";
import { dereferenced, readThrough } from "./locations.ts";
import { tupleElement } from "./members.ts";

export function checkSubscript(context: Context, node: Node, use: Use): Node {
  const meanings = meaningsOf(context, node.at(0));
  const head = meanings?.[0]?.symbol;
  if (meanings !== undefined && takesBrackets(meanings))
    return instantiateExplicitly(context, node, routinesAmong(meanings), use);
  if (head?.kind === "type" && (head.magic !== undefined || resolvedType(context, head)?.kind === "generic"))
    return checkTypeAsExpression(context, node);

  const call = pendingCall(context, node, use);
  const base = receiverOperand(call, node.at(0));
  const indices = node.children.slice(1).map(Operand.written);
  const checked = base.check(call.inner);
  if (isFaulty(checked)) {
    base.accept(context);
    return poisoned(context, node);
  }
  const named = checked.type?.kind === "typedesc" ? checked.type.base : undefined;
  if (named?.kind === "generic" || named?.kind === "class")
    return typeNode(applyToHead(context, node, named, named.symbol?.magic), node.span);
  const element = builtinSubscript(call, checked, indices);
  if (element !== undefined) return element;
  const overloaded = operatorCall(call, "[]", [base, ...indices]);
  if (indices.length > 0) return callRoutines(overloaded.call, overloaded.routines);
  const message = "the built-in dereference operator is only available for 'ptr' and 'ref' types";
  return tryOperator(call, "[]", [base]) ?? fail(context, node, "SemCannotDeref", message);
}

export function checkCurlySubscript(context: Context, node: Node, use: Use): Node {
  const { call, routines } = operatorCall(pendingCall(context, node, use), "{}", node.children.map(Operand.written));
  return callRoutines(call, routines);
}

/** An element of a built-in container, or what a pointer points at. Undefined leaves it to the overloads of `[]`. */
export function builtinSubscript(call: PendingCall, base: Node, indices: readonly Operand[]): Node | undefined {
  const { context, node } = call;
  const [operand] = indices;
  if (operand === undefined) {
    if (base.type?.kind !== "ref" && base.type?.kind !== "ptr") return undefined;
    keepDeclarations(call.inner);
    return tree("DerefExpr", node.span, [base], base.type.base);
  }
  const container = dereferenced(base);
  const { type } = container;
  const isIndexable =
    type !== undefined &&
    (type.kind === "tuple" ||
      type.kind === "string" ||
      type.kind === "cstring" ||
      ("element" in type && type.kind !== "set"));
  if (!isIndexable || indices.length > 1 || operand.name !== undefined) return undefined;
  const index = valueInConcept(context, operand.check(call.inner, true));
  if (
    isFaulty(index) &&
    !callSite(call.inner, node, [], undefined, operatorCall(call, "[]", []).routines).isTentative
  ) {
    operand.accept(context);
    return poisoned(context, node);
  }
  const element =
    isFaulty(index) || index.type === undefined ? undefined : elementAt(context, node, container, type, index);
  if (element === undefined) return undefined;
  operand.accept(context);
  keepDeclarations(call.inner);
  return element;
}

function elementAt(context: Context, node: Node, container: Node, type: Type, index: Node): Node | undefined {
  const isInteger = withoutRange(index.checkedType).kind === "int";
  if (type.kind === "tuple") {
    if (!isInteger) return undefined;
    const value = evaluateConstant(context, index);
    if (isFaulty(value)) return value;
    const element = type.elements[Number(value.integer)];
    if (element !== undefined) return tupleElement(context, container, Number(value.integer), element, node.span);
    return fail(
      context,
      node,
      "SemInvalidTupleSubscript",
      `invalid index value (${value.integer}) for tuple subscript. Tuple has ${type.elements.length} element(s)`,
    );
  }
  const position =
    type.kind === "array"
      ? arrayIndex(context, type, index, isInteger)
      : isInteger
        ? index
        : tryFit(context, context.builtins.int, index);
  if (position === undefined || isFaulty(position)) return position;
  return readThrough(
    tree("BracketExpr", node.span, [container, position], "element" in type ? type.element : context.builtins.char),
  );
}

function arrayIndex(context: Context, type: ArrayType, index: Node, isInteger: boolean): Node | undefined {
  const wanted = withoutRange(type.index);
  const position = isInteger && wanted.kind === "int" ? index : tryFit(context, wanted, index);
  const value = position && constantOf(position)?.payload;
  const bounds = ordinalBounds(type.index);
  if (typeof value !== "bigint" || bounds === undefined || intervalsContain([bounds], value)) return position;
  if (context.unevaluated && context.sink.held === undefined) return position;
  const range =
    bounds.high < bounds.low
      ? "out of bounds, the container is empty"
      : `${value} not in ${bounds.low} .. ${bounds.high}`;
  return fail(context, index, "SemIndexOutOfBounds", `index ${range}`);
}

/** `routine[T]` without a call. */
function instantiateExplicitly(context: Context, node: Node, routines: readonly Visible[], use: Use): Node {
  if (routines.every(({ symbol }) => symbol.kind === "template" || symbol.kind === "macro"))
    return checkExpression(context, tree("Call", node.span, [node]), use);
  const explicit = node.children.slice(1).map((argument) => checkTypeArgument(context, argument));
  if (explicit.some(({ kind }) => kind === "error")) return poisoned(context, node);
  const site = callSite(context, node, [], explicit, []);
  const instances = routines.flatMap(({ symbol }) => {
    const { generics } = routineInfo(symbol);
    const candidate = new Candidate(site, symbol, signatureOf(symbol), 0);
    const isComplete =
      generics.length > 0 &&
      generics.slice(explicit.length).every(({ declaration }) => declaration.value !== undefined);
    if (
      symbol.kind === "template" ||
      symbol.kind === "macro" ||
      !isComplete ||
      bindExplicit(candidate, explicit) !== undefined
    )
      return [];
    markUsed(context, symbol, node.span);
    const instance = instantiateRoutine(context, symbol, candidate.bindings, node);
    return instance === undefined ? [] : [symbolNode(instance, node.span)];
  });
  if (instances.length > 1) return tree("ClosedSymChoice", node.span, instances);
  const expected = routines.length === 1 ? routines[0]?.symbol.routine?.generics.length : undefined;
  const detail =
    expected === undefined || expected === explicit.length
      ? ""
      : `; got ${explicit.length} typeof(s) but expected ${expected}`;
  return (
    instances[0] ??
    fail(context, node.at(0), "SemCannotInstantiate", `cannot instantiate: '${renderTree(node)}'${detail}`)
  );
}
