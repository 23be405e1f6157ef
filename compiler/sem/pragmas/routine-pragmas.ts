import type { NimSymbol } from "../../model/symbols.ts";
import { emptyNode, type Node, tree } from "../../model/tree.ts";
import { objectBehind } from "../../model/type-queries.ts";
import type { CallingConvention, DeclaredEffects, ProcType, Type } from "../../model/types.ts";
import type { Context } from "../context.ts";
import { failType } from "../reporting.ts";
import { routineInfo, signatureOf } from "../routines/routine.ts";
import { isDependent } from "../types/patterns.ts";
import { checkType } from "../types/type-expressions.ts";
import { declaredLockLevel } from "./locks.ts";
import { isMacroPragma, macroPragmaCall, withoutPragma } from "./macro-pragmas.ts";
import { checksSwitchedBy, switchChecks } from "./options.ts";
import { invalidPragma, listedValues, type Pragma, parsePragmas, switchValue } from "./pragma.ts";
import { applySymbolPragma, checkCustomPragma, pushedPragmas } from "./symbol-pragmas.ts";

// biome-ignore format: a word list
const conventions: ReadonlySet<string> = new Set<CallingConvention>([
  "nimcall", "closure", "inline", "noinline", "cdecl", "stdcall", "safecall", "syscall", "fastcall", "noconv",
]);
const otherSignaturePragmas = ["varargs", "nosideeffect", "gcsafe", "thread", "raises", "tags", "locks"];

function isConvention(key: string): key is CallingConvention {
  return conventions.has(key);
}

export function isSignaturePragma(key: string): boolean {
  return otherSignaturePragmas.includes(key) || isConvention(key);
}

function effectList(context: Context, pragma: Pragma): Type[] {
  return listedValues(pragma).flatMap((node) => {
    const type = checkType(context, node);
    if (isDependent(type) || type.kind === "error") return [type];
    const object = objectBehind(type);
    return object ?? failType(context, node, "SemRaisesPragmaExpectsObject", "invalid type for raises/tags list");
  });
}

/** False when the pragma says nothing about a routine's type. */
function applySignaturePragma(context: Context, signature: ProcType, pragma: Pragma): boolean {
  const convention = isConvention(pragma.key) ? pragma.key : undefined;
  const declare = (effects: DeclaredEffects): void => {
    signature.effects = { ...signature.effects, ...effects };
  };
  if (convention !== undefined) Object.assign(signature, { convention, explicitConvention: true, key: undefined });
  else if (pragma.key === "varargs") signature.variadic = true;
  else if (pragma.key === "nosideeffect") declare({ noSideEffect: true });
  else if (pragma.key === "gcsafe" || pragma.key === "thread") declare({ gcSafe: true });
  else if (pragma.key === "raises") declare({ raises: effectList(context, pragma) });
  else if (pragma.key === "tags") declare({ tags: effectList(context, pragma) });
  else if (pragma.key === "locks") declare({ lockLevel: declaredLockLevel(context, pragma) });
  else return false;
  return true;
}

function isOverridden(signature: ProcType, { key }: Pragma): boolean {
  if (key === "raises" || key === "tags") return signature.effects[key] !== undefined;
  return isConvention(key) && (signature.explicitConvention || signature.isIterator);
}

/** Applies a routine's own and pushed pragmas, and gives them as its checked definition keeps them. */
export function applyRoutinePragmas(context: Context, routine: NimSymbol, list: Node): Node {
  const signature = signatureOf(routine);
  const apply = (pragma: Pragma): boolean =>
    applySignaturePragma(context, signature, pragma) || applySymbolPragma(context, routine, pragma);
  const checked = parsePragmas(context, list.children).map((pragma) => {
    const switched = checksSwitchedBy(pragma.key);
    if (switched !== undefined)
      routineInfo(routine).checks = switchChecks(
        routineInfo(routine).checks,
        switched,
        switchValue(context, pragma) ?? true,
      );
    return switched !== undefined || apply(pragma)
      ? pragma.node
      : (checkCustomPragma(context, pragma) ?? invalidPragma(context, pragma));
  });
  for (const pragma of routine.kind === "template" || routine.kind === "macro" ? [] : pushedPragmas(context, routine)) {
    const isForImports = pragma.key === "dynlib" && routine.attributes?.imported === undefined;
    if (!isOverridden(signature, pragma) && !isForImports && !apply(pragma))
      checked.push(...[checkCustomPragma(context, pragma) ?? []].flat());
  }
  return checked.length === 0 ? emptyNode(list.span) : tree("Pragma", list.span, checked);
}

/** Applies the pragmas of a procedural type. Gives another type when one of them is a macro that makes it. */
export function applyProcTypePragmas(context: Context, node: Node, signature: ProcType): Type | undefined {
  const list = node.at(1);
  for (const pragma of parsePragmas(context, list.children)) {
    if (applySignaturePragma(context, signature, pragma) || checkCustomPragma(context, pragma) !== undefined) continue;
    if (isMacroPragma(context, pragma))
      return checkType(context, macroPragmaCall(pragma, node.withChildren([node.at(0), withoutPragma(list, pragma)])));
    invalidPragma(context, pragma);
  }
  for (const pragma of parsePragmas(context, context.options.current.pragmas)) {
    if (!isOverridden(signature, pragma) && pragma.key !== "inline" && pragma.key !== "noinline")
      applySignaturePragma(context, signature, pragma);
  }
  return undefined;
}
