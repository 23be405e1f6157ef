import { floatToFixed, floatToScientific } from "../managed/floats.ts";
import * as integers from "../managed/integers.ts";
import * as sequences from "../managed/sequences.ts";
import { type Bytes, bytesOf, compareBytes, sameElements, type View } from "../managed/sequences.ts";
import * as sets from "../managed/sets.ts";
import { isMutableObject } from "../managed-types.ts";
import {
  Closure,
  checkLength,
  copyInto,
  copyOf,
  duplicateOf,
  Fault,
  isAggregateShape,
  type Procedure,
  type RecordShape,
  type Shape,
  type Value,
  zeroOf,
} from "./values.ts";

function cstringBytes(text: Bytes | null): Bytes {
  const end = text?.indexOf(0) ?? -1;
  return text === null ? [] : text.slice(0, end < 0 ? text.length : end);
}

export function indexFault(index: Value, length: number): Fault {
  const message =
    length === 0 ? "index out of bounds, the container is empty" : `index ${index} not in 0 .. ${length - 1}`;
  return new Fault("VmIndexError", message);
}

/**
 * The operations that are too rare for an opcode, and need nothing from the machine. Bytecode refers to them by
 * position, so any change here is a new version of the image format.
 */
const table = {
  zero: zeroOf,
  copy: (value: Value, shape: Shape) => copyOf(value, shape),
  duplicate: duplicateOf,
  copyInto,
  isInstance: (record: Value[], target: RecordShape) => {
    let shape = record[0] as RecordShape | undefined;
    while (shape !== undefined && shape !== target) shape = shape.parent;
    return shape !== undefined;
  },

  addressOf: sequences.addressOf,
  addressInView: (view: View<Value>, index: number) => sequences.addressOf(view.base, view.start + index),
  samePointer: sequences.samePointer,
  viewOf: sequences.viewOf,
  wholeView: sequences.wholeView,
  subview: sequences.subview,
  viewFromPointer: sequences.viewFromPointer,
  elementsOfView: sequences.elementsOfView,
  appendAll: (target: Value[], source: Value[], element: Shape) => {
    checkLength(target.length + source.length);
    sequences.appendElements(target, isAggregateShape(element) ? source.map((part) => copyOf(part, element)) : source);
  },
  resize: (target: Value[], length: number, element: Shape) => {
    checkLength(length);
    if (isMutableObject(element)) sequences.resizeSequence(target, length, () => zeroOf(element));
    else sequences.resizeFlat(target, length, zeroOf(element));
  },
  concatenate: (parts: (Bytes | number)[]) => {
    checkLength(parts.reduce<number>((sum, part) => sum + (typeof part === "number" ? 1 : part.length), 0));
    return sequences.concatenateBytes(...parts);
  },
  sameElements,
  compareBytes,

  cstringBytes,
  cstringLength: (text: Bytes | null) => (text === null ? 0 : text.includes(0) ? text.indexOf(0) : text.length),
  cstringElement: (text: Bytes, index: number) => {
    if (index < 0 || index > text.length) throw indexFault(index, text.length);
    return text[index] ?? 0;
  },
  sameCstring: (left: Bytes | null, right: Bytes | null) =>
    left === null || right === null ? left === right : sameElements(cstringBytes(left), cstringBytes(right)),

  integerToString: (value: integers.Integer) => bytesOf(String(value)),
  floatToScientific: (value: number, precision: number, bits: number) =>
    bytesOf(floatToScientific(value, precision, bits)),
  floatToFixed: (value: number, precision: number) => bytesOf(floatToFixed(value, precision)),
  stringToFloat: (text: Bytes) => Number(sequences.textOf(text)),
  toNumber: (value: integers.Integer | boolean) => Number(value),
  toFloat32: integers.toFloat32,
  negateFloat: (value: number) => -value,
  absolute: Math.abs,
  truncateFloat: integers.truncateFloat,
  bitsOfFloat: integers.bitsOfFloat,
  floatOfBits: integers.floatOfBits,
  bitsOfSet: integers.bitsOfSet,
  setOfBits: integers.setOfBits,
  pointerOfBits: (bits: integers.Integer) => (bits === 0 ? null : bits),

  makeSet: sets.makeSet,
  contains: sets.setContains,
  including: sets.setIncluding,
  excluding: sets.setExcluding,
  union: sets.setUnion,
  intersection: sets.setIntersection,
  difference: sets.setDifference,
  cardinality: sets.setCardinality,
  isSubset: sets.isSubset,
  isProperSubset: sets.isProperSubset,

  makeClosure: (procedure: Procedure | null, environment: Value) => procedure && new Closure(procedure, environment),
  closureRoutine: (closure: Closure | null) => closure?.procedure ?? null,
  closureEnvironment: (closure: Closure | null) => closure?.environment ?? null,
  sameClosure: (left: Closure | null, right: Closure | null) =>
    left?.procedure === right?.procedure && left?.environment === right?.environment,

  beginDeepCopy: () => new Map<Value, Value>(),
  knownCopy: (original: Value, copies: Map<Value, Value>) => copies.get(original) ?? null,
  noteCopy: (original: Value, copy: Value, copies: Map<Value, Value>) => void copies.set(original, copy),
};

export type NativeName = keyof typeof table;
export type Native = (first: Value, second: Value, third: Value) => Value | undefined;

export const nativeNames = Object.keys(table) as readonly NativeName[];
/** Code generation has matched the operands to each function's parameters. */
export const natives = Object.values(table) as readonly unknown[] as readonly Native[];
