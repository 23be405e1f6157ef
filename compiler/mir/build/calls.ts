import { isRoutineKind, type NimSymbol, SymbolFlag } from "../../model/symbols.ts";
import type { Node } from "../../model/tree.ts";
import { isCompileTimeOnly, isVoid, representationOf } from "../../model/type-queries.ts";
import type { ProcType, Type } from "../../model/types.ts";
import { InternalError, required } from "../../source/internal-error.ts";
import {
  dispatcherOf,
  hasEnvironmentParameter,
  isClosureIterator,
  isHook,
  routineOf,
  signatureOf,
} from "../declarations.ts";
import type { Expression } from "../expressions.ts";
import { convert, expose, isOperation, newLocal, operation, take, zero } from "../make.ts";
import { isIndirection } from "../type-table.ts";
import { isAggregate } from "../types.ts";
import type { Builder } from "./builder.ts";
import { environmentFor } from "./closures.ts";
import { partOperand } from "./constructors.ts";
import { lowerMagic } from "./magics.ts";
import { inOrder, type Operand, valueOperand } from "./order.ts";

/** The routine that a call names, if it does. */
export function calledSymbol(call: Node): NimSymbol | undefined {
  const callee = call.at(0).kind === "Bind" ? call.at(0).at(0) : call.at(0);
  return callee.kind === "Sym" && isRoutineKind(callee.symbol.kind) ? callee.symbol : undefined;
}

export function calleeType(call: Node): ProcType {
  const symbol = calledSymbol(call);
  const type = symbol === undefined ? representationOf(call.at(0).checkedType) : signatureOf(symbol);
  if (type.kind !== "proc") throw new InternalError("the callee is not a routine", call.span);
  return type;
}

export interface Argument extends Operand {
  readonly type: Type;
  /** Of the parameter, or beyond them for C's variadic arguments. */
  readonly index: number;
}

/** One for each argument that has a run-time value. */
export function argumentsOf(builder: Builder, call: Node, signature: ProcType): Argument[] {
  return call.children
    .slice(1)
    .map((node, index) => argumentFor(builder, node, signature, index))
    .filter((each) => each !== undefined);
}

function argumentFor(builder: Builder, node: Node, signature: ProcType, index: number): Argument | undefined {
  const type = signature.parameters[index]?.type;
  if (type === undefined) {
    const { cstring } = builder.context.services.builtins;
    const passed = representationOf(node.checkedType).kind === "string" ? cstring : node.checkedType;
    return { ...partOperand(builder, node, passed, false), type: passed, index };
  }
  if (isCompileTimeOnly(type)) return undefined;
  const { lower, lifetime } = partOperand(builder, node, type, type.kind === "sink");
  const isBorrowedByResult =
    index === 0 && signature.result.kind === "lent" && !["ref", "ptr"].includes(representationOf(type).kind);
  return { lower, lifetime, use: isBorrowedByResult && type.kind !== "sink" ? "place" : "value", type, index };
}

/** Turns the lowered arguments into what the routine takes. */
export function pass(
  builder: Builder,
  signature: ProcType,
  operands: readonly Argument[],
  lowered: readonly Expression[],
): Expression[] {
  return operands.map(({ type, index }, at) => {
    const value = required(lowered[at], "argument");
    if (index < signature.parameters.length && builder.types.passesByAddress(signature, index)) {
      if (signature.result.kind === "lent") expose(value);
      return builder.address(value, true);
    }
    // The callee may change a `sink` parameter in place.
    const isShared =
      type.kind === "sink" && isAggregate(value.type) && value.kind !== "take" && value.kind !== "construct";
    return isShared && !builder.counted ? take(builder.temporary(value)) : value;
  });
}

/** Notes what a call may have changed. */
export function logCall(
  builder: Builder,
  symbol: NimSymbol | undefined,
  operands: readonly Argument[],
  passed: readonly Expression[],
): void {
  const { writes } = builder;
  const isContained =
    symbol !== undefined &&
    (signatureOf(symbol).effects.noSideEffect || symbol.kind === "func" || symbol.module.name.key === "system");
  if (!isContained || symbol.name.key === "GC_fullCollect") writes.writeAnything();
  // Even a `func` may change what it has captured.
  if (passed.length > operands.length) writes.writeIndirectly();
  operands.forEach(({ type }, at) => {
    const value = required(passed[at], "argument");
    const { kind } = builder.types.of(type.kind === "var" ? type.base : type);
    if (kind === "closure" || kind === "routine") writes.writeAnything();
    else if (kind === "pointer") writes.writeIndirectly();
    else if (
      !["int", "float", "bool", "set", "string", "cstring"].includes(kind) &&
      symbol?.module.name.key !== "system"
    )
      writes.writeIndirectly();
    if (type.kind !== "var") return;
    const target = value.kind === "address" ? value.place : isOperation(value, "slice") ? value.operands[0] : undefined;
    if (target === undefined) writes.writeIndirectly();
    else writes.write(target);
  });
}

export function lowerCall(builder: Builder, call: Node, wantsFresh: boolean): Expression {
  const { context } = builder;
  const symbol = calledSymbol(call);
  builder.locate(call);
  if (symbol?.magic !== undefined) return lowerMagic(builder, symbol, call, wantsFresh);
  const signature = calleeType(call);
  const operands = argumentsOf(builder, call, signature);
  const isDirect = symbol !== undefined && !isClosureIterator(symbol);
  const lowered = inOrder(builder, isDirect ? operands : [valueOperand(builder, call.at(0)), ...operands]);
  const isDispatched = symbol?.kind === "method" && call.at(0).kind !== "Bind";
  const callee = isDirect
    ? (isDispatched ? dispatcherOf : routineOf)(context, symbol)
    : required(lowered.shift(), "callee");
  const passed = pass(builder, signature, operands, lowered);
  if (isDirect && hasEnvironmentParameter(context, symbol)) passed.push(environmentFor(builder, symbol));
  builder.locate(call);
  logCall(builder, symbol, operands, passed);

  const isImported = callee.kind === "routine" && callee.external?.imported !== undefined;
  const takesCallback = passed.some(({ type }) => type.kind === "routine" || type.kind === "closure");
  // Imported JavaScript throws as it likes. C only passes on what a callback raised.
  const isSilent = isImported ? builder.counted && !takesCallback : symbol !== undefined && isHook(symbol);
  const raises = isSilent ? "never" : symbol?.has(SymbolFlag.noReturn) && !isImported ? "always" : "maybe";
  const { result } = signature;
  const returned = builder.call(callee, passed, raises, builder.lifetimeOf(result), builder.types.of(result));
  if (isIndirection(result) && passed[0] !== undefined) builder.writes.lend(returned, passed[0]);
  return returned;
}

/** A call that the VM carries out itself. */
export function lowerVmCall(builder: Builder, action: "intrinsic" | "expand", source: Node): Expression {
  const { types } = builder;
  const symbol = source.at(0).symbol;
  const operands = source.children.slice(1).map((node): Operand => {
    if (node.type?.kind !== "typedesc" && node.type !== undefined) return valueOperand(builder, node);
    return { lower: () => ({ kind: "tree", type: types.node, tree: node }), use: "value" };
  });
  const passed = inOrder(builder, operands);
  for (const value of passed) if (value.kind === "address") builder.writes.write(value.place);
  const isValue = action === "expand" || !isVoid(source.type);
  const result =
    action === "expand" ? newLocal(types.node) : newLocal(types.of(source.type), builder.lifetimeOf(source.type));
  builder.emit({
    kind: "vmCall",
    action,
    symbol,
    arguments: passed,
    result: isValue ? result : undefined,
    source,
    span: source.span,
  });
  return result;
}

/** Whether a closure iterator has run to its end. */
export function hasFinished(builder: Builder, closure: Expression): Expression {
  const { types } = builder;
  const state = convert(types.refTo(types.iteratorState), operation(types.environment, "closureEnvironment", closure));
  const record: Expression = { kind: "dereference", type: types.iteratorState, pointer: state };
  return builder.test("less", { kind: "field", type: types.int, record, field: types.resumePoint }, zero(types.int));
}
