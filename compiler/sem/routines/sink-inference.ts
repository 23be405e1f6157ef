import { callKinds } from "../../model/node-kinds.ts";
import { type NimSymbol, SymbolFlag } from "../../model/symbols.ts";
import type { Node } from "../../model/tree.ts";
import type { Context } from "../context.ts";
import { evaluatedParts, isForeignCode } from "../walks.ts";
import { ownsResources } from "./hooks.ts";
import { signatureOf } from "./routine.ts";

/** The operands that a node keeps beyond its own evaluation. */
function storedOperands(node: Node): readonly Node[] {
  switch (node.kind) {
    case "Asgn":
      return [node.at(1)];
    case "ObjConstr":
    case "TupleConstr":
      return node.children.map((part) => (part.kind === "ExprColonExpr" ? part.at(1) : part));
    default: {
      const callee = callKinds.has(node.kind) ? node.at(0).type : undefined;
      return callee?.kind === "proc"
        ? node.children.slice(1).filter((_, index) => callee.parameters[index]?.type?.kind === "sink")
        : [];
    }
  }
}

/**
 * With `sinkInference`, a parameter that the body stores becomes `sink`. That changes the routine's type, so it is
 * not done where the type is fixed beforehand: by a forward declaration, a base method, or the shape of a hook.
 */
export function inferSinks(context: Context, routine: NimSymbol, body: Node): void {
  const isOrdinary =
    (routine.kind === "proc" || routine.kind === "func") &&
    !routine.has(SymbolFlag.anonymous) &&
    !routine.name.key.startsWith("=");
  if (!context.options.current.infersSinks || !isOrdinary || routine.attributes?.keepsParameters) return;
  const signature = signatureOf(routine);
  const visit = (node: Node): void => {
    for (const operand of storedOperands(node)) {
      const parameter = signature.parameters.find((each) => operand.kind === "Sym" && each === operand.symbol);
      // A `var` or `sink` type has no parts of its own, so it is never worth it.
      if (parameter?.type === undefined || !ownsResources(context, parameter.type, ["destroy"])) continue;
      parameter.type = { kind: "sink", base: parameter.type };
      signature.key = undefined;
    }
    if (!isForeignCode(node)) evaluatedParts(node).forEach(visit);
  };
  visit(body);
}
