import type { Node } from "../../model/tree.ts";
import type { Type } from "../../model/types.ts";
import type { Identifier } from "../../source/identifier.ts";
import { renderTree } from "../../syntax/renderer.ts";
import type { Context } from "../context.ts";
import { failType, illFormed, reportError } from "../reporting.ts";
import { nameOf, plainName } from "../spelling.ts";
import { tupleOf } from "./patterns.ts";
import { checkType } from "./type-expressions.ts";

export function checkTupleType(context: Context, node: Node): Type {
  const names: Identifier[] = [];
  const elements: Type[] = [];
  for (const definitions of node.children) {
    if (definitions.kind !== "IdentDefs" || definitions.length < 3) return illFormed(context, definitions).checkedType;
    if (definitions.at(-1).kind !== "Empty")
      reportError(context, definitions.at(-1).span, "SemInitHereNotAllowed", "initialization not allowed here");
    const type = checkType(context, definitions.at(-2));
    for (const field of definitions.children.slice(0, -2)) {
      const name = nameOf(field);
      if (name === undefined)
        return failType(context, field, "SemIdentExpected", `identifier expected, but found: ${renderTree(field)}`);
      if (names.some(({ key }) => key === plainName(name).key))
        return failType(context, field, "SemRedefinitionOf", `attempt to redefine: '${name.text}'`);
      names.push(plainName(name));
      elements.push(type);
    }
  }
  return tupleOf(elements, names);
}

export function checkTupleConstructorType(context: Context, node: Node): Type {
  const isNamedField = (child: Node): boolean => child.kind === "ExprColonExpr";
  const elements = node.children.map((child) => checkType(context, isNamedField(child) ? child.at(1) : child));
  const names = node.children.filter(isNamedField).flatMap((child) => nameOf(child.at(0)) ?? []);
  return tupleOf(elements, names.length === node.length ? names : undefined);
}
