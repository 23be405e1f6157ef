import type { NodeKind } from "../../model/node-kinds.ts";
import type { NimSymbol } from "../../model/symbols.ts";
import { isRoutineKind } from "../../model/symbols.ts";
import { identifierNode, type Node, tree } from "../../model/tree.ts";
import { valueType } from "../../model/type-queries.ts";
import type { Type } from "../../model/types.ts";
import { identifier } from "../../source/identifier.ts";
import type { Span } from "../../source/span.ts";
import { renderTree } from "../../syntax/renderer.ts";
import { type Context, inTentativeScope } from "../context.ts";
import { isGenericRoutine } from "../generics/routine-instances.ts";
import { tryCandidate } from "../overloads/candidate.ts";
import { reportAmbiguousCall, reportNoMatch } from "../overloads/mismatch.ts";
import { Operand } from "../overloads/operands.ts";
import { callSite, type Resolution, resolveOverloads } from "../overloads/resolution.ts";
import { fail, isFaulty, poisoned } from "../reporting.ts";
import { keepDeclarations } from "../scopes/declare.ts";
import { implicitRoutines, meaningsOf, type Visible } from "../scopes/lookup.ts";
import { isSymbolChoice, nameOf } from "../spelling.ts";
import { checkTypeArgument } from "../types/applications.ts";
import { describeDeclaration, describeRoutine } from "../types/describe.ts";
import { completeCall } from "./call-completion.ts";
import { checkTypeCall } from "./conversions.ts";
import { checkDotCall } from "./dot.ts";
import { checkExpression, type Use } from "./expression.ts";
import { checkMeanings, rejectUnfitValue } from "./names.ts";
import { checkSubscriptByName, checkSyntacticMagic } from "./syntactic-magics.ts";

/** A call on its way to being resolved. */
export interface PendingCall {
  readonly context: Context;
  /** Like `context`, with the tentative scope that the operands are checked in. */
  readonly inner: Context;
  /** The callee first; it also gives the kind and the place. */
  readonly node: Node;
  readonly operands: readonly Operand[];
  readonly explicit?: readonly Type[];
  readonly use: Use;
}

export function checkCall(context: Context, node: Node, use: Use): Node {
  const callee = node.at(0);
  // A checked call holds an empty node for each parameter of type `void`.
  const operands: Operand[] = [];
  node.children.forEach((child, index) => {
    if (index > 0 && (child.kind !== "Empty" || child.type?.kind !== "void")) operands.push(Operand.written(child));
  });
  const call: PendingCall = { context, inner: inTentativeScope(context), node, operands, use };
  if (callee.kind === "BracketExpr" || callee.kind === "DerefExpr") {
    const generics = meaningsOf(context, callee.at(0));
    if (generics !== undefined && takesBrackets(generics)) {
      const explicit = callee.children.slice(1).map((argument) => checkTypeArgument(context, argument));
      return explicit.some(({ kind }) => kind === "error")
        ? poisoned(context, node)
        : callRoutines({ ...call, explicit }, routinesAmong(generics));
    }
  }
  const meanings = meaningsOf(context, callee);
  if (meanings !== undefined) return callByName(call, meanings);
  return callee.kind === "DotExpr" ? checkDotCall(call, callee) : callValue(call, checkExpression(context, callee));
}

/** Whether brackets after a name hold generic arguments, rather than an index into what the name gives. */
export function takesBrackets(meanings: readonly Visible[]): boolean {
  const first = meanings.find(({ symbol }) => symbol.kind !== "module")?.symbol;
  if (first === undefined || !isRoutineKind(first.kind)) return false;
  const isExpanded = first.kind === "template" || first.kind === "macro";
  return !isExpanded || meanings.some(({ symbol }) => isGenericRoutine(symbol));
}

export function routinesAmong(meanings: readonly Visible[]): Visible[] {
  return meanings.filter(({ symbol }) => isRoutineKind(symbol.kind));
}

/** A name may mean routines, a type, or a variable that holds a routine. */
export function callByName(call: PendingCall, meanings: readonly Visible[]): Node {
  const { context, node } = call;
  const callee = node.at(0);
  const first = meanings.find(({ symbol }) => symbol.kind !== "module");
  if (first === undefined) return callValue(call, checkMeanings(context, callee, meanings, "value"));
  const mayBeSubscript = callee.kind !== "Sym" || first.symbol.magic !== undefined;
  const subscript = mayBeSubscript ? checkSubscriptByName(call, first.symbol.name.key) : undefined;
  const special = subscript ?? (first.symbol.magic && checkSyntacticMagic(call, first.symbol));
  if (special !== undefined) return special;
  const routines = routinesAmong(meanings);
  const others =
    routines.length === meanings.length
      ? []
      : meanings.filter(({ symbol }) => !isRoutineKind(symbol.kind) && symbol.kind !== "module");
  const nearest = others[0];
  if (nearest === undefined) return callRoutines(call, routines);
  const { kind, type } = nearest.symbol;
  const held = type && valueType(type);
  const isCallable = kind === "type" || kind === "genericParam" || held?.kind === "proc" || held?.kind === "typedesc";
  const callOther = (): Node => callValue(call, checkMeanings(context, callee, others, "value"), routines);
  if (routines.length === 0 || (isCallable && nearest.depth > (routines[0]?.depth ?? 0))) return callOther();
  const resolution = resolve(call, routines);
  const hasCallOperator = implicitRoutines(context, identifier("()")).length > 0;
  return resolution.kind === "none" && (isCallable || hasCallOperator) ? callOther() : conclude(call, resolution);
}

const replacedBySyntax: ReadonlySet<string | undefined> = new Set(["Subscript", "SubscriptAssign", "Assign"]);

function isOrdinary({ symbol: { kind, magic } }: Visible): boolean {
  return kind !== "iterator" && (magic === undefined || !replacedBySyntax.has(magic));
}

/** A template that takes anything, such as `..<`, gives way to any iterator that fits. */
function rivalsIterators({ kind, type }: NimSymbol): boolean {
  if ((kind !== "template" && kind !== "macro") || type?.kind !== "proc") return false;
  return type.parameters.length === 0 || type.parameters.some((parameter) => parameter.type?.kind !== "untyped");
}

export function resolve(call: PendingCall, visible: readonly Visible[]): Resolution {
  if (visible.every(isOrdinary))
    return resolveOverloads(callSite(call.inner, call.node, call.operands, call.explicit, visible), visible);
  const routines = visible.filter(({ symbol }) => !replacedBySyntax.has(symbol.magic));
  const site = callSite(call.inner, call.node, call.operands, call.explicit, routines);
  const ordinary = routines.filter(({ symbol }) => symbol.kind !== "iterator");
  if (ordinary.length === routines.length || (call.use !== "iterator" && call.use !== "lastResort"))
    return resolveOverloads(site, ordinary);
  const iterators = routines.filter(
    ({ symbol }) => symbol.kind === "iterator" || (call.use === "iterator" && rivalsIterators(symbol)),
  );
  const [preferred, fallback] =
    call.use === "iterator" ? [iterators, ordinary.filter((each) => !iterators.includes(each))] : [ordinary, iterators];
  const first = resolveOverloads(site, preferred);
  if (first.kind !== "none") return first;
  const second = resolveOverloads(site, fallback);
  return second.kind === "none" ? { ...second, rejected: [...first.rejected, ...second.rejected] } : second;
}

export function conclude(call: PendingCall, resolution: Resolution): Node {
  switch (resolution.kind) {
    case "chosen":
      return completeCall(call, resolution.best);
    case "ambiguous":
      return reportAmbiguousCall(call.context, resolution.site, [resolution.best, resolution.rival]);
    case "none": {
      const error = reportNoMatch(call.context, resolution.site, resolution.rejected);
      keepDeclarations(call.inner);
      return error;
    }
  }
}

export function callRoutines(call: PendingCall, routines: readonly Visible[]): Node {
  const resolution = resolve(call, routines);
  const first = routines[0];
  if (resolution.kind !== "none" || resolution.rejected.length > 0 || first?.symbol.kind !== "iterator")
    return conclude(call, resolution);
  const found = routines.map(
    ({ symbol }) => `\n  found ${describeRoutine(call.context, symbol)} ${describeDeclaration(call.context, symbol)}`,
  );
  return fail(
    call.context,
    call.node,
    "SemCallNotAProcOrField",
    `attempting to call routine: '${first.symbol.name.text}'${found.join("")}`,
  );
}

/** Calls what an expression gives. `routines` of the same name get their turn if it does not take the operands. */
export function callValue(call: PendingCall, callee: Node, routines: readonly Visible[] = []): Node {
  const { context, node, operands } = call;
  if (isFaulty(callee)) return poisoned(context, node);
  if (isSymbolChoice(callee) || (callee.kind === "Sym" && isRoutineKind(callee.symbol.kind)))
    return callRoutines(call, meaningsOf(context, callee) ?? []);
  const { type } = callee;
  if (type?.kind === "typedesc")
    return operands.length > 1 && routines.length > 0 ? callRoutines(call, routines) : checkTypeCall(call, callee);
  if (type?.kind === "proc") {
    const unfit = rejectUnfitValue(context, callee);
    if (unfit !== undefined) return unfit;
    const site = callSite(call.inner, node, operands, undefined, routines);
    const candidate = tryCandidate(site, undefined, type, 0);
    if (candidate.mismatch === undefined) return completeCall(call, candidate, callee);
    const resolution = resolve(call, routines);
    return conclude(call, resolution.kind === "none" ? { kind: "none", site, rejected: [candidate] } : resolution);
  }
  const viaOperator = tryOperator(call, "()", [Operand.checked(callee), ...operands]);
  if (viaOperator !== undefined) return viaOperator;
  if (routines.length > 0) return callRoutines(call, routines);
  if (operands.some((operand) => isFaulty(operand.check(call.inner)))) return poisoned(context, node);
  if (
    callee.kind === "Empty" ||
    (node.kind === "Command" && nameOf(node.at(0)) === undefined && node.at(0).kind !== "DotExpr")
  ) {
    return fail(
      context,
      node,
      "SemExpectedIdentifierInExpr",
      `in expression '${renderTree(node)}': identifier expected, but found '${renderTree(callee)}'`,
    );
  }
  return fail(context, node, "SemExpressionCannotBeCalled", `expression '${renderTree(callee)}' cannot be called`);
}

/** The call of a routine that the language supplies the name of, such as `[]=`. */
export function operatorCall(
  call: PendingCall,
  name: string,
  operands: readonly Operand[],
): { call: PendingCall; routines: Visible[] } {
  const { span } = call.node;
  const node = tree("Call", span, [identifierNode(name, span), ...operands.map(({ source }) => source)]);
  return { call: { ...call, node, operands }, routines: implicitRoutines(call.context, identifier(name)) };
}

/** Undefined when no routine of that name takes the operands. */
export function tryOperator(outer: PendingCall, name: string, operands: readonly Operand[]): Node | undefined {
  const { call, routines } = operatorCall(outer, name, operands);
  const resolution = resolve(call, routines);
  return resolution.kind === "none" ? undefined : conclude(call, resolution);
}

export function pendingCall(context: Context, node: Node, use: Use = "value"): PendingCall {
  return { context, inner: inTentativeScope(context), node, operands: [], use };
}

/** Undefined when no routine that `callee` names takes the operands. */
export function tryCall(
  context: Context,
  callee: Node,
  operands: readonly Operand[],
  kind: NodeKind,
  span: Span,
): Node | undefined {
  const call = {
    ...pendingCall(context, tree(kind, span, [callee, ...operands.map(({ source }) => source)])),
    operands,
  };
  const resolution = resolve(call, routinesAmong(meaningsOf(context, callee, true) ?? []));
  return resolution.kind === "none" ? undefined : conclude(call, resolution);
}
