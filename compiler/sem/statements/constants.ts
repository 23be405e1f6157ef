import type { NimSymbol } from "../../model/symbols.ts";
import { emptyNode, type Node, symbolNode, tree } from "../../model/tree.ts";
import type { Type } from "../../model/types.ts";
import { ignoreStyle } from "../../source/identifier.ts";
import { evaluateConstant, inCompileTimeBlock } from "../constants/evaluate.ts";
import type { Context } from "../context.ts";
import { definesIn } from "../context.ts";
import { checkExpression, checkValue } from "../expressions/expression.ts";
import { booleanNode, integerLiteral, textNode } from "../nodes.ts";
import { fit } from "../overloads/implicit-conversion.ts";
import { expandVariablePragmas } from "../pragmas/macro-pragmas.ts";
import { applyPragmas } from "../pragmas/symbol-pragmas.ts";
import { fail, illFormed, isFaulty, poisoned } from "../reporting.ts";
import { checkedName, type DeclaredName, declare, defineSymbol, splitName } from "../scopes/declare.ts";
import { nameOf } from "../spelling.ts";
import { annotatedTypeTree } from "../types/annotated-trees.ts";
import { checkType } from "../types/type-expressions.ts";
import { checkTypeAllowed } from "../types/validity.ts";
import { someNode } from "../walks.ts";
import { unpackedTypes } from "./variables.ts";

export function checkConstSection(context: Context, node: Node): Node {
  const expansions: Node[] = [];
  const definitions = node.children.flatMap((child) => {
    if (child.kind === "CommentStmt") return [];
    if (child.length < 3) return [illFormed(context, child)];
    const expansion = expandVariablePragmas(context, node, child);
    if (expansion === undefined)
      return child.kind === "VarTuple" ? unpackConstant(context, child) : [checkDefinition(context, child)];
    expansions.push(expansion);
    return [];
  });
  return expansions.length === 0
    ? node.withChildren(definitions)
    : tree("StmtList", node.span, [node.withChildren(definitions), ...expansions]);
}

function evaluateInitializer(outer: Context, node: Node, declared: Type | undefined, name?: DeclaredName): Node {
  const context = inCompileTimeBlock(outer, node);
  const source = (name && valueFromDefine(context, name)) ?? node.at(-1);
  if (source.kind === "Empty") return fail(context, node, "SemConstExprExpected", "a constant needs a value");
  const checked =
    declared === undefined ? checkValue(context, source) : fit(context, declared, checkExpression(context, source));
  if (isFaulty(checked) || !checkTypeAllowed(context, checked.span, checked.checkedType, "const"))
    return poisoned(context, checked);
  const value = evaluateConstant(context, checked);
  if (!someNode(value, ({ kind, type }) => kind === "ObjConstr" && type?.kind === "ref")) return value;
  return fail(
    context,
    checked,
    "SemConstHasRef",
    "static expressions where the result contains non-nil 'ref' values are not supported",
  );
}

function defineConstant(context: Context, name: DeclaredName, value: Node): NimSymbol {
  const symbol = defineSymbol(context, name, "const");
  symbol.type = value.type;
  symbol.value = value;
  applyPragmas(context, symbol, name.pragmas);
  declare(context, symbol);
  return symbol;
}

function checkDefinition(context: Context, node: Node): Node {
  const name = splitName(node.at(0));
  const declared = node.at(1).kind === "Empty" ? undefined : checkType(context, node.at(1));
  const value = evaluateInitializer(context, node, declared, name);
  const symbol = defineConstant(context, name, value);
  symbol.definition = node.withChildren([
    checkedName(symbol, name.pragmas),
    declared === undefined ? node.at(1) : annotatedTypeTree(context, node.at(1), declared),
    value,
  ]);
  return symbol.definition;
}

function unpackConstant(context: Context, node: Node): Node[] {
  const names = node.children.slice(0, -2);
  const value = evaluateInitializer(context, node, undefined);
  const types = unpackedTypes(context, node, value, names.length);
  return names.map((name, index) => {
    const item = types === undefined ? poisoned(context, node) : value.at(index);
    const symbol = defineConstant(context, splitName(name), item.kind === "ExprColonExpr" ? item.at(1) : item);
    symbol.definition = tree("ConstDef", name.span, [
      symbolNode(symbol, name.span),
      emptyNode(name.span),
      symbol.value ?? item,
    ]);
    return symbol.definition;
  });
}

/** What `-d:name=value` gives a constant marked `intdefine`, `strdefine` or `booldefine`. */
function valueFromDefine(context: Context, { name, pragmas }: DeclaredName): Node | undefined {
  const kind = pragmas
    .map((pragma) => ignoreStyle(nameOf(pragma)?.text ?? ""))
    .find((key) => /^(int|str|bool)define$/.test(key));
  const text = kind === undefined ? undefined : definesIn(context).get(ignoreStyle(nameOf(name)?.text ?? ""));
  if (text === undefined) return undefined;
  if (kind === "strdefine") return textNode(context, text, name.span);
  if (kind === "intdefine" && /^[-+]?\d[\d_]*$/.test(text))
    return integerLiteral(context, BigInt(text.replaceAll("_", "")), name.span);
  if (kind === "booldefine" && /^(y|yes|true|1|on|n|no|false|0|off)$/i.test(text))
    return booleanNode(context, /^(y|yes|true|1|on)$/i.test(text), name.span);
  return fail(
    context,
    name,
    "SemInvalidDefine",
    `{.${kind}.} const was set to an invalid ${kind === "intdefine" ? "integer" : "bool"}: '${text}'`,
  );
}
