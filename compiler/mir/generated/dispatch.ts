// A method call goes to a dispatcher, which tests the arguments' dynamic types against each override in turn.
import type { NimSymbol } from "../../model/symbols.ts";
import { sameType, typeKey } from "../../model/type-identity.ts";
import { findPart } from "../../model/type-parts.ts";
import { isCompileTimeOnly, objectBehind, valueType } from "../../model/type-queries.ts";
import type { ObjectType, Type } from "../../model/types.ts";
import { required } from "../../source/internal-error.ts";
import type { Context } from "../catalog.ts";
import { routineOf, signatureOf } from "../declarations.ts";
import type { Emitter } from "../emitter.ts";
import type { Local } from "../entities.ts";
import type { Expression } from "../expressions.ts";
import { both, dereference, integer, newLocal, not, recast, take } from "../make.ts";

function parameterTypes(method: NimSymbol): Type[] {
  return signatureOf(method).parameters.flatMap(({ type }) =>
    type === undefined || isCompileTimeOnly(type) ? [] : [type],
  );
}

/** The generic arguments that no run-time parameter shows, such as those of `typedesc` and `static` parameters. */
function hiddenArguments(method: NimSymbol): string {
  const origin = method.routine?.instanceOf;
  if (origin === undefined) return "";
  const shown = signatureOf(origin.generic).parameters.flatMap(({ type }, index) => {
    const own = signatureOf(method).parameters[index]?.type;
    return type === undefined || own === undefined || isCompileTimeOnly(own) ? [] : [type];
  });
  const isShown = (index: number): boolean => {
    const declaration = origin.generic.routine?.generics[index]?.declaration;
    return shown.some((type) =>
      findPart(type, (part) => part.kind === "parameter" && part.declaration === declaration),
    );
  };
  return origin.arguments.flatMap((argument, index) => (isShown(index) ? [] : typeKey(argument))).join();
}

function ancestry(type: ObjectType | undefined): ObjectType[] {
  return type === undefined ? [] : [type, ...ancestry(type.parent)];
}

function inherits(heir: Type, ancestor: Type): boolean {
  const target = objectBehind(ancestor);
  if (target === undefined || valueType(heir).kind !== valueType(ancestor).kind) return false;
  return ancestry(objectBehind(heir)).some((candidate) => sameType(candidate, target));
}

export function overrides(context: Context, method: NimSymbol, base: NimSymbol): boolean {
  if (method.name.key !== base.name.key || hiddenArguments(method) !== hiddenArguments(base)) return false;
  const multiple = context.services.settings.options.get("multimethods") === "on";
  const [own, inherited] = [parameterTypes(method), parameterTypes(base)];
  return (
    own.length === inherited.length &&
    own.every((type, index) => {
      const other = required(inherited[index], "parameter");
      if (sameType(type, other)) return true;
      return (multiple || index === 0) && (type.kind === "var") === (other.kind === "var") && inherits(type, other);
    })
  );
}

function depths(method: NimSymbol): number[] {
  return parameterTypes(method).map((type) => ancestry(objectBehind(type)).length);
}

/** The most specific comes first, judged by the parameters from left to right. */
function bySpecificity(left: NimSymbol, right: NimSymbol): number {
  const [first, second] = [depths(left), depths(right)];
  return first.map((depth, index) => (second[index] ?? 0) - depth).find((difference) => difference !== 0) ?? 0;
}

/** The methods that a call of `method` can end in. That includes those which only some arguments make closer. */
function candidatesFor(context: Context, method: NimSymbol): NimSymbol[] {
  const named = context.services
    .methods()
    .filter((other) => other.name.key === method.name.key && other.routine?.generics.length === 0);
  const bases = [method, ...named.filter((other) => overrides(context, method, other))];
  const family = named.filter((other) => other !== method && bases.some((base) => overrides(context, other, base)));
  const couldApply = (other: NimSymbol): boolean =>
    parameterTypes(other).every((type, index) => {
      const own = required(parameterTypes(method)[index], "parameter");
      return sameType(type, own) || inherits(type, own) || inherits(own, type);
    });
  const sorted = [...family.filter(couldApply), method].sort(bySpecificity);
  return sorted.slice(0, sorted.indexOf(method) + 1);
}

export function writeDispatcher(emitter: Emitter, method: NimSymbol, parameters: readonly Local[]): Local | undefined {
  const { context, types } = emitter;
  const declared = parameterTypes(method);
  const resultType = routineOf(context, method).type.result;
  const result = resultType.kind === "void" ? undefined : newLocal(resultType);
  /** The pointer that leads to the object, or the object itself. */
  const subject = (index: number): Expression => {
    const parameter = required(parameters[index], "parameter");
    const type = required(declared[index], "parameter");
    return type.kind === "var" && valueType(type).kind !== "object" ? dereference(parameter) : parameter;
  };
  const matches = (type: Type, index: number): Expression => {
    const own = required(declared[index], "parameter");
    const target = objectBehind(type);
    if (target === undefined || sameType(type, own) || !inherits(type, own)) return integer(types.bool, 1);
    const value = subject(index);
    const record = value.type.kind === "record" ? value : dereference(value);
    const test: Expression = { kind: "isInstance", type: types.bool, record, target: types.record(target) };
    return record === value || index === 0 ? test : both(not(emitter.test("isNil", value)), test);
  };

  const receiver = declared[0];
  if (receiver !== undefined && objectBehind(receiver) !== undefined && valueType(receiver).kind !== "object") {
    emitter.branch(emitter.test("isNil", subject(0)), () => emitter.fail("failDispatch"));
  }
  emitter.labelled("block", (label) => {
    for (const candidate of candidatesFor(context, method)) {
      const condition = parameterTypes(candidate).map(matches).reduce(both, integer(types.bool, 1));
      emitter.branch(condition, () => {
        const routine = routineOf(context, candidate);
        const passed = parameters.map((parameter, index) => {
          const type = routine.type.parameters[index];
          return type?.kind === "record" ? recast(parameter, type) : parameter;
        });
        const returned = emitter.call(routine, passed, "maybe");
        if (result !== undefined) emitter.assign(result, take(returned));
        emitter.emit({ kind: "break", label });
      });
    }
  });
  return result;
}
