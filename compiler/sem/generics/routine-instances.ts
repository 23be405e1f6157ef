import { RoutinePart } from "../../model/node-kinds.ts";
import { NimSymbol, SymbolFlag } from "../../model/symbols.ts";
import { emptyNode, type Node, symbolNode, tree } from "../../model/tree.ts";
import { typeKey } from "../../model/type-identity.ts";
import type { ProcType, Type } from "../../model/types.ts";
import { required } from "../../source/internal-error.ts";
import type { Span } from "../../source/span.ts";
import { deepestExpansion } from "../compilation.ts";
import { type Context, changed, inFrame, resume, Sink, withTrace } from "../context.ts";
import { checkExpression } from "../expressions/expression.ts";
import { typeToTree } from "../macros/type-trees.ts";
import { fit } from "../overloads/implicit-conversion.ts";
import { acceptTrial, fail, isFaulty, reportError } from "../reporting.ts";
import { checkRoutineBody } from "../routines/bodies.ts";
import { routineInfo, signatureOf } from "../routines/routine.ts";
import { introduce } from "../scopes/declare.ts";
import { copySignature, isPattern, withParameterType } from "../types/patterns.ts";
import { someNode } from "../walks.ts";
import { type Bindings, bindingsOf, bindName, defaultArgument, substitute } from "./bindings.ts";
import { declareBoundClass } from "./bound-classes.ts";
import { isImplicit } from "./parameters.ts";

/** Types that double with each instance would exhaust memory long before `deepestExpansion`. */
const longestArguments = 2 ** 20;

export function isGenericRoutine(symbol: NimSymbol): boolean {
  return symbol.routine !== undefined && symbol.routine.generics.length > 0;
}

export function instantiateWith(context: Context, generic: NimSymbol, types: readonly Type[], span: Span): NimSymbol {
  const instance = instantiateRoutine(
    context,
    generic,
    bindingsOf(routineInfo(generic).generics, types),
    emptyNode(span),
  );
  return required(instance, `instance of ${generic.name.text}`, span);
}

/** Fills in defaults. False, after an error, when a parameter is still unknown. */
function completeBindings(context: Context, generic: NimSymbol, bindings: Bindings, site: Node): boolean {
  for (const parameter of routineInfo(generic).generics) {
    if (bindings.has(parameter.declaration)) continue;
    const place = context.library.definitions.get(generic)?.context ?? context;
    const fallback = defaultArgument(context, parameter, bindings, place);
    if (fallback === undefined) {
      reportError(
        context,
        site.span,
        "SemCannotInstantiate",
        `cannot instantiate: '${parameter.declaration.name.text}'`,
      );
      return false;
    }
    bindings.set(parameter.declaration, fallback);
  }
  return true;
}

/** The routine for these generic arguments, with its body checked. Undefined after an error in the arguments. */
export function instantiateRoutine(
  caller: Context,
  generic: NimSymbol,
  bindings: Bindings,
  site: Node,
): NimSymbol | undefined {
  if (!completeBindings(caller, generic, bindings, site)) return undefined;
  const types = routineInfo(generic).generics.map(({ declaration }) => required(bindings.get(declaration), "binding"));
  if (types.some(({ kind }) => kind === "error")) return undefined;
  const key = `${generic.id}[${types.map(typeKey)}]`;
  const { routineInstances } = caller.unit;
  const known = routineInstances.get(key);
  if (known !== undefined) return known;
  if ((caller.trace?.depth ?? 0) > deepestExpansion) {
    fail(
      caller,
      site,
      "SemGenericInstantiationTooNested",
      `generic instantiation too nested (the limit is ${deepestExpansion})`,
    );
    return undefined;
  }
  // A large static value is no sign of recursion.
  if (key.length > longestArguments && (caller.trace?.depth ?? 0) > 8) {
    fail(caller, site, "SemGenericInstantiationTooNested", "generic instantiation too nested: its types keep growing");
    return undefined;
  }
  const traced = withTrace(caller, site.span, generic.name.text);
  const errorsBefore = caller.sink.errorCount;
  const instance = createInstance(traced, generic, types);
  const context = enterInstance(traced, instance);
  instance.type = instantiateSignature(context, generic, instance, bindings, site);
  routineInstances.set(key, instance);
  if (generic.kind === "method") caller.root.methods.push(instance);
  if (!generic.has(SymbolFlag.forward)) finishInstance(context, instance);
  else if (generic.module !== caller.root.symbol && caller.library.modules.get(generic.module)?.body === undefined) {
    reportError(
      caller,
      site.span,
      "SemCannotInstantiateForwarded",
      "cannot instantiate generic procedure forward-declared in another module",
    );
  } else
    caller.library.waitingInstances.set(generic, [...(caller.library.waitingInstances.get(generic) ?? []), instance]);
  // A faulty instance is checked again when it is next asked for, so that errors dropped by a trial are not lost.
  if (caller.sink.errorCount > errorsBefore && caller.sink.held !== undefined) routineInstances.delete(key);
  return instance;
}

function createInstance(context: Context, generic: NimSymbol, types: readonly Type[]): NimSymbol {
  const owner = generic.owner?.kind === "module" ? context.root.symbol : generic.owner;
  const instance = new NimSymbol(context.library.nextId(), generic.kind, generic.name, generic.span, owner);
  instance.flags = generic.flags | SymbolFlag.used;
  instance.magic = generic.magic;
  instance.attributes = generic.attributes;
  instance.routine = {
    ...routineInfo(generic),
    generics: [],
    instanceOf: { generic, arguments: types },
    body: undefined,
    bodyPending: false,
  };
  return instance;
}

/** The generic's place, with its parameters bound as the instance has them. */
function enterInstance(caller: Context, instance: NimSymbol): Context {
  const { generic, arguments: types } = required(routineInfo(instance).instanceOf, "origin of an instance");
  const { context: kept } = required(caller.library.definitions.get(generic), "definition of a generic routine");
  const context = inFrame(resume(kept, caller), instance);
  // As in Nim, what was pushed around a generic does not reach the routines inside it.
  context.options.change({ pragmas: [] });
  for (const [index, parameter] of routineInfo(generic).generics.entries()) {
    const type = required(types[index], "generic argument");
    if (isImplicit(parameter)) declareBoundClass(context, parameter, type);
    else bindName(context, parameter.declaration, type);
  }
  return context;
}

function instantiateSignature(
  context: Context,
  generic: NimSymbol,
  instance: NimSymbol,
  bindings: Bindings,
  site: Node,
): ProcType {
  const signature = signatureOf(generic);
  const parameters = signature.parameters.map((original) => {
    const type = substitute(context, required(original.type, "parameter type"), bindings, site);
    const parameter = withParameterType(context, original, type);
    parameter.owner = instance;
    if (original.value !== undefined) parameter.value = instantiateDefault(context, original, type);
    introduce(context, parameter);
    context.scope.succeed(original, parameter);
    return parameter;
  });
  return copySignature(signature, {
    parameters,
    result: substitute(context, signature.result, bindings, site),
    routine: instance,
  });
}

/** A default that does not suit this instance is only an error where it is used. */
function instantiateDefault(outer: Context, original: NimSymbol, type: Type): Node | undefined {
  if (original.value === undefined || isPattern(type)) return original.value;
  if (type.kind === "static") return type.value;
  const context = changed(outer, { sink: new Sink(true) });
  const mentionsParameter = someNode(original.value, (node) => node.kind === "Sym" && node.symbol.kind === "param");
  const isUnchecked = context.library.dependencies.has(original) || mentionsParameter;
  const value = fit(context, type, isUnchecked ? checkExpression(context, original.value) : original.value);
  if (!isFaulty(value)) acceptTrial(context, outer);
  return value;
}

function finishInstance(context: Context, instance: NimSymbol): void {
  const { generic } = required(routineInfo(instance).instanceOf, "origin of an instance");
  const { node } = required(context.library.definitions.get(generic), "definition of a generic routine");
  instance.flags &= ~SymbolFlag.forward;
  if (instance.magic !== undefined) return;
  const { parameters, result } = signatureOf(instance);
  const { span } = node;
  const spelled = (type: Type | undefined): Node =>
    type === undefined || type.kind === "void" ? emptyNode(span) : typeToTree(context, type, "instance", span);
  const formals = parameters.map((parameter) =>
    tree("IdentDefs", span, [symbolNode(parameter, span), spelled(parameter.type), parameter.value ?? emptyNode(span)]),
  );
  const header = node.children
    .with(RoutinePart.name, symbolNode(instance, span))
    .with(RoutinePart.generics, emptyNode(span));
  checkRoutineBody(
    context,
    instance,
    node.withChildren(header.with(RoutinePart.parameters, tree("FormalParams", span, [spelled(result), ...formals]))),
  );
}

/** Checks the instances that were asked for between a generic's forward declaration and its body. */
export function finishWaitingInstances(caller: Context, generic: NimSymbol, parameters: readonly NimSymbol[]): void {
  for (const instance of caller.library.waitingInstances.get(generic) ?? []) {
    const context = enterInstance(caller, instance);
    for (const [index, parameter] of signatureOf(instance).parameters.entries()) {
      introduce(context, parameter, parameters[index]?.name.key);
      context.scope.succeed(parameters[index] ?? parameter, parameter);
    }
    finishInstance(context, instance);
  }
  caller.library.waitingInstances.delete(generic);
}
