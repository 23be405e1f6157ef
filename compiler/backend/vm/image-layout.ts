// The JSON of a `.nimbc` file.
import {
  anyOf,
  type Check,
  exactly,
  isFlag,
  isNumber,
  isText,
  listOf,
  objectWith,
  optional,
  tupleOf,
} from "../../source/json-shape.ts";
import type { ByteString } from "../../source/span.ts";
import type { Chunk, Handler } from "./bytecode.ts";
import type { Shape } from "./values.ts";

/** What JSON has no number for is a string. A BigInt ends in `n`. */
export type StoredScalar = number | boolean | null | string;

export interface StoredShape {
  readonly kind: Shape["kind"];
  readonly capacity?: number;
  readonly length?: number | undefined;
  readonly element?: number;
  readonly fields?: readonly number[];
  readonly parent?: number | undefined;
  readonly polymorphic?: boolean;
}

export type StoredReference = readonly ["text" | "intrinsic", ByteString] | readonly ["shape" | "entity", number];

export interface StoredChunk extends Pick<Chunk<never>, "name" | "traced" | "parameterCount" | "lists"> {
  readonly registers: readonly StoredScalar[];
  readonly code: readonly number[];
  readonly references: readonly StoredReference[];
  readonly tables: readonly (readonly (readonly [low: StoredScalar, high: StoredScalar, target: number])[])[];
  readonly handlers: readonly Handler[];
  readonly positions: readonly (readonly [start: number, file: number, line: number, column: number])[];
}

export interface StoredImage {
  readonly files: readonly ByteString[];
  readonly shapes: readonly StoredShape[];
  readonly entities: readonly (readonly ["routine" | "constant", StoredChunk] | readonly ["global", number])[];
}

const isList: Check = Array.isArray;
const hasLists = objectWith({ files: isList, shapes: isList, entities: isList });
const isScalar = anyOf(
  isNumber,
  isFlag,
  exactly(null),
  (value) => typeof value === "string" && /^-?(\d{1,20}n|0|NaN|Infinity)$/.test(value),
);

function isIndexInto({ length }: readonly unknown[]): Check {
  return (value) => typeof value === "number" && Number.isInteger(value) && value >= 0 && value < length;
}

/** Every field has its type, and every file, shape and entity that is mentioned exists. Code is checked as it runs. */
export function isImage(value: unknown): value is StoredImage {
  if (!hasLists(value)) return false;
  const { files, shapes, entities } = value as StoredImage;
  const isShapeNumber = isIndexInto(shapes);
  const isShape = objectWith({
    kind: isText,
    capacity: optional(isNumber),
    length: optional(isNumber),
    element: optional(isShapeNumber),
    fields: optional(listOf(isShapeNumber)),
    parent: optional(isShapeNumber),
  });
  const isReference = anyOf(
    tupleOf(exactly("entity"), isIndexInto(entities)),
    tupleOf(exactly("shape"), isShapeNumber),
    tupleOf(exactly("text", "intrinsic"), isText),
  );
  const isChunk = objectWith({
    name: isText,
    traced: isFlag,
    parameterCount: isNumber,
    registers: listOf(isScalar),
    code: listOf(isNumber),
    lists: listOf(listOf(isNumber)),
    references: listOf(isReference),
    tables: listOf(listOf(tupleOf(isScalar, isScalar, isNumber))),
    handlers: listOf(objectWith({ start: isNumber, end: isNumber, target: isNumber, register: isNumber })),
    positions: listOf(tupleOf(isNumber, isIndexInto(files), isNumber, isNumber)),
  });
  const isEntity = anyOf(tupleOf(exactly("routine", "constant"), isChunk), tupleOf(exactly("global"), isShapeNumber));
  return files.every(isText) && shapes.every(isShape) && entities.every(isEntity) && entities[0]?.[0] === "routine";
}
