import { type NimSymbol, SymbolFlag } from "../../model/symbols.ts";
import { emptyNode, type Node, symbolNode, tree } from "../../model/tree.ts";
import type { DistinctType, GenericType, Type } from "../../model/types.ts";
import { type Context, changed, inNewScope, newSymbol } from "../context.ts";
import { boundClassNamedBy } from "../generics/bound-classes.ts";
import { checkGenericParameters } from "../generics/parameters.ts";
import { validateGenericType } from "../generics/type-instances.ts";
import { expandTypePragmas } from "../pragmas/macro-pragmas.ts";
import { applyPragmas } from "../pragmas/symbol-pragmas.ts";
import { failType, illFormed, reportError } from "../reporting.ts";
import { checkedName, type DeclaredName, declare, defineSymbol, introduce, splitName } from "../scopes/declare.ts";
import { isNamed } from "../spelling.ts";
import { annotatedTypeTree } from "./annotated-trees.ts";
import { checkEnumType } from "./enums.ts";
import { magicType } from "./magic-types.ts";
import { aliasOfObject, declareObjectType } from "./objects.ts";
import { isPattern, isTypeClass } from "./patterns.ts";
import { checkNoIllegalRecursion } from "./recursion.ts";
import { checkType, conceptType, withoutNil } from "./type-expressions.ts";

/** The definition that a type is being built for. */
export interface TypeOrigin {
  readonly symbol: NimSymbol;
  readonly instance?: Type["instance"];
  /** Takes the type as soon as it exists, so that its parts can refer to it. */
  publish(type: Type): void;
}

/** The type of a type's symbol. Within a section, definitions are resolved in the order in which they are needed. */
export function resolvedType(context: Context, symbol: NimSymbol): Type | undefined {
  if (symbol.type === undefined) context.library.unresolvedTypes.get(symbol)?.();
  // In an instance, a class that the signature bound means the type that it was bound to.
  const isNamedClass = symbol.type?.kind === "or" || symbol.type?.kind === "and" || symbol.type?.kind === "concept";
  const isInInstance = isNamedClass && context.frame.owner.routine?.instanceOf !== undefined && !context.module.frozen;
  return (isInInstance ? boundClassNamedBy(context, symbolNode(symbol, symbol.span))?.type : undefined) ?? symbol.type;
}

interface Entry {
  readonly node: Node;
  readonly name: DeclaredName;
  readonly symbol: NimSymbol;
}

export function checkTypeSection(outer: Context, section: Node): Node {
  const pendingObjects: (() => void)[] = [];
  const context = changed(outer, { pendingObjects });
  const entries: Entry[] = [];
  const kept: Node[] = [];
  for (const node of section.children.flatMap((child) => expandTypePragmas(context, child))) {
    if (node.kind === "CommentStmt" || node.faulty) continue;
    if (node.kind !== "TypeDef" || node.length !== 3) return illFormed(context, node);
    const name = splitName(node.at(0));
    if (name.name.kind === "Sym" && name.name.symbol.kind === "type" && name.name.symbol.type !== undefined) {
      reintroduce(context, name.name.symbol);
      kept.push(node);
    } else entries.push(declareType(context, node, name));
  }
  // Enum fields are names too, and may be needed by a definition that comes before theirs.
  for (const { node, symbol } of entries)
    if (node.at(2).kind === "EnumTy" && symbol.magic === undefined) resolvedType(context, symbol);
  for (const { symbol } of entries) resolvedType(context, symbol);
  for (const complete of pendingObjects) complete();
  for (const { node, name, symbol } of entries) {
    const type = symbol.type ?? context.builtins.error;
    if (type.kind === "generic" && type.declaration === symbol) validateGenericType(outer, type);
    else checkNoIllegalRecursion(context, symbol, type);
    const body = type.kind === "generic" ? node.at(2) : annotatedTypeTree(context, node.at(2), type);
    symbol.definition = node.withChildren([checkedName(symbol, name.pragmas), node.at(1), body]);
    const pointee = context.library.pointees.get(symbol);
    if (pointee !== undefined) pointee.definition = symbol.definition;
    kept.push(symbol.definition);
  }
  return section.withChildren(kept);
}

/** A definition that was checked before keeps its type, since values of it may exist. */
function reintroduce(context: Context, symbol: NimSymbol): void {
  declare(context, symbol);
  const fields = symbol.type?.kind === "enum" && !symbol.has(SymbolFlag.pure) ? symbol.type.fields : [];
  for (const field of fields) declare(context, field);
}

function declareType(context: Context, node: Node, name: DeclaredName): Entry {
  const symbol = defineSymbol(context, name, "type");
  symbol.definition = node;
  const inner = node.at(2).kind === "RefTy" || node.at(2).kind === "PtrTy" ? node.at(2).children.at(-1) : node.at(2);
  const trailing = inner?.kind === "ObjectTy" && inner.length > 0 ? inner.at(0).children : [];
  const pragmas = applyPragmas(context, symbol, [...name.pragmas, ...trailing]);
  declare(context, symbol);
  const { unresolvedTypes } = context.library;
  unresolvedTypes.set(symbol, () => {
    // A second request can only come from within the definition itself.
    unresolvedTypes.set(symbol, () => {
      symbol.type = { kind: "forward", symbol };
    });
    resolveDefinition(context, symbol, node);
    unresolvedTypes.delete(symbol);
  });
  return { node, name: { ...name, pragmas }, symbol };
}

function resolveDefinition(context: Context, symbol: NimSymbol, node: Node): void {
  const builtin = magicType(context, symbol, node.at(2));
  if (builtin !== undefined) symbol.type = builtin;
  else if (node.at(2).kind === "Empty")
    symbol.type = failType(
      context,
      node,
      "SemImplementationExpected",
      `implementation of '${symbol.name.text}' expected`,
    );
  else if (node.at(1).kind === "Empty") {
    const publish = (type: Type): void => {
      symbol.type = replaceForward(symbol.type, type);
    };
    publish(checkTypeBody(context, node.at(2), { symbol, publish }));
    if (symbol.attributes?.exportedToTarget && (symbol.type?.symbol !== symbol || symbol.type.kind === "int")) {
      reportError(context, symbol.span, "SemDisallowedExportcAlias", "{.exportc.} not allowed for type aliases");
    }
  } else {
    const generic: GenericType = { kind: "generic", declaration: symbol, parameters: [] };
    symbol.type = generic;
    context.library.definitions.set(symbol, { context, node });
    generic.parameters = checkGenericParameters(inNewScope(context), node.at(1), symbol);
  }
}

/** Whatever already refers to a placeholder must see the finished type, so the placeholder becomes that type. */
export function replaceForward(placeholder: Type | undefined, type: Type): Type {
  return placeholder?.kind === "forward" && placeholder !== type ? Object.assign(placeholder, type) : type;
}

/** Whether the right side of a definition makes a new type, rather than naming a structure. */
export function isNominalSyntax(node: Node): boolean {
  if (node.kind === "RefTy" || node.kind === "PtrTy")
    return node.length > 0 && node.at(-1).kind === "ObjectTy" && node.at(-1).length > 0;
  return (
    (node.kind === "ObjectTy" || node.kind === "EnumTy" || node.kind === "DistinctTy" || node.kind === "TypeClassTy") &&
    node.length > 0
  );
}

/** The right side of a type definition. */
export function checkTypeBody(context: Context, node: Node, origin: TypeOrigin): Type {
  const { symbol, instance } = origin;
  if ((node.kind === "StmtList" || node.kind === "Par") && node.length === 1)
    return checkTypeBody(context, node.at(0), origin);
  if (node.kind === "Infix" && isNamed(node.at(0), "not") && isNominalSyntax(node.at(1))) {
    const named = (type: Type): Type => ({ ...withoutNil(context, node, type), symbol, instance });
    return named(checkTypeBody(context, node.at(1), { ...origin, publish: (type) => origin.publish(named(type)) }));
  }
  // What `typeof` finds is that type under its own name.
  if (isTypeOfSyntax(node)) return checkType(context, node);
  if (!isNominalSyntax(node)) return nameStructure(context, checkType(context, node), origin);
  switch (node.kind) {
    case "ObjectTy":
      return declareObjectType(context, node, origin);
    case "EnumTy":
      return checkEnumType(context, node, origin);
    case "TypeClassTy":
      return Object.assign(conceptType(context, node), { symbol, instance, id: symbol.id });
    case "DistinctTy": {
      const type: DistinctType = { kind: "distinct", id: symbol.id, base: context.builtins.error, symbol, instance };
      origin.publish(type);
      type.base = checkType(context, node.at(0));
      return isTypeClass(type.base) ? { kind: "class", name: "distinct", argument: type.base, symbol } : type;
    }
    default: {
      const kind = node.kind === "RefTy" ? "ref" : "ptr";
      const pointerTo = (base: Type): Type => ({ kind, base, symbol, instance });
      const publish = (base: Type): void => origin.publish(pointerTo(base));
      return pointerTo(
        declareObjectType(context, node.at(-1), { symbol: pointeeSymbol(context, symbol), instance, publish }),
      );
    }
  }
}

function pointeeSymbol(context: Context, symbol: NimSymbol): NimSymbol {
  const known = context.library.pointees.get(symbol);
  if (known !== undefined) return known;
  const pointee = newSymbol(context, "type", `${symbol.name.text}:ObjectType`, symbol.span);
  pointee.owner = symbol.owner;
  pointee.flags = symbol.flags | SymbolFlag.anonymous;
  pointee.attributes = symbol.attributes;
  pointee.definition = symbol.definition;
  context.library.pointees.set(symbol, pointee);
  return pointee;
}

/** A structure takes the name that it is defined by, and a type that has a name already remembers it as an alias. */
function nameStructure(context: Context, type: Type, { symbol, instance }: TypeOrigin): Type {
  const isPrimitive = ["int", "float", "char", "bool", "cstring", "pointer"].includes(type.kind);
  if (isPrimitive && (symbol.attributes?.imported !== undefined || symbol.attributes?.exportedToTarget))
    return { ...type, symbol, alias: undefined };
  if (["error", "forward", "generic", "parameter", "deferred", "concept"].includes(type.kind)) return type;
  const hasName =
    (type.symbol !== undefined && type.kind !== "class" && type.kind !== "typedesc") ||
    type.instance !== undefined ||
    isPrimitive;
  if (!hasName) return { ...type, symbol, instance };
  if (type.kind === "object") return aliasOfObject(context, type, { symbol, instance });
  const isUnfinished = type.kind === "distinct" && type.base.kind === "error";
  return isUnfinished || isPattern(type) ? type : { ...type, alias: { symbol, instance } };
}

/** An `object` or `enum` that a macro put where a type's name belongs. */
export function checkAnonymousNominalType(context: Context, node: Node): Type {
  const symbol = newSymbol(context, "type", ":anonymous", node.span);
  symbol.definition = tree("TypeDef", node.span, [emptyNode(node.span), emptyNode(node.span), node]);
  symbol.type = checkTypeBody(context, node, { symbol, publish: () => undefined });
  introduce(context, symbol);
  return symbol.type;
}

function isTypeOfSyntax(node: Node): boolean {
  const isCall = node.kind === "Call" || node.kind === "Command";
  return node.kind === "TypeOfExpr" || (isCall && (isNamed(node.at(0), "typeof") || isNamed(node.at(0), "type")));
}
