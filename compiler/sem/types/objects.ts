import { type NimSymbol, SymbolFlag } from "../../model/symbols.ts";
import type { Node } from "../../model/tree.ts";
import { sameType } from "../../model/type-identity.ts";
import { allFields, lineage, objectBehind, ordinalBounds, withoutDistinct } from "../../model/type-queries.ts";
import type { Interval, ObjectType, RecordBranch, RecordItem, Type } from "../../model/types.ts";
import { type Context, newSymbol } from "../context.ts";
import { applyPragmas } from "../pragmas/symbol-pragmas.ts";
import { illFormed, reportError } from "../reporting.ts";
import { checkedName, defineSymbol, splitName } from "../scopes/declare.ts";
import { checkDefinitionStyle } from "../scopes/style.ts";
import { nameOf, plainName } from "../spelling.ts";
import { CaseLabels } from "../statements/case-labels.ts";
import { chosenWhenBranch } from "../statements/conditionals.ts";
import { unboundMentions } from "./deferred.ts";
import { describeType } from "./describe.ts";
import { labelIntervals } from "./intervals.ts";
import { isDependent } from "./patterns.ts";
import { embeddedTypes } from "./recursion.ts";
import { checkType } from "./type-expressions.ts";
import type { TypeOrigin } from "./type-sections.ts";
import { checkFieldType } from "./validity.ts";

/** Makes the type at once. Inside a type section, its fields wait until every name of the section has a type. */
export function declareObjectType(context: Context, node: Node, origin: TypeOrigin): ObjectType {
  const { symbol, instance } = origin;
  const inheritable = symbol.has(SymbolFlag.inheritable);
  const type: ObjectType = {
    kind: "object",
    id: symbol.id,
    parent: undefined,
    inheritable,
    items: [],
    fields: [],
    complete: false,
    symbol,
    instance,
  };
  origin.publish(type);
  context.library.incompleteObjects.set(type, () => {
    context.library.incompleteObjects.delete(type);
    checkObjectBody(context, node, type);
  });
  if (context.pendingObjects === undefined) completeObject(context, type);
  else context.pendingObjects.push(() => completeObject(context, type));
  return type;
}

/** A copy under another name. It is completed together with the original. */
export function aliasOfObject(context: Context, type: ObjectType, alias: Type["alias"]): ObjectType {
  const copy = { ...type, alias };
  if (type.complete) return copy;
  if (context.pendingObjects === undefined) return type;
  context.library.incompleteObjects.set(copy, () => Object.assign(copy, completeObject(context, type), { alias }));
  context.pendingObjects.push(() => completeObject(context, copy));
  return copy;
}

/** Checks an object's fields now, if they are still waiting. */
export function completeObject(context: Context, type: ObjectType): ObjectType {
  if (!type.complete) context.library.incompleteObjects.get(type)?.();
  return type;
}

function checkObjectBody(context: Context, node: Node, type: ObjectType): void {
  if (node.length !== 3) illFormed(context, node);
  else {
    if (node.at(1).kind === "OfInherit") inherit(context, node.at(1), type);
    type.items = checkRecord(context, node.at(2), type);
  }
  type.complete = true;
}

function inherit(context: Context, node: Node, type: ObjectType): void {
  const base = checkType(context, node.at(0));
  if (base.kind === "error" || isDependent(base)) return;
  const parent = objectBehind(base);
  const refuse = (kind: string, message: string): void => reportError(context, node.span, kind, message);
  if (base.kind === "generic")
    refuse(
      "SemCannotInstantiate",
      `cannot instantiate: '${describeType(context, base)}[${base.parameters.map(({ declaration }) => declaration.name.text).join(", ")}]'; Maybe generic arguments are missing?`,
    );
  else if (parent === undefined)
    refuse("SemExpectObjectForBase", "cannot inherit from a type that is not an object type");
  else if (!completeObject(context, parent).complete)
    refuse("SemIllegalRecursion", `illegal recursion in type '${type.symbol?.name.text}'`);
  else if (!parent.inheritable) {
    const hint = `to enable inheritance write '${describeType(context, base)} = object of RootObj'`;
    refuse("SemExpectNonFinalForBase", `inheritance only works with non-final objects; ${hint}`);
  } else {
    type.parent = parent;
    type.inheritable = !type.symbol?.has(SymbolFlag.final);
  }
}

function checkRecord(context: Context, node: Node, type: ObjectType): RecordItem[] {
  switch (node.kind) {
    case "Empty":
    case "NilLit":
    case "CommentStmt":
    case "DiscardStmt":
      return [];
    case "RecList":
    case "StmtList":
      return node.children.flatMap((child) => checkRecord(context, child, type));
    case "IdentDefs":
      return checkFields(context, node, type).map((field) => ({ kind: "field", field }));
    case "Sym":
      return [{ kind: "field", field: addField(context, node, node.symbol.type ?? context.builtins.error, type) }];
    case "RecWhen": {
      const isUndecided = node.children.some(
        (branch) => branch.length === 2 && unboundMentions(context, branch.at(0)).length > 0,
      );
      const chosen = isUndecided ? undefined : chosenWhenBranch(context, node);
      return chosen === undefined ? [] : checkRecord(context, chosen, type);
    }
    case "RecCase":
      return checkVariant(context, node, type);
    default:
      illFormed(context, node);
      return [];
  }
}

function checkFields(context: Context, node: Node, type: ObjectType): NimSymbol[] {
  if (node.at(-1).kind !== "Empty")
    reportError(context, node.at(-1).span, "SemInitHereNotAllowed", "initialization not allowed here");
  const fieldType = checkFieldType(context, node.at(-2), checkType(context, node.at(-2)));
  return fieldType.kind === "void"
    ? []
    : node.children.slice(0, -2).map((name) => addField(context, name, fieldType, type));
}

function addField(context: Context, node: Node, fieldType: Type, type: ObjectType): NimSymbol {
  const { name, exported, pragmas } = splitName(node);
  const spelled = nameOf(name);
  const field =
    spelled === undefined
      ? defineSymbol(context, splitName(name), "field")
      : newSymbol(context, "field", plainName(spelled), name.span);
  const known = allFields(type);
  field.type = fieldType;
  field.owner = type.symbol;
  field.position = known.length;
  if (exported || (name.kind === "Sym" && name.symbol.kind === "field" && name.symbol.has(SymbolFlag.exported)))
    field.flags |= SymbolFlag.exported;
  if (pragmas.length > 0) field.definition = checkedName(field, applyPragmas(context, field, pragmas));
  const hides = (other: NimSymbol): boolean =>
    other.name.key === field.name.key && (other.has(SymbolFlag.exported) || other.module === field.module);
  if (known.some(hides))
    reportError(context, field.span, "SemRedefinitionOf", `attempt to redefine: '${field.name.text}'`);
  checkDefinitionStyle(context, field);
  type.fields.push(field);
  return field;
}

const largestDiscriminator = 32768n;

function discriminatorFault(
  field: NimSymbol,
  bounds: Interval | undefined,
): [kind: string, message: string] | undefined {
  if (bounds === undefined) return ["SemExpectedOrdinal", "selector must be of an ordinal type"];
  if (bounds.low !== 0n) return ["SemExpectedLow0Discriminant", `low(${field.name.text}) must be 0 for discriminant`];
  if (bounds.high >= largestDiscriminator)
    return ["SemExpectedHighCappedDiscriminant", `len(${field.name.text}) must be less than ${largestDiscriminator}`];
  return undefined;
}

function checkVariant(context: Context, node: Node, type: ObjectType): RecordItem[] {
  const [field] = checkFields(context, node.at(0), type);
  if (field?.type === undefined || field.type.kind === "error" || isDependent(field.type)) return [];
  field.flags |= SymbolFlag.discriminator;
  const fault = discriminatorFault(field, ordinalBounds(withoutDistinct(field.type)));
  if (fault !== undefined) {
    reportError(context, node.span, ...fault);
    return [];
  }
  const labels = new CaseLabels(context, field.type);
  const branches: RecordBranch[] = [];
  for (const branch of node.children.slice(1)) {
    const isElse = branch.kind === "Else";
    const written = branch.children.slice(0, -1);
    if (written.some((label) => unboundMentions(context, label).length > 0)) return [];
    const values = isElse ? labels.missing() : labelIntervals(labels.add(written));
    branches.push({ labels: values, isElse, items: checkRecord(context, branch.at(-1), type) });
  }
  if (!branches.some(({ isElse }) => isElse)) labels.requireComplete(node);
  return [{ kind: "case", field, branches }];
}

/** Completes all objects that a value of the type holds. False when one of them is being checked, so holds itself. */
export function completeDeeply(context: Context, type: Type, path: readonly Type[] = []): boolean {
  if (
    path.includes(type) ||
    type.kind === "forward" ||
    (type.kind === "object" && !completeObject(context, type).complete)
  )
    return false;
  return embeddedTypes(type).every((part) => completeDeeply(context, part, [...path, type]));
}

/** An object type, then its ancestors, also inside the type section that defines them. */
export function completeLineage(context: Context, type: ObjectType): ObjectType[] {
  return lineage(type, (step) => completeObject(context, step));
}

export function inheritsFrom(type: ObjectType | undefined, ancestor: ObjectType): boolean {
  return type !== undefined && lineage(type).some((step) => sameType(step, ancestor));
}

export function commonAncestor(left: ObjectType, right: ObjectType): ObjectType | undefined {
  return lineage(left).find((ancestor) => inheritsFrom(right, ancestor));
}

/** The type by which an object is usually named: for `ref object`, the reference. */
export function declaredParent(object: ObjectType): Type {
  const name = object.symbol?.has(SymbolFlag.anonymous) ? object.symbol.definition?.at(0) : undefined;
  const declared = name === undefined ? undefined : splitName(name).name;
  if (declared?.kind !== "Sym") return object;
  const { type } = declared.symbol;
  return type?.kind === "generic"
    ? { kind: "ref", base: object, symbol: declared.symbol, instance: object.instance }
    : (type ?? object);
}
