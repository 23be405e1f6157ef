import { emptyNode, identifierNode, type Node, symbolNode, tree } from "../../model/tree.ts";
import { identifier } from "../../source/identifier.ts";
import { renderTree } from "../../syntax/renderer.ts";
import { type Context, inTrial } from "../context.ts";
import {
  callRoutines,
  conclude,
  operatorCall,
  type PendingCall,
  pendingCall,
  resolve,
  tryOperator,
} from "../expressions/calls.ts";
import { callAsMethod, receiverOperand } from "../expressions/dot.ts";
import { checkExpression, checkValue, requireValue } from "../expressions/expression.ts";
import { mutabilityOf, rootOf } from "../expressions/locations.ts";
import { builtinMember } from "../expressions/members.ts";
import { builtinSubscript } from "../expressions/subscripts.ts";
import { valueInConcept } from "../generics/concepts.ts";
import { fit } from "../overloads/implicit-conversion.ts";
import { Operand } from "../overloads/operands.ts";
import { acceptTrial, fail, illFormed, isFaulty, poisoned } from "../reporting.ts";
import { generateSymbol, keepDeclarations } from "../scopes/declare.ts";
import { meaningsOf } from "../scopes/lookup.ts";
import { nameOf, plainName } from "../spelling.ts";
import { assignResult } from "./results.ts";

export function checkAssignment(context: Context, node: Node): Node {
  const [target, source] = [node.at(0), node.at(1)];
  if (source.kind === "Empty") return illFormed(context, source);
  const call = pendingCall(context, node, "statement");
  switch (target.kind) {
    case "Par":
    case "TupleConstr":
      return target.kind === "Par" && target.length === 1
        ? checkAssignment(context, node.withChildren([target.at(0), source]))
        : unpack(context, node);
    case "BracketExpr":
      return assignToSubscript(call, target, source);
    case "CurlyExpr": {
      const overloaded = operatorCall(call, "{}=", [...target.children, source].map(Operand.written));
      return callRoutines(overloaded.call, overloaded.routines);
    }
    case "DotExpr":
      if (meaningsOf(context, target) === undefined) return assignToMember(call, target, source);
      break;
    default: {
      const name = nameOf(target);
      if (name !== undefined && plainName(name).key === "_")
        return tree("DiscardStmt", node.span, [checkValue(context, source)]);
      const symbol = meaningsOf(context, target)?.[0]?.symbol;
      if (symbol?.kind === "result") return assignResult(context, node, symbol, checkExpression(context, source));
    }
  }
  return assign(context, node, checkValue(context, target), source);
}

function assign(context: Context, node: Node, target: Node, source: Node): Node {
  const value = valueInConcept(context, checkExpression(context, source));
  if (isFaulty(target)) return tree("Asgn", node.span, [target, value]);
  if (mutabilityOf(target) !== "mutable") {
    const root = rootOf(target);
    const help = root?.kind === "let" ? [`declare '${root.name.text}' with 'var' instead of 'let'`] : [];
    return fail(context, target, "SemCannotAssignTo", `'${renderTree(target)}' cannot be assigned to`, { help });
  }
  const changesCString = target.kind === "BracketExpr" && target.at(0).type?.kind === "cstring";
  if (changesCString && context.compilation.request.settings.target === "js" && !context.atCompileTime)
    return fail(context, target, "SemCannotAssignTo", "cstring doesn't support `[]=` operator");
  return tree("Asgn", node.span, [target, fit(context, target.checkedType, value)]);
}

function assignToMember(call: PendingCall, target: Node, source: Node): Node {
  const { context, node } = call;
  const receiver = receiverOperand(call, target.at(0));
  const checked = receiver.check(call.inner);
  if (isFaulty(checked)) {
    receiver.accept(context);
    return poisoned(context, node);
  }
  const member = builtinMember(context, target, checked);
  const name = nameOf(target.at(1));
  if (member === undefined && name !== undefined) {
    const value = Operand.written(source);
    const setter = operatorCall(call, `${plainName(name).text}=`, [receiver, value]);
    const resolution = resolve(setter.call, setter.routines);
    if (resolution.kind !== "none") return conclude(setter.call, resolution);
    const viaOperator = tryOperator(call, ".=", [receiver, Operand.written(identifierNode(name, target.span)), value]);
    if (viaOperator !== undefined) return viaOperator;
    const hasGetter = (meaningsOf(context, target.at(1), true) ?? []).length > 0;
    if (resolution.rejected.length > 0 && !hasGetter) return conclude(setter.call, resolution);
  }
  const location =
    member ?? requireValue(context, callAsMethod({ ...call, node: target, use: "value" }, target, receiver, "."));
  keepDeclarations(call.inner);
  return assign(context, node, location, source);
}

/** `a[i] = x` on a built-in container. Undefined leaves it to the overloads of `[]=`. */
export function assignElement(call: PendingCall, operands: readonly Operand[]): Node | undefined {
  const [base, value] = [operands[0]?.check(call.inner, true), operands.at(-1)];
  const element =
    base === undefined || isFaulty(base) ? undefined : builtinSubscript(call, base, operands.slice(1, -1));
  if (element === undefined || value === undefined) return undefined;
  operands[0]?.accept(call.context);
  return assign(call.context, call.node, element, value.source);
}

function assignToSubscript(call: PendingCall, target: Node, source: Node): Node {
  const { context, node } = call;
  const base = receiverOperand(call, target.at(0));
  if (isFaulty(base.check(call.inner))) {
    base.accept(context);
    return poisoned(context, node);
  }
  const place = [base, ...target.children.slice(1).map(Operand.written)];
  const operands = [...place, Operand.written(source)];
  const builtin = assignElement({ ...call, node: node.withSpan(target.span) }, operands);
  if (builtin !== undefined) return builtin;
  const setter = operatorCall({ ...call, node: target }, "[]=", operands);
  const resolution = resolve(setter.call, setter.routines);
  if (resolution.kind !== "none") return conclude(setter.call, resolution);
  const trial = inTrial(context);
  const location = tryOperator({ ...call, context: trial, use: "value" }, "[]", place);
  if (location === undefined || isFaulty(location) || mutabilityOf(location) !== "mutable")
    return conclude(setter.call, resolution);
  acceptTrial(trial, context);
  return assign(context, node, location, source);
}

/** `(a, b) = x` evaluates `x` first. */
function unpack(context: Context, node: Node): Node {
  const { span } = node;
  const targets = node.at(0).children;
  const parts = targets.map((target) =>
    symbolNode(generateSymbol(context, "let", identifier(":part"), target.span), target.span),
  );
  const definition = tree("LetSection", span, [tree("VarTuple", span, [...parts, emptyNode(span), node.at(1)])]);
  const assignments = targets.map((target, index) => tree("Asgn", span, [target, parts[index] ?? target]));
  return checkExpression(context, tree("StmtList", span, [definition, ...assignments]), "statement");
}
