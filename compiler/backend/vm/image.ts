import { basename } from "node:path";
import type { Program } from "../../cgir/cgir.ts";
import { hasSignBit } from "../../source/float-text.ts";
import { required } from "../../source/internal-error.ts";
import { type ByteString, decodeUtf8, encodeUtf8 } from "../../source/span.ts";
import type { Integer } from "../managed/integers.ts";
import type { Entity } from "./builder.ts";
import type { Chunk, Definition, Reference, Scalar } from "./bytecode.ts";
import { type BytecodeCache, definitionIn } from "./compile-body.ts";
import {
  isImage,
  type StoredChunk,
  type StoredImage,
  type StoredReference,
  type StoredScalar,
  type StoredShape,
} from "./image-layout.ts";
import type { Shape } from "./values.ts";

// A `.nimbc` file is a header line and JSON, in which entities and shapes are numbered. Entity 0 is the main routine.

/** Raise it with any change to the opcodes, the natives or `image-layout.ts`. */
const imageVersion = 2;
const signature = "tsnim bytecode ";

/** Numbers things as they are met. `storeAll` also reaches those that are met on the way. */
class Numbering<Item> {
  private readonly numbers = new Map<Item, number>();

  of(item: Item): number {
    if (!this.numbers.has(item)) this.numbers.set(item, this.numbers.size);
    return this.numbers.get(item) as number;
  }

  storeAll<Stored>(store: (item: Item) => Stored): Stored[] {
    return Array.from(this.numbers.keys(), store);
  }
}

export function encodeProgram(program: Program, cache: BytecodeCache): ByteString {
  const [entities, shapes, files] = [new Numbering<Entity>(), new Numbering<Shape>(), new Numbering<string>()];
  const storeReference = (reference: Reference<Entity>): StoredReference => {
    if (reference.kind === "shape") return ["shape", shapes.of(reference.shape)];
    if (reference.kind === "entity") return ["entity", entities.of(reference.entity)];
    // No intrinsic takes a tree at run time.
    if (reference.kind === "tree") return ["text", ""];
    return reference.kind === "text" ? ["text", reference.text] : ["intrinsic", reference.name];
  };
  const storeChunk = (chunk: Chunk<Entity>): StoredChunk => ({
    ...chunk,
    registers: chunk.registers.map(storeScalar),
    code: [...chunk.code],
    references: chunk.references.map(storeReference),
    tables: chunk.tables.map((table) =>
      table.map(({ low, high, target }) => [storeScalar(low), storeScalar(high), target]),
    ),
    positions: chunk.positions.map(({ start, span }) => [start, files.of(span.file.path), span.line, span.column]),
  });
  entities.of(program.main);
  const storedEntities = entities.storeAll((entity): StoredImage["entities"][number] => {
    const definition = definitionIn(program, entity, cache);
    if (definition.kind === "global") return ["global", shapes.of(definition.shape)];
    return [definition.kind, storeChunk(definition.kind === "constant" ? definition.code : definition.code())];
  });
  const image: StoredImage = {
    entities: storedEntities,
    shapes: shapes.storeAll((shape) => storeShape(shape, shapes)),
    files: files.storeAll((path) => encodeUtf8(basename(path))),
  };
  return `${signature}${imageVersion}\n${JSON.stringify(image)}\n`;
}

function storeScalar(value: Scalar): StoredScalar {
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "number" && !value && hasSignBit(value)) return `-${value}`;
  return typeof value === "number" && !Number.isFinite(value) ? String(value) : value;
}

function loadScalar(stored: StoredScalar): Scalar {
  if (typeof stored !== "string") return stored;
  if (stored.endsWith("n")) return BigInt(stored.slice(0, -1));
  return stored.startsWith("-") ? -Number(stored.slice(1)) : Number(stored);
}

function storeShape(shape: Shape, shapes: Numbering<Shape>): StoredShape {
  const { kind } = shape;
  if (kind === "set") return { kind, capacity: shape.capacity };
  if (kind === "seq") return { kind, element: shapes.of(shape.element) };
  if (kind === "array") return { kind, element: shapes.of(shape.element), length: shape.length };
  if (kind !== "record") return { kind };
  const fields = shape.fields.map(({ type }) => shapes.of(type));
  return { kind, fields, parent: shape.parent && shapes.of(shape.parent), polymorphic: shape.polymorphic };
}

/** Gives the program's definitions, or the reason why the text is no image of this version. */
export function decodeProgram(text: ByteString): ((entity: number) => Definition<number>) | string {
  const [header = "", content = ""] = text.split("\n", 2);
  if (!header.startsWith(signature)) return "it is not bytecode of tsnim";
  const version = header.slice(signature.length);
  if (version !== String(imageVersion))
    return `its format has version ${version}, not ${imageVersion}; compile it again`;
  try {
    const image: unknown = JSON.parse(content);
    if (isImage(image)) return loadImage(image);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
  }
  return "it is damaged";
}

function loadImage(image: StoredImage): (entity: number) => Definition<number> {
  const files = image.files.map((name) => ({ path: decodeUtf8(name), text: "" }));
  // Shapes can be cyclic, so all exist before any is filled in.
  const shapes = image.shapes.map(({ kind }) => ({ kind }) as Shape);
  const shapeAt = (number: number | undefined): Shape | undefined =>
    number === undefined ? undefined : shapes[number];
  image.shapes.forEach((stored, number) => {
    const fields = stored.fields?.map((type) => ({ name: "", type: shapeAt(type) }));
    Object.assign(shapes[number] as Shape, stored, {
      fields,
      element: shapeAt(stored.element),
      parent: shapeAt(stored.parent),
    });
  });
  const loadReference = ([kind, subject]: StoredReference): Reference<number> => {
    if (kind === "shape") return { kind, shape: required(shapeAt(subject), "shape") };
    if (kind === "entity") return { kind, entity: subject };
    return kind === "text" ? { kind, text: String(subject) } : { kind: "intrinsic", name: String(subject) };
  };
  const loadChunk = (stored: StoredChunk): Chunk<number> => ({
    name: stored.name,
    traced: stored.traced,
    parameterCount: stored.parameterCount,
    registers: stored.registers.map(loadScalar),
    code: Int32Array.from(stored.code),
    lists: stored.lists,
    references: stored.references.map(loadReference),
    tables: stored.tables.map((table) =>
      table.map(([low, high, target]) => ({
        low: loadScalar(low) as Integer,
        high: loadScalar(high) as Integer,
        target,
      })),
    ),
    handlers: stored.handlers,
    positions: stored.positions.map(([start, file, line, column]) => ({
      start,
      span: { file: required(files[file], "file"), line, column, length: 0 },
    })),
  });
  return (number) => {
    const [kind, content] = required(image.entities[number], "entity");
    if (kind === "global") return { kind, shape: required(shapeAt(content), "shape") };
    return kind === "constant" ? { kind, code: loadChunk(content) } : { kind, code: () => loadChunk(content) };
  };
}
