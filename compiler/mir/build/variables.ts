import { layoutOf } from "../../model/layout.ts";
import { type NimSymbol, SymbolFlag } from "../../model/symbols.ts";
import type { Node } from "../../model/tree.ts";
import { isCompileTimeOnly, representationOf, valueType } from "../../model/type-queries.ts";
import type { Type } from "../../model/types.ts";
import { required } from "../../source/internal-error.ts";
import type { Span } from "../../source/span.ts";
import { typeToString } from "../../syntax/type-text.ts";
import { canonicalVariable } from "../captures.ts";
import type { Context } from "../catalog.ts";
import { generatedRoutine, globalOf, isGlobal, routineType } from "../declarations.ts";
import type { Local } from "../entities.ts";
import { type Expression, isPlace, type Place } from "../expressions.ts";
import { hasHooks, isCursor, type Lifetime } from "../lifetimes.ts";
import { fieldOf, newLocal, rootOf, take, zero } from "../make.ts";
import type { Store } from "../mir.ts";
import { isMovable } from "../passes/paths.ts";
import { isIndirection, isOpenArray } from "../type-table.ts";
import type { Builder, Frame } from "./builder.ts";
import { capturedPlace } from "./closures.ts";
import { withoutName } from "./constants.ts";
import { partOperand } from "./constructors.ts";
import { lowerAs } from "./conversions.ts";
import { lowerExpression } from "./expressions.ts";
import { inOrder } from "./order.ts";
import { isTemporary, keep, store } from "./ownership.ts";

const largestOnStack = 4096;

export function variableType(variable: NimSymbol): Type {
  return required(variable.type, `type of '${variable.name.text}'`, variable.span);
}

export function mentions(node: Node, symbol: NimSymbol): boolean {
  return node.payload === symbol || node.children.some((child) => mentions(child, symbol));
}

function variableLifetime(builder: Builder, variable: NimSymbol): Lifetime | undefined {
  return isCursor(variable) ? undefined : builder.lifetimeOf(variable.type);
}

function existsAtCompileTime(context: Context, variable: NimSymbol): boolean {
  return variable.has(SymbolFlag.compileTime | SymbolFlag.hoisted) || context.catalog.evaluationGlobals.has(variable);
}

/** Several variables share one routine, which unpacks the value. */
function initializeOnDemand(
  context: Context,
  variables: readonly NimSymbol[],
  value: Node | undefined,
  isTuple = false,
): void {
  const { initializers, types } = context.catalog;
  const globals = variables.map((variable) => globalOf(context, variable));
  const first = required(globals[0], "variable");
  if (initializers.has(first)) return;
  const write = (builder: Builder): undefined => {
    const initialize = (index: number, item: Expression | undefined): void => {
      const global = required(globals[index], "variable");
      const lifetime = variableLifetime(builder, global.symbol);
      if (lifetime?.destroys) builder.contributions.ownedGlobals.push({ place: global, lifetime });
      if (item !== undefined) store(builder, global, item, lifetime, "initialize", value);
    };
    if (value === undefined || value.kind === "Empty") initialize(0, undefined);
    else if (isTuple) unpack(builder, lowerExpression(builder, value, true), value.checkedType, initialize);
    else initialize(0, lowerAs(builder, value, variableType(first.symbol), !isCursor(first.symbol)));
    return undefined;
  };
  const routine = generatedRoutine(`initialize_${first.name}`, routineType([], types.void), write, first.symbol.span);
  for (const global of globals) initializers.set(global, routine);
}

/** The one fault that counts only in code that the program reaches, since a routine may serve macros alone. */
export const compileTimeAccess = "SemIllegalCompTimeAccess";

export function variableOf(builder: Builder, mentioned: NimSymbol, span: Span): Expression {
  const { context } = builder;
  const variable = canonicalVariable(mentioned);
  for (let frame: Frame | undefined = builder.frame; frame !== undefined; frame = frame.caller) {
    const bound = frame.bindings.get(variable);
    if (bound !== undefined) return bound;
  }
  if (variable.has(SymbolFlag.compileTime) && !context.catalog.compileTime) {
    builder.error(
      span,
      compileTimeAccess,
      "cannot access a .compileTime location outside of a compile-time-only context",
    );
    return builder.temporary(zero(builder.types.of(variable.type)));
  }
  if (isGlobal(context, variable) && (!context.catalog.compileTime || existsAtCompileTime(context, variable))) {
    const global = globalOf(context, variable);
    if (variable.has(SymbolFlag.compileTime)) initializeOnDemand(context, [variable], variable.value);
    return global;
  }
  const captured = capturedPlace(builder, variable);
  if (captured !== undefined) return isIndirection(variableType(variable)) ? builder.address(captured) : captured;
  const name = variable.name.text;
  if (context.catalog.compileTime)
    builder.error(span, "VmCannotEvaluateAtComptime", `cannot evaluate at compile time: ${name}`);
  else builder.error(span, "SemIllegalCallconvCapture", `illegal capture '${name}': the variable does not exist here`);
  return builder.temporary(zero(builder.types.of(variable.type)));
}

/** Lets a variable share its source's value, if it turns out that neither changes while the variable is in scope. */
function inferCursor(builder: Builder, local: Local, statement: Store, isLoopVariable: boolean): void {
  const { writes } = builder;
  const { value, lifetime } = statement;
  if (statement.transfer !== "sink") return;
  const borrow = (): void => {
    statement.transfer = "borrow";
    local.lifetime = undefined;
  };
  // A loop can look at values that cannot be copied.
  if (isLoopVariable && lifetime.forbidden.has("copy")) {
    borrow();
    return;
  }
  if (builder.isClosureIterator || builder.context.services.settings.options.get("cursorinference") === "off") return;
  // A constructor that nobody keeps owns nothing that could be lent.
  const root = rootOf(value);
  if (root.kind === "local" && root.name === "" && root.lifetime === undefined && !isLoopVariable) return;
  const since = writes.now;
  builder.afterScope(() => {
    if (local.exposed || writes.wasWritten(local, since) || writes.mayHaveChanged(value, since, true)) return;
    if (isLoopVariable || !isMovable(value)) borrow();
    else if (!writes.wasConsumed(local, since)) statement.transfer = "sinkOrBorrow";
  });
}

/** A variable whose definition may be skipped, as in the right operand of `or`, is zero until then. */
function resetBeforehand(builder: Builder, place: Place, lifetime: Lifetime | undefined): void {
  builder.declareIn?.push(...builder.collect(() => store(builder, place, zero(place.type), lifetime, "assign")));
}

function showsDestruction(builder: Builder, lifetime: Lifetime): boolean {
  const content = lifetime.type.kind === "ref" ? builder.lifetimeOf(lifetime.type.base) : lifetime;
  return content !== undefined && hasHooks(content);
}

function defineGlobal(builder: Builder, variable: NimSymbol, value: Expression | undefined, source?: Node): void {
  const { catalog } = builder.context;
  if (catalog.compileTime) catalog.evaluationGlobals.add(variable);
  const global = globalOf(builder.context, variable);
  const lifetime = variableLifetime(builder, variable);
  const lasts = builder.atModuleScope || variable.has(SymbolFlag.compileTime);
  if (variable.has(SymbolFlag.compileTime)) builder.contributions.defines.push(global);
  // A closure may use a variable of a top-level block after the block. Unless hooks could tell, it is kept for that.
  const isSeenLater =
    lifetime !== undefined && builder.isSeenByRoutines(variable) && !showsDestruction(builder, lifetime);
  const isKept = !lasts && (isSeenLater || builder.declareIn !== undefined);
  if (!lasts) resetBeforehand(builder, global, lifetime);
  if (isKept) store(builder, global, value ?? zero(global.type), lifetime, "assign", source);
  else if (value !== undefined) store(builder, global, value, lifetime, "initialize", source);
  // Mentioning a global of an exported type also has that type declared, for C code to find.
  else if ((!lasts || (global.type.external && !global.type.external.imported)) && !variable.has(SymbolFlag.noInit))
    builder.assign(global, zero(global.type));
  if (!lifetime?.destroys || global.external?.imported) return;
  if (lasts || isKept) builder.contributions.ownedGlobals.push({ place: global, lifetime });
  else builder.emit({ kind: "adopt", global, lifetime });
}

function reportUnsafeCapture(builder: Builder, variable: NimSymbol): void {
  const type = variableType(variable);
  if (type.kind !== "var" && !isOpenArray(type)) return;
  const place = `${variable.span.file.path}(${variable.span.line}, ${variable.span.column + 1})`;
  const message = `'${variable.name.text}' is of type <${typeToString(type)}> which cannot be captured as it would violate memory safety, declared here: ${place}`;
  builder.error(variable.span, "SemIllegalMemoryCapture", message);
}

export function isCaptured(builder: Builder, variable: NimSymbol): boolean {
  return builder.frame.environment?.layout.positions.has(variable) === true;
}

/** One that the checker made for itself, and that no other code can name. */
export function isHiddenVariable(variable: NimSymbol): boolean {
  return variable.name.text.startsWith(":");
}

/** Whether a variable that is being defined gets a location that outlasts the routine's call. */
export function isStoredGlobally(builder: Builder, variable: NimSymbol): boolean {
  if (variable.has(SymbolFlag.compileTime) || variable.attributes?.externalName !== undefined) {
    return isGlobal(builder.context, variable);
  }
  if (builder.frame.routine !== undefined || isHiddenVariable(variable)) return false;
  if (builder.atModuleScope || builder.isSeenByRoutines(variable)) return true;
  const { intBits } = builder.context.services.settings;
  return builder.counted && (layoutOf(variableType(variable), intBits)?.size ?? 0) > largestOnStack;
}

/** `value` may be fresh only if the variable owns what it holds. Without one the variable starts as zero. */
export function defineVariable(
  builder: Builder,
  variable: NimSymbol,
  value: Expression | undefined,
  source?: Node,
): void {
  const type = builder.types.of(variable.type);
  const lifetime = variableLifetime(builder, variable);
  if (isStoredGlobally(builder, variable)) {
    defineGlobal(builder, variable, value, source);
  } else if (isCaptured(builder, variable)) {
    reportUnsafeCapture(builder, variable);
    const place = required(capturedPlace(builder, variable), "captured variable");
    // A loop comes here again while the field still holds the last round's value.
    const isView = isIndirection(variableType(variable)) && value !== undefined;
    const stored = isView ? { kind: "dereference" as const, type: place.type, pointer: value } : (value ?? zero(type));
    const fieldLifetime = isCursor(variable) ? undefined : builder.lifetimeOf(valueType(variableType(variable)));
    if (builder.loopDepth > 0) resetBeforehand(builder, place, fieldLifetime);
    store(
      builder,
      place,
      stored,
      fieldLifetime,
      builder.loopDepth === 0 && !builder.isClosureIterator ? "initialize" : "assign",
      source,
    );
  } else {
    const local = newLocal(type, lifetime, variable);
    builder.frame.bindings.set(variable, local);
    builder.declareIn?.push({ kind: "define", local, value: zero(type) });
    if (value === undefined) {
      if (builder.declareIn === undefined) builder.define(local);
    } else if (builder.declareIn !== undefined) {
      store(builder, local, value, lifetime, "assign", source);
    } else {
      const statement = store(builder, local, value, lifetime, "define", source);
      if (statement !== undefined && variable.kind !== "param")
        inferCursor(builder, local, statement, variable.kind === "forVar");
    }
  }
}

/** Defines a variable for each element of a tuple. A temporary tuple is taken apart, and is not destroyed. */
export function unpack(
  builder: Builder,
  tuple: Expression,
  type: Type,
  each: (index: number, value: Expression, type: Type) => void,
): void {
  const parts = representationOf(type);
  if (parts.kind !== "tuple") return;
  const isConsumed = isTemporary(tuple) || (!isPlace(tuple) && builder.lifetimeOf(type) !== undefined);
  const whole = isTemporary(tuple) ? builder.temporary(take(tuple)) : builder.place(tuple);
  const items = parts.elements.map((element, index) => {
    const lifetime = builder.lifetimeOf(element);
    const item = fieldOf(whole, index);
    return isConsumed && lifetime !== undefined ? keep(builder, take(builder.temporary(item)), lifetime) : item;
  });
  for (const [index, item] of items.entries()) each(index, item, required(parts.elements[index], "element"));
}

export function variableIn(name: Node): NimSymbol {
  if (name.kind === "PragmaExpr") return variableIn(name.at(0));
  return name.kind === "Postfix" ? variableIn(name.at(1)) : name.symbol;
}

function lowerTupleDefinition(builder: Builder, definition: Node): void {
  const variables = definition.children.slice(0, -2).map(variableIn);
  const value = definition.at(-1);
  if (variables.some((variable) => variable.has(SymbolFlag.hoisted))) {
    initializeOnDemand(builder.context, variables, value, true);
  } else if (value.kind === "TupleConstr") {
    const operands = variables.map((variable, index) => {
      return partOperand(
        builder,
        withoutName(value.at(index)),
        variableType(variable),
        variableLifetime(builder, variable) !== undefined,
      );
    });
    for (const [index, item] of inOrder(builder, operands).entries())
      defineVariable(builder, required(variables[index], "variable"), item);
  } else {
    unpack(builder, lowerExpression(builder, value, true), value.checkedType, (index, item) => {
      defineVariable(builder, required(variables[index], "variable"), item, value);
    });
  }
}

export function lowerDefinitions(builder: Builder, section: Node): void {
  const { context } = builder;
  for (const definition of section.children) {
    if (definition.kind !== "IdentDefs" && definition.kind !== "VarTuple") continue;
    const variable = variableIn(definition.at(0));
    const value = definition.at(-1);
    const isForEvaluator =
      variable.has(SymbolFlag.compileTime) && (!context.catalog.compileTime || builder.frame.routine !== undefined);
    if (isForEvaluator || isCompileTimeOnly(variableType(variable))) continue;
    builder.locate(definition.at(0));
    if (definition.kind === "VarTuple") {
      lowerTupleDefinition(builder, definition);
    } else if (variable.attributes?.imported !== undefined && value.kind === "Empty") {
      // It exists already, and is declared where it is used.
    } else if (
      variable.has(SymbolFlag.hoisted) ||
      (builder.frame.routine !== undefined && variable.has(SymbolFlag.threadLocal))
    ) {
      initializeOnDemand(context, [variable], value);
    } else if (value.kind === "Empty") {
      defineVariable(builder, variable, undefined);
    } else {
      defineVariable(builder, variable, lowerAs(builder, value, variableType(variable), !isCursor(variable)), value);
    }
  }
}
