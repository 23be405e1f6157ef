import type { Evaluation, Evaluator } from "../../model/program.ts";
import { isVariableKind, type NimSymbol, SymbolFlag } from "../../model/symbols.ts";
import type { Node } from "../../model/tree.ts";
import { required } from "../../source/internal-error.ts";
import { type Context, changed, inFrame, inNewScope, inTentativeScope, inTrial, newSymbol } from "../context.ts";
import { checkExpression, requireValue } from "../expressions/expression.ts";
import { createReflection } from "../macros/reflection.ts";
import { acceptTrial, fail, failWith, isFaulty, poisoned } from "../reporting.ts";
import { createServices } from "../services.ts";
import { isMovable, someNode } from "../walks.ts";
import { constantOf } from "./constant-of.ts";

/** The context for code that runs in the VM as part of checking, such as a constant's expression. */
export function inCompileTimeBlock(context: Context, node: Node): Context {
  const owner = newSymbol(context, "proc", ":static", node.span);
  owner.flags |= SymbolFlag.compileTime | SymbolFlag.anonymous;
  return changed(inFrame(inNewScope(context), owner), { atCompileTime: true, pendingObjects: context.pendingObjects });
}

/** Runs something in the VM on behalf of a context. A failure becomes an error at `node`. */
export function runInVm(context: Context, node: Node, run: (evaluator: Evaluator) => Evaluation): Node {
  const { compilation } = context;
  const current = (): Context => required(compilation.evaluating.at(-1), "context of an evaluation");
  compilation.evaluating.push(context);
  try {
    compilation.evaluator ??= compilation.request.createEvaluator(createServices(current), createReflection(current));
    const outcome = run(compilation.evaluator);
    if (outcome.ok) return outcome.value;
    // After an earlier error, the VM may merely have met a routine that did not check.
    return compilation.errorCount > 0 && outcome.diagnostic.kind === "SemMissingBody"
      ? poisoned(context, node)
      : failWith(context, node, outcome.diagnostic);
  } finally {
    compilation.evaluating.pop();
  }
}

/** The first variable that an expression reads although it only exists at run time. */
export function runtimeVariableIn(node: Node): Node | undefined {
  const defined = new Set<NimSymbol>();
  if (!isMovable(node)) {
    someNode(node, (part) => {
      const names = ["IdentDefs", "VarTuple", "ForStmt"].includes(part.kind)
        ? part.children.slice(0, part.kind === "VarTuple" ? -1 : -2)
        : part.kind === "ExceptBranch"
          ? part.at(0).children.slice(2)
          : [];
      for (const name of names) if (name.kind === "Sym") defined.add(name.symbol);
      return false;
    });
  }
  const search = (part: Node): Node | undefined => {
    if (
      part.type?.kind === "typedesc" ||
      part.kind === "NimNodeLit" ||
      part.kind === "Lambda" ||
      part.kind.endsWith("Def")
    )
      return undefined;
    if (part.kind === "Sym")
      return isVariableKind(part.symbol.kind) && !part.symbol.has(SymbolFlag.compileTime) && !defined.has(part.symbol)
        ? part
        : undefined;
    for (const child of part.children) {
      const found = search(child);
      if (found !== undefined) return found;
    }
    return undefined;
  };
  return search(node);
}

function refuseVariable(context: Context, use: Node): Node {
  const { symbol } = use;
  const isLocal = !symbol.has(SymbolFlag.global) && symbol.kind !== "param" && symbol.kind !== "forVar";
  const message = `cannot evaluate at compile time: ${symbol.name.text}`;
  const reason = `; accessed location '${symbol.name.text}' doesn't exist in the current compile-time context`;
  return fail(context, use, "VmCannotEvaluateAtComptime", isLocal ? message + reason : message);
}

/** The value of a checked expression, or an error. */
export function evaluateConstant(context: Context, checked: Node): Node {
  if (isFaulty(checked)) return poisoned(context, checked);
  const plain = constantOf(checked);
  if (plain !== undefined) return plain;
  const variable = runtimeVariableIn(checked);
  if (variable !== undefined) return refuseVariable(context, variable);
  const value = runInVm(context, checked, (evaluator) => evaluator.evaluate(checked, context.frame.owner));
  return isFaulty(value) || value.kind === "Empty"
    ? value
    : value.withSpan(checked.span).withType(checked.type?.kind === "openArray" ? value.type : checked.type);
}

/** The value of a checked expression, if it has one at compile time. */
export function tryConstant(context: Context, checked: Node): Node | undefined {
  const plain = constantOf(checked);
  if (plain !== undefined || isFaulty(checked) || runtimeVariableIn(checked) !== undefined) return plain;
  const trial = inTrial(context);
  const value = evaluateConstant(trial, checked);
  if (isFaulty(value)) return undefined;
  acceptTrial(trial, context);
  return value;
}

/** Checks an expression for the VM, converts it with `adjust`, and evaluates it. */
export function checkConstant(outer: Context, node: Node, adjust?: (context: Context, checked: Node) => Node): Node {
  // It is no block of its own, so `declaredInScope` means the scope around it.
  const context = changed(inCompileTimeBlock(outer, node), { scope: inTentativeScope(outer).scope });
  const checked = checkExpression(context, node);
  return evaluateConstant(context, requireValue(context, adjust === undefined ? checked : adjust(context, checked)));
}
