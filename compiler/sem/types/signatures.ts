import { type NimSymbol, SymbolFlag } from "../../model/symbols.ts";
import { emptyNode, type Node, symbolNode, tree } from "../../model/tree.ts";
import type { GenericParameterType, ProcType, Type } from "../../model/types.ts";
import { renderTree } from "../../syntax/renderer.ts";
import { type Context, changed, inNewScope, snapshot } from "../context.ts";
import { checkExpression } from "../expressions/expression.ts";
import { ImplicitGenerics } from "../generics/parameters.ts";
import { withoutLiteral } from "../nodes.ts";
import { validateConstraint } from "../overloads/constraints.ts";
import { fit } from "../overloads/implicit-conversion.ts";
import { applyProcTypePragmas } from "../pragmas/routine-pragmas.ts";
import { applyPragmas } from "../pragmas/symbol-pragmas.ts";
import { failType, illFormed, isFaulty } from "../reporting.ts";
import { checkedName, declare, defineSymbol, splitName } from "../scopes/declare.ts";
import { meaningsOf } from "../scopes/lookup.ts";
import { nameOf, plainName } from "../spelling.ts";
import { annotatedTypeTree } from "./annotated-trees.ts";
import { deferIfDependent, unboundMentions } from "./deferred.ts";
import { hasEmptyPart, isPattern } from "./patterns.ts";
import { checkType } from "./type-expressions.ts";

export function newSignature(context: Context, isIterator: boolean): ProcType {
  const result = context.builtins.void;
  return {
    kind: "proc",
    parameters: [],
    result,
    convention: "nimcall",
    explicitConvention: false,
    isIterator,
    variadic: false,
    effects: {},
  };
}

/** `proc (…)` or `iterator (…)` where a type is expected. */
export function checkProcType(outer: Context, node: Node): Type {
  const isIterator = node.kind === "IteratorTy";
  const type = newSignature(outer, isIterator);
  type.convention = "closure";
  const context = inNewScope(outer);
  const hasParameters = node.length > 0 && node.at(0).kind !== "Empty";
  if (hasParameters) checkSignature(context, node.at(0), type, undefined);
  const replacement = node.length > 1 ? applyProcTypePragmas(context, node, type) : undefined;
  if (hasParameters) return replacement ?? type;
  return {
    kind: "class",
    name: isIterator ? "iterator" : "proc",
    convention: type.explicitConvention ? type.convention : undefined,
  };
}

/** The routine whose signature is being checked. Type classes in it become generic parameters. */
export interface SignatureOwner {
  readonly routine: NimSymbol;
  readonly generics: GenericParameterType[];
}

/** Fills in a signature, declares its parameters in the context's scope, and gives the checked `FormalParams`. */
export function checkSignature(context: Context, node: Node, type: ProcType, owner: SignatureOwner | undefined): Node {
  if (node.kind === "Empty") return node;
  if (node.kind !== "FormalParams" || node.length === 0) return illFormed(context, node);
  const implicit = owner === undefined ? undefined : new ImplicitGenerics(context, owner.generics);
  const checked: Node[] = [];
  for (const group of node.children.slice(1)) {
    if (group.kind !== "IdentDefs" || group.length < 3) return illFormed(context, group);
    const written = group.at(-2);
    const constraint = written.kind === "CurlyExpr" && written.length === 2 ? written.at(1) : undefined;
    if (constraint !== undefined) validateConstraint(context, constraint);
    const plain = constraint === undefined ? group : group.withChildren(group.children.with(-2, written.at(0)));
    const declared = checkParameterGroup(context, plain, owner?.routine);

    const names: Node[] = [];
    for (const nameNode of group.children.slice(0, -2)) {
      const name = splitName(nameNode);
      const parameter = defineSymbol(context, name, "param");
      const given = declared.type ?? typeFromUsing(context, nameNode, owner?.routine);
      parameter.type = implicit?.lift(given, parameter) ?? given;
      if (constraint !== undefined) parameter.attributes = { constraint };
      parameter.position = type.parameters.length;
      parameter.value = declared.value;
      if (declared.mentions.length > 0)
        context.library.dependencies.set(parameter, { context: snapshot(context), mentions: declared.mentions });
      applyPragmas(context, parameter, name.pragmas);
      if (parameter.type.kind === "void") continue;
      type.parameters.push(parameter);
      declare(context, parameter);
      names.push(checkedName(parameter, name.pragmas));
    }
    const last = type.parameters.at(-1)?.type;
    if (names.length === 0 || last === undefined) continue;
    const typeTree = annotatedTypeTree(context, group.at(-2), last);
    checked.push(tree("IdentDefs", group.span, [...names, typeTree, declared.value ?? emptyNode(group.span)]));
  }
  const resultNode = node.at(0);
  if (resultNode.kind !== "Empty") {
    const result = checkType(context, resultNode);
    type.result = implicit?.resultType(result) ?? result;
  }
  return node.withChildren([annotatedTypeTree(context, resultNode, type.result), ...checked]);
}

interface ParameterGroup {
  readonly type: Type | undefined;
  readonly value: Node | undefined;
  /** When there are any, the default is still unchecked. */
  readonly mentions: readonly NimSymbol[];
}

function checkParameterGroup(context: Context, group: Node, routine: NimSymbol | undefined): ParameterGroup {
  const typeTree = group.at(-2);
  const defaultTree = group.at(-1);
  const type = typeTree.kind === "Empty" ? undefined : checkType(context, typeTree);
  if (defaultTree.kind === "Empty") return { type, value: undefined, mentions: [] };
  if (type?.kind === "untyped") return { type, value: defaultTree, mentions: [] };
  const mentions = unboundMentions(context, defaultTree);
  if (mentions.length > 0) {
    return {
      type: type ?? deferIfDependent(context, tree("TypeOfExpr", defaultTree.span, [defaultTree]), "type"),
      value: defaultTree,
      mentions,
    };
  }
  // A default runs at the call, so what it defines belongs to no routine yet.
  const value = checkExpression(
    routine?.kind === "macro" ? changed(context, { atCompileTime: true }) : context,
    defaultTree,
  );
  if (isFaulty(value)) return { type: type ?? context.builtins.error, value, mentions };
  if (type !== undefined)
    return { type, value: isPattern(type) || type.kind === "typed" ? value : fit(context, type, value), mentions };
  if (value.type === undefined)
    return {
      type: failType(context, defaultTree, "SemExpressionHasNoType", "expression has no type"),
      value,
      mentions,
    };
  if (hasEmptyPart(value.type)) {
    const message = `cannot infer the type of parameter '${renderTree(group.at(0))}'`;
    return { type: failType(context, defaultTree, "SemCannotInferTypeOfParameter", message), value, mentions };
  }
  const inferred =
    value.type.kind === "typedesc"
      ? { kind: "typedesc" as const, base: undefined }
      : withoutLiteral(context, value.type);
  return { type: inferred, value, mentions };
}

function usingKey(key: string): string {
  return `${key}:using`;
}

function typeFromUsing(context: Context, node: Node, routine: NimSymbol | undefined): Type {
  if (routine?.kind === "template" || routine?.kind === "macro") return context.builtins.untyped;
  const name = nameOf(splitName(node).name);
  const key = name === undefined ? "" : usingKey(plainName(name).key);
  const probe = tree("Ident", node.span);
  probe.payload = { text: key, key };
  return (
    meaningsOf(context, probe)?.[0]?.symbol.type ??
    failType(context, node, "SemParameterRequiresAType", `parameter '${name?.text}' requires a type`)
  );
}

/** `using` gives a type to the parameters that are declared without one. */
export function checkUsingSection(context: Context, node: Node): Node {
  const groups = node.children
    .filter(({ kind }) => kind !== "CommentStmt")
    .map((group) => {
      if (group.kind !== "IdentDefs" || group.at(-2).kind === "Empty") return illFormed(context, group);
      const type = checkType(context, group.at(-2));
      const names = group.children.slice(0, -2).map((name) => {
        const symbol = defineSymbol(context, splitName(name), "param");
        symbol.type = type;
        symbol.flags |= SymbolFlag.used;
        context.scope.add(usingKey(symbol.name.key), { symbol, stamp: symbol.id });
        return symbolNode(symbol, name.span);
      });
      return group.withChildren([...names, ...group.children.slice(-2)]);
    });
  return node.withChildren(groups);
}
