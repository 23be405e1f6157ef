import type { NimSymbol } from "../../model/symbols.ts";
import type { Type } from "../../model/types.ts";
import { convertersOf } from "./arguments.ts";
import type { CallSite, Candidate } from "./candidate.ts";

// Most overloads of a common name fail at the first operand, because of its type's kind alone, or cannot beat an exact
// match that came before them. Seeing that takes far less than trying them.

/** By the kind of a value's type: the kinds of parameter type that `relate` may accept it for, patterns aside. */
const receivers: ReadonlyMap<Type["kind"], readonly Type["kind"][]> = new Map<Type["kind"], Type["kind"][]>([
  ["int", ["int", "float", "range"]],
  ["float", ["float", "range"]],
  ["bool", ["bool", "range"]],
  ["char", ["char", "range"]],
  ["enum", ["enum", "range"]],
  ["string", ["string", "cstring", "openArray"]],
  ["seq", ["seq", "openArray"]],
  ["array", ["array", "openArray"]],
  ["openArray", ["openArray"]],
  ["set", ["set"]],
  ["tuple", ["tuple"]],
  ["object", ["object"]],
  ["ref", ["ref"]],
  ["distinct", ["distinct", "range"]],
]);

/** A parameter of such a type takes nothing but what `receivers` says. */
const plainKinds: ReadonlySet<Type["kind"]> = new Set([...receivers.keys(), "cstring", "pointer", "ptr"]);

/** By the kind of a value's type: the kinds of parameter type that never take it. */
const refusers: ReadonlyMap<Type["kind"], ReadonlySet<Type["kind"]>> = new Map(
  [...receivers].map(([kind, taking]) => [kind, new Set([...plainKinds].filter((each) => !taking.includes(each)))]),
);

/** The type of the first operand, once it is known, if nothing else decides whether a first parameter takes it. */
export function typeToSiftBy({ operands, context, explicit }: CallSite): Type | undefined {
  const first = operands[0];
  const given = first?.checkedSoFar;
  if (given === undefined || given.faulty || first?.name !== undefined || explicit !== undefined) return undefined;
  // A block goes to the last parameter.
  return first?.source.kind !== "StmtList" && convertersOf(context).length === 0 ? given.type : undefined;
}

/** True only if trying the routine would change nothing, and it would fail or lose to the best one so far. */
export function isHopeless(routine: NimSymbol, given: Type, best: Candidate | undefined, site: CallSite): boolean {
  const { type } = routine;
  const formal = type?.kind === "proc" ? type.parameters[0]?.type : undefined;
  if (formal === undefined) return false;
  const { kind } = formal;
  if (refusers.get(given.kind)?.has(kind === "var" || kind === "sink" ? formal.base.kind : kind)) return true;
  return best !== undefined && routine.magic !== undefined && isPerfect(best, site) && isInexact(formal, given);
}

function isPerfect({ counts, allowances, isTainted }: Candidate, { operands }: CallSite): boolean {
  return counts.exact >= operands.length && allowances === 0 && !isTainted;
}

/** For magics, whose parameters have neither concepts nor constraints on how an argument is written. */
function isInexact(formal: Type, given: Type): boolean {
  if (formal.kind === "parameter") return !formal.isStatic && given.kind !== "parameter";
  return given.kind === "int" && (formal.kind === "int" ? formal.name !== given.name : formal.kind === "float");
}
