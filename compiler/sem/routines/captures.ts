import { RoutinePart, routineDefinitionKinds } from "../../model/node-kinds.ts";
import { isVariableKind, type NimSymbol, SymbolFlag } from "../../model/symbols.ts";
import type { Node } from "../../model/tree.ts";
import type { ProcType } from "../../model/types.ts";
import type { Context } from "../context.ts";
import { reportError } from "../reporting.ts";
import { isNamed } from "../spelling.ts";
import { evaluatedParts, isForeignCode } from "../walks.ts";
import { isNested, routineInfo, signatureOf } from "./routine.ts";

function isInside(symbol: NimSymbol, routine: NimSymbol): boolean {
  return symbol.owner !== undefined && (symbol.owner === routine || isInside(symbol.owner, routine));
}

/** Whether a variable lives in the frame of a routine around this one. */
function isOuterLocal(symbol: NimSymbol, routine: NimSymbol): boolean {
  return (
    isVariableKind(symbol.kind) && !symbol.has(SymbolFlag.global | SymbolFlag.compileTime) && !isInside(symbol, routine)
  );
}

/** The first use, in a routine or those inside it, of something that lives in an enclosing routine's frame. */
function firstCapture(routine: NimSymbol, node: Node, seen: Set<NimSymbol>): Node | undefined {
  if (node.kind === "Lambda") return firstCapture(routine, node.at(RoutinePart.name), seen);
  if (isForeignCode(node)) return undefined;
  if (node.kind !== "Sym")
    return node.children.reduce<Node | undefined>(
      (found, child) => found ?? firstCapture(routine, child, seen),
      undefined,
    );
  const { symbol } = node;
  if (isVariableKind(symbol.kind)) return isOuterLocal(symbol, routine) ? node : undefined;
  if (symbol.routine === undefined || seen.has(symbol) || !isNested(symbol)) return undefined;
  const { body, captures } = symbol.routine;
  // A routine whose body is not finished may yet turn out to capture.
  if (!isInside(symbol, routine))
    return captures || (body === undefined && symbol.attributes?.imported === undefined && symbol.magic === undefined)
      ? node
      : undefined;
  return captures && body !== undefined ? firstCapture(routine, body, seen.add(symbol)) : undefined;
}

/** A nested routine that uses an enclosing routine's locals becomes a closure. */
export function findCaptures(context: Context, routine: NimSymbol, body: Node): void {
  const use = firstCapture(routine, body, new Set([routine]));
  if (use === undefined) return;
  const signature = signatureOf(routine);
  const isInlined = signature.isIterator && signature.convention !== "closure";
  const isFixed = signature.explicitConvention && signature.convention !== "closure" && !isInlined;
  if (isFixed && !isVariableKind(use.symbol.kind) && !use.symbol.routine?.captures) return;
  routineInfo(routine).captures = true;
  if (isFixed) {
    const message = `illegal capture '${use.symbol.name.text}' because '${routine.name.text}' has the calling convention: <${signature.convention}>`;
    reportError(context, use.span, "SemIllegalCallconvCapture", message);
  } else if (!isInlined) makeClosure(signature);
}

/** For a routine that captures. An iterator that does stays inline until it is used as a value. */
export function makeClosure(signature: ProcType): void {
  Object.assign(signature, { convention: "closure", key: undefined });
}

/** A macro, or a `compileTime` routine inside one that is not, runs without a call of the routine around it. */
function runsApart(routine: NimSymbol): boolean {
  // A routine that only takes a `NimNode` has the flag too, but may well be called by the routine around it.
  const saysCompileTime =
    routine.definition?.children[RoutinePart.pragmas]?.children.some((pragma) => isNamed(pragma, "compiletime")) ??
    false;
  return (
    routine.kind === "macro" || (saysCompileTime && isNested(routine) && !routine.owner?.has(SymbolFlag.compileTime))
  );
}

/** Such a routine can capture nothing, and neither can those inside it. */
export function refuseCompileTimeCaptures(context: Context, routine: NimSymbol, body: Node): void {
  const visit = (node: Node): void => {
    if (node.kind === "Sym" && node.type?.kind !== "typedesc" && isOuterLocal(node.symbol, routine)) {
      const message = `illegal capture '${node.symbol.name.text}' because '${routine.name.text}' runs at compile time`;
      reportError(context, node.span, "SemIllegalCompTimeCapture", message);
    }
    const defined =
      node.kind === "Lambda" || routineDefinitionKinds.has(node.kind) ? node.at(RoutinePart.name) : undefined;
    const innerBody = defined?.kind === "Sym" ? defined.symbol.routine?.body : undefined;
    if (innerBody !== undefined) visit(innerBody);
    else if (!isForeignCode(node)) evaluatedParts(node).forEach(visit);
  };
  if (runsApart(routine)) visit(body);
}
