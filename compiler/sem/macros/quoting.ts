import { callKinds, RoutinePart } from "../../model/node-kinds.ts";
import { type NimSymbol, SymbolFlag } from "../../model/symbols.ts";
import { emptyNode, identifierNode, type Node, symbolNode, tree } from "../../model/tree.ts";
import { identifier, identifierKey } from "../../source/identifier.ts";
import { required } from "../../source/internal-error.ts";
import type { Span } from "../../source/span.ts";
import { renderTree } from "../../syntax/renderer.ts";
import { checkConstant, tryConstant } from "../constants/evaluate.ts";
import { type Context, changed, newSymbol, systemType } from "../context.ts";
import { checkExpression, checkValue, requireValue } from "../expressions/expression.ts";
import { subjectType } from "../nodes.ts";
import { fail, isFaulty, poisoned } from "../reporting.ts";
import { newRoutineInfo, signatureOf } from "../routines/routine.ts";
import { meaningsOf } from "../scopes/lookup.ts";
import { markUsed, undeclaredIdentifier } from "../scopes/usage.ts";
import { isNamed, isSymbolChoice, nameOf } from "../spelling.ts";
import { bindNameByRule } from "../templates/bound-names.ts";
import { newSignature } from "../types/signatures.ts";
import { rewriteTree, sealed } from "../walks.ts";
import { macroImplementation } from "./implementation.ts";
import { typeToTree } from "./type-trees.ts";

/** A routine of `std/macros`, exported or not, by way of another of its routines. */
function siblingOf(context: Context, routine: NimSymbol, name: string): NimSymbol {
  return required(context.library.modules.get(routine.module)?.scope.own(identifierKey(name))[0], `${name} in macros`);
}

function treeLiteral(context: Context, content: Node, span: Span): Node {
  return tree("NimNodeLit", span, [content], systemType(context, "NimNode"));
}

/** An operand of `getAst` or `quote`. The VM turns its value into a tree; a type or routine already is one. */
function checkInserted(context: Context, node: Node): Node {
  const checked = checkExpression(context, node);
  if (checked.type?.kind === "typedesc")
    return treeLiteral(context, typeToTree(context, subjectType(checked), "instance", node.span), node.span);
  const isRoutineName = isSymbolChoice(checked) || (checked.kind === "Sym" && checked.symbol.routine !== undefined);
  return isRoutineName ? treeLiteral(context, checked, node.span) : requireValue(context, checked);
}

function expandToAst(
  context: Context,
  getAst: NimSymbol,
  callee: NimSymbol,
  values: readonly Node[],
  span: Span,
): Node {
  const nimNode = systemType(context, "NimNode");
  const call = tree("Call", span, [symbolNode(callee, span), ...values], nimNode);
  return call.faulty ? poisoned(context, call) : tree("Call", span, [symbolNode(getAst, span), call], nimNode);
}

export function checkGetAst(context: Context, getAst: NimSymbol, node: Node, call: Node): Node {
  if (!callKinds.has(call.kind))
    return fail(context, node, "SemExpectedCallForGetAst", `getAst takes a call, but got ${renderTree(call)}`);
  const isMethodCall = call.at(0).kind === "DotExpr" && meaningsOf(context, call.at(0)) === undefined;
  const written = [...(isMethodCall ? [call.at(0).at(0)] : []), ...call.children.slice(1)];
  const expanders = (meaningsOf(context, isMethodCall ? call.at(0).at(1) : call.at(0)) ?? [])
    .map(({ symbol }) => symbol)
    .filter(({ kind }) => kind === "template" || kind === "macro");
  const takesAll = (symbol: NimSymbol): boolean => signatureOf(symbol).parameters.length === written.length;
  const takesFewer = (symbol: NimSymbol): boolean =>
    signatureOf(symbol).parameters[written.length]?.value !== undefined;
  const callee = expanders.find(takesAll) ?? expanders.find(takesFewer);
  if (callee === undefined)
    return fail(
      context,
      node,
      "SemExpectedTemplateWithNArgs",
      `expected a template that takes ${written.length} arguments`,
    );
  markUsed(context, callee, call.span);
  const values = written.map((operand) =>
    checkInserted(context, operand.kind === "ExprEqExpr" ? operand.at(1) : operand),
  );
  if (callee.kind === "template" || !context.library.definitions.has(callee) || callee.has(SymbolFlag.compileTime))
    return expandToAst(context, getAst, callee, values, node.span);
  const defaults = signatureOf(callee)
    .parameters.slice(values.length)
    .map(({ type, value = emptyNode(node.span) }) =>
      type?.kind === "parameter" && type.isStatic ? value : treeLiteral(context, value, node.span),
    );
  return expandToAst(
    context,
    getAst,
    macroImplementation(context, callee, new Map()),
    [...values, ...defaults],
    node.span,
  );
}

/**
 * `quote` is `getAst` of a template that has a parameter for each unquoted expression. As in NimSkull, its names are
 * neither bound nor renamed; `stamp` does that.
 */
export function checkQuote(context: Context, quote: NimSymbol, node: Node, operands: readonly Node[]): Node {
  const body = operands.find(({ kind }) => kind === "StmtList" || kind === "Do") ?? operands[0] ?? node;
  const custom = operands.find((operand) => operand !== body);
  const operator = custom === undefined ? "``" : checkConstant(context, custom).payload;
  const template = newSymbol(context, "template", ":quote", node.span);
  const signature = newSignature(context, false);
  Object.assign(template, { type: signature, routine: newRoutineInfo(context) });
  const values: Node[] = [];
  const unquote = (expression: Node): Node => {
    const parameter = newSymbol(
      changed(context, { frame: { owner: template, declared: [] } }),
      "param",
      `:quoted${values.length}`,
      expression.span,
    );
    Object.assign(parameter, { type: context.builtins.untyped, position: values.length });
    signature.parameters.push(parameter);
    values.push(checkInserted(context, expression));
    return symbolNode(parameter, expression.span);
  };
  const replace = (part: Node): Node | undefined => {
    if (operator === "``") return part.kind === "AccQuoted" && part.length === 1 ? unquote(part.at(0)) : undefined;
    const used = part.kind === "Prefix" ? nameOf(part.at(0))?.text : undefined;
    if (used === operator) return unquote(part.at(1));
    // The operator written twice stands for itself.
    if (used === `${operator}${operator}`)
      return part.withChildren([identifierNode(String(operator), part.span), rewriteTree(part.at(1), replace)]);
    return part.kind === "AccQuoted" && part.length === 2 && isNamed(part.at(0), String(operator))
      ? unquote(part.at(1))
      : undefined;
  };
  const quoted = rewriteTree(body.kind === "Do" ? body.at(RoutinePart.body) : body, replace);
  const single = quoted.kind === "StmtList" && quoted.length === 1 ? quoted.at(0) : quoted;
  context.library.boundTemplates.set(template, { body: single, defaults: [] });
  return expandToAst(context, siblingOf(context, quote, "getAst"), template, values, node.span);
}

const bindRules = ["closed", "open", "forceOpen"] as const;

export function checkBindSym(
  context: Context,
  bindSym: NimSymbol,
  node: Node,
  nameTree: Node,
  ruleTree: Node | undefined,
): Node {
  const name = checkValue(context, nameTree);
  const rule = ruleTree === undefined ? undefined : checkValue(context, ruleTree);
  if (isFaulty(name) || (rule !== undefined && isFaulty(rule))) return poisoned(context, node);
  const [text, index] = [
    tryConstant(context, name)?.payload,
    rule === undefined ? 0n : tryConstant(context, rule)?.payload,
  ];
  if (typeof text === "string" && typeof index === "bigint") {
    const bound = bindNameByRule(context, identifier(text), node.span, bindRules[Number(index)] ?? "closed");
    return bound === undefined
      ? undeclaredIdentifier(context, nameTree, identifier(text))
      : treeLiteral(context, bound, node.span);
  }
  const routine = (wanted: string): Node => symbolNode(siblingOf(context, bindSym, wanted), node.span);
  const spelled =
    name.type?.kind === "string" ? sealed(name) : tree("Call", node.span, [routine("strVal"), sealed(name)]);
  return checkExpression(
    context,
    tree("Call", node.span, [
      routine("dynamicBindSym"),
      spelled,
      rule === undefined ? routine("brClosed") : sealed(rule),
    ]),
  );
}
