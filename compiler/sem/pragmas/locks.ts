import { isVariableKind, type NimSymbol } from "../../model/symbols.ts";
import { type Node, symbolNode, tree } from "../../model/tree.ts";
import type { Context } from "../context.ts";
import { changed } from "../context.ts";
import { checkValue } from "../expressions/expression.ts";
import { fail, reportError } from "../reporting.ts";
import { meaningsOf } from "../scopes/lookup.ts";
import { nameOf } from "../spelling.ts";
import type { Pragma } from "./pragma.ts";
import { invalidPragma, requiredInteger } from "./pragma.ts";

const highestLockLevel = 1000;

/** The level that `locks: 3` gives a routine. Undefined for `locks: "unknown"`. */
export function declaredLockLevel(context: Context, pragma: Pragma): number | undefined {
  const [written] = pragma.values;
  if (written?.payload === "unknown") return undefined;
  const level = requiredInteger(context, pragma);
  if (level === undefined || (level >= 0 && level <= highestLockLevel)) return level;
  reportError(
    context,
    pragma.node.span,
    "SemLocksPragmaBadLevel",
    `a lock level must be within 0..${highestLockLevel}`,
  );
  return undefined;
}

/** What `guard: lock` names. A field's guard may be a later field, so that stays a name until the field is accessed. */
export function checkGuard(context: Context, pragma: Pragma, guarded: NimSymbol): Node {
  context.compilation.usesLocks = true;
  const [written] = pragma.values;
  if (written === undefined || nameOf(written) === undefined) return invalidPragma(context, pragma);
  if (guarded.kind !== "field") return checkValue(context, written);
  const variable = meaningsOf(context, written)?.[0]?.symbol;
  return variable !== undefined && isVariableKind(variable.kind) ? symbolNode(variable, written.span) : written;
}

/** The pragma of a `locks` section, with its locks checked. They are never evaluated. */
export function checkLockList(context: Context, pragma: Pragma): Node {
  context.compilation.usesLocks = true;
  const [list] = pragma.values;
  if (list?.kind !== "Bracket")
    return fail(context, pragma.node, "SemLocksPragmaExpectsList", "locks pragma takes a list of expressions");
  const locks = list.children.map((lock) => checkValue(changed(context, { unevaluated: true }), lock));
  return tree("ExprColonExpr", pragma.node.span, [pragma.head, tree("Bracket", list.span, locks)]);
}
