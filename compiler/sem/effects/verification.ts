import { errorAt } from "../../diagnostics/diagnostic.ts";
import { callKinds, RoutinePart } from "../../model/node-kinds.ts";
import type { NimSymbol } from "../../model/symbols.ts";
import { emptyNode, type Node } from "../../model/tree.ts";
import { type Span, unknownSpan } from "../../source/span.ts";
import { renderTree } from "../../syntax/renderer.ts";
import { type Context, isFrozen } from "../context.ts";
import { listedValues, parsePragma } from "../pragmas/pragma.ts";
import { hint, placeText, report, reportError } from "../reporting.ts";
import { routineInfo, signatureOf } from "../routines/routine.ts";
import { isNamed } from "../spelling.ts";
import { describeType } from "../types/describe.ts";
import { declaredParent } from "../types/objects.ts";
import { someNode } from "../walks.ts";
import { EffectCollector } from "./collector.ts";
import {
  type Cause,
  covers,
  firstUnlisted,
  inferredEffects,
  isDefect,
  type RoutineEffects,
} from "./routine-effects.ts";

/** The hints under "can have side effects": each cause, and the causes of each routine that is one. */
function explainSideEffects(context: Context, routine: NimSymbol, depth: number, seen: Set<NimSymbol>): string[] {
  const name = routine.name.text;
  const line = (level: number, span: Span, text: string): string =>
    `${">".repeat(level)} ${placeText(context, span)} Hint: ${text}`;
  const causes =
    seen.has(routine) || isFrozen(context.library, routine)
      ? []
      : (inferredEffects(context, routine)?.sideEffects ?? []);
  seen.add(routine);
  return causes.flatMap(({ kind, node, symbol }) => {
    const other = symbol?.name.text;
    if (kind === "indirectCall" || symbol === undefined)
      return [
        line(
          depth,
          node.span,
          `'${name}' calls routine via ${node.kind === "HiddenDeref" ? "hidden " : ""}pointer indirection`,
        ),
      ];
    if (kind === "mutation")
      return [
        `an object reachable from '${other}' is potentially mutated`,
        `${placeText(context, node.span)} the mutation is here`,
      ];
    if (kind === "global")
      return [
        line(depth, node.span, `'${name}' accesses global state '${other}'`),
        line(depth + 1, symbol.span, `'${other}' accessed by '${name}'`),
      ];
    const callee = [
      line(depth, node.span, `'${name}' calls \`.sideEffect\` '${other}'`),
      line(depth + 1, symbol.span, `'${other}' called by '${name}'`),
    ];
    return [...callee, ...explainSideEffects(context, symbol, depth + 1, seen)];
  });
}

function explainGcUnsafety({ kind, symbol }: Cause): string {
  if (symbol === undefined) return "it performs an indirect call here";
  return kind === "global"
    ? `it accesses '${symbol.name.text}' which is a global using GC'ed memory`
    : `it calls '${symbol.name.text}'`;
}

function listEffects(context: Context, routine: NimSymbol, body: Node): void {
  const collector = new EffectCollector(context, routine);
  collector.onListing = ({ raises, tags }) =>
    hint(
      context,
      unknownSpan,
      "rsemEffectsListingHint",
      [...raises, ...tags].map(({ type }) => `${describeType(context, type)}\n`).join(""),
    );
  collector.collect(body);
}

/** Where a routine's `raises` list has an entry. */
function listedAt(routine: NimSymbol, position: number): Span {
  const raises = routine.definition?.children[RoutinePart.pragmas]?.children
    .map(parsePragma)
    .find(({ key }) => key === "raises");
  return ((raises && listedValues(raises)[position]) ?? routine).span;
}

function verifyLists(context: Context, routine: NimSymbol, effects: RoutineEffects): void {
  const { raises, tags } = signatureOf(routine).effects;
  const isHook =
    routine.name.key.startsWith("=") &&
    ["=destroy", "=copy", "=", "=sink", "=trace", "=deepcopy"].includes(routine.name.key);
  const raised = isHook || raises !== undefined ? firstUnlisted(context, effects.raises, raises ?? []) : undefined;
  if (raised !== undefined && raises !== undefined) {
    const culprit = callKinds.has(raised.node.kind) || raised.node.kind === "Sym" ? `${renderTree(raised.node)} ` : "";
    reportError(
      context,
      raised.node.span,
      "SemUnlistedRaises",
      `${culprit}can raise an unlisted exception: ${describeType(context, raised.type)}`,
    );
  } else if (raised !== undefined && raised.type.kind === "ref") {
    reportError(
      context,
      raised.node.span,
      "SemHookCannotRaise",
      `a hook routine is not allowed to raise. (${describeType(context, raised.type)})`,
    );
  }
  for (const [position, listed] of (raises ?? []).entries()) {
    const isRaised =
      effects.raises.some(({ type }) => covers(listed, type)) || isDefect(context, listed) || routine.kind === "method";
    if (!isRaised)
      hint(
        context,
        listedAt(routine, position),
        "XCannotRaiseY",
        `'${routine.name.text}' cannot raise '${describeType(context, listed.kind === "object" ? declaredParent(listed) : listed)}'`,
      );
  }
  const tagged = tags && firstUnlisted(context, effects.tags, tags);
  if (tagged !== undefined)
    reportError(
      context,
      tagged.node.span,
      "SemUnlistedEffects",
      `${renderTree(tagged.node)} can have an unlisted effect: ${describeType(context, tagged.type)}`,
    );
}

/** Checks that a routine does no more than its pragmas say. */
export function verifyEffects(context: Context, routine: NimSymbol): void {
  const { raises, tags, noSideEffect, gcSafe } = signatureOf(routine).effects;
  const body = routineInfo(routine).body ?? emptyNode(routine.span);
  if (someNode(body, (node) => node.kind === "Pragma" && node.children.some((pragma) => isNamed(pragma, "effects"))))
    listEffects(context, routine, body);
  const isConstrained =
    raises !== undefined || tags !== undefined || noSideEffect || gcSafe || routine.name.key.startsWith("=");
  const effects = isConstrained ? inferredEffects(context, routine) : undefined;
  if (effects === undefined) return;
  verifyLists(context, routine, effects);
  const name = routine.name.text;
  const [unsafety] = effects.gcUnsafety;
  if (noSideEffect && effects.sideEffects.length > 0) {
    const headline = `'${name}' can have side effects`;
    const labels = effects.sideEffects.map(({ node }) => ({ span: node.span, text: "this is a side effect" }));
    report(
      context,
      errorAt(
        routine.span,
        "SemHasSideEffects",
        [headline, ...explainSideEffects(context, routine, 1, new Set())].join("\n"),
        { headline, labels },
      ),
    );
  } else if (gcSafe && unsafety !== undefined)
    reportError(
      context,
      routine.span,
      "SemErrGcUnsafeListing",
      `'${name}' is not GC-safe as ${explainGcUnsafety(unsafety)}`,
    );
}
