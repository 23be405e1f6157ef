import { isRoutineKind, type NimSymbol } from "../../model/symbols.ts";
import { type Node, symbolNode, tree } from "../../model/tree.ts";
import { valueType } from "../../model/type-queries.ts";
import type { Type } from "../../model/types.ts";
import type { Context } from "../context.ts";
import { checkExpression } from "../expressions/expression.ts";
import { inUnevaluatedTrial } from "../expressions/syntactic-magics.ts";
import { typeNode } from "../nodes.ts";
import { fail, isFaulty } from "../reporting.ts";
import { visibleSymbols } from "../scopes/lookup.ts";
import { mapParts } from "../types/patterns.ts";
import { signatureOf } from "./routine.ts";

/** `borrow`: the routine of the same name, on the types that the distinct ones are made from. */
export function borrowedBody(context: Context, routine: NimSymbol): Node {
  const { span } = routine;
  const { parameters, result } = signatureOf(routine);
  const undistinct = (type: Type): Type =>
    type.kind === "distinct"
      ? type.base
      : mapParts(context, type, (part) =>
          part.symbol === undefined || part.kind === "distinct" ? undistinct(part) : part,
        );
  const converted = (type: Type, value: Node): Node => tree("Call", span, [typeNode(type, span), value]);
  const operands = parameters.map((parameter) => {
    const type = valueType(parameter.type ?? context.builtins.error);
    const base = undistinct(type);
    return base === type
      ? symbolNode(parameter, span)
      : type.kind === "typedesc" && base.kind === "typedesc"
        ? typeNode(base.base ?? base, span)
        : converted(base, symbolNode(parameter, span));
  });
  const rivals = visibleSymbols(context, routine.name, true).filter(
    ({ symbol }) => isRoutineKind(symbol.kind) && symbol !== routine && symbol !== routine.routine?.instanceOf?.generic,
  );
  const callee = tree(
    "ClosedSymChoice",
    span,
    rivals.map(({ symbol }) => symbolNode(symbol, span)),
  );
  const call = tree(
    routine.name.key === "[]" ? "BracketExpr" : "Call",
    span,
    routine.name.key === "[]" ? operands : [callee, ...operands],
  );
  if (rivals.length === 0 || isFaulty(checkExpression(inUnevaluatedTrial(context), call)))
    return fail(context, tree("Empty", span), "SemNoSymbolToBorrowFromFound", "no symbol to borrow from found");
  return result.kind === "void" ? call : converted(valueType(result), call);
}
