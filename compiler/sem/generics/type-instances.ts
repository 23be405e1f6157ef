import type { Node } from "../../model/tree.ts";
import { typeKey } from "../../model/type-identity.ts";
import type { GenericType, InvocationType, Type } from "../../model/types.ts";
import { required } from "../../source/internal-error.ts";
import { type Context, changed, inTrial, resume, Unit } from "../context.ts";
import type { Definition } from "../library.ts";
import { relateToParameter } from "../overloads/relation-patterns.ts";
import { Relation, TypeMatch } from "../overloads/type-match.ts";
import { acceptTrial, failType } from "../reporting.ts";
import { describeDeclaration, describeType } from "../types/describe.ts";
import { isPattern } from "../types/patterns.ts";
import { checkNoIllegalRecursion } from "../types/recursion.ts";
import { checkType } from "../types/type-expressions.ts";
import { checkTypeBody, isNominalSyntax, replaceForward } from "../types/type-sections.ts";
import { bindingsOf, bindName, defaultArgument } from "./bindings.ts";

/** Deeper than any real type; `Foo[T]` that contains `Foo[seq[T]]` ends here. */
const deepestInstance = 100;

function definitionOf(context: Context, generic: GenericType): Definition {
  return required(context.library.definitions.get(generic.declaration), "definition of a generic type");
}

/** The right side of a generic type's definition. */
export function bodyTreeOf(context: Context, generic: GenericType): Node {
  return definitionOf(context, generic).node.at(2);
}

/** `Generic[arguments]`: an instance, or an invocation while some argument is not a concrete type. Defaults fill the gaps. */
export function applyGeneric(
  context: Context,
  generic: GenericType,
  written: readonly (Type | undefined)[],
  site: Node,
): Type {
  const { parameters, declaration } = generic;
  const given = written.filter((type) => type !== undefined);
  const match = new TypeMatch(context, site);
  const types: Type[] = [];
  let fits = given.length <= parameters.length;
  for (const [index, parameter] of parameters.entries()) {
    const type =
      written[index] ??
      defaultArgument(context, parameter, bindingsOf(parameters, types), definitionOf(context, generic).context);
    // In `proc f[N](m: Matrix[N])`, the use tells that `N` is a value.
    if (
      parameter.isStatic &&
      type?.kind === "parameter" &&
      type.constraint === undefined &&
      type.declaration.owner === context.frame.owner
    )
      type.isStatic = true;
    if (type === undefined) fits = false;
    else if (
      isPattern(type) ||
      type.kind === "forward" ||
      (parameter.constraint === undefined && !parameter.isStatic)
    ) {
      types.push(type);
      match.bindings.set(parameter.declaration, type);
    } else {
      if (relateToParameter(match, parameter, type, true) === Relation.none) fits = false;
      types.push(match.bindings.get(parameter.declaration) ?? type);
    }
  }
  if (!fits && (parameters.length > 0 || given.length === 0)) {
    const got = given.map((type) =>
      type.kind === "static" ? describeType(context, type.value?.type) : `typedesc[${describeType(context, type)}]`,
    );
    const expected = parameters.map((parameter) =>
      parameter.isStatic ? parameter.declaration.name.text : describeType(context, parameter),
    );
    const head = `cannot instantiate ${declaration.name.text} ${describeDeclaration(context, declaration)}`;
    return failType(
      context,
      site,
      "SemCannotInstantiateWithParameter",
      `${head}\ngot: <${got.join(", ")}>\nbut expected: <${expected.join(", ")}>`,
    );
  }
  const isOpen =
    types.some(isPattern) || parameters.length === 0 || bodyTreeOf(context, generic).kind === "TypeClassTy";
  return isOpen
    ? { kind: "invocation", generic, arguments: parameters.length === 0 ? given : types }
    : instantiateType(context, generic, types, site);
}

/** The place of a generic type's body, with its parameters bound. */
export function enterGenericType(context: Context, generic: GenericType, types: readonly Type[]): Context {
  const inner = resume(definitionOf(context, generic).context, context);
  for (const [declaration, type] of bindingsOf(generic.parameters, types)) bindName(inner, declaration, type);
  return inner;
}

function instantiateType(context: Context, generic: GenericType, types: readonly Type[], site: Node): Type {
  const { declaration } = generic;
  const { typeInstances } = context.unit;
  const key = `${declaration.id}[${types.map(typeKey)}]`;
  const known = typeInstances.get(key);
  if (known !== undefined) return known;
  if (key.length > deepestInstance * 100 || key.split("[").length > deepestInstance) {
    return failType(context, site, "SemIllegalRecursion", `illegal recursion in type '${declaration.name.text}'`);
  }
  const errorsBefore = context.sink.errorCount;
  const instance = { generic, arguments: types };
  const placeholder: Type = { kind: "forward", symbol: declaration, instance };
  typeInstances.set(key, placeholder);
  const publish = (type: Type): void => {
    typeInstances.set(key, type);
  };
  const built = checkTypeBody(enterGenericType(context, generic, types), bodyTreeOf(context, generic), {
    symbol: declaration,
    instance,
    publish,
  });
  const type =
    built.instance === instance && !isNominalSyntax(bodyTreeOf(context, generic))
      ? replaceForward(placeholder, built)
      : built;
  replaceForward(placeholder, type);
  publish(type);
  if (context.pendingObjects === undefined) checkNoIllegalRecursion(context, declaration, type);
  // A faulty instance is checked again when it is next asked for, so that errors dropped by a trial are not lost.
  if (context.sink.errorCount > errorsBefore) typeInstances.delete(key);
  return type;
}

/** The structure that an invocation of an alias stands for. Undefined when the generic makes a type of its own. */
export function expandAlias(context: Context, { generic, arguments: types }: InvocationType): Type | undefined {
  const body = bodyTreeOf(context, generic);
  if (isNominalSyntax(body)) return undefined;
  const key = `alias ${generic.declaration.id}[${types.map(typeKey)}]`;
  const known = context.unit.typeInstances.get(key);
  if (known !== undefined) return known;
  const trial = inTrial(enterGenericType(context, generic, types));
  const expansion = checkType(trial, body);
  context.unit.typeInstances.set(key, expansion);
  return expansion;
}

/** A generic type's body with its own parameters left open. */
export function openBodyOf(context: Context, generic: GenericType): Type {
  const inner = { ...enterGenericType(context, generic, generic.parameters), pendingObjects: undefined };
  const instance = { generic, arguments: generic.parameters };
  return checkTypeBody(inner, bodyTreeOf(context, generic), {
    symbol: generic.declaration,
    instance,
    publish: () => undefined,
  });
}

/** Finds the faults of a user's generic type that do not depend on its arguments. */
export function validateGenericType(context: Context, generic: GenericType): void {
  if (context.root.frozen) return;
  const trial = changed(inTrial(context), { unit: new Unit() });
  const body = openBodyOf(trial, generic);
  const containsItself = (type: Type): boolean =>
    type.kind === "invocation"
      ? type.generic === generic
      : type.kind === "tuple"
        ? type.elements.some(containsItself)
        : type.kind === "array" && containsItself(type.element);
  const embedded =
    body.kind === "object"
      ? body.fields.flatMap((field) => field.type ?? [])
      : [body.kind === "distinct" ? body.base : body];
  acceptTrial(trial, context);
  if (embedded.some(containsItself)) checkNoIllegalRecursion(context, generic.declaration, { kind: "forward" });
}
