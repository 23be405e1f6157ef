import { RoutinePart } from "../../model/node-kinds.ts";
import { type NimSymbol, SymbolFlag } from "../../model/symbols.ts";
import { emptyNode, type Node, symbolNode, tree } from "../../model/tree.ts";
import { isVoid } from "../../model/type-queries.ts";
import { required } from "../../source/internal-error.ts";
import { type Context, changed, inNewScope, newSymbol, resume, Sink, Unit } from "../context.ts";
import { checkBorrows } from "../effects/borrows.ts";

import { checkInitialization } from "../effects/initialization.ts";
import { checkLockUse } from "../effects/locks.ts";
import { verifyEffects } from "../effects/verification.ts";
import { checkExpression } from "../expressions/expression.ts";
import { tryFit } from "../overloads/implicit-conversion.ts";
import { isFaulty, poisoned, reportError } from "../reporting.ts";
import { rewriteTerms } from "../rewriting/rewrite.ts";
import { introduce } from "../scopes/declare.ts";
import { hintUnusedNames } from "../scopes/usage.ts";
import { isSymbolChoice } from "../spelling.ts";
import { asStatement, checkStatement, isDiscardable } from "../statements/lists.ts";
import { assignResult } from "../statements/results.ts";
import { isPattern } from "../types/patterns.ts";
import { finalExpression, someNode } from "../walks.ts";
import { borrowedBody } from "./borrow.ts";
import { findCaptures, refuseCompileTimeCaptures } from "./captures.ts";
import { reportMissingBodies } from "./forward.ts";
import { noteLifetimeUse } from "./hooks.ts";
import { isNested, routineInfo, signatureOf } from "./routine.ts";
import { inferSinks } from "./sink-inference.ts";

/** A routine's checked body. A library routine's is checked now, if this is its first use. */
export function bodyOf(current: Context, routine: NimSymbol): Node | undefined {
  const { routine: info } = routine;
  if (info?.bodyPending) {
    info.bodyPending = false;
    const { context: kept, node } = required(current.library.definitions.get(routine), "body of a library routine");
    // Nothing of the asking compilation may show in the result, since later ones share it.
    const alone = changed(resume(kept, current), {
      root: kept.root,
      unit: new Unit(),
      sink: new Sink(false),
      trace: undefined,
      openNames: undefined,
      pendingObjects: undefined,
    });
    current.compilation.checkFrozen(() => checkRoutineBody(alone, routine, node));
  }
  return info?.body;
}

function declareResult(context: Context, routine: NimSymbol, definition: Node): NimSymbol | undefined {
  const signature = signatureOf(routine);
  if (signature.result.kind === "void" || (signature.isIterator && signature.convention !== "closure"))
    return undefined;
  const result = newSymbol(context, "result", "result", routine.span);
  result.type = signature.result;
  if (routine.has(SymbolFlag.noInit)) result.flags |= SymbolFlag.noInit;
  const earlier = definition.children[RoutinePart.result];
  if (earlier?.kind === "Sym") context.scope.succeed(earlier.symbol, result);
  introduce(context, result);
  return result;
}

/** Checks the body in a context that has the parameters in scope, and gives the whole checked definition. */
export function checkRoutineBody(outer: Context, routine: NimSymbol, definition: Node): Node {
  const atCompileTime = outer.atCompileTime || routine.has(SymbolFlag.compileTime);
  // The body of a routine that is defined inside `typeof` or a concept is ordinary code.
  const parameters = changed(inNewScope(outer), {
    atCompileTime,
    conceptBindings: undefined,
    narrowed: undefined,
    options: outer.options.copy(),
  });
  const info = routineInfo(routine);
  const signature = signatureOf(routine);
  info.result = declareResult(parameters, routine, definition);
  const context = inNewScope(parameters);
  for (const { type, span } of signature.parameters)
    if (type?.kind === "sink") noteLifetimeUse(context, type.base, span);
  const errorsBefore = context.sink.errorCount;
  const source = routine.attributes?.borrows ? borrowedBody(context, routine) : definition.at(RoutinePart.body);
  const checked =
    info.result === undefined || signature.isIterator
      ? checkStatement(context, source)
      : checkValuedBody(context, info.result, source);
  const body = rewriteTerms(context, checked);
  if (isPattern(signature.result) && signature.result.kind !== "typedesc") settleOpenResult(context, routine);
  info.body = context.sink.errorCount > errorsBefore ? poisoned(context, body) : body;
  const result = info.result === undefined ? [] : [symbolNode(info.result, routine.span)];
  routine.definition = definition.withChildren([...definition.children.slice(0, RoutinePart.body), body, ...result]);
  reportMissingBodies(context);
  if (!info.body.faulty) {
    analyzeRoutine(context, routine, body);
    if (!context.root.frozen && !atCompileTime && !outer.unevaluated) context.sink.routines.push(routine);
  }
  if (info.instanceOf === undefined) hintUnusedNames(context);
  return routine.definition;
}

/** The final expression is the result, unless the body has already assigned that. */
function checkValuedBody(context: Context, result: NimSymbol, source: Node): Node {
  const body = checkExpression(context, source);
  // A lone `nil` that is no value of the result's type is the old spelling of `discard`.
  if (body.kind === "NilLit" && result.type !== undefined && tryFit(context, result.type, body) === undefined)
    return tree("DiscardStmt", body.span, [emptyNode(body.span)]);
  if (isFaulty(body) || (isVoid(body.type) && !isSymbolChoice(finalExpression(body)))) return body;
  const assignsResult = (node: Node): boolean =>
    node.kind === "Asgn" && node.at(0).kind === "Sym" && node.at(0).symbol === result;
  const isAssigned = body.kind === "StmtListExpr" && body.children.some(assignsResult);
  const mentionsResult = (node: Node): boolean => node.kind === "Sym" && node.symbol === result;
  if (isAssigned || (isDiscardable(body) && someNode(body, mentionsResult))) return asStatement(context, body);
  if (body.kind !== "StmtListExpr" || !body.children.some(({ kind }) => kind === "Defer" || kind === "CommentStmt"))
    return assignResult(context, body, result, body);
  // Deferred code sees the result, and documentation stays first, so the assignment must stand inside the list.
  return tree("StmtList", body.span, body.children.with(-1, assignResult(context, body, result, body.at(-1))));
}

/** An `auto` routine that returns nothing has no result. */
function settleOpenResult(context: Context, routine: NimSymbol): void {
  const signature = signatureOf(routine);
  const isAuto = signature.result.kind === "auto" && !signature.isIterator;
  if (!isAuto)
    reportError(
      context,
      routine.span,
      "SemCannotInferReturnType",
      `cannot infer the return type of '${routine.name.text}'`,
    );
  signature.result = isAuto ? context.builtins.void : context.builtins.error;
  signature.key = undefined;
  routineInfo(routine).result = undefined;
}

/** The rules that need a whole checked body. */
function analyzeRoutine(context: Context, routine: NimSymbol, body: Node): void {
  if (isNested(routine)) findCaptures(context, routine, body);
  if (context.module.frozen) return;
  refuseCompileTimeCaptures(context, routine, body);
  inferSinks(context, routine, body);
  verifyEffects(context, routine);
  checkInitialization(context, routine, body);
  if (context.compilation.usesLocks) checkLockUse(context, body);

  if (context.options.enables("views")) checkBorrows(context, routine, body);
}
