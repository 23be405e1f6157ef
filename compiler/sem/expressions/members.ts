import { type NimSymbol, SymbolFlag } from "../../model/symbols.ts";
import { integerNode, type Node, symbolNode, tree } from "../../model/tree.ts";
import { sameType } from "../../model/type-identity.ts";
import { objectBehind, valueType } from "../../model/type-queries.ts";
import type { ObjectType, Type } from "../../model/types.ts";
import type { Identifier } from "../../source/identifier.ts";
import type { Context } from "../context.ts";
import { proveFieldAccess } from "../effects/field-proofs.ts";
import { booleanNode, staticValueType, typeNode } from "../nodes.ts";
import { fail, isFaulty } from "../reporting.ts";
import type { Scope } from "../scopes/scope.ts";
import { markUsed, nearestSpelling } from "../scopes/usage.ts";
import { nameOf, plainName } from "../spelling.ts";
import { describeTypeWithPlace } from "../types/describe.ts";
import { completeObject } from "../types/objects.ts";
import { dereferenced, readThrough } from "./locations.ts";
import { symbolExpression } from "./names.ts";

function isFieldVisible(context: Context, holder: ObjectType, field: NimSymbol): boolean {
  const home = field.module;
  if (
    field.has(SymbolFlag.exported) ||
    home === context.module.symbol ||
    home === context.root.symbol ||
    context.friends.includes(home)
  )
    return true;
  for (let scope: Scope | undefined = context.scope; scope !== undefined; scope = scope.parent) {
    if (
      scope.openedTypes?.some((opened) =>
        opened.kind === "object" ? sameType(opened, holder) : opened === field.owner,
      )
    )
      return true;
  }
  return false;
}

/** The field that a name or a field's symbol means in an object type, inherited ones included. */
export function findField(context: Context, type: ObjectType, name: Node): NimSymbol | undefined {
  const spelled = nameOf(name);
  const key = spelled && plainName(spelled).key;
  // A symbol in a checked tree proves that the field was visible where the tree was written.
  const isProven = name.kind === "Sym" && name.symbol.kind === "field";
  for (let step: ObjectType | undefined = type; step !== undefined; step = step.parent) {
    const field = completeObject(context, step).fields.find((each) => each.name.key === key);
    if (field !== undefined && (isProven || isFieldVisible(context, step, field))) return field;
  }
  return undefined;
}

export function tupleElement(context: Context, tuple: Node, index: number, type: Type, span = tuple.span): Node {
  return readThrough(tree("BracketExpr", span, [tuple, integerNode(BigInt(index), span, context.builtins.int)], type));
}

export function fieldAccess(object: Node, field: NimSymbol, span = object.span): Node {
  return readThrough(tree("DotExpr", span, [object, symbolNode(field, span)], field.type));
}

/** `Enum.field`, `Generic[int].T`, and the type of a field. */
function memberOfType(context: Context, node: Node, type: Type, name: Identifier): Node | undefined {
  const enumeration = type.kind === "range" ? type.base : type;
  const enumField =
    enumeration.kind === "enum" ? enumeration.fields.find((field) => field.name.key === name.key) : undefined;
  if (enumField !== undefined) return symbolExpression(context, enumField, node);
  if (type.kind === "bool" && (name.key === "true" || name.key === "false"))
    return booleanNode(context, name.key === "true", node.span);
  const object = objectBehind(type);
  const fieldType =
    type.kind === "tuple"
      ? type.elements[type.names?.findIndex(({ key }) => key === name.key) ?? -1]
      : object && findField(context, object, node.at(1))?.type;
  return genericArgument(context, node, type, name) ?? (fieldType && typeNode(fieldType, node.span));
}

function genericArgument(context: Context, node: Node, type: Type, name: Identifier): Node | undefined {
  const builtin = name.key === "T" && "element" in type ? type.element : undefined;
  const application = type.kind === "invocation" ? type : type.instance;
  const index =
    application?.generic.parameters.findIndex(({ declaration }) => plainName(declaration.name).key === name.key) ?? -1;
  const argument = application?.arguments[index] ?? builtin;
  if (argument?.kind === "static" && argument.value !== undefined)
    return argument.value.withSpan(node.span).withType(staticValueType(context, argument.value.type ?? argument.base));
  const parent = objectBehind(type)?.parent;
  return argument === undefined
    ? parent && genericArgument(context, node, parent, name)
    : typeNode(argument, node.span);
}

/** What `receiver.name` means without any routine: a field, or a member of a type. */
export function builtinMember(context: Context, node: Node, receiver: Node): Node | undefined {
  const spelled = nameOf(node.at(1));
  if (receiver.type === undefined || spelled === undefined || isFaulty(receiver)) return undefined;
  const name = plainName(spelled);
  if (receiver.type.kind === "typedesc")
    return receiver.type.base && memberOfType(context, node, receiver.type.base, name);
  const value = dereferenced(receiver);
  const type = valueType(value.checkedType);
  if (type.kind === "distinct" && type.symbol?.attributes?.borrows) {
    return builtinMember(context, node, tree("Conv", node.span, [typeNode(type.base, node.span), value], type.base));
  }
  const field = type.kind === "object" ? findField(context, type, node.at(1)) : undefined;
  if (field !== undefined) {
    markUsed(context, field, node.span);
    const access = fieldAccess(value, field, node.span);
    if (type.kind === "object" && access.kind === "DotExpr") proveFieldAccess(context, access, type, field);
    return access;
  }
  const index = type.kind === "tuple" ? (type.names?.findIndex(({ key }) => key === name.key) ?? -1) : -1;
  const element = type.kind === "tuple" ? type.elements[index] : undefined;
  return element === undefined
    ? genericArgument(context, node, valueType(receiver.type), name)
    : tupleElement(context, value, index, element, node.span);
}

export function undeclaredField(context: Context, node: Node, name: Identifier, type: Type | undefined): Node {
  const object = type && objectBehind(type);
  const owner = type?.symbol !== undefined ? type : object;
  const place = owner === undefined ? "" : ` for type ${describeTypeWithPlace(context, owner)}`;
  const isPrivate = object?.fields.some((field) => field.name.key === name.key);
  const similar = nearestSpelling(name, object?.fields.map((field) => field.name) ?? []);
  const help = isPrivate
    ? [`the field is private: export it as '${name.text}*'`]
    : similar === undefined
      ? []
      : [`did you mean '${similar}'?`];
  return fail(context, node, "SemUndeclaredField", `undeclared field: '${name.text}'${place}`, { help });
}
