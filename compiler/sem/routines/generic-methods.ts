import { emptyNode } from "../../model/tree.ts";
import { objectBehind, valueType } from "../../model/type-queries.ts";
import type { Type } from "../../model/types.ts";
import type { Context } from "../context.ts";
import { instantiateRoutine } from "../generics/routine-instances.ts";
import { relate } from "../overloads/relation.ts";
import { Relation, TypeMatch } from "../overloads/type-match.ts";
import { routineInfo, signatureOf } from "./routine.ts";

function genericOf(type: Type | undefined): Type | undefined {
  const value = type && valueType(type);
  if (value?.kind === "ref" || value?.kind === "ptr") return genericOf(value.base);
  return value?.kind === "invocation" ? value.generic : undefined;
}

/**
 * Dispatch can reach an override that no call names. So once the program is checked, each generic method is
 * instantiated for every instance of its parameters' types, if that binds all its generic parameters.
 */
export function instantiateGenericMethods(context: Context): void {
  const methods = [...context.compilation.modules.values()].flatMap(({ genericMethods }) => genericMethods);
  if (methods.length === 0) return;
  // The map also yields the instances that the methods' bodies add meanwhile.
  for (const instance of context.unit.typeInstances.values()) {
    if (instance.instance === undefined || objectBehind(instance) === undefined) continue;
    for (const method of methods) {
      const site = emptyNode(method.span);
      for (const { type } of signatureOf(method).parameters) {
        if (type === undefined || genericOf(type) !== instance.instance.generic) continue;
        const value = valueType(type);
        const match = new TypeMatch(context, site);
        const pattern =
          (value.kind === "ref" || value.kind === "ptr") && instance.kind === "object" ? value.base : value;
        if (relate(match, pattern, instance) < Relation.generic) continue;
        if (routineInfo(method).generics.every(({ declaration }) => match.bindings.has(declaration)))
          instantiateRoutine(context, method, match.bindings, site);
      }
    }
  }
}
