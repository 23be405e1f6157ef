import { NimSymbol, SymbolFlag } from "../../model/symbols.ts";
import type { Node } from "../../model/tree.ts";
import type { DeferredType, GenericParameterType, Type } from "../../model/types.ts";
import { required } from "../../source/internal-error.ts";
import { type Context, resume } from "../context.ts";
import type { Dependency } from "../library.ts";
import { staticValueType } from "../nodes.ts";
import { fit } from "../overloads/implicit-conversion.ts";
import { introduce } from "../scopes/declare.ts";
import { checkTypeArgument } from "../types/applications.ts";
import { isDependent, isPattern, mapParts } from "../types/patterns.ts";
import { asIndexType, checkIndexType } from "../types/ranges.ts";
import { checkType } from "../types/type-expressions.ts";
import { applyGeneric } from "./type-instances.ts";

/** What generic parameters stand for, by their declaration, and the types that `typed` parameters were given. */
export type Bindings = Map<NimSymbol, Type>;

export function bindingsOf(parameters: readonly GenericParameterType[], types: readonly Type[]): Bindings {
  return new Map(
    types.flatMap((type, index) =>
      parameters[index] === undefined ? [] : [[parameters[index].declaration, type] as const],
    ),
  );
}

/** Replaces the bound parameters in a type, and checks what was deferred for them. */
export function substitute(context: Context, type: Type, bindings: Bindings, site: Node): Type {
  if (type.kind === "parameter") return bindings.get(type.declaration) ?? type;
  if (type.kind === "deferred") return resolveDeferred(context, type, bindings, site);
  if (!isDependent(type)) return type;
  const result = mapParts(context, type, (part) => substitute(context, part, bindings, site));
  if (result.kind === "invocation" && result !== type) {
    const applied = applyGeneric(context, result.generic, result.arguments, site);
    return type.notNil ? { ...applied, notNil: true, key: undefined } : applied;
  }
  if (result.kind === "array" && result.index.kind === "static")
    return { ...result, index: asIndexType(context, site, result.index), key: undefined };
  if (
    result.kind === "class" &&
    result.name === "distinct" &&
    result.argument !== undefined &&
    !isPattern(result.argument)
  )
    return result.argument;
  return result;
}

function boundTypeOf(context: Context, mention: NimSymbol, bindings: Bindings, site: Node): Type {
  const type = required(mention.type, "type");
  return type.kind === "typed" ? (bindings.get(mention) ?? type) : substitute(context, type, bindings, site);
}

/** The place of a dependent expression, with its unknown names replaced by what they stand for now. */
export function resumeWithBindings(
  context: Context,
  { context: kept, mentions }: Dependency,
  bindings: Bindings,
  site: Node,
): Context {
  const resumed = resume(kept, context);
  for (const mention of mentions) bindName(resumed, mention, boundTypeOf(context, mention, bindings, site));
  return resumed;
}

function resolveDeferred(context: Context, type: DeferredType, bindings: Bindings, site: Node): Type {
  const dependency = required(context.library.dependencies.get(type), "place of a deferred type");
  const isAffected = dependency.mentions.some(
    (mention) => boundTypeOf(context, mention, bindings, site) !== mention.type,
  );
  if (!isAffected) return type;
  const resumed = resumeWithBindings(context, dependency, bindings, site);
  if (type.role === "index") return checkIndexType(resumed, type.expression);
  return type.role === "type" ? checkType(resumed, type.expression) : checkTypeArgument(resumed, type.expression);
}

/** Declares a generic parameter's name anew, as the type or constant that it is bound to. */
export function bindName(context: Context, original: NimSymbol, type: Type): NimSymbol {
  const value = type.kind === "static" ? type.value : undefined;
  const isUnknownValue =
    (type.kind === "parameter" && type.isStatic) || (type.kind === "deferred" && type.role === "value");
  const kind =
    original.kind === "param" ? "param" : value !== undefined ? "const" : isUnknownValue ? "genericParam" : "type";
  const symbol = new NimSymbol(context.library.nextId(), kind, original.name, original.span, context.frame.owner);
  symbol.type = kind === "const" && type.kind === "static" ? staticValueType(context, type.base) : type;
  symbol.value = value;
  symbol.flags = SymbolFlag.used;
  introduce(context, symbol);
  context.scope.succeed(original, symbol);
  return symbol;
}

/** A parameter's default, given the parameters before it. */
export function defaultArgument(
  context: Context,
  parameter: GenericParameterType,
  bindings: Bindings,
  place: Context,
): Type | undefined {
  const { value } = parameter.declaration;
  if (value === undefined) return undefined;
  const resumed = resume(place, context);
  for (const [declaration, type] of bindings) bindName(resumed, declaration, type);
  const given = checkTypeArgument(resumed, value, parameter.isStatic);
  const { constraint } = parameter;
  if (given.kind !== "static" || given.value === undefined || constraint === undefined || isPattern(constraint))
    return given;
  return { kind: "static", base: constraint, value: fit(context, constraint, given.value) };
}
