import type { NimSymbol } from "../../model/symbols.ts";
import { sameType } from "../../model/type-identity.ts";
import type { ProcType, Type } from "../../model/types.ts";
import { effectMismatch } from "../effects/routine-effects.ts";
import { substitute } from "../generics/bindings.ts";
import { instantiateRoutine } from "../generics/routine-instances.ts";
import { isPattern } from "../types/patterns.ts";
import { relate } from "./relation.ts";
import { Relation, TypeMatch, worse } from "./type-match.ts";

function passingOf(type: Type): string {
  return type.kind === "var" || type.kind === "sink" || type.kind === "lent" ? type.kind : "value";
}

/** Parameters and results admit no conversion, since the routine is called as it is. */
function relateParts(match: TypeMatch, formal: Type | undefined, actual: Type | undefined): Relation {
  if (formal === undefined || actual === undefined || passingOf(formal) !== passingOf(actual)) return Relation.none;
  if (actual.kind === "void" && formal.kind === "auto") return Relation.generic;
  const relation = relate(match, formal, actual);

  return relation >= Relation.generic ? relation : Relation.none;
}

/** The relation of two signatures, leaving calling convention and effects aside. */
export function relateShapes(match: TypeMatch, formal: ProcType, actual: ProcType): Relation {
  const kind = actual.routine?.kind;
  if (formal.isIterator !== actual.isIterator || kind === "template" || kind === "macro") return Relation.none;
  if (formal.symbol !== undefined && sameType(formal, actual)) return Relation.equal;
  const isVoided = ({ type }: NimSymbol): boolean =>
    type?.kind === "parameter" && match.bindings.get(type.declaration)?.kind === "void";
  const expected = formal.parameters.filter((parameter) => !isVoided(parameter));
  if (expected.length !== actual.parameters.length || (actual.routine?.routine?.generics.length ?? 0) > 0)
    return Relation.none;
  match.allowances += formal.parameters.length - expected.length;
  let result: Relation = Relation.equal;
  for (const [index, parameter] of expected.entries()) {
    result = worse(result, relateParts(match, parameter.type, actual.parameters[index]?.type));
    if (result === Relation.none) return result;
  }
  return worse(result, relateParts(match, formal.result, actual.result));
}

export function conventionsAgree(formal: ProcType, actual: ProcType): boolean {
  return (
    formal.convention === actual.convention || (formal.convention === "closure" && actual.convention === "nimcall")
  );
}

export function relateSignatures(match: TypeMatch, formal: ProcType, actual: ProcType): Relation {
  const shape = relateShapes(match, formal, actual);
  if (shape === Relation.none || !conventionsAgree(formal, actual)) return Relation.none;
  if (effectMismatch(match.context, formal, actual) !== undefined) return Relation.none;
  return formal.convention === actual.convention ? shape : Relation.convertible;
}

/** The instance of a generic routine that a procedural type asks for, if the types say enough. */
export function instanceForSignature(match: TypeMatch, formal: ProcType, generic: NimSymbol): NimSymbol | undefined {
  const { context, site } = match;
  const actual = generic.type;
  if (
    actual?.kind !== "proc" ||
    actual.parameters.length !== formal.parameters.length ||
    actual.isIterator !== formal.isIterator
  )
    return undefined;
  const inner = new TypeMatch(context, site);
  const pairs = formal.parameters.map(({ type }, index) => [type, actual.parameters[index]?.type]);
  for (const [wanted, offered] of [...pairs, [formal.result, actual.result]]) {
    if (wanted === undefined || offered === undefined || offered.kind === "auto") continue;
    const known = substitute(context, wanted, match.bindings, site);
    if (isPattern(known)) {
      const own = substitute(context, offered, inner.bindings, site);
      if (!isPattern(own) && relate(match, wanted, own) === Relation.none) return undefined;
    } else if (relate(inner, offered, known) < Relation.subtype) return undefined;
  }
  const isComplete = generic.routine?.generics.every(
    ({ declaration }) => inner.bindings.has(declaration) || declaration.value !== undefined,
  );
  return isComplete ? instantiateRoutine(context, generic, inner.bindings, site) : undefined;
}
