import { callKinds } from "../../model/node-kinds.ts";
import { emptyNode, type Node, symbolNode, tree } from "../../model/tree.ts";
import { valueType } from "../../model/type-queries.ts";
import type { Type } from "../../model/types.ts";
import { type Context, changed, inNewScope, isInTypeOf, systemSymbol } from "../context.ts";
import { callNode } from "../expressions/call-completion.ts";
import { callRoutines, operatorCall, pendingCall } from "../expressions/calls.ts";
import { checkExpression, requireValue, type Use } from "../expressions/expression.ts";
import { expandStatementMacro } from "../macros/expansion.ts";
import { Operand } from "../overloads/operands.ts";
import { fail, illFormed, isFaulty, poisoned } from "../reporting.ts";
import { splitName } from "../scopes/declare.ts";
import { meaningsOf } from "../scopes/lookup.ts";
import { finalExpression } from "../walks.ts";
import { checkCondition } from "./conditionals.ts";
import { unrollFieldsLoop } from "./fields-loop.ts";
import { checkBody, checkStatement } from "./lists.ts";
import { defineVariable } from "./variables.ts";

function checkLoopBody(context: Context, body: Node, use: Use): Node {
  return checkBody(context, body, isInTypeOf(context) ? use : "statement");
}

export function checkWhile(outer: Context, node: Node, use: Use): Node {
  const context = inNewScope(outer);
  const condition = checkCondition(context, node.at(0));
  const facts = { condition, holds: true, outer: context.facts };
  const body = checkLoopBody(changed(inNewScope(context), { inLoop: true, facts }), node.at(1), use);
  return node.withChildren([condition, body]).withType(isFaulty(body) ? undefined : body.type);
}

/** The call of an iterator that a checked expression ends in. */
function iteratorCallIn(node: Node): Node | undefined {
  const last = finalExpression(node);
  const call = last.kind === "HiddenDeref" ? last.at(0) : last;
  const callee = callKinds.has(call.kind) ? call.at(0).type : undefined;
  return callee?.kind === "proc" && callee.isIterator ? call : undefined;
}

/** A collection is iterated by its `items` or `pairs`, and a closure iterator by calling it. */
function iterate(context: Context, checked: Node, variableCount: number): Node {
  if (isFaulty(checked) || iteratorCallIn(checked) !== undefined) return checked;
  const value = requireValue(context, checked);
  if (isFaulty(value)) return value;
  const { type } = value;
  if (type?.kind === "proc" && type.isIterator && type.convention === "closure" && type.parameters.length === 0)
    return callNode(context, "Call", value, [], value.span);
  const notIterator = (): Node =>
    fail(context, value, "SemForExpectsIterator", "iterator within for loop context expected");
  if (variableCount > 2) return notIterator();
  const { call, routines } = operatorCall(
    pendingCall(context, value, "iterator"),
    variableCount === 2 ? "pairs" : "items",
    [Operand.checked(value)],
  );
  const result = callRoutines(call, routines);
  return isFaulty(result) || iteratorCallIn(result) !== undefined ? result : notIterator();
}

export function checkFor(outer: Context, node: Node, use: Use): Node {
  if (node.length < 3) return illFormed(outer, node);
  const rewritten = expandLoopMacro(outer, node);
  if (rewritten !== undefined)
    return outer.compilation.nested(node.span, "for-loop macros", () => checkStatement(outer, rewritten));
  const context = inNewScope(outer);
  const names = node.children.slice(0, -2);
  const source = iterate(context, checkExpression(context, node.at(-2), "iterator"), names.length);
  const call = isFaulty(source) ? undefined : iteratorCallIn(source);
  const magic = call?.at(0).kind === "Sym" ? call.at(0).symbol.magic : undefined;
  if (call !== undefined && (magic === "Fields" || magic === "FieldPairs"))
    return unrollFieldsLoop(context, node, call, magic === "FieldPairs");

  const inner = changed(inNewScope(context), { inLoop: true });
  const yielded = call === undefined ? context.builtins.error : (call.type ?? context.builtins.void);
  const variables =
    names.length === 1
      ? [defineLoopVariable(inner, node.at(0), yielded)]
      : unpackLoopVariables(inner, node, names, yielded);
  const body = checkLoopBody(inNewScope(inner), node.at(-1), use);
  if (call === undefined) return poisoned(context, node);
  // A template may put statements before the call.
  const before = (expression: Node): Node[] =>
    expression.kind === "StmtListExpr" ? [...expression.children.slice(0, -1), ...before(expression.at(-1))] : [];
  const loop = node.withChildren([...variables, call, body]).withType(isFaulty(body) ? undefined : body.type);
  return source.kind === "StmtListExpr" ? tree("StmtList", node.span, [...before(source), loop]) : loop;
}

function defineLoopVariable(context: Context, name: Node, type: Type): Node {
  if (name.kind !== "VarTuple") return symbolNode(defineVariable(context, splitName(name), "forVar", type), name.span);
  const names = name.children.filter(({ kind }) => kind !== "Empty");
  return name.withChildren([...unpackLoopVariables(context, name, names, type), emptyNode(name.span)]);
}

/** The parts of a view of a tuple are views themselves. */
function unpackLoopVariables(context: Context, node: Node, names: readonly Node[], yielded: Type): Node[] {
  const tuple = valueType(yielded);
  const parts = tuple.kind === "tuple" && tuple.elements.length === names.length ? tuple.elements : undefined;
  const fault =
    parts === undefined && tuple.kind !== "error"
      ? [fail(context, node, "SemWrongNumberOfVariables", "wrong number of variables")]
      : [];
  const variables = names.map((name, index) => {
    const part = parts?.[index] ?? context.builtins.error;
    const isView = (yielded.kind === "var" || yielded.kind === "lent") && valueType(part) === part;
    return defineLoopVariable(context, name, isView ? { kind: yielded.kind, base: part } : part);
  });
  return [...variables, ...fault];
}

/** A macro whose one parameter is a `ForLoopStmt` takes the whole loop. */
function expandLoopMacro(context: Context, node: Node): Node | undefined {
  const source = node.at(-2);
  if (!callKinds.has(source.kind)) return undefined;
  const marker = systemSymbol(context, "ForLoopStmt")?.type;
  const macros = (meaningsOf(context, source.at(0)) ?? []).filter(
    ({ symbol: { type } }) => type?.kind === "proc" && type.parameters[0]?.type === marker,
  );
  return macros.length === 0
    ? undefined
    : expandStatementMacro(context, macros, tree("Empty", node.span, [], marker), node);
}
