import { isPolymorphic } from "../model/layout.ts";
import type { HookKind } from "../model/program.ts";
import { type NimSymbol, SymbolFlag } from "../model/symbols.ts";
import { typeKey } from "../model/type-identity.ts";
import { isCompileTimeOnly, isNimNode, representationOf } from "../model/type-queries.ts";
import type { Type } from "../model/types.ts";
import type { Context, TypeEntry } from "./catalog.ts";
import type { IrType } from "./types.ts";

/** How the values of a type are copied, moved and destroyed, when that takes more than their bits. */
export interface Lifetime {
  readonly entry: TypeEntry;
  readonly type: Type;
  readonly representation: IrType;
  /** The hooks that the user wrote for this very type. */
  readonly hooks: Readonly<Partial<Record<HookKind, NimSymbol | undefined>>>;
  /** The kinds of users' hooks on the type or on anything that it owns without a ref in between. */
  readonly reachedHooks: ReadonlySet<HookKind>;
  /** Those of them that are marked `error`. */
  readonly forbidden: ReadonlySet<HookKind>;
  /** False with collected memory, unless there are hooks. */
  readonly destroys: boolean;
  /** It owns refs or closures, which are counted. */
  readonly holdsReferences: boolean;
}

const valueHooks = ["destroy", "copy", "sink", "trace"] as const;

export function isCursor(symbol: NimSymbol): boolean {
  return symbol.has(SymbolFlag.cursor);
}

/** The types of what a value owns directly, in place or in a seq's payload. */
export function ownedParts(type: Type): Type[] {
  switch (type.kind) {
    case "object": {
      const fields = type.symbol?.has(SymbolFlag.union) ? [] : type.fields.filter((field) => !isCursor(field));
      const types = fields.flatMap((field) => field.type ?? []);
      return type.parent === undefined ? types : [type.parent, ...types];
    }
    case "tuple":
      return [...type.elements];
    case "array":
    case "seq":
      return [type.element];
    case "distinct":
    case "sink":
      return [type.base];
    default:
      return [];
  }
}

function hookOf(context: Context, type: Type, kind: HookKind): NimSymbol | undefined {
  return type.kind === "object" || type.kind === "distinct" ? context.services.hookOf(type, kind) : undefined;
}

function isReference(type: Type): boolean {
  return (type.kind === "ref" && !isNimNode(type)) || (type.kind === "proc" && type.convention === "closure");
}

/** Visits each type that `next` leads to, once, starting with `start`. */
export function reach(start: Type, next: (type: Type) => readonly Type[]): Type[] {
  const seen = new Map([[typeKey(start), start]]);
  for (const type of seen.values()) {
    for (const part of next(type))
      if (!isCompileTimeOnly(part) && !seen.has(typeKey(part))) seen.set(typeKey(part), part);
  }
  return [...seen.values()];
}

/** Whether a value owns refs or closures, be they counted or not. */
export function ownsReferences(type: Type): boolean {
  return reach(type, ownedParts).some(isReference);
}

/** Undefined for a type whose values are nothing but their bits. */
export function lifetimeOf(context: Context, type: Type | undefined): Lifetime | undefined {
  switch (type?.kind) {
    case "sink":
    case "static":
      return lifetimeOf(context, type.base);
    case "string":
    case "seq":
    case "ref":
    case "proc":
    case "array":
    case "tuple":
    case "object":
    case "distinct": {
      const entry = context.catalog.entryOf(type);
      if (entry.lifetime === undefined) entry.lifetime = classify(context, entry) ?? null;
      return entry.lifetime ?? undefined;
    }
    default:
      return undefined;
  }
}

function classify(context: Context, entry: TypeEntry): Lifetime | undefined {
  const { type } = entry;
  const { counted, types } = context.catalog;
  const hooks = Object.fromEntries(valueHooks.map((kind) => [kind, hookOf(context, type, kind)]));
  if (type.kind === "distinct" && valueHooks.every((kind) => hooks[kind] === undefined)) {
    return lifetimeOf(context, type.base);
  }
  const owned = reach(type, ownedParts);
  const reachedHooks = new Set(valueHooks.filter((kind) => owned.some((part) => hookOf(context, part, kind))));
  const holdsReferences = counted && owned.some(isReference);
  const holdsPayloads = owned.some((part) => part.kind === "string" || part.kind === "seq");
  if (reachedHooks.size === 0 && !holdsReferences && !holdsPayloads) return undefined;

  // A hook of its own decides for all that a type owns.
  const isForbidden = (kind: HookKind): boolean =>
    reach(type, (part) =>
      hookOf(context, part, kind) || (kind === "sink" && part.kind === "seq") ? [] : ownedParts(part),
    ).some((part) => hookOf(context, part, kind)?.attributes?.forbidden !== undefined);
  return {
    entry,
    type,
    representation: types.of(type),
    hooks,
    reachedHooks,
    forbidden: new Set([...reachedHooks].filter(isForbidden)),
    destroys: reachedHooks.has("destroy") || holdsReferences || (counted && holdsPayloads),
    holdsReferences,
  };
}

export function hasHooks(lifetime: Lifetime): boolean {
  return lifetime.reachedHooks.size > 0;
}

/** Whether the cycle collector can find anything by looking into a value. */
export function isTraceable(lifetime: Lifetime | undefined): lifetime is Lifetime {
  return lifetime !== undefined && (lifetime.holdsReferences || lifetime.reachedHooks.has("trace"));
}

function isAcyclic(type: Type): boolean {
  return type.symbol?.has(SymbolFlag.acyclic) === true;
}

/** Whether a heap cell that holds this type could be reached from its own content. */
export function canFormCycle(context: Context, content: Type): boolean {
  const next = (type: Type): Type[] => {
    if (isAcyclic(type)) return [];
    return type.kind === "ref" ? [type.base] : ownedParts(type);
  };
  return reach(content, next).some((type) => {
    if (isAcyclic(type)) return false;
    if (type.kind !== "ref") return isReference(type) || hookOf(context, type, "trace") !== undefined;
    const target = representationOf(type.base);
    if (isAcyclic(target)) return false;
    const mayBeHeir = target.kind === "object" && isPolymorphic(target) && !target.symbol?.has(SymbolFlag.final);
    return mayBeHeir || typeKey(target) === typeKey(representationOf(content));
  });
}
