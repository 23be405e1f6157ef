import type { Node } from "../../model/tree.ts";
import type { Type } from "../../model/types.ts";
import type { Context } from "../context.ts";
import { signatureOf } from "../routines/routine.ts";
import type { Visible } from "../scopes/lookup.ts";
import { type CallSite, type Candidate, tryCandidate } from "./candidate.ts";
import type { Operand } from "./operands.ts";
import { compareCandidates } from "./ranking.ts";
import { isHopeless, typeToSiftBy } from "./sieve.ts";

export type Resolution =
  | { readonly kind: "chosen"; readonly site: CallSite; readonly best: Candidate }
  | { readonly kind: "ambiguous"; readonly site: CallSite; readonly best: Candidate; readonly rival: Candidate }
  | { readonly kind: "none"; readonly site: CallSite; readonly rejected: readonly Candidate[] };

function isUnchecked(operand: Operand): boolean {
  return operand.checkedSoFar === undefined;
}

/** The context has the tentative scope in which the operands are checked. */
export function callSite(
  context: Context,
  node: Node,
  operands: readonly Operand[],
  explicit: readonly Type[] | undefined,
  routines: readonly Visible[],
): CallSite {
  return {
    context,
    node,
    operands,
    explicit,
    isTentative: operands.some(isUnchecked) && routines.some(({ symbol }) => symbol.routine?.takesUntyped),
  };
}

/** Tries each routine on the call, and picks the best. */
export function resolveOverloads(site: CallSite, routines: readonly Visible[]): Resolution {
  const attempt = ({ symbol, depth }: Visible): Candidate => tryCandidate(site, symbol, signatureOf(symbol), depth);
  const matching: Candidate[] = [];
  let best: Candidate | undefined;
  let given: Type | undefined;
  const tried = routines.map((routine) => {
    // The first candidate that needs the first operand checks it.
    given ??= typeToSiftBy(site);
    if (given !== undefined && isHopeless(routine.symbol, given, best, site)) return undefined;
    const candidate = attempt(routine);
    if (candidate.mismatch !== undefined) return candidate;
    matching.push(candidate);
    if (best === undefined || compareCandidates(candidate, best) > 0) best = candidate;
    return candidate;
  });
  if (best === undefined)
    return { kind: "none", site, rejected: routines.map((routine, index) => tried[index] ?? attempt(routine)) };
  return settle(site, best, matching);
}

function settle(site: CallSite, best: Candidate, matching: readonly Candidate[]): Resolution {
  const rival = matching.find((candidate) => candidate !== best && compareCandidates(best, candidate) <= 0);
  return rival === undefined || best.isTainted || (best.symbol?.kind === "method" && rival.symbol?.kind === "method")
    ? { kind: "chosen", site, best }
    : { kind: "ambiguous", site, best, rival };
}
