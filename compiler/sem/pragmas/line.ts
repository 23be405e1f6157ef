import { basename } from "node:path";
import type { Node } from "../../model/tree.ts";
import { decodeUtf8, type Span } from "../../source/span.ts";
import { renderTree } from "../../syntax/renderer.ts";
import { checkConstant } from "../constants/evaluate.ts";
import type { Context } from "../context.ts";
import { fail, isFaulty, traceOf } from "../reporting.ts";
import type { Pragma } from "./pragma.ts";

function relocated(node: Node, span: Span): Node {
  const copy =
    node.checked || node.kind === "NimNodeLit"
      ? node.withType(node.type)
      : node.withChildren(node.children.map((child) => relocated(child, span)));
  copy.span = span;
  return copy;
}

/** The body of `{.line.}:`, moved to the place that the pragma names, or else to the call of the enclosing template. */
export function applyLinePragma(context: Context, { values: [written] }: Pragma, body: Node): Node {
  if (written === undefined) return context.trace === undefined ? body : relocated(body, context.trace.span);
  const value = checkConstant(context, written);
  if (isFaulty(value)) return value;
  const [path, line, column = 0n] = value.children.map(
    (part) => (part.kind === "ExprColonExpr" ? part.at(1) : part).payload,
  );
  if (
    value.kind !== "TupleConstr" ||
    typeof path !== "string" ||
    typeof line !== "bigint" ||
    typeof column !== "bigint"
  ) {
    return fail(
      context,
      written,
      "SemLinePragmaExpectsTuple",
      `a tuple value of the form '(string, int, int)' is expected, but got: '${renderTree(written)}'`,
    );
  }
  const name = decodeUtf8(path);
  const known = [...traceOf(context).map(({ span }) => span.file), written.span.file].find(
    (file) => file.path === name || basename(file.path) === name,
  );
  return relocated(body, {
    file: known ?? { path: name, text: "" },
    line: Number(line),
    column: Number(column),
    length: 0,
  });
}
