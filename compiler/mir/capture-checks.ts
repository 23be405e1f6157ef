// A `compileTime` routine runs before the routine around it is ever called, so it can capture nothing. A macro
// cannot either, which is found when it is expanded.
import { type Diagnostic, errorAt } from "../diagnostics/diagnostic.ts";
import { RoutinePart, routineDefinitionKinds } from "../model/node-kinds.ts";
import { isVariableKind, type NimSymbol, SymbolFlag } from "../model/symbols.ts";
import type { Node } from "../model/tree.ts";
import { ignoreStyle } from "../source/identifier.ts";
import { enclosingRoutine } from "./captures.ts";
import type { Context } from "./catalog.ts";
import { isGlobal } from "./declarations.ts";

/** A routine that only takes a `NimNode` has the flag too, but may well be called by the routine around it. */
function saysCompileTime({ definition }: NimSymbol): boolean {
  const pragmas = definition?.children[RoutinePart.pragmas]?.children ?? [];
  return pragmas.some((pragma) => pragma.kind === "Ident" && ignoreStyle(pragma.identifier.text) === "compiletime");
}

/** From `routine` out to `owner`: a routine that runs without a call of the one around it. */
function separatingRoutine(routine: NimSymbol | undefined, owner: NimSymbol | undefined): NimSymbol | undefined {
  const outer = routine && enclosingRoutine(routine);
  if (routine === undefined || routine === owner || outer === undefined) return undefined;
  const isOuterEvaluated = outer.kind === "macro" || outer.has(SymbolFlag.compileTime);
  return saysCompileTime(routine) && !isOuterEvaluated ? routine : separatingRoutine(outer, owner);
}

/** Looks through a module's code, and through the routines that are defined in it. */
export function checkCompileTimeCaptures(context: Context, code: Node): Diagnostic[] {
  const faults: Diagnostic[] = [];
  const walk = (node: Node, routine: NimSymbol | undefined): void => {
    if (routineDefinitionKinds.has(node.kind) || node.kind === "Lambda" || node.kind === "Do") {
      const inner = node.at(0).kind === "Sym" ? node.at(0).symbol : undefined;
      const isConcrete = inner !== undefined && inner.kind !== "template" && inner.routine?.generics.length === 0;
      const body = isConcrete && node.at(RoutinePart.body).kind !== "Empty" ? inner.routine?.body : undefined;
      if (body !== undefined) walk(body, inner);
    } else if (node.kind === "Sym") {
      const { symbol } = node;
      const isCapturable = isVariableKind(symbol.kind) && !isGlobal(context, symbol) && symbol.type?.kind !== "static";
      const separate = isCapturable ? separatingRoutine(routine, enclosingRoutine(symbol)) : undefined;
      if (separate === undefined) return;
      const message = `illegal capture '${symbol.name.text}' because '${separate.name.text}' runs at compile time`;
      faults.push(errorAt(node.span, "SemIllegalCompTimeCapture", message));
    } else if (node.kind !== "NimNodeLit" && node.type?.kind !== "typedesc") {
      for (const child of node.children) walk(child, routine);
    }
  };
  walk(code, undefined);
  return faults;
}
