import { NimSymbol, SymbolFlag } from "../../model/symbols.ts";
import { typeKey } from "../../model/type-identity.ts";
import type { Type } from "../../model/types.ts";
import { required } from "../../source/internal-error.ts";
import { type Context, changed, inFrame, newSymbol, resume, systemType } from "../context.ts";
import type { Bindings } from "../generics/bindings.ts";
import { isImplicit } from "../generics/parameters.ts";
import { checkRoutineBody } from "../routines/bodies.ts";
import { newRoutineInfo, routineInfo, signatureOf } from "../routines/routine.ts";
import { introduce } from "../scopes/declare.ts";
import { isPattern } from "../types/patterns.ts";
import { newSignature } from "../types/signatures.ts";

/** The type that a macro's parameter has inside it: a value for `static`, and else a tree. */
function typeInside(context: Context, type: Type | undefined, bindings: Bindings): Type {
  const bound = type?.kind === "parameter" && type.isStatic ? bindings.get(type.declaration) : undefined;
  if (bound?.kind === "static") return bound.base;
  return type?.kind === "parameter" && type.isStatic && type.constraint !== undefined
    ? type.constraint
    : systemType(context, "NimNode");
}

/** A macro's own parameters, then its generic ones. */
export function macroInputs(macro: NimSymbol): NimSymbol[] {
  const generics = routineInfo(macro).generics.filter((generic) => !isImplicit(generic));
  return [...signatureOf(macro).parameters, ...generics.map(({ declaration }) => declaration)];
}

function hasOpenValueTypes(macro: NimSymbol): boolean {
  return macroInputs(macro).some(
    ({ type }) =>
      type?.kind === "parameter" && type.isStatic && (type.constraint === undefined || isPattern(type.constraint)),
  );
}

/** The routine that the VM runs for a macro. One with `static` parameters of open type has one for each set of types. */
export function macroImplementation(caller: Context, macro: NimSymbol, bindings: Bindings): NimSymbol {
  const isOpen = hasOpenValueTypes(macro);
  const types = macroInputs(macro).map(({ type }) => typeInside(caller, type, isOpen ? bindings : new Map()));
  const key = `macro ${macro.id}[${isOpen ? types.map(typeKey) : ""}]`;
  const known = isOpen ? caller.unit.routineInstances.get(key) : caller.library.macroBodies.get(macro);
  if (known !== undefined) return known;

  const { context: kept, node } = required(caller.library.definitions.get(macro), "definition of a macro");
  const implementation = new NimSymbol(
    caller.library.nextId(),
    "macro",
    macro.name,
    macro.span,
    isOpen ? caller.root.symbol : macro.module,
  );
  implementation.flags = SymbolFlag.compileTime | SymbolFlag.used;
  implementation.routine = newRoutineInfo(kept);
  const context = changed(inFrame(resume(kept, caller), implementation), {
    root: kept.root,
    openNames: kept.openNames,
    atCompileTime: true,
  });
  const parameters = macroInputs(macro).map((input, position) => {
    const parameter = newSymbol(context, "param", input.name, input.span);
    Object.assign(parameter, { type: types[position], position });
    introduce(context, parameter);
    context.scope.succeed(input, parameter);
    return parameter;
  });
  implementation.type = {
    ...newSignature(context, false),
    parameters,
    result: systemType(context, "NimNode"),
    routine: implementation,
  };
  if (isOpen) caller.unit.routineInstances.set(key, implementation);
  else caller.library.macroBodies.set(macro, implementation);
  if (kept.root.frozen && !isOpen) {
    implementation.routine.bodyPending = true;
    caller.library.definitions.set(implementation, { context, node });
  } else checkRoutineBody(context, implementation, node);
  return implementation;
}

/** A user's macro is checked where it stands, so that its errors show without a call. */
export function defineMacro(context: Context, macro: NimSymbol): void {
  if (!context.root.frozen && !hasOpenValueTypes(macro)) macroImplementation(context, macro, new Map());
}
