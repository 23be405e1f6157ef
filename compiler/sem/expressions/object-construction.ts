import { type NimSymbol, SymbolFlag } from "../../model/symbols.ts";
import { type Node, symbolNode, tree } from "../../model/tree.ts";
import { intervalsContain, ordinalBounds, withoutDistinct } from "../../model/type-queries.ts";
import type { Interval, ObjectType, RecordBranch, RecordItem, Type } from "../../model/types.ts";
import { renderTree } from "../../syntax/renderer.ts";
import { constantOf } from "../constants/constant-of.ts";
import type { Context, Narrowing } from "../context.ts";
import { typeDescOf } from "../nodes.ts";
import { fit } from "../overloads/implicit-conversion.ts";
import { fail, isFaulty, poisoned, reportError } from "../reporting.ts";
import { markUsed } from "../scopes/usage.ts";
import { nameOf } from "../spelling.ts";
import { describeValues } from "../statements/case-labels.ts";
import { annotatedTypeTree } from "../types/annotated-trees.ts";
import { describeType } from "../types/describe.ts";
import { subtractIntervals } from "../types/intervals.ts";
import { completeObject } from "../types/objects.ts";
import { checkType } from "../types/type-expressions.ts";
import { requiresInitialization } from "../types/validity.ts";
import { sameExpression } from "../walks.ts";
import { checkExpression } from "./expression.ts";
import { findField, undeclaredField } from "./members.ts";

export function checkObjectConstruction(context: Context, node: Node): Node {
  const isRecheck = node.type !== undefined && node.at(0).kind !== "Ident";
  const type = isRecheck ? node.checkedType : checkType(context, node.at(0));
  return constructObject(context, node, annotatedTypeTree(context, node.at(0), typeDescOf(type)), type);
}

/** One object constructor, with the values given so far by field position. */
interface Construction {
  readonly context: Context;
  readonly node: Node;
  readonly given: Map<number, Node>;
  readonly missing: NimSymbol[];
}

export function constructObject(context: Context, node: Node, typeTree: Node, type: Type): Node {
  const object = type.kind === "ref" ? type.base : type;
  if (type.kind === "error") return poisoned(context, node);
  if (object.kind !== "object")
    return fail(context, node, "SemExpectedObjectType", "object constructor needs an object type");
  const errorsBefore = context.sink.errorCount;
  const construction: Construction = { context, node, given: new Map(), missing: [] };
  const fields = node.children.slice(1).map((child) => checkFieldValue(construction, child, type, object));
  for (let step: ObjectType | undefined = completeObject(context, object); step !== undefined; step = step.parent) {
    checkItems(construction, step.items, object.symbol?.has(SymbolFlag.requiresInit) ?? false);
  }
  if (construction.missing.length > 0) {
    const names = construction.missing.map(({ name }) => name.text).join(", ");
    reportError(
      context,
      node.span,
      "SemObjectRequiresFieldInit",
      `The ${describeType(context, type)} type requires the following fields to be initialized: ${names}.`,
    );
  }
  const checked = tree("ObjConstr", node.span, [typeTree, ...fields], type);
  return checked.faulty || context.sink.errorCount > errorsBefore ? poisoned(context, checked) : checked;
}

function checkFieldValue({ context, given }: Construction, node: Node, type: Type, object: ObjectType): Node {
  const name = node.kind === "ExprColonExpr" ? nameOf(node.at(0)) : undefined;
  if (name === undefined)
    return fail(context, node, "SemFieldAssignmentInvalid", `Invalid field assignment '${renderTree(node)}'`);
  const field = findField(context, object, node.at(0));
  if (field?.type === undefined) {
    const isPrivate = object.fields.some((each) => each.name.key === name.key);
    return isPrivate
      ? fail(context, node.at(0), "SemFieldNotAccessible", `the field '${name.text}' is not accessible.`)
      : undeclaredField(context, node.at(0), name, type);
  }
  if (given.has(field.position))
    return fail(context, node.at(0), "SemFieldInitTwice", `field initialized twice: '${name.text}'`);
  markUsed(context, field, node.span);
  const value = fit(context, field.type, checkExpression(context, node.at(1)));
  given.set(field.position, value);
  return tree("ExprColonExpr", node.span, [symbolNode(field, node.at(0).span), value]);
}

function givenFields({ given }: Construction, items: readonly RecordItem[]): NimSymbol[] {
  const all = (item: RecordItem): NimSymbol[] => [
    item.field,
    ...(item.kind === "case" ? item.branches.flatMap((branch) => branch.items.flatMap(all)) : []),
  ];
  return items.flatMap(all).filter(({ position }) => given.has(position));
}

function checkItems(construction: Construction, items: readonly RecordItem[], allRequired: boolean): void {
  for (const item of items) {
    const { field } = item;
    const isRequired = (): boolean =>
      allRequired ||
      field.has(SymbolFlag.requiresInit) ||
      (field.type !== undefined && requiresInitialization(field.type));
    if (!construction.given.has(field.position) && isRequired()) construction.missing.push(field);
    const active = item.kind === "case" ? checkVariant(construction, field, item.branches) : [];
    for (const branch of active) checkItems(construction, branch.items, allRequired);
  }
}

/** Checks that the fields given belong to the branch that the discriminator selects. Gives the branches that may be active. */
function checkVariant(
  construction: Construction,
  discriminator: NimSymbol,
  branches: readonly RecordBranch[],
): readonly RecordBranch[] {
  const { context, node } = construction;
  const used = branches.filter(({ items }) => givenFields(construction, items).length > 0);
  const namesIn = (branch: RecordBranch | undefined): string[] =>
    givenFields(construction, branch?.items ?? []).map(({ name }) => name.text);
  const quoted = (branch: RecordBranch | undefined): string =>
    namesIn(branch)
      .map((name) => `'${name}'`)
      .join(", ");
  const refuse = (kind: string, message: string, at = node): readonly RecordBranch[] => {
    reportError(context, at.span, kind, message);
    return [];
  };
  const [branch, other] = used;
  if (other !== undefined) {
    return refuse(
      "SemDisjointFields",
      `The fields ${quoted(branch)} and ${quoted(other)} cannot be initialized together, because they are from conflicting branches in the case object.`,
    );
  }
  const value = construction.given.get(discriminator.position);
  if (value !== undefined && isFaulty(value)) return [];
  const constant = value === undefined ? 0n : constantOf(value)?.payload;
  const type = discriminator.type ?? context.builtins.int;
  const unproven = `cannot prove that it's safe to initialize ${quoted(branch)} with the runtime value for the discriminator '${discriminator.name.text}'`;
  if (typeof constant === "bigint") {
    const selected = branches.filter(({ labels }) => intervalsContain(labels, constant));
    if (branch !== undefined && value === undefined) return refuse("SemUnsafeRuntimeDiscriminantInit", unproven);
    if (branch === undefined || selected.includes(branch)) return selected;
    const shown = describeValues(type, [{ low: constant, high: constant }]);
    const selection = `a case selecting discriminator '${discriminator.name.text}' with value '${shown}' appears in the object construction`;
    return refuse(
      "SemConflictingDiscriminantInit",
      `${selection}, but the field(s) ${namesIn(branch).join(", ")} are in conflict with this value.`,
    );
  }
  if (branch === undefined || value === undefined) return branches;
  if (context.trustsDiscriminators) return [branch];
  const known = possibleValues(context, value);
  if (typeof known === "string") {
    return refuse("SemUnsafeRuntimeDiscriminantInit", known === "" ? unproven : known, value);
  }
  const conflicting = subtractIntervals(known, branch.labels);
  if (conflicting.length === 0) return [branch];
  const conflict = `possible values {${describeValues(type, conflicting)}} are in conflict with discriminator values for selected object branch ${branches.indexOf(branch) + 1}`;
  return refuse("SemConflictingDiscriminantValues", conflict, value);
}

/** What a run-time discriminator can be, or why that is unknown. */
function possibleValues(context: Context, written: Node): readonly Interval[] | string {
  const value = written.kind === "HiddenStdConv" || written.kind === "HiddenSubConv" ? written.at(1) : written;
  const bounds = ordinalBounds(value.checkedType);
  let narrowing: Narrowing | undefined = context.narrowed;
  const subject = value.kind === "HiddenDeref" ? value.at(0) : value;
  while (narrowing !== undefined && !(subject.kind === "Sym" && sameExpression(narrowing.subject, subject)))
    narrowing = narrowing.outer;
  if (narrowing === undefined)
    return withoutDistinct(value.checkedType).kind === "range" && bounds !== undefined ? [bounds] : "";
  if (bounds === undefined || bounds.high - bounds.low > 0xffffn)
    return "branch initialization with a runtime discriminator only supports ordinal types with 2^16 elements or less.";
  const { kind, type } = subject.symbol;
  if (kind === "var" || kind === "result" || type?.kind === "var")
    return "runtime discriminator must be immutable if branch fields are initialized, a 'let' binding is required.";
  return (
    narrowing.values ??
    "branch initialization with a runtime discriminator is not supported inside of an `elif` branch."
  );
}
