// `for` loops. An inline iterator's body is built in the loop's place, and the loop's body in place of each `yield`.
import type { NimSymbol } from "../../model/symbols.ts";
import type { Node } from "../../model/tree.ts";
import { isCompileTimeOnly, representationOf, valueType } from "../../model/type-queries.ts";
import type { Type } from "../../model/types.ts";
import { required } from "../../source/internal-error.ts";
import { isInlineIterator, signatureOf } from "../declarations.ts";
import { type Expression, isPlace } from "../expressions.ts";
import { dereference, newLocal } from "../make.ts";
import type { Label } from "../statements.ts";
import { isIndirection, isOpenArray } from "../type-table.ts";
import { isAggregate } from "../types.ts";
import { type Builder, type Frame, newFrame } from "./builder.ts";
import { type Argument, argumentsOf, calledSymbol, calleeType, hasFinished, logCall, pass } from "./calls.ts";
import { openEnvironment } from "./closures.ts";
import { withoutHiddenConversion, withoutName } from "./constants.ts";
import { partOperand } from "./constructors.ts";
import { lowerLoopBody } from "./control-flow.ts";
import { lowerAs } from "./conversions.ts";
import { inOrder, isImmutable, pinForGood } from "./order.ts";
import { isTemporary, keepCopy, store } from "./ownership.ts";
import { lowerStatement } from "./statements.ts";
import {
  defineVariable,
  isCaptured,
  isStoredGlobally,
  mentions,
  unpack,
  variableIn,
  variableType,
} from "./variables.ts";

/** One name, or the parts of a tuple. */
type Pattern = NimSymbol | Pattern[];

function patternOf(names: readonly Node[]): Pattern {
  const parts = names.map((name) =>
    name.kind === "VarTuple" ? name.children.slice(0, -1).map((part) => patternOf([part])) : variableIn(name),
  );
  return parts.length === 1 ? required(parts[0], "variable") : parts;
}

/** `value` is an address if `type` is `var` or `lent`. */
function bind(builder: Builder, pattern: Pattern, value: Expression, type: Type, source?: Node): void {
  const referent = (): Expression => (isIndirection(type) ? dereference(value) : value);
  if (Array.isArray(pattern)) {
    const tuple = isIndirection(type) ? pinForGood(builder, referent()) : value;
    unpack(builder, tuple, valueType(type), (index, item, itemType) => {
      const part = required(pattern[index], "variable");
      // The parts of a view are views.
      if (isIndirection(type) && !isIndirection(itemType))
        bind(builder, part, builder.address(item, type.kind === "lent"), { kind: "lent", base: itemType });
      else bind(builder, part, item, itemType, source);
    });
  } else if (!isIndirection(variableType(pattern))) {
    const isAlias = isIndirection(type) && !isCaptured(builder, pattern) && !isStoredGlobally(builder, pattern);
    if (isAlias) builder.frame.bindings.set(pattern, pinForGood(builder, referent()));
    else defineVariable(builder, pattern, referent(), source);
  } else {
    const address = isIndirection(type) ? value : builder.address(value);
    if (isCaptured(builder, pattern) || isStoredGlobally(builder, pattern)) defineVariable(builder, pattern, address);
    else
      builder.frame.bindings.set(
        pattern,
        pinForGood(builder, address.kind === "address" ? address : builder.temporary(address)),
      );
  }
}

function inFrame(builder: Builder, frame: Frame, write: () => void): void {
  const before = builder.frame;
  builder.frame = frame;
  write();
  builder.frame = before;
}

/** Evaluates what is yielded in the iterator's frame, and binds the loop's variables in the loop's. */
function bindYielded(builder: Builder, iterator: Frame, pattern: Pattern, node: Node, type: Type): void {
  const items = withoutHiddenConversion(node);
  const tuple = representationOf(type);
  const isWrittenOut =
    Array.isArray(pattern) && items.kind === "TupleConstr" && tuple.kind === "tuple" && !isIndirection(type);
  const nodes = isWrittenOut ? items.children.map(withoutName) : [node];
  const [patterns, types] = isWrittenOut ? [pattern, tuple.elements] : [[pattern], [type]];
  let values: Expression[] = [];
  inFrame(builder, iterator, () => {
    values = inOrder(
      builder,
      nodes.map((item, index) => partOperand(builder, item, required(types[index], "type"), item.kind === "ObjConstr")),
    );
  });
  for (const [index, value] of values.entries()) {
    bind(builder, required(patterns[index], "variable"), value, required(types[index], "type"), nodes[index]);
  }
}

/** An argument as something that the iterator can use again and again, whatever the loop's body does. */
function hold(builder: Builder, value: Expression, { type, lifetime }: Argument, parameter: NimSymbol): Expression {
  if (isTemporary(value)) {
    const local = newLocal(value.type, value.lifetime, parameter);
    store(builder, local, value, value.lifetime, "define");
    return local;
  }
  if (isImmutable(value)) return value;
  if (value.kind === "address" || isOpenArray(type))
    return pinForGood(builder, isPlace(value) ? builder.temporary(value) : value);
  if (value.type.kind === "ref" || value.type.kind === "closure") {
    const local = newLocal(value.type, lifetime, parameter);
    store(builder, local, keepCopy(builder, value, lifetime), lifetime, "define");
    return local;
  }
  const isLarge = lifetime !== undefined || isAggregate(value.type);
  return isLarge && isPlace(value)
    ? pinForGood(builder, value)
    : builder.define(newLocal(value.type, undefined, parameter), value);
}

function inline(builder: Builder, node: Node, iterator: NimSymbol, breakLabel: Label): void {
  const call = node.at(-2);
  const loop = builder.frame;
  for (let frame: Frame | undefined = loop; frame !== undefined; frame = frame.caller) {
    if (frame.routine !== iterator) continue;
    builder.error(
      call.span,
      "SemRecursiveDependencyIterator",
      `recursion is not supported in iterators: '${iterator.name.text}'`,
    );
    return;
  }
  const body = builder.context.services.bodyOf(iterator);
  if (body === undefined) {
    builder.error(call.span, "SemImplementationExpected", `implementation of '${iterator.name.text}' expected`);
    return;
  }
  const signature = signatureOf(iterator);
  const operands = argumentsOf(builder, call, signature);
  const values = inOrder(builder, operands);
  const frame = newFrame(iterator, loop, iterator.routine?.checks ?? loop.checks);
  const pattern = patternOf(node.children.slice(0, -2));
  frame.onYield = (value) => {
    inFrame(builder, loop, () => {
      lowerLoopBody(builder, node.at(-1), breakLabel, () => {
        if (value !== undefined && !isCompileTimeOnly(signature.result))
          bindYielded(builder, frame, pattern, value, signature.result);
      });
    });
  };
  inFrame(builder, frame, () => {
    openEnvironment(builder, iterator);
    for (const [at, operand] of operands.entries()) {
      const parameter = required(signature.parameters[operand.index], "parameter");
      const value = required(values[at], "argument");
      if (operand.type.kind === "sink") defineVariable(builder, parameter, value);
      else if (isCaptured(builder, parameter))
        defineVariable(builder, parameter, keepCopy(builder, value, operand.lifetime));
      else frame.bindings.set(parameter, hold(builder, value, operand, parameter));
    }
    const result = iterator.routine?.result;
    if (result !== undefined && mentions(body, result)) defineVariable(builder, result, undefined);
    builder.jumpable("block", (label) => {
      frame.returnLabel = label;
      lowerStatement(builder, body);
    });
  });
}

/** The loop is a series of calls, so the arguments are evaluated again for each. */
function resume(builder: Builder, node: Node): void {
  const call = node.at(-2);
  const signature = calleeType(call);
  const callee = call.at(0);
  const instanceOf = (): Expression => {
    const type = calledSymbol(call)?.type ?? callee.checkedType;
    const instance = lowerAs(builder, callee, type);
    return isTemporary(instance) ? instance : keepCopy(builder, instance, builder.lifetimeOf(type));
  };
  // Anything but a variable might make a new instance each time.
  const only = callee.kind === "Sym" && calledSymbol(call) === undefined ? undefined : instanceOf();
  builder.jumpable("loop", (label) => {
    const closure = only ?? instanceOf();
    const operands = argumentsOf(builder, call, signature);
    const values = inOrder(builder, operands);
    const passed = pass(builder, signature, operands, values);
    logCall(builder, undefined, operands, passed);
    const result = builder.call(closure, passed, "maybe", builder.lifetimeOf(signature.result));
    builder.branch(hasFinished(builder, closure), () => builder.emit({ kind: "break", label }));
    lowerLoopBody(builder, node.at(-1), label, () => {
      if (result.type.kind !== "void") bind(builder, patternOf(node.children.slice(0, -2)), result, signature.result);
    });
  });
}

export function lowerFor(builder: Builder, node: Node): void {
  const iterator = calledSymbol(node.at(-2));
  if (iterator !== undefined && isInlineIterator(iterator))
    builder.jumpable("block", (label) => inline(builder, node, iterator, label));
  else builder.scope(() => resume(builder, node));
}
