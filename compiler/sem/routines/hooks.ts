import type { HookKind } from "../../model/program.ts";
import { type NimSymbol, SymbolFlag } from "../../model/symbols.ts";
import { emptyNode, type Node } from "../../model/tree.ts";
import { sameType, typeKey } from "../../model/type-identity.ts";
import { findPart } from "../../model/type-parts.ts";
import { isManaged, valueType } from "../../model/type-queries.ts";
import type { Type } from "../../model/types.ts";
import type { Span } from "../../source/span.ts";
import { type Context, inTrial } from "../context.ts";
import { instantiateRoutine, isGenericRoutine } from "../generics/routine-instances.ts";
import { expandAlias, openBodyOf } from "../generics/type-instances.ts";
import { relate } from "../overloads/relation.ts";
import { Relation, TypeMatch } from "../overloads/type-match.ts";
import { placeText, reportError } from "../reporting.ts";
import { embeds } from "../types/recursion.ts";
import { signatureOf } from "./routine.ts";

const hookKinds: ReadonlyMap<string, HookKind> = new Map([
  ["=destroy", "destroy"],
  ["=copy", "copy"],
  ["=", "copy"],
  ["=sink", "sink"],
  ["=trace", "trace"],
  ["=deepcopy", "deepCopy"],
]);

const expectedSignatures: Readonly<Record<HookKind, string>> = {
  destroy: "proc[T: object](x: var T)",
  copy: "proc[T: object](x: var T; y: T)",
  sink: "proc[T: object](x: var T; y: T)",
  trace: "proc[T: object](x: var T; env: pointer)",
  deepCopy: "proc[T: ptr|ref](x: T): T",
};

/** The symbol of the object or distinct type that a hook's parameter stands for. */
function hookedSymbol(context: Context, type: Type, throughPointer: boolean): NimSymbol | undefined {
  if (type.kind === "parameter") return type.constraint && hookedSymbol(context, type.constraint, throughPointer);
  if (type.kind === "generic" || type.kind === "invocation") {
    const generic = type.kind === "generic" ? type : type.generic;
    const expansion = expandAlias(
      context,
      type.kind === "invocation" ? type : { kind: "invocation", generic, arguments: generic.parameters },
    );
    return hookedSymbol(context, expansion ?? openBodyOf(inTrial(context), generic), throughPointer);
  }
  if (type.kind === "deferred" && type.expression.kind === "TypeOfExpr") return undefined;
  if (throughPointer)
    return type.kind === "ref" || type.kind === "ptr" ? hookedSymbol(context, type.base, false) : undefined;
  return type.kind === "object" || type.kind === "distinct" ? type.symbol : undefined;
}

/** Attaches `=destroy` and its relatives to the type of their first parameter. */
export function bindHook(context: Context, routine: NimSymbol, node: Node): void {
  const kind = hookKinds.get(routine.name.key);
  if (kind === undefined || routine.kind === "template" || routine.kind === "macro") return;
  const { parameters, result } = signatureOf(routine);
  const subject = parameters[0]?.type;
  if (subject === undefined || findPart(subject, (part) => part.kind === "error") !== undefined) return;
  const isDeepCopy = kind === "deepCopy";
  const hasShape =
    parameters.length === (kind === "destroy" || isDeepCopy ? 1 : 2) &&
    (isDeepCopy || (subject.kind === "var" && result.kind === "void"));
  const owner = hasShape ? hookedSymbol(context, valueType(subject), isDeepCopy) : undefined;
  const name = routine.name.text;
  const refuse = (fault: string, message: string): void => reportError(context, node.span, fault, message);
  if (owner === undefined) {
    refuse("SemUnexpectedTypeBoundOpSignature", `signature for '${name}' must be ${expectedSignatures[kind]}`);
    return;
  }
  const typeName = owner.name.text.replace(":ObjectType", "");
  if (owner.module !== context.module.symbol && owner.module !== context.root.symbol) {
    refuse(
      "SemInseparableTypeBoundOp",
      `type bound operation \`${isDeepCopy ? "=deepcopy" : name}\` can be defined only in the same module with its type (${typeName})`,
    );
    return;
  }
  const hooks = context.library.hooks.get(owner) ?? {};
  // A definition that a typed macro hands back is checked twice, and the second replaces the first.
  const rivals = (hooks[kind] ?? []).filter((hook) => hook !== routine && context.scope.current(hook) !== routine);
  const subjectOf = (hook: NimSymbol): Type => valueType(signatureOf(hook).parameters[0]?.type ?? subject);
  const earlier = rivals.find((hook) => sameType(subjectOf(hook), subjectOf(routine)));
  const uses = isDeepCopy || hooks[kind]?.length ? [] : [...(context.library.lifetimeUses.get(owner)?.values() ?? [])];
  const earlierUse = uses.find(({ type }) => relate(new TypeMatch(context, node), subject, type) >= Relation.generic);
  const conflict =
    earlier === undefined
      ? earlierUse && `constructed here implicitly: ${placeText(context, earlierUse.span)}`
      : `here: ${placeText(context, earlier.span)}`;
  if (conflict !== undefined) {
    refuse(
      "SemRebidingDestructor",
      `cannot bind another '${name}' to: ${typeName}; previous declaration was ${conflict}`,
    );
    return;
  }
  routine.flags |= SymbolFlag.used;
  // Hooks are called where no environment is at hand, so one that captures is an error.
  signatureOf(routine).explicitConvention = true;
  // A hook for one instance goes before a generic one.
  context.library.hooks.set(owner, {
    ...hooks,
    [kind]: isGenericRoutine(routine) ? [...rivals, routine] : [routine, ...rivals],
  });
}

/** The hook that the user wrote for a type, instantiated if it is generic. */
export function hookOf(context: Context, type: Type, kind: HookKind): NimSymbol | undefined {
  if (type.symbol === undefined || (type.kind !== "object" && type.kind !== "distinct")) return undefined;
  for (const hook of context.library.hooks.get(type.symbol)?.[kind] ?? []) {
    const subject = signatureOf(hook).parameters[0]?.type ?? type;
    const site = emptyNode(hook.span);
    const match = new TypeMatch(context, site);
    const pointer = subject.kind === "ptr" ? "ptr" : "ref";
    if (relate(match, subject, kind === "deepCopy" ? { kind: pointer, base: type } : type) < Relation.generic) continue;
    return isGenericRoutine(hook) ? instantiateRoutine(context, hook, match.bindings, site) : hook;
  }
  return undefined;
}

/** Remembers that a location of the type exists, whose hooks are thereby fixed. */
export function noteLifetimeUse(context: Context, type: Type, span: Span): void {
  const { symbol } = type;
  if (type.kind !== "object" || symbol === undefined || context.unevaluated || context.atCompileTime) return;
  if (
    symbol.module !== context.root.symbol ||
    context.library.hooks.has(symbol) ||
    context.frame.owner.name.key.startsWith("=")
  )
    return;
  const uses = context.library.lifetimeUses.get(symbol) ?? new Map();
  if (!uses.has(typeKey(type))) uses.set(typeKey(type), { type, span });
  context.library.lifetimeUses.set(symbol, uses);
}

/** Whether a value holds managed memory, or anything that has one of these hooks. */
export function ownsResources(context: Context, type: Type, kinds: readonly HookKind[]): boolean {
  return embeds(type, (part) => isManaged(part) || kinds.some((kind) => hookOf(context, part, kind) !== undefined));
}
