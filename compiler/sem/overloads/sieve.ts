import type { NimSymbol } from "../../model/symbols.ts";
import type { Type } from "../../model/types.ts";
import { signatureOf } from "../routines/routine.ts";
import { convertersOf } from "./arguments.ts";
import type { CallSite } from "./candidate.ts";

// Most overloads of a common name fail at the first operand, because of its type's kind alone. Seeing that takes far
// less than trying them.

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

/** True only if trying the routine would fail and change nothing. */
export function isHopeless({ operands, context, explicit }: CallSite, routine: NimSymbol): boolean {
  const first = operands[0];
  const given = first?.checkedSoFar;
  if (given?.type === undefined || given.faulty || first?.name !== undefined || explicit !== undefined) return false;
  const formal = signatureOf(routine).parameters[0]?.type;
  if (formal === undefined) return false;
  const { kind } = formal.kind === "var" || formal.kind === "sink" ? formal.base : formal;
  if (!plainKinds.has(kind) || receivers.get(given.type.kind)?.includes(kind) !== false) return false;
  // A block goes to the last parameter.
  return first?.source.kind !== "StmtList" && convertersOf(context).length === 0;
}
