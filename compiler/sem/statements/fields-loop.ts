import { emptyNode, type Node, tree } from "../../model/tree.ts";
import { sameType } from "../../model/type-identity.ts";
import { valueType } from "../../model/type-queries.ts";
import type { ObjectType, RecordItem, Type } from "../../model/types.ts";
import { type Context, changed, inNewScope } from "../context.ts";
import { fieldAccess, tupleElement } from "../expressions/members.ts";
import { booleanNode, textNode } from "../nodes.ts";
import { reportTypeMismatch } from "../overloads/mismatch.ts";
import { fail } from "../reporting.ts";
import { nameOf } from "../spelling.ts";
import { completeObject } from "../types/objects.ts";
import { isMovable, rewriteTree, sealed } from "../walks.ts";
import { labelFor } from "./case-labels.ts";
import { checkStatement } from "./lists.ts";

/** `for x in fields(a)` is one copy of the body for each field, with the field in the variable's place. */
export function unrollFieldsLoop(outer: Context, loop: Node, call: Node, withNames: boolean): Node {
  const { span } = loop;
  const context = changed(outer, { inLoop: false, inBlock: true });
  const subjects = call.children
    .slice(1)
    .map((argument) => (argument.kind === "HiddenAddr" ? argument.at(0) : argument));
  const keys = loop.children.slice(0, -2).map((name) => nameOf(name)?.key);
  const type = valueType(subjects[0]?.type ?? context.builtins.error);
  if (keys.length !== subjects.length + Number(withNames))
    return fail(context, loop, "SemWrongNumberOfVariables", "wrong number of variables");
  const shapeOf = (each: Type): Type =>
    each.kind === "tuple" ? { kind: "tuple", elements: each.elements.map(() => context.builtins.void) } : each;
  const stray = subjects.find((subject) => !sameType(shapeOf(valueType(subject.checkedType)), shapeOf(type)));
  if (stray !== undefined) return reportTypeMismatch(context, type, stray);

  const step = (name: string, access: (subject: Node) => Node): Node => {
    const values = [...(withNames ? [textNode(context, name, span)] : []), ...subjects.map(access)];
    const replace = (node: Node): Node | undefined => {
      if (node.checked) return node;
      if (node.kind === "DotExpr") return node.withChildren([rewriteTree(node.at(0), replace), node.at(1)]);
      const isName = node.kind === "Ident" || (node.kind === "Sym" && node.symbol.unclaimed);
      const value = isName ? values[keys.indexOf(nameOf(node)?.key)] : undefined;
      return value && (isMovable(value) ? sealed(value.withSpan(node.span)) : value);
    };
    const body = checkStatement(inNewScope(context), rewriteTree(loop.at(-1), replace));
    // Unlike a block, an `if` gives the copy a scope without catching its `break`.
    return tree("IfStmt", span, [tree("ElifBranch", span, [booleanNode(context, true, span), body])]);
  };
  const visit = (item: RecordItem): Node[] => {
    const own = step(item.field.name.text, (subject) => fieldAccess(subject, item.field, span));
    if (item.kind === "field" || subjects[0] === undefined) return [own];
    const selector = fieldAccess(subjects[0], item.field, span);
    const branches = item.branches.map(({ labels, isElse, items }) => {
      const body = tree("StmtList", span, items.flatMap(visit));
      return isElse
        ? tree("Else", span, [body])
        : tree("OfBranch", span, [...labels.map((label) => labelFor(label, selector.checkedType, span)), body]);
    });
    return [own, tree("CaseStmt", span, [selector, ...branches])];
  };
  const visitObject = (object: ObjectType | undefined): Node[] =>
    object === undefined
      ? []
      : [...completeObject(context, object).items.flatMap(visit), ...visitObject(object.parent)];

  const steps =
    type.kind === "tuple"
      ? type.elements.map((_, index) =>
          step(type.names?.[index]?.text ?? `Field${index}`, (subject) => elementOf(context, subject, index)),
        )
      : visitObject(type.kind === "object" ? type : undefined);
  return tree("BlockStmt", span, [emptyNode(span), tree("StmtList", span, steps)]);
}

function elementOf(context: Context, tuple: Node, index: number): Node {
  const type = valueType(tuple.checkedType);
  return tupleElement(
    context,
    tuple,
    index,
    (type.kind === "tuple" ? type.elements[index] : undefined) ?? context.builtins.error,
  );
}
