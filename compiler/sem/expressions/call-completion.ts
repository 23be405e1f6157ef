import type { NodeKind } from "../../model/node-kinds.ts";
import { type NimSymbol, SymbolFlag } from "../../model/symbols.ts";
import { emptyNode, type Node, symbolNode, tree } from "../../model/tree.ts";
import { isCompileTimeOnly, valueType } from "../../model/type-queries.ts";
import type { ProcType, Type, VarargsType } from "../../model/types.ts";
import type { Span } from "../../source/span.ts";
import { constantOf } from "../constants/constant-of.ts";
import { evaluateConstant, runtimeVariableIn } from "../constants/evaluate.ts";
import { type Context, newSymbol } from "../context.ts";
import { instantiateRoutine, isGenericRoutine } from "../generics/routine-instances.ts";
import { expandCall } from "../macros/expansion.ts";
import { withoutLiteral } from "../nodes.ts";
import type { Argument, Candidate, Passed } from "../overloads/candidate.ts";
import { convert, hiddenConversion } from "../overloads/implicit-conversion.ts";
import { fail, isFaulty, poisoned } from "../reporting.ts";
import { routineInfo } from "../routines/routine.ts";
import { keepDeclarations } from "../scopes/declare.ts";
import { markUsed } from "../scopes/usage.ts";
import { isPattern } from "../types/patterns.ts";
import { indexRange } from "../types/ranges.ts";
import { isMovable, rewriteTree, someNode } from "../walks.ts";
import type { PendingCall } from "./calls.ts";
import { checkExpression, requireValue } from "./expression.ts";
import { readThrough } from "./locations.ts";
import { completeMagicCall } from "./magic-calls.ts";

/** A call of a routine whose arguments already have the types of its parameters. */
export function callNode(context: Context, kind: NodeKind, callee: Node, values: readonly Node[], span: Span): Node {
  const { result } = callee.type?.kind === "proc" ? callee.type : { result: context.builtins.error };
  return readThrough(tree(kind, span, [callee].concat(values), result.kind === "void" ? undefined : result));
}

export function argumentsOf(passed: Passed | undefined): readonly Argument[] {
  return passed === undefined ? [] : passed.kind === "one" ? [passed.argument] : passed.elements;
}

/** Builds the call for the candidate that won. `value` is the callee when that is not a routine's name. */
export function completeCall(call: PendingCall, candidate: Candidate, value?: Node): Node {
  const { context, node } = call;
  const { symbol } = candidate;
  const accept = ({ operand, isChecked }: Argument): void => (isChecked ? operand.accept(context) : undefined);
  candidate.passed.forEach((passed) => {
    argumentsOf(passed).forEach(accept);
  });
  candidate.variadic.forEach(accept);
  if (symbol !== undefined) markUsed(context, symbol, node.at(0).span);
  if (!candidate.isTainted && (symbol?.kind === "template" || symbol?.kind === "macro"))
    return expandCall(call, candidate, symbol);
  keepDeclarations(call.inner);
  if (candidate.isTainted) return poisoned(context, node);

  const routine = symbol !== undefined && isGenericRoutine(symbol) ? instanceFor(call, candidate, symbol) : symbol;
  const callee = routine === undefined ? value : symbolNode(routine, node.at(0).span);
  if (callee?.type?.kind !== "proc" || callee.type.result.kind === "error") return poisoned(context, node);
  const signature = callee.type;
  if (
    routine !== undefined &&
    routine.magic === undefined &&
    isPattern(signature.result) &&
    signature.result.kind !== "typedesc"
  ) {
    return fail(context, node, "SemCannotInferReturnType", `cannot infer the return type of '${routine.name.text}'`);
  }
  const { values, preamble } = buildArguments(context, candidate, signature, node.span);
  const isOperatorShaped =
    (node.kind === "Infix" && values.length === 2) || (node.kind === "Prefix" && values.length === 1);
  const kind =
    isOperatorShaped || node.kind === "Command" || node.kind === "HiddenCallConv" || node.kind === "CallStrLit"
      ? node.kind
      : "Call";
  const built = callNode(context, kind, callee, values, node.span);
  if (built.faulty) return poisoned(context, built);
  const finished = routine === undefined ? built : simplify(context, routine, built);
  return preamble.length === 0
    ? finished
    : tree(
        finished.type === undefined ? "StmtList" : "StmtListExpr",
        node.span,
        [...preamble, finished],
        finished.type,
      );
}

function instanceFor(
  { context, node }: PendingCall,
  { bindings }: Candidate,
  generic: NimSymbol,
): NimSymbol | undefined {
  // A magic needs no code for its elements, so `@[]` and `len([])` may leave their type open.
  if (generic.magic !== undefined && generic.magic !== "Default") {
    for (const { declaration } of routineInfo(generic).generics)
      if (!bindings.has(declaration)) bindings.set(declaration, context.builtins.empty);
  }
  return instantiateRoutine(context, generic, bindings, node);
}

function simplify(context: Context, routine: NimSymbol, call: Node): Node {
  if (routine.magic !== undefined && routine.magic !== "VmIntrinsic") return completeMagicCall(context, routine, call);
  if (
    !routine.has(SymbolFlag.compileTime) ||
    context.atCompileTime ||
    context.unevaluated ||
    routine.kind === "iterator"
  )
    return call;
  // Such a routine has no code at run time, so its call is replaced by its value.
  return runtimeVariableIn(call) === undefined ? evaluateConstant(context, call) : call;
}

/** The elements of a `varargs` as one array. */
export function collectVarargs(context: Context, formal: VarargsType, nodes: readonly Node[], span: Span): Node {
  const isOpen = formal.element.kind === "typed" || isPattern(formal.element);
  const element = isOpen ? withoutLiteral(context, nodes[0]?.type ?? context.builtins.string) : formal.element;
  const elements = isOpen ? [...nodes] : nodes.map((each) => convert(context, element, each));
  const array = tree("Bracket", nodes[0]?.span ?? span, elements, {
    kind: "array",
    index: indexRange(context, BigInt(nodes.length)),
    element,
  });
  return hiddenConversion({ kind: "varargs", element }, array);
}

function buildArguments(
  context: Context,
  candidate: Candidate,
  signature: ProcType,
  span: Span,
): { values: Node[]; preamble: Node[] } {
  const { parameters } = signature;
  const preamble: Node[] = [];
  // An instance's parameter is a copy that shares its name with the generic's.
  const isOwnParameter = (node: Node): boolean =>
    node.kind === "Sym" && node.symbol.kind === "param" && parameters[node.symbol.position]?.name === node.symbol.name;
  const sharesArguments = parameters.some(
    ({ value }, index) =>
      candidate.passed[index] === undefined && value !== undefined && someNode(value, isOwnParameter),
  );
  const values: Node[] = [];
  parameters.forEach((parameter, index) => {
    const type = parameter.type ?? context.builtins.error;
    const passed = candidate.passed[index];
    let value: Node;
    if (passed?.kind === "one") value = convert(context, type, passed.argument.node);
    else if (passed !== undefined && type.kind === "varargs")
      value = collectVarargs(
        context,
        type,
        passed.elements.map(({ node }) => node),
        span,
      );
    else
      value = defaultFor(context, parameter, type, span, (node) =>
        isOwnParameter(node) ? readOf(values[node.symbol.position]) : undefined,
      );
    values.push(sharesArguments ? evaluateOnce(context, value, type, preamble) : value);
  });
  candidate.variadic.forEach(({ node }) => {
    const value = requireValue(context, node);
    values.push(value.type?.kind === "string" ? hiddenConversion(context.builtins.cstring, value) : value);
  });
  return { values, preamble };
}

function readOf(argument: Node | undefined): Node | undefined {
  return argument?.kind === "HiddenAddr" ? argument.at(0) : argument;
}

function defaultFor(
  context: Context,
  parameter: NimSymbol,
  type: Type,
  span: Span,
  replace: (node: Node) => Node | undefined,
): Node {
  const { value } = parameter;
  if (value === undefined) return tree("Empty", span, [], context.builtins.void);
  if (isFaulty(value)) {
    if (parameter.owner?.routine?.instanceOf === undefined) return poisoned(context, value);
    const message = `The default parameter '${parameter.name.text}' has incompatible type with the explicitly requested proc instantiation`;
    return fail(context, value.withSpan(span), "SemIncompatibleDefaultExpr", message);
  }
  const placed = rewriteTree(value, replace);
  return placed === value && isMovable(value) ? value : convert(context, type, checkExpression(context, placed));
}

/** An argument that a default refers to must not be evaluated twice. */
function evaluateOnce(context: Context, value: Node, type: Type, preamble: Node[]): Node {
  const isPlain = isCompileTimeOnly(type) || type.kind === "var" || constantOf(value) !== undefined || isFaulty(value);
  if (isPlain || value.kind === "Sym" || ["openArray", "varargs"].includes(valueType(type).kind)) return value;
  const temporary = newSymbol(context, "let", ":argument", value.span);
  temporary.type = value.type;
  temporary.flags |= SymbolFlag.generated | (context.frame.owner.kind === "module" ? SymbolFlag.global : 0);
  const name = symbolNode(temporary, value.span);
  preamble.push(tree("LetSection", value.span, [tree("IdentDefs", value.span, [name, emptyNode(value.span), value])]));
  return name;
}
