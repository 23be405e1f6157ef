// Lambda lifting, first half: which variables live in which environment. A routine has one environment for each
// call. It holds the variables that inner routines use, and a link to the next one out if they need that too.

import { routineDefinitionKinds } from "../model/node-kinds.ts";
import { isRoutineKind, isVariableKind, type NimSymbol, SymbolFlag } from "../model/symbols.ts";
import type { Node } from "../model/tree.ts";
import { valueType } from "../model/type-queries.ts";
import type { ObjectType, Type } from "../model/types.ts";
import { identifier } from "../source/identifier.ts";
import { required } from "../source/internal-error.ts";
import type { Context } from "./catalog.ts";
import { isGlobal, isInlineIterator } from "./declarations.ts";
import { memoized } from "./weak-table.ts";

/** What a body names, together with the inner inline iterators that it runs. */
export interface Mentions {
  /** The locals of other routines. */
  readonly variables: Set<NimSymbol>;
  /** Routines that are defined inside some routine, and that are not inlined. */
  readonly routines: Set<NimSymbol>;
}

export interface Environment {
  readonly content: ObjectType;
  readonly reference: Type;
  /** The position of each captured variable's field. */
  readonly positions: ReadonlyMap<NimSymbol, number>;
  /** The position of the link to the enclosing routine's environment. */
  readonly link: number | undefined;
}

export function enclosingRoutine(symbol: NimSymbol): NimSymbol | undefined {
  let { owner } = symbol.routine?.instanceOf?.generic ?? symbol;
  while (owner !== undefined && (owner.kind === "template" || !isRoutineKind(owner.kind))) owner = owner.owner;
  return owner;
}

function encloses(outer: NimSymbol | undefined, inner: NimSymbol): boolean {
  const next = enclosingRoutine(inner);
  return next !== undefined && (next === outer || encloses(outer, next));
}

/** A body may name a parameter by the symbol of a forward declaration. */
export function canonicalVariable(variable: NimSymbol): NimSymbol {
  const type = variable.kind === "param" ? variable.owner?.type : undefined;
  if (type?.kind !== "proc" || type.parameters.includes(variable)) return variable;
  return type.parameters.find(({ name }) => name.key === variable.name.key) ?? variable;
}

const inertKinds = new Set(["TypeSection", "ConstSection", "StaticStmt", "NimNodeLit", "BindStmt", "MixinStmt"]);

function mentionsOf(context: Context, routine: NimSymbol): Mentions {
  return memoized(context.catalog.mentions, routine, () => {
    const mentions: Mentions = { variables: new Set(), routines: new Set() };
    const inlined = new Set([routine]);
    const walk = (node: Node): void => {
      if (node.kind === "Sym") {
        const { symbol } = node;
        if (isVariableKind(symbol.kind)) {
          const owner = enclosingRoutine(symbol);
          if (owner && !inlined.has(owner) && !isGlobal(context, symbol))
            mentions.variables.add(canonicalVariable(symbol));
        } else if (
          symbol.type?.kind === "proc" &&
          isRoutineKind(symbol.kind) &&
          enclosingRoutine(symbol) !== undefined
        ) {
          if (isInlineIterator(symbol)) inlined.add(symbol);
          else if (symbol.kind !== "template" && symbol.kind !== "macro") mentions.routines.add(symbol);
        }
      } else if (
        node.kind === "Lambda" ||
        node.kind === "Do" ||
        (routineDefinitionKinds.has(node.kind) && node.type?.kind === "proc")
      ) {
        walk(node.at(0));
      } else if (!routineDefinitionKinds.has(node.kind) && !inertKinds.has(node.kind)) {
        node.children.forEach(walk);
      }
    };
    for (const next of inlined) {
      const body = context.services.bodyOf(next);
      if (body !== undefined) walk(body);
    }
    return mentions;
  });
}

/** The routine and the inner routines that it can lead to. */
function reachableFrom(context: Context, routine: NimSymbol): Set<NimSymbol> {
  const reached = new Set([routine]);
  for (const next of reached) for (const inner of mentionsOf(context, next).routines) reached.add(inner);
  return reached;
}

function usesVariableOf(
  context: Context,
  routine: NimSymbol,
  isOwner: (owner: NimSymbol | undefined) => boolean,
): boolean {
  for (const reached of reachableFrom(context, routine)) {
    for (const variable of mentionsOf(context, reached).variables) if (isOwner(enclosingRoutine(variable))) return true;
  }
  return false;
}

/** Whether it uses a variable of an enclosing routine, itself or through the routines that it names. */
export function needsEnvironment(context: Context, routine: NimSymbol): boolean {
  if (enclosingRoutine(routine) === undefined || routine.kind === "macro") return false;
  return usesVariableOf(context, routine, (owner) => encloses(owner, routine));
}

/** Whether it uses outer variables, but nothing leads to it. No environment then holds them, so it has no body. */
export function isUnusedClosure(context: Context, routine: NimSymbol): boolean {
  const isUnused = (inner: NimSymbol): boolean => {
    const outer = enclosingRoutine(inner);
    return outer !== undefined && (!reachableFrom(context, outer).has(inner) || isUnused(outer));
  };
  return needsEnvironment(context, routine) && isUnused(routine);
}

/** Undefined when no inner routine needs one. */
export function environmentOf(context: Context, routine: NimSymbol): Environment | undefined {
  const { environments } = context.catalog;
  if (!environments.has(routine)) environments.set(routine, layOut(context, routine) ?? null);
  return environments.get(routine) ?? undefined;
}

function layOut(context: Context, routine: NimSymbol): Environment | undefined {
  if (mentionsOf(context, routine).routines.size === 0) return undefined;
  const inner = [...reachableFrom(context, routine)].filter((reached) => encloses(routine, reached));
  const captured = new Set(
    inner
      .flatMap((reached) => [...mentionsOf(context, reached).variables])
      .filter((variable) => enclosingRoutine(variable) === routine),
  );
  const needsLink = inner.some((reached) => usesVariableOf(context, reached, (owner) => encloses(owner, routine)));
  if (captured.size === 0 && !needsLink) return undefined;

  const { services } = context;
  const symbol = services.newSymbol("type", identifier(`Environment_${routine.name.text}`), routine.span, routine);
  const content: ObjectType = {
    kind: "object",
    id: -symbol.id,
    symbol,
    parent: undefined,
    inheritable: false,
    items: [],
    fields: [],
    complete: true,
  };
  const addField = (name: string, type: Type, variable?: NimSymbol): number => {
    const field = services.newSymbol("field", identifier(name), routine.span, symbol);
    field.type = type;
    field.position = content.fields.length;
    field.flags = (variable?.flags ?? 0) & SymbolFlag.cursor;
    const alignment = variable?.attributes?.alignment;
    if (alignment !== undefined) field.attributes = { alignment };
    content.fields.push(field);
    content.items.push({ kind: "field", field });
    return field.position;
  };
  const positions = new Map<NimSymbol, number>();
  for (const variable of captured) {
    const type = valueType(required(variable.type, "variable's type", variable.span));
    positions.set(variable, addField(`${variable.name.text}${positions.size}`, type, variable));
  }
  // The enclosing routine may still be with the checker, when this one runs at compile time.
  const outer = needsLink
    ? environmentOf(context, required(enclosingRoutine(routine), "enclosing routine"))
    : undefined;
  const link = outer === undefined ? undefined : addField("outer", outer.reference);
  return { content, reference: { kind: "ref", base: content }, positions, link };
}
