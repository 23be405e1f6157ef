import type { NimSymbol } from "../../model/symbols.ts";
import type { Node } from "../../model/tree.ts";
import type { Type } from "../../model/types.ts";
import type { Context } from "../context.ts";
import { signatureOf } from "../routines/routine.ts";
import type { Visible } from "../scopes/lookup.ts";
import { type CallSite, type Candidate, tryCandidate } from "./candidate.ts";
import type { Operand } from "./operands.ts";
import { compareCandidates } from "./ranking.ts";

export type Resolution =
  | { readonly kind: "chosen"; readonly site: CallSite; readonly best: Candidate }
  | { readonly kind: "ambiguous"; readonly site: CallSite; readonly best: Candidate; readonly rival: Candidate }
  | { readonly kind: "none"; readonly site: CallSite; readonly rejected: readonly Candidate[] };

export function takesUntyped(routine: NimSymbol): boolean {
  if (routine.kind !== "template" && routine.kind !== "macro" && routine.magic === undefined) return false;
  return signatureOf(routine).parameters.some(
    ({ type }) => type?.kind === "untyped" || (type?.kind === "varargs" && type.element.kind === "untyped"),
  );
}

/** The context has the tentative scope in which the operands are checked. */
export function callSite(
  context: Context,
  node: Node,
  operands: readonly Operand[],
  explicit: readonly Type[] | undefined,
  routines: readonly Visible[],
): CallSite {
  return { context, node, operands, explicit, isTentative: routines.some(({ symbol }) => takesUntyped(symbol)) };
}

/** Tries each routine on the call, and picks the best. */
export function resolveOverloads(site: CallSite, routines: readonly Visible[]): Resolution {
  const matching: Candidate[] = [];
  const rejected: Candidate[] = [];
  for (const { symbol, depth } of routines) {
    const candidate = tryCandidate(site, symbol, signatureOf(symbol), depth);
    (candidate.mismatch === undefined ? matching : rejected).push(candidate);
  }
  if (matching.length === 0) return { kind: "none", site, rejected };
  const best = matching.reduce((leader, candidate) => (compareCandidates(candidate, leader) > 0 ? candidate : leader));
  const rival = matching.find((candidate) => candidate !== best && compareCandidates(best, candidate) <= 0);
  return rival === undefined || best.isTainted || (best.symbol?.kind === "method" && rival.symbol?.kind === "method")
    ? { kind: "chosen", site, best }
    : { kind: "ambiguous", site, best, rival };
}
