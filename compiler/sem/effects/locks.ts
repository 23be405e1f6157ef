import { callKinds } from "../../model/node-kinds.ts";
import type { Node } from "../../model/tree.ts";
import { allFields, objectBehind, valueType } from "../../model/type-queries.ts";
import { renderTree } from "../../syntax/renderer.ts";
import type { Context } from "../context.ts";
import { dereferenced } from "../expressions/locations.ts";
import { fieldAccess } from "../expressions/members.ts";
import { listedValues, parsePragma } from "../pragmas/pragma.ts";
import { fail, reportError } from "../reporting.ts";
import { isNamed } from "../spelling.ts";
import { evaluatedParts, isForeignCode, sameExpression } from "../walks.ts";

/** The `locks` sections around a piece of code. */
interface Held {
  readonly locks: readonly Node[];
  /** The lowest level among them. Zero when none has a level. */
  readonly level: number;
}

/** A lock has a level when its type's one generic argument is an integer, as in `Lock[2]`. */
function levelOf(lock: Node): number {
  const type = valueType(dereferenced(lock).checkedType);
  const [argument, ...others] = type.instance?.arguments ?? [];
  return argument?.kind === "static" && others.length === 0 && typeof argument.value?.payload === "bigint"
    ? Number(argument.value.integer)
    : 0;
}

function checkOrder(context: Context, node: Node, level: number, held: Held): void {
  if (held.level > 0 && level >= held.level)
    reportError(
      context,
      node.span,
      "SemInvalidNestedLocking",
      `expected lock level < ${held.level} but got lock level ${level}`,
    );
}

function acquire(context: Context, section: Node, held: Held): Held {
  const locks = section
    .at(0)
    .children.map(parsePragma)
    .filter(({ key }) => key === "locks")
    .flatMap(listedValues);
  const [level, other] = new Set(locks.map(levelOf).filter((each) => each > 0));
  if (other !== undefined)
    reportError(
      context,
      section.span,
      "SemMultilockRequiresSameLevel",
      "multi-lock requires the same static lock level for every operand",
    );
  else if (level !== undefined) checkOrder(context, section, level, held);
  return { locks: [...held.locks, ...locks], level: level ?? held.level };
}

/** The lock that an access to a variable or field needs. A field of the same object goes before a variable. */
function requiredLock(context: Context, access: Node): Node | undefined {
  const name = access.kind === "DotExpr" ? access.at(1) : access;
  const guard = name.kind === "Sym" ? name.symbol.attributes?.guard : undefined;
  const holder = guard !== undefined && access.kind === "DotExpr" ? objectBehind(access.at(0).checkedType) : undefined;
  const sibling = holder && allFields(holder).find((field) => guard !== undefined && isNamed(guard, field.name.key));
  if (sibling !== undefined) return fieldAccess(access.at(0), sibling);
  return guard === undefined || guard.kind === "Sym" || guard.faulty
    ? guard
    : fail(context, guard, "SemInvalidGuardField", `invalid guard field: ${renderTree(guard)}`);
}

/** A routine may only touch a guarded location while it holds the guard, and takes locks from the highest level down. */
export function checkLockUse(context: Context, node: Node, held: Held = { locks: [], level: 0 }): void {
  if (isForeignCode(node)) return;
  if (node.kind === "PragmaBlock") {
    checkLockUse(context, node.at(1), acquire(context, node, held));
    return;
  }
  const lock = requiredLock(context, node);
  if (lock !== undefined && !lock.faulty && !held.locks.some((each) => sameExpression(each, lock)))
    reportError(context, node.span, "SemUnguardedAccess", `unguarded access: ${renderTree(node)}`);
  const callee = callKinds.has(node.kind) ? node.at(0).type : undefined;
  if (callee?.kind === "proc") checkOrder(context, node, callee.effects.lockLevel ?? 0, held);
  for (const child of evaluatedParts(node)) checkLockUse(context, child, held);
}
