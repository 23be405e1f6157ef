import type { Node } from "../model/tree.ts";
import {
  blankLine,
  choice,
  fill,
  firstTextOf,
  indent,
  type Layout,
  lineBreak,
  lines,
  row,
  rowOf,
  widthOf,
} from "./layout.ts";
import { closedList, isChecked, itemsOf, layOutName, visible } from "./render-expression.ts";
import { layOutClosed, layOutLeftOperand } from "./render-grouping.ts";
import { layOut, layOutStatement, layOutWithBlocks } from "./renderer.ts";

export function isPresent(node: Node | undefined): node is Node {
  return node !== undefined && node.kind !== "Empty";
}

/** `prefix` and the node, or nothing when the node is missing. */
export function optional(prefix: string, node: Node | undefined): Layout {
  return isPresent(node) ? row(prefix, layOut(node)) : "";
}

function isList(node: Node): boolean {
  return (
    node.kind === "StmtList" || node.kind === "StmtListExpr" || node.kind === "StmtListType" || node.kind === "RecList"
  );
}

/** Nested lists are shown flat. */
export function layOutLines(node: Node | undefined): Layout {
  if (!isPresent(node)) return "";
  const shown = visible(node);
  return isList(shown) ? rowOf(shown.children.map(layOutLines)) : row(lineBreak, layOutStatement(shown));
}

export function layOutBody(body: Node | undefined): Layout {
  return indent(layOutLines(body));
}

/** A clause's head, and its body: on the same line when that is no list and `inline` is set. */
export function layOutClause(node: Node, inline = false): Layout {
  const body = node.children.at(-1);
  const head = clauseHead(node);
  return inline && body !== undefined && !isList(visible(body))
    ? row(head, ": ", layOut(body))
    : row(head, ":", layOutBody(body));
}

function clauseHead(node: Node, conditionKeyword = "elif "): Layout {
  const operands = node.children.slice(0, -1);
  switch (node.kind) {
    case "ElifBranch":
    case "ElifExpr":
      return row(conditionKeyword, closedList(operands));
    case "OfBranch":
      return row("of ", closedList(operands));
    case "ExceptBranch":
      return row(operands.length > 0 ? "except " : "except", closedList(operands));
    default:
      return node.kind === "Finally" ? "finally" : "else";
  }
}

export function layOutConditional(node: Node, keyword: "if " | "when "): Layout {
  const heads = node.children.map((branch, index) => clauseHead(branch, index === 0 ? keyword : "elif "));
  const bodies = node.children.map((branch) => branch.children.at(-1));
  const broken = rowOf(
    heads.flatMap((head, index) => [index > 0 ? lineBreak : "", head, ":", layOutBody(bodies[index])]),
  );
  const isStatement = node.children[0]?.kind === "ElifBranch" && node.kind !== "IfExpr";
  if (isStatement || bodies.some((body) => body === undefined || isList(visible(body)))) return broken;
  return choice(
    rowOf(heads.flatMap((head, index) => [index > 0 ? " " : "", head, ": ", layOut(bodies[index])])),
    broken,
  );
}

export function layOutCase(node: Node): Layout {
  return row(
    "case ",
    layOutClosed(node.children[0]),
    lines(node.children.slice(1).map((branch) => layOutClause(branch))),
  );
}

export function layOutTry(node: Node): Layout {
  return row("try:", layOutBody(node.children[0]), lines(node.children.slice(1).map((branch) => layOutClause(branch))));
}

/** A generic parameter may have `in` or `out` before it. */
function layOutDefinedName(name: Node): Layout {
  return name.kind === "Prefix" ? row(layOut(name.children[0]), " ", layOutName(name.children[1])) : layOutName(name);
}

/** The names, type and value of `IdentDefs`, `ConstDef` and `VarTuple`. */
export function layOutDefinition(node: Node, layOutValue: (value: Node) => Layout): Layout {
  const isUnpacking = node.kind === "VarTuple";
  // The pattern of a `for` has no value.
  const valueless = isUnpacking && !isPresent(node.children.at(-1));
  const names = fill(node.children.slice(0, valueless ? -1 : -2).map(layOutDefinedName), ",", 4);
  if (valueless) return row("(", names, ")");
  const [type, value] = [node.children.at(-2), node.children.at(-1)];
  const head = isUnpacking ? row("(", names, ")") : names;
  if (!isPresent(value)) return row(head, optional(": ", type));
  if (value.kind === "Call" && value.children[0]?.kind === "Empty") {
    // `var a: T:` and a block.
    return row(head, ": ", layOutLeftOperand(type, 0), layOutValue(value));
  }
  const typed = isPresent(type) ? row(head, ": ", layOutClosed(type)) : head;
  const isBlock = isList(value) && value.length > 1 && (value.kind !== "StmtListExpr" || isChecked(value));
  return isBlock ? row(typed, " =", layOutBody(value)) : row(typed, " = ", layOutValue(value));
}

export function layOutSection(node: Node, keyword: string): Layout {
  const definitions = node.children.map((child) =>
    ["IdentDefs", "ConstDef", "VarTuple"].includes(child.kind)
      ? layOutDefinition(child, layOutWithBlocks)
      : layOut(child),
  );
  const mayShareLine = keyword !== "type" && keyword !== "const" && node.children[0]?.kind !== "CommentStmt";
  if (node.length === 1 && mayShareLine) return row(keyword, " ", ...definitions);
  return row(keyword, indent(lines(definitions)));
}

export function layOutTypeDefinition(node: Node): Layout {
  const [name, generics, body] = node.children;
  const [bareName, pragma] = name?.kind === "PragmaExpr" ? name.children : [name];
  return row(layOutName(bareName), layOut(generics), optional(" ", pragma), optional(" = ", body));
}

export function layOutParameters(node: Node, resultMarker = ": "): Layout {
  return row(
    "(",
    fill(itemsOf(node.children.slice(1), ";"), ";", 4, true),
    ")",
    optional(resultMarker, node.children[0]),
  );
}

function layOutPattern(pattern: Node): Layout {
  const [only, ...others] = isList(pattern) ? pattern.children : [pattern];
  const text = only !== undefined && others.length === 0 ? layOutStatement(only) : lineBreak;
  return widthOf(text) < Infinity && !only?.kind.endsWith("Section") && !firstTextOf(text).startsWith(".")
    ? text
    : layOutBody(pattern);
}

export function layOutRoutine(node: Node, keyword: string): Layout {
  const [name, pattern, generics, parameters, pragma, , body] = node.children;
  const isAnonymous = node.kind === "Lambda" || !isPresent(name);
  const patternText = isPresent(pattern) ? row("{", layOutPattern(pattern), "}") : "";
  const head = row(
    keyword,
    " ",
    isAnonymous ? "" : layOutName(name),
    patternText,
    layOut(generics),
    layOut(parameters),
    optional(" ", pragma),
  );
  if (!isPresent(body)) return head;
  if (isAnonymous && !isList(visible(body))) return row(head, " = ", layOut(body));
  return row(head, " =", layOutBody(body), isAnonymous ? "" : blankLine);
}

export function layOutDo(node: Node): Layout {
  const [, , , parameters, pragma, , body] = node.children;
  const signature = isPresent(parameters) ? row(" ", layOutParameters(parameters, " -> ")) : "";
  return row("do", signature, optional(" ", pragma), ":", layOutBody(body));
}

export function layOutObject(node: Node): Layout {
  const [pragma, parent, fields] = node.children;
  const record = isPresent(fields) ? row(layOutBody(fields), blankLine) : "";
  return row("object", optional(" ", pragma), optional(" ", parent), record);
}

export function layOutConcept(node: Node): Layout {
  const [parameters, pragma, parents, body] = node.children;
  const names = (parameters?.children ?? []).map((parameter) => {
    const modifier = parameter.kind === "TypeOfExpr" ? "type " : parameter.kind === "StaticTy" ? "static " : undefined;
    return modifier === undefined ? layOut(parameter) : row(modifier, layOut(parameter.children[0]));
  });
  const pragmaText = names.length === 0 && isPresent(pragma) ? layOutBody(pragma) : optional(" ", pragma);
  return row("concept ", fill(names, ",", 4), pragmaText, optional(" ", parents), layOutBody(body));
}

export function layOutComment(text: string): Layout {
  return rowOf(text.split(/\r\n?|\n/).flatMap((line) => [`## ${line}`, lineBreak]));
}
