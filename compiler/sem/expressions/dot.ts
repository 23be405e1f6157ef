import { identifierNode, type Node, symbolNode, tree } from "../../model/tree.ts";
import { valueType } from "../../model/type-queries.ts";
import { renderTree } from "../../syntax/renderer.ts";
import { type Context, inTrial } from "../context.ts";
import { boundClassNamedBy } from "../generics/bound-classes.ts";
import { conceptMember } from "../generics/concepts.ts";
import { subjectType } from "../nodes.ts";
import { tryCandidate } from "../overloads/candidate.ts";
import { Operand } from "../overloads/operands.ts";
import { callSite } from "../overloads/resolution.ts";
import { fail, isFaulty, poisoned } from "../reporting.ts";
import { keepDeclarations } from "../scopes/declare.ts";
import { meaningsOf, type Visible, visibleSymbols } from "../scopes/lookup.ts";
import { nameOf, plainName } from "../spelling.ts";
import { isMovable, sealed } from "../walks.ts";
import { callByName, callValue, type PendingCall, pendingCall, resolve, routinesAmong, tryOperator } from "./calls.ts";
import { checkExpression, type Use } from "./expression.ts";
import { builtinMember, undeclaredField } from "./members.ts";
import { checkMeanings } from "./names.ts";

/** Checks the left side of a dot or bracket. Its errors wait, since an `untyped` parameter may yet take it. */
export function receiverOperand(call: PendingCall, source: Node): Operand {
  const trial = inTrial(call.inner);
  const checked = checkExpression(trial, source);
  if (isFaulty(checked)) return Operand.tried(source, checked, trial);
  // The operands of a `varargs` stay a list for a macro that takes them as they were written.
  const kept = source.kind === "ArgList" ? source : isMovable(checked) ? sealed(checked) : checked;
  const operand = Operand.tried(kept, checked, trial);
  operand.accept(call.context);
  return operand;
}

export function checkDotExpression(context: Context, node: Node, use: Use): Node {
  const qualified = meaningsOf(context, node);
  if (qualified !== undefined) return checkMeanings(context, node, qualified, use);
  const call = pendingCall(context, node, use);
  const boundClass = boundClassNamedBy(context, node.at(0));
  const receiver = receiverOperand(call, boundClass === undefined ? node.at(0) : symbolNode(boundClass, node.span));
  const member = builtinMember(context, node, receiver.check(call.inner));
  if (member === undefined) return callAsMethod(call, node, receiver, ".");
  keepDeclarations(call.inner);
  return member;
}

/** `receiver.name(operands)`. */
export function checkDotCall(call: PendingCall, dot: Node): Node {
  const receiver = receiverOperand(call, dot.at(0));
  const member = builtinMember(call.context, dot, receiver.check(call.inner));
  if (member === undefined) return callAsMethod(call, dot, receiver, ".()");
  const routines = routinesAmong(meaningsOf(call.context, dot.at(1), true) ?? []);
  const { type } = member;
  const suitsMember =
    type?.kind === "proc" &&
    tryCandidate(callSite(call.inner, call.node, call.operands, undefined, routines), undefined, type, 0).mismatch ===
      undefined;
  const prefersRoutine =
    !suitsMember && routines.length > 0 && resolve(methodCall(call, dot, receiver), routines).kind !== "none";
  return prefersRoutine ? callAsMethod(call, dot, receiver, ".()") : callValue(call, member);
}

function methodCall(call: PendingCall, dot: Node, receiver: Operand): PendingCall {
  const operands = [receiver, ...call.operands];
  const written = call.node === dot ? [] : call.node.children.slice(1);
  return { ...call, operands, node: tree("Call", call.node.span, [dot.at(1), receiver.source, ...written]) };
}

/** `receiver.name` as `name(receiver)`, or else by a dot operator. */
export function callAsMethod(outer: PendingCall, dot: Node, receiver: Operand, operator: "." | ".()"): Node {
  const { context } = outer;
  const name = nameOf(dot.at(1));
  if (name === undefined)
    return fail(context, dot.at(1), "SemIdentExpected", `identifier expected, but found: ${renderTree(dot.at(1))}`);
  const call = methodCall(outer, dot, receiver);
  const isCallable = ({ symbol: { kind, type } }: Visible): boolean =>
    kind === "type" ||
    kind === "genericParam" ||
    (type !== undefined && ["proc", "typedesc"].includes(valueType(type).kind));
  const named = (meaningsOf(context, dot.at(1), true) ?? []).filter(isCallable);
  const meanings = named.length > 0 ? named : visibleSymbols(context, plainName(name), true).filter(isCallable);
  const checked = receiver.check(call.inner);
  const routines = routinesAmong(meanings);
  const hasOperators = [".", operator].some((key) => visibleSymbols(context, { text: key, key }, true).length > 0);
  const isTaken = (): boolean =>
    routines.length < meanings.length ||
    routines.some(({ symbol }) => symbol.magic !== undefined && symbol.routine?.takesUntyped) ||
    resolve(call, routines).kind !== "none";
  if (hasOperators && !isFaulty(checked) && !isTaken()) {
    const operands = [receiver, Operand.written(identifierNode(name, dot.at(1).span)), ...outer.operands];
    const viaOperator =
      tryOperator(outer, operator, operands) ?? (operator === "." ? undefined : tryOperator(outer, ".", operands));
    if (viaOperator !== undefined) return viaOperator;
  }
  if (
    isFaulty(checked) &&
    !meanings.some(({ symbol }) => symbol.kind === "template" || symbol.kind === "macro" || symbol.magic !== undefined)
  ) {
    receiver.accept(context);
    return poisoned(context, dot);
  }
  const isIteratorOnly =
    operator === "." &&
    outer.use !== "iterator" &&
    outer.use !== "lastResort" &&
    meanings.every(({ symbol }) => symbol.kind === "iterator");
  const member =
    operator === "." && checked.type !== undefined
      ? conceptMember(context, dot, subjectType(checked), name)
      : undefined;
  if (member !== undefined && (routines.length === 0 || resolve(call, routines).kind === "none")) return member;
  if (meanings.length > 0 && !isIteratorOnly) return callByName(call, meanings);
  if (operator === ".()")
    return fail(context, outer.node, "SemCallNotAProcOrField", `attempting to call undeclared routine: '${name.text}'`);
  return undeclaredField(context, dot.at(1), name, checked.type);
}
