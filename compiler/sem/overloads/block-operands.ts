import type { NimSymbol } from "../../model/symbols.ts";
import { emptyNode, identifierNode, type Node, tree } from "../../model/tree.ts";
import type { Type } from "../../model/types.ts";
import type { Context } from "../context.ts";
import { checkExpression } from "../expressions/expression.ts";
import { typeNode } from "../nodes.ts";
import { isPattern } from "../types/patterns.ts";
import type { Operand } from "./operands.ts";

/** A lambda that has the parameters of a procedural type, and a block for its body. */
function lambdaOf(context: Context, block: Node, parameters: readonly NimSymbol[]): Node {
  const { span } = block;
  const empty = emptyNode(span);
  const formals = parameters.map(({ name, type = context.builtins.error }) =>
    tree("IdentDefs", span, [identifierNode(name, span), typeNode(type, span), empty]),
  );
  const parts = [empty, empty, empty, tree("FormalParams", span, [empty, ...formals]), empty, empty, block];
  return checkExpression(context, tree("Lambda", span, parts));
}

/** A block of statements, given to a parameter that asks for a routine, is that routine's body. Undefined for any other operand. */
export function blockAsRoutine(context: Context, formal: Type, operand: Operand): Node | undefined {
  if (operand.source.kind !== "StmtList") return undefined;
  const wanted = formal.kind === "parameter" && !formal.isStatic ? formal.constraint : formal;
  const takesBlock =
    wanted?.kind === "proc"
      ? wanted.result.kind === "void" && !isPattern(wanted)
      : wanted?.kind === "class" && wanted.name === "proc";
  if (!takesBlock || operand.check(context, true).type?.kind === "proc") return undefined;
  return lambdaOf(context, operand.source, wanted?.kind === "proc" ? wanted.parameters : []);
}
