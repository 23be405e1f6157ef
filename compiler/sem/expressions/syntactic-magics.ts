import { basename } from "node:path";
import { fieldOffset } from "../../model/layout.ts";
import { callKinds } from "../../model/node-kinds.ts";
import type { NimSymbol } from "../../model/symbols.ts";
import { emptyNode, integerNode, type Node, symbolNode, tree } from "../../model/tree.ts";
import { allFields } from "../../model/type-queries.ts";
import { ignoreStyle } from "../../source/identifier.ts";
import type { Span } from "../../source/span.ts";
import { encodeUtf8 } from "../../source/span.ts";
import { renderTree } from "../../syntax/renderer.ts";
import { constantOf } from "../constants/constant-of.ts";
import { checkConstant } from "../constants/evaluate.ts";
import { type Context, changed, definesIn, inNewScope, inTrial } from "../context.ts";
import { checkBindSym, checkGetAst, checkQuote } from "../macros/quoting.ts";
import { booleanNode, subjectType, textNode, typeNode } from "../nodes.ts";
import type { Operand } from "../overloads/operands.ts";
import { fail, isFaulty, poisoned } from "../reporting.ts";
import { keepDeclarations } from "../scopes/declare.ts";
import { meaningsOf } from "../scopes/lookup.ts";
import { nameOf } from "../spelling.ts";
import { assignElement } from "../statements/assignments.ts";
import { completeDeeply } from "../types/objects.ts";
import { sealed } from "../walks.ts";
import type { PendingCall } from "./calls.ts";
import { checkExpression, requireValue } from "./expression.ts";
import { checkAddress } from "./locations.ts";
import { builtinSubscript } from "./subscripts.ts";
import { checkIs, checkTypeOf } from "./type-queries.ts";

function checkedOperand({ context, inner }: PendingCall, operand: Operand): Node {
  const checked = operand.check(inner);
  operand.accept(context);
  keepDeclarations(inner);
  return checked;
}

/** The magics that look at how their operands are written, so that overload resolution would get in their way. */
export function checkSyntacticMagic(call: PendingCall, routine: NimSymbol): Node | undefined {
  const { context, node, operands } = call;
  const first = operands[0];
  const second = operands[1];
  const { span } = node;
  if (routine.magic === "Is" && operands.length !== 2)
    return fail(context, node, "SemIsOperatorTakes2Args", "'is' operator takes 2 arguments");
  if (routine.magic === "VarargsLen") return integerNode(BigInt(countVarargs(operands)), span, context.builtins.int);
  if (first === undefined) return undefined;
  const { source } = first;
  switch (routine.magic) {
    case "Defined":
      if (nameOf(source) === undefined && source.kind !== "DotExpr")
        return fail(context, source, "SemIdentExpected", `identifier expected, but found: ${renderTree(source)}`);
      return booleanNode(
        context,
        definesIn(context).has(ignoreStyle(nameOf(source)?.text ?? renderTree(source))),
        span,
      );
    case "Declared":
    case "DeclaredInScope":
      return checkDeclared(context, node, source, routine.magic === "DeclaredInScope");
    case "Compiles":
      return booleanNode(
        context,
        compiles(context, first.name === undefined ? source : tree("Asgn", span, node.at(1).children)),
        span,
      );
    case "AstToStr":
      return textNode(context, renderTree(source), span);
    case "AssertionText":
      return second && assertionText(context, source, checkedOperand(call, second), span);
    case "RunnableExamples":
      return emptyNode(span);
    case "Is":
      return second && checkIs(context, node, source, second.source);
    case "TypeDesc":
    case "TypeOf": {
      if (routine.name.key === "typedesc") return undefined;
      const prefersIterator = second === undefined || checkConstant(context, second.source).payload !== 0n;
      const type = checkTypeOf(context, source, prefersIterator);
      return type.kind === "error" ? poisoned(context, node) : typeNode(type, span);
    }
    case "Static":
      return checkConstant(context, source);
    case "Addr":
      return operands.length === 1
        ? checkAddress(context, node, requireValue(context, checkedOperand(call, first)))
        : undefined;
    case "OffsetOf":
      return second && checkOffsetOf(context, node, checkedOperand(call, first), second.source);
    case "ProcCall":
      return withoutDispatch(checkExpression(context, source, call.use));
    case "Assign":
      return second && checkExpression(context, tree("Asgn", span, [source, second.source]));
    case "Quote":
      return checkQuote(
        context,
        routine,
        node,
        operands.map((operand) => operand.source),
      );
    case "BindSym":
      return checkBindSym(context, routine, node, source, second?.source);
    case "ExpandToAst":
      return checkGetAst(context, routine, node, source);
    default:
      return undefined;
  }
}

/** Untyped arguments arrive one by one or as a list, and typed ones collected in an array. */
function countVarargs(operands: readonly Operand[]): number {
  const only = operands.length === 1 ? operands[0]?.source : undefined;
  if (only?.kind === "ArgList") return only.length;
  return only?.kind === "HiddenStdConv" && only.type?.kind === "varargs" ? only.at(1).length : operands.length;
}

function assertionText(context: Context, condition: Node, message: Node, span: Span): Node {
  const { file, line, column } = context.trace?.span ?? span;
  const head = `${encodeUtf8(basename(file.path))}(${line}, ${column + 1}) \`${renderTree(condition)}\` `;
  const known = constantOf(message)?.payload;
  if (typeof known === "string") return textNode(context, head + known, span);
  const concatenation = context.compilation.system?.scope.own("&").map((symbol) => symbolNode(symbol, span)) ?? [];
  return checkExpression(
    context,
    tree("Call", span, [tree("ClosedSymChoice", span, concatenation), textNode(context, head, span), sealed(message)]),
  );
}

/** `[]`(a, i) and `[]=`(a, i, x) reach the built-in containers too. */
export function checkSubscriptByName(call: PendingCall, name: string | undefined): Node | undefined {
  const first = call.operands[0];
  if (name === "[]=") return assignElement(call, call.operands);
  const base = name === "[]" ? first?.check(call.inner, true) : undefined;
  const element =
    base === undefined || isFaulty(base) ? undefined : builtinSubscript(call, base, call.operands.slice(1));
  if (element !== undefined) first?.accept(call.context);
  return element;
}

export function inUnevaluatedTrial(context: Context): Context {
  return changed(inTrial(inNewScope(context)), {
    unevaluated: true,
    options: context.options.copy(),
    frame: { ...context.frame, declared: [] },
  });
}

function compiles(context: Context, node: Node): boolean {
  const trial = inUnevaluatedTrial(context);
  const checked = checkExpression(trial, node);
  return trial.sink.errorCount === 0 && !isFaulty(checked);
}

function checkDeclared(context: Context, node: Node, source: Node, inScopeOnly: boolean): Node {
  const name = nameOf(source);
  const meanings = meaningsOf(context, source);
  if (meanings === undefined && source.kind !== "DotExpr")
    return fail(context, source, "SemIdentExpected", `identifier expected, but found: ${renderTree(source)}`);
  return booleanNode(
    context,
    inScopeOnly ? name !== undefined && context.scope.own(name.key).length > 0 : (meanings?.length ?? 0) > 0,
    node.span,
  );
}

function checkOffsetOf(context: Context, node: Node, subject: Node, member: Node): Node {
  if (isFaulty(subject)) return subject;
  const type = subjectType(subject);
  completeDeeply(context, type);
  const names =
    type.kind === "object" ? allFields(type).map(({ name }) => name) : type.kind === "tuple" ? type.names : undefined;
  const position = names?.findIndex(({ key }) => key === nameOf(member)?.key) ?? -1;
  if (position < 0) return fail(context, member, "SemUndeclaredField", `undeclared field: '${renderTree(member)}'`);
  const offset = fieldOffset(type, position, context.builtins.int.bits);
  if (offset === undefined)
    return fail(context, node, "SemCantComputeOffsetof", "cannot compute the offset of a field in an imported type");
  return integerNode(BigInt(offset), node.span, context.builtins.int);
}

function withoutDispatch(call: Node): Node {
  if (call.kind === "HiddenDeref") return call.withChildren([withoutDispatch(call.at(0))]);
  if (!callKinds.has(call.kind) || call.at(0).kind !== "Sym" || call.at(0).symbol.kind !== "method") return call;
  return call.withChildren(call.children.with(0, tree("Bind", call.span, [call.at(0)], call.at(0).type)));
}
