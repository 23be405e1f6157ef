import { isVariableKind, SymbolFlag } from "../../model/symbols.ts";
import type { Node } from "../../model/tree.ts";
import type { Context } from "../context.ts";
import { reportError } from "../reporting.ts";
import { isForeignCode } from "../walks.ts";

/** A `compileTime` variable has no place at run time, so code that may run then must not name it. */
export function checkCompileTimeUses(context: Context, node: Node): void {
  if (context.atCompileTime || isForeignCode(node)) return;
  if (node.kind === "Sym" && isVariableKind(node.symbol.kind) && node.symbol.has(SymbolFlag.compileTime)) {
    reportError(
      context,
      node.span,
      "SemIllegalCompTimeAccess",
      "cannot access a .compileTime location outside of a compile-time-only context",
    );
  }
  const definesCompileTime =
    (node.kind === "IdentDefs" || node.kind === "VarTuple") &&
    node.at(0).kind === "Sym" &&
    node.at(0).symbol.has(SymbolFlag.compileTime);
  if (definesCompileTime) return;
  for (const child of node.kind === "WhenStmt" || node.kind === "PragmaBlock" ? node.children.slice(1) : node.children)
    checkCompileTimeUses(context, child);
}
