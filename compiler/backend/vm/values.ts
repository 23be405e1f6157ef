import type { Node } from "../../model/tree.ts";
import type { ByteString, Span } from "../../source/span.ts";
import { type Address, type View, viewOf } from "../managed/sequences.ts";
import { makeSet } from "../managed/sets.ts";
import { isMutableObject } from "../managed-types.ts";
import type { Chunk, Scalar } from "./bytecode.ts";

/**
 * As ../managed/README.md describes, and:
 * - A record is an array of its fields. A polymorphic one has its dynamic `Shape` before them.
 * - A cstring is a string that ends at its first zero, or null.
 * - A global or constant is an array with the value as its only element.
 */
export type Value = Scalar | Value[] | View<Value> | Address<Value> | Procedure | Closure | Node | Shape;

/** The part of an `IrType` that the VM needs. */
export type Shape =
  | { readonly kind: "void" | "bool" | "int" | "float" | "string" | "view" }
  | { readonly kind: "cstring" | "node" | "pointer" | "ref" | "routine" | "closure" }
  | { readonly kind: "set"; readonly capacity: number }
  | { readonly kind: "seq"; readonly element: Shape }
  | { readonly kind: "array"; readonly element: Shape; readonly length: number | undefined }
  | RecordShape;

export interface RecordShape {
  readonly kind: "record";
  readonly fields: readonly { readonly name: ByteString; readonly type: Shape }[];
  readonly parent: RecordShape | undefined;
  readonly polymorphic: boolean;
}

/** A chunk in one machine, with what its references have resolved to so far. */
export interface LinkedChunk {
  readonly chunk: Chunk<unknown>;
  readonly resolved: (Value | undefined)[];
  readonly resolve: (reference: number) => Value;
}

export class Procedure {
  linked: LinkedChunk | undefined = undefined;
  readonly link: () => LinkedChunk;

  constructor(link: () => LinkedChunk) {
    this.link = link;
  }
}

export class Closure {
  readonly procedure: Procedure;
  readonly environment: Value;

  constructor(procedure: Procedure, environment: Value) {
    this.procedure = procedure;
    this.environment = environment;
  }
}

/** Ends the running code with an error that no handler of the program's sees. */
export class Fault extends Error {
  readonly kind: string;
  /** The place of the running instruction stands in for a missing one. */
  readonly span: Span | undefined;

  constructor(kind: string, message: ByteString, span?: Span) {
    super(message);
    this.kind = kind;
    this.span = span;
  }
}

/** Beyond this many elements Node.js would abort instead of throwing. */
const lengthLimit = 2 ** 26;

export function checkLength(length: number): void {
  if (length > lengthLimit)
    throw new Fault("VmOutOfMemory", `the VM cannot hold more than ${lengthLimit} elements in a row`);
}

/** Where a record's fields start. */
export function fieldOffset(record: RecordShape): number {
  return record.polymorphic ? 1 : 0;
}

export function isAggregateShape(shape: Shape): boolean {
  return shape.kind === "record" || shape.kind === "array";
}

/** Arrays in arrays count together, since they are made all at once. */
function elementCount(shape: Shape): number {
  return shape.kind === "array" ? (shape.length ?? 0) * Math.max(1, elementCount(shape.element)) : 1;
}

export function zeroOf(shape: Shape): Value {
  switch (shape.kind) {
    case "int":
    case "float":
      return 0;
    case "bool":
      return false;
    case "string":
    case "seq":
      return [];
    case "view":
      return viewOf([], 0, 0);
    case "set":
      return makeSet(shape.capacity, []) as number[];
    case "array": {
      checkLength(elementCount(shape));
      const elements: Value[] = [];
      for (let count = shape.length ?? 0; count > 0; count--) elements.push(zeroOf(shape.element));
      return elements;
    }
    case "record": {
      const record: Value[] = shape.polymorphic ? [shape] : [];
      for (const field of shape.fields) record.push(zeroOf(field.type));
      return record;
    }
    default:
      return null;
  }
}

/** A seq whose elements are still those of the original. */
type SharedSeq = { readonly elements: Value[]; readonly element: Shape };

/** A copy of the aggregates in a value. With `shared` it also copies strings and seqs, and lists the seqs there. */
export function copyOf(value: Value, shape: Shape, shared?: SharedSeq[]): Value {
  const parts = value as Value[];
  if (shape.kind === "record") {
    const record: Value[] = shape.polymorphic ? [shape] : [];
    for (const field of shape.fields) record.push(copyOf(parts[record.length] as Value, field.type, shared));
    return record;
  }
  if (shape.kind === "array") {
    const { element } = shape;
    return isMutableObject(element) ? parts.map((part) => copyOf(part, element, shared)) : parts.slice();
  }
  if (shared === undefined || (shape.kind !== "seq" && shape.kind !== "string")) return value;
  const elements = parts.slice();
  if (shape.kind === "seq" && isMutableObject(shape.element)) shared.push({ elements, element: shape.element });
  return elements;
}

/** A copy that shares nothing. Through seqs a value can nest without bound, so this does not recurse into them. */
export function duplicateOf(value: Value, shape: Shape): Value {
  const shared: SharedSeq[] = [];
  const copy = copyOf(value, shape, shared);
  for (let next = shared.pop(); next !== undefined; next = shared.pop()) {
    const { elements, element } = next;
    for (let index = 0; index < elements.length; index++)
      elements[index] = copyOf(elements[index] as Value, element, shared);
  }
  return copy;
}

/** Assigns an aggregate part by part, so that the addresses of the target's parts stay good. */
export function copyInto(target: Value[], source: Value[], shape: Shape): void {
  if (shape.kind === "record") {
    let index = fieldOffset(shape);
    for (const field of shape.fields) copyPart(target, source, index++, field.type);
  } else if (shape.kind === "array") {
    for (let index = 0; index < target.length; index++) copyPart(target, source, index, shape.element);
  }
}

function copyPart(target: Value[], source: Value[], index: number, shape: Shape): void {
  if (isAggregateShape(shape)) copyInto(target[index] as Value[], source[index] as Value[], shape);
  else target[index] = source[index] as Value;
}
