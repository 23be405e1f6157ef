import { callKinds } from "../../model/node-kinds.ts";
import { emptyNode, type Node, tree } from "../../model/tree.ts";
import { sameType } from "../../model/type-identity.ts";
import { objectBehind, valueType } from "../../model/type-queries.ts";
import type { IntegerType, Type } from "../../model/types.ts";
import { constantOf } from "../constants/constant-of.ts";
import { convertConstant, ordinalConstant } from "../constants/conversions.ts";
import type { Context } from "../context.ts";
import { checkNotNil } from "../effects/not-nil.ts";
import { addressOf } from "../expressions/locations.ts";
import { rejectUnfitValue } from "../expressions/names.ts";
import { isFloatLiteral, isLiteralType, isOrWasLiteral, withoutLiteral } from "../nodes.ts";
import { isFaulty, poisoned } from "../reporting.ts";
import { isPattern } from "../types/patterns.ts";
import { finalExpression, replaceFinalExpression } from "../walks.ts";
import { matchAsLiteral, matchByConverter, matchDirectly } from "./arguments.ts";
import { reportTypeMismatch } from "./mismatch.ts";
import { isUnsettled } from "./relation.ts";
import { holds } from "./relation-numbers.ts";
import { TypeMatch } from "./type-match.ts";

/** A checked expression as a value of the given type, or an error when no implicit conversion leads there. */
export function fit(context: Context, type: Type, node: Node): Node {
  if (isFaulty(node)) return node;
  if (type.kind === "error") return poisoned(context, node);
  if (node.type === type && type.kind !== "proc") return node;
  // Tables of data have many thousands of these.
  if (node.kind === "IntLit" && type.kind === "int" && isLiteralFor(type, node))
    return ordinalConstant(node.integer, type, node.span);
  return tryFit(context, type, node) ?? reportTypeMismatch(context, type, node);
}

function isLiteralFor(type: IntegerType, { type: given, integer }: Node): boolean {
  return given?.kind === "int" && isLiteralType(given) && given.name !== type.name && holds(type, integer, integer);
}

export function tryFit(context: Context, type: Type, node: Node): Node | undefined {
  const match = new TypeMatch(context, node);
  const argument =
    matchDirectly(match, type, node) ?? matchByConverter(match, type, node) ?? matchAsLiteral(match, type, node);
  if (argument === undefined) return undefined;
  return isPattern(type) && argument.node.type !== undefined
    ? convert(context, withoutLiteral(context, argument.node.type), argument.node)
    : convert(context, type, argument.node);
}

/** Makes the conversion explicit, for an expression that is known to suit the type. */
export function convert(context: Context, type: Type, node: Node): Node {
  const given = node.type;
  if (given === undefined || isFaulty(node)) return node;
  switch (type.kind) {
    case "var":
    case "lent":
      return addressOf(convert(context, type.base, node), type);
    case "sink":
      return convert(context, type.base, node);
    case "static":
      return type.value ?? node;
    case "typedesc":
    case "typed":
    case "untyped":
    case "error":
      return node;
    default:
  }
  if (given.kind === "proc") {
    const unfit = rejectUnfitValue(context, node);
    if (unfit !== undefined) return unfit;
  }
  if (type.notNil) checkNotNil(context, node);
  if (sameType(type, given))
    return isOrWasLiteral(context, given) || isFloatLiteral(context, node) ? node.withType(type) : node;
  const last = finalExpression(node);
  const rebuilt =
    rebuildConstructor(context, type, last) ??
    (isUnsettled(given) || isLiteralType(given) ? rebuildBranches(context, type, last) : undefined);
  if (rebuilt !== undefined) return replaceFinalExpression(node, rebuilt);
  const value = constantOf(node);
  return (value && convertConstant(context, value, type, node.span)) ?? hiddenConversion(type, node);
}

export function hiddenConversion(type: Type, node: Node): Node {
  const isInherited = objectBehind(type) !== undefined || type.kind === "tuple";
  return tree(isInherited ? "HiddenSubConv" : "HiddenStdConv", node.span, [emptyNode(node.span), node], type);
}

/** A constructor takes the type that it is used as, part by part. */
function rebuildConstructor(context: Context, type: Type, node: Node): Node | undefined {
  const given = valueType(node.checkedType);
  const withParts = (change: (part: Node, index: number) => Node, as: Type): Node => {
    const changePart = (part: Node, index: number): Node => {
      if (part.kind === "Range") return part.withChildren(part.children.map((bound) => change(bound, index)));
      return part.kind === "ExprColonExpr"
        ? part.withChildren([part.at(0), change(part.at(1), index)])
        : change(part, index);
    };
    return node.withChildren(node.children.map(changePart)).withType(as);
  };
  if (node.kind === "NilLit") return node.withType(type);
  if (node.kind === "Sym" && node.symbol.kind === "const" && isUnsettled(given) && node.symbol.value !== undefined)
    return convert(context, type, node.symbol.value.withSpan(node.span));
  if (node.kind === "TupleConstr" && type.kind === "tuple")
    return withParts((part, index) => convert(context, type.elements[index] ?? part.checkedType, part), type);
  if (node.kind === "Curly" && type.kind === "set") {
    return withParts(
      (part) =>
        convertConstant(context, constantOf(part) ?? part, type.element, part.span) ??
        convert(context, type.element, part),
      type,
    );
  }
  if (!("element" in type) || !isUnsettled(given)) return undefined;
  const opened = (whole: Node): Node =>
    type.kind === whole.type?.kind ? whole.withType(type) : hiddenConversion(type, whole);
  const { element } = type;
  if (node.kind === "Bracket") {
    return opened(
      withParts(
        (part) => convert(context, element, part),
        given.kind === "array" ? { kind: "array", index: given.index, element } : { kind: "seq", element },
      ),
    );
  }
  const isSeqLiteral =
    callKinds.has(node.kind) &&
    node.at(0).kind === "Sym" &&
    node.at(0).symbol.magic === "ArrayToSeq" &&
    node.at(1).kind === "Bracket";
  if (!isSeqLiteral) return undefined;
  return opened(
    tree(
      "Bracket",
      node.span,
      node.at(1).children.map((part) => convert(context, element, part)),
      { kind: "seq", element },
    ),
  );
}

function rebuildBranches(context: Context, type: Type, node: Node): Node | undefined {
  if (!["IfExpr", "IfStmt", "CaseStmt", "TryStmt", "WhenStmt"].includes(node.kind)) return undefined;
  const branches = node.children.map((branch, index) => {
    if (index === 0 && node.kind === "TryStmt") return convert(context, type, branch);
    if ((index === 0 && node.kind === "CaseStmt") || branch.kind === "Finally") return branch;
    return branch.withChildren([...branch.children.slice(0, -1), convert(context, type, branch.at(-1))]);
  });
  return node.withChildren(branches).withType(type);
}
