import { callKinds, literalKinds } from "../../model/node-kinds.ts";
import { type NimSymbol, SymbolFlag } from "../../model/symbols.ts";
import { emptyNode, type Node, symbolNode, tree } from "../../model/tree.ts";
import { sameType } from "../../model/type-identity.ts";
import { isNimNode, isVoid, valueType } from "../../model/type-queries.ts";
import { identifierKey } from "../../source/identifier.ts";
import { renderTree } from "../../syntax/renderer.ts";
import { deepestExpansion } from "../compilation.ts";
import { evaluateConstant, runInVm } from "../constants/evaluate.ts";
import { type Context, changed, withTrace } from "../context.ts";
import { collectVarargs } from "../expressions/call-completion.ts";
import type { PendingCall } from "../expressions/calls.ts";
import { checkExpression } from "../expressions/expression.ts";
import { addressOf, mutabilityOf, readThrough } from "../expressions/locations.ts";
import { type Bindings, defaultArgument, substitute } from "../generics/bindings.ts";
import { isImplicit } from "../generics/parameters.ts";
import { isOrWasLiteral, typeDescOf, typeNode } from "../nodes.ts";
import type { Candidate } from "../overloads/candidate.ts";
import { convert, fit } from "../overloads/implicit-conversion.ts";
import { Operand } from "../overloads/operands.ts";
import { isUnsettled } from "../overloads/relation.ts";
import { callSite, resolveOverloads } from "../overloads/resolution.ts";
import { fail, hint, poisoned } from "../reporting.ts";
import { bodyOf } from "../routines/bodies.ts";
import { routineInfo, signatureOf } from "../routines/routine.ts";
import { releaseDeclarations } from "../scopes/declare.ts";
import { meaningsOf, type Visible } from "../scopes/lookup.ts";
import { markUsed } from "../scopes/usage.ts";
import { isSymbolChoice } from "../spelling.ts";
import { checkStatement, neverReturns } from "../statements/lists.ts";
import { substituteTemplate } from "../templates/expansion.ts";
import { isDependent, isPattern } from "../types/patterns.ts";
import { checkType } from "../types/type-expressions.ts";
import { finalExpression, isMovable, replaceFinalExpression, sealed } from "../walks.ts";
import { macroImplementation, macroInputs } from "./implementation.ts";
import { typeToTree } from "./type-trees.ts";

/** A macro's checked argument keeps what the checker simplifies away: a block of one statement, a constant's name. */
function asWritten(context: Context, checked: Node, source: Node): Node {
  if (source.kind === "StmtList" && source.length === 1) {
    const hasValue = !isVoid(checked.type);
    return sealed(tree(hasValue ? "StmtListExpr" : "StmtList", source.span, [checked], checked.type));
  }
  if (checked.type === undefined && callKinds.has(checked.kind)) return sealed(checked.withType(context.builtins.void));
  const isNamedLiteral = literalKinds.has(checked.kind) && ["string", "bool"].includes(checked.checkedType.kind);
  const symbol = isNamedLiteral ? meaningsOf(context, source)?.[0]?.symbol : undefined;
  return symbol?.kind === "const" ? symbolNode(symbol, source.span) : sealed(checked);
}

/** Marks an `int` that was a literal before its conversion, for `matchAsLiteral`. */
function rememberLiteral(context: Context, given: Node, converted: Node): Node {
  const last = finalExpression(converted);
  const wasLiteral = given.type !== undefined && isOrWasLiteral(context, given.type);
  return wasLiteral && last.kind === "IntLit" && last.type === context.builtins.int
    ? replaceFinalExpression(converted, last.withType(context.library.formerLiteralType))
    : converted;
}

/** What a template or macro receives for one parameter. Undefined where the default applies. */
function argumentTree(
  context: Context,
  candidate: Candidate,
  position: number,
  isMacro: boolean,
  site: Node,
): Node | undefined {
  const passed = candidate.passed[position];
  const formal = candidate.signature.parameters[position]?.type;
  if (passed === undefined || formal === undefined) return undefined;
  const type = substitute(context, formal, candidate.bindings, site);
  const protect = (node: Node): Node => (!isMacro && isMovable(node) && !isSymbolChoice(node) ? sealed(node) : node);
  if (passed.kind === "one") {
    const { node, isChecked } = passed.argument;
    if (!isChecked) return node;
    const isConverted =
      !isPattern(type) &&
      (type.kind === "static" ||
        !["openArray", "varargs"].includes(valueType(type).kind) ||
        isUnsettled(node.checkedType));
    const isRoutineName =
      node.kind === "Sym" && node.symbol.routine !== undefined && sameType(valueType(type), node.checkedType);
    const converted =
      isConverted && !isRoutineName ? convert(context, type.kind === "static" ? type : valueType(type), node) : node;
    return isMacro && type.kind !== "static"
      ? asWritten(context, converted, passed.argument.operand.source)
      : protect(isMacro ? converted : rememberLiteral(context, node, converted));
  }
  const nodes = passed.elements.map(({ node }) => node);
  if (type.kind !== "varargs" || type.element.kind === "untyped") return tree("ArgList", site.span, nodes);
  if (type.element.kind === "typed" && !isMacro) return tree("ArgList", site.span, nodes.map(protect));
  const collected = collectVarargs(context, type, nodes, site.span);
  return protect(isMacro ? collected.at(1) : collected);
}

/** The trees for a template's or macro's explicit generic parameters. */
function genericArgumentTrees(
  context: Context,
  callee: NimSymbol,
  bindings: Bindings,
  site: Node,
): Map<NimSymbol, Node> {
  const trees = new Map<NimSymbol, Node>();
  for (const parameter of routineInfo(callee).generics) {
    const { declaration } = parameter;
    const place = context.library.definitions.get(callee)?.context ?? context;
    const type = isImplicit(parameter)
      ? undefined
      : (bindings.get(declaration) ?? defaultArgument(context, parameter, bindings, place));
    if (type === undefined) continue;
    bindings.set(declaration, type);
    const spelled =
      type.kind === "static" && type.value !== undefined
        ? type.value
        : typeToTree(context, type, "instance", site.span).withType(callee.kind === "macro" ? type : typeDescOf(type));
    trees.set(declaration, callee.kind === "macro" ? spelled : sealed(spelled));
  }
  return trees;
}

function runMacro(
  context: Context,
  macro: NimSymbol,
  bindings: Bindings,
  values: readonly (Node | undefined)[],
  types: ReadonlyMap<NimSymbol, Node>,
  site: Node,
): Node {
  const implementation = macro.has(SymbolFlag.forward) ? undefined : macroImplementation(context, macro, bindings);
  const body = implementation && bodyOf(context, implementation);
  if (implementation === undefined || body === undefined)
    return fail(context, site, "SemRecursiveDependency", `recursive dependency: '${macro.name.text}'`);
  if (body.faulty) return poisoned(context, site);
  const inputs = macroInputs(macro).map((input, position) => {
    const given = input.kind === "param" ? values[position] : types.get(input);
    const wanted = signatureOf(implementation).parameters[position]?.type;
    const value = given ?? (input.kind === "param" ? input.value : undefined) ?? emptyNode(site.span);
    // A constant is never a view, so one is made of it here.
    if (wanted?.kind === "openArray") return fit(context, wanted, given ?? checkExpression(context, value));
    if (given !== undefined) return given;
    return wanted === undefined || isNimNode(wanted)
      ? value
      : evaluateConstant(context, fit(context, wanted, checkExpression(context, value)));
  });
  const result = runInVm(context, site, (evaluator) => evaluator.expandMacro(implementation, inputs, site));
  const watched = context.compilation.request.settings.options.get("expandmacro");
  if (watched !== undefined && identifierKey(watched) === macro.name.key)
    hint(context, site.span, "ExpandMacro", `expanded macro:\n${renderTree(result)}`);
  return result.kind === "NilLit" && signatureOf(macro).result.kind === "void" ? emptyNode(site.span) : result;
}

/** What a template or macro gives for a call, and the context to check that in. */
export function expandUnchecked(
  { context: outer, inner, node }: PendingCall,
  candidate: Candidate,
  callee: NimSymbol,
): { context: Context; expansion: Node } {
  const refused = (expansion: Node): { context: Context; expansion: Node } => ({ context: outer, expansion });
  if ((outer.trace?.depth ?? 0) > deepestExpansion)
    return refused(
      fail(
        outer,
        node,
        "SemTemplateInstantiationTooNested",
        `${callee.kind} instantiation too nested (the limit is ${deepestExpansion})`,
      ),
    );
  if (callee.attributes?.isPragma)
    return refused(fail(outer, node, "SemCannotCallPragma", `'${callee.name.text}' is a pragma, and cannot be called`));
  const isMacro = callee.kind === "macro";
  const values = candidate.signature.parameters.map((_, position) =>
    argumentTree(outer, candidate, position, isMacro, node),
  );
  if (callee.attributes?.forbidden !== undefined || values.some((value) => value?.faulty))
    return refused(poisoned(outer, node));
  releaseDeclarations(inner);
  return expandWithTrees(outer, callee, candidate.bindings, values, node);
}

/** Like `expandUnchecked`, given the tree for each parameter. */
export function expandWithTrees(
  outer: Context,
  callee: NimSymbol,
  bindings: Bindings,
  values: readonly (Node | undefined)[],
  node: Node,
): { context: Context; expansion: Node } {
  const types = genericArgumentTrees(outer, callee, bindings, node);
  const traced = withTrace(outer, node.span, callee.name.text);
  const context = traced.friends.includes(callee.module)
    ? traced
    : changed(traced, { friends: [...traced.friends, callee.module] });
  return {
    context,
    expansion:
      callee.kind === "macro"
        ? runMacro(context, callee, bindings, values, types, node)
        : substituteTemplate(context, callee, values, types),
  };
}

/** Replaces the call of a template or macro by what it gives, checked. */
export function expandCall(call: PendingCall, candidate: Candidate, callee: NimSymbol): Node {
  const { context: outer, node, use } = call;
  const { context, expansion } = expandUnchecked(call, candidate, callee);
  if (expansion.kind === "Error") return expansion;

  const result = substitute(outer, candidate.signature.result, candidate.bindings, node);
  if (result.kind === "void") return checkStatement(context, expansion);
  if (result.kind === "untyped" || result.kind === "typed" || result.kind === "auto")
    return checkExpression(context, expansion, use);
  if (result.kind === "typedesc") {
    const type = checkType(context, expansion);
    return type.kind === "error"
      ? poisoned(context, node)
      : typeNode((type.kind === "typedesc" && type.base) || type, node.span);
  }
  const checked = checkExpression(context, expansion, use === "statement" ? "value" : use);
  if (neverReturns(checked) || isDependent(result)) return checked;
  const wanted = result.kind === "static" ? result.base : valueType(result);
  const value = rememberLiteral(context, checked, fit(context, wanted, checked));
  if (result.kind === "lent" && mutabilityOf(value) === "mutable") return readThrough(addressOf(value, result));
  return callee.has(SymbolFlag.discardable) && use === "statement" ? tree("DiscardStmt", node.span, [value]) : value;
}

/** Gives a whole `for` or `case` statement to the macro that takes `subject`. The result is not checked yet. */
export function expandStatementMacro(
  context: Context,
  routines: readonly Visible[],
  subject: Node,
  statement: Node,
): Node | undefined {
  const expanders = routines.filter(({ symbol }) => symbol.kind === "macro" || symbol.kind === "template");
  const resolution = resolveOverloads(
    callSite(context, statement, [Operand.checked(subject)], undefined, expanders),
    expanders,
  );
  const callee = resolution.kind === "chosen" ? resolution.best.symbol : undefined;
  if (callee === undefined || resolution.kind !== "chosen") return undefined;
  markUsed(context, callee, statement.span);
  return expandWithTrees(context, callee, resolution.best.bindings, [statement], statement).expansion;
}
