import { type Expression, isAggregate, isPlace, type Local, type Place } from "../../cgir/cgir.ts";
import { localName } from "../../cgir/names.ts";
import { hasSignBit } from "../../source/float-text.ts";
import { InternalError } from "../../source/internal-error.ts";
import type { ByteString } from "../../source/span.ts";
import { fromBigInt } from "../managed/integers.ts";
import { printOperation } from "./print-operation.ts";
import {
  arrayLiteral,
  copiedValue,
  isForeign,
  memberOf,
  quoteText,
  recordLiteral,
  typeTag,
  zeroValue,
} from "./print-types.ts";
import type { Script } from "./script.ts";

// Every expression printed here binds as tightly as a call, so it can stand anywhere without parentheses.

/** A local whose address is taken lives in an array of one element, unless it is an object anyway. */
export function isBoxed(local: Local): boolean {
  return local.addressed && !isAggregate(local.type);
}

export function printInteger(value: bigint): string {
  const text = typeof fromBigInt(value) === "number" ? `${value}` : `${value}n`;
  return value < 0n ? `(${text})` : text;
}

function printFloat(value: number): string {
  return hasSignBit(value) ? `(-${Math.abs(value)})` : `${value}`;
}

export function printValue(script: Script, value: Expression): ByteString {
  const print = (part: Expression): ByteString => printValue(script, part);
  switch (value.kind) {
    case "local":
      return isBoxed(value) ? `${localName(value)}[0]` : localName(value);
    case "take":
      return print(value.local);
    case "global":
    case "constant":
    case "routine":
      return script.nameOf(value);
    case "field":
      if (value.record.type.kind !== "record") throw new InternalError(`field of a ${value.record.type.kind}`);
      return memberOf(print(value.record), value.field, value.record.type);
    case "element":
    case "dereference": {
      if (value.kind === "dereference" && isAggregate(value.type)) return print(value.pointer);
      if (value.kind === "element" && value.container.type.kind === "cstring") {
        return `(${print(value.container)}.charCodeAt(${print(value.index)}) | 0)`;
      }
      const [container, key] = containerAndKey(script, value);
      return `${container}[${key}]`;
    }
    case "recast":
      return print(value.record);
    case "integer":
      return value.type.kind === "bool" ? `${value.value !== 0n}` : printInteger(value.value);
    case "float":
      return printFloat(value.type.kind === "float" && value.type.bits === 32 ? Math.fround(value.value) : value.value);
    case "text": {
      if (value.type.kind === "cstring") return quoteText(value.value);
      const literal = JSON.stringify(value.value).replace(
        /[\x7f-\xff]/g,
        (byte) => `\\x${byte.charCodeAt(0).toString(16)}`,
      );
      return script.shared(value.value, "text", (name) => `const ${name} = ${script.call("bytesOf", literal)};`);
    }
    case "zero":
      return zeroValue(script, value.type);
    case "address":
      return printAddress(script, value.place);
    case "construct": {
      const given = new Map(value.fields.map(({ field, value: part }) => [field.index, part]));
      return recordLiteral(script, value.type, (field) => {
        const part = given.get(field.index);
        if (part !== undefined) return printStored(script, part);
        // Foreign code tells a missing option from one that is zero.
        return isForeign(value.type) &&
          field.type.kind !== "seq" &&
          field.type.kind !== "string" &&
          !isAggregate(field.type)
          ? undefined
          : zeroValue(script, field.type);
      });
    }
    case "elements":
      return arrayLiteral(
        value.type,
        value.values.map((element) => printStored(script, element)),
      );
    case "set": {
      const bounds = value.ranges.flat();
      const set = script.call(
        "makeSet",
        value.type.kind === "set" ? value.type.capacity : 0,
        `[${bounds.map(print).join(", ")}]`,
      );
      return bounds.every(({ kind }) => kind === "integer")
        ? script.shared(set, "set", (name) => `const ${name} = ${set};`)
        : set;
    }
    case "isInstance":
      if (isForeign(value.target))
        return `(${print(value.record)} instanceof ${script.foreign(value.target.external?.name ?? "")})`;
      return script.call("hasType", print(value.record), typeTag(script, value.target));
    case "operation":
      return printOperation(script, value);
    case "tree":
    case "measure":
      return script.call("failAtRunTime", '"this value exists only at compile time"');
  }
}

/** Like `printValue`, for a value that goes into a new location, and so must be no other place's aggregate. */
export function printStored(script: Script, value: Expression): ByteString {
  const text = printValue(script, value);
  return isPlace(value) || value.kind === "operation" ? copiedValue(script, text, value.type, false) : text;
}

function printAddress(script: Script, place: Place): ByteString {
  if (isAggregate(place.type)) return printValue(script, place);
  if (place.kind === "dereference") return printValue(script, place.pointer);
  return script.call("addressOf", ...containerAndKey(script, place));
}

/** Operands are printed twice where needed, which is safe since expressions have no effects. */
export function containerAndKey(script: Script, place: Place): [ByteString, ByteString] {
  switch (place.kind) {
    case "local":
      return [localName(place), "0"];
    case "global": {
      const variable = script.nameOf(place);
      const accessors = `{ get 0() { return ${variable}; }, set 0(value) { ${variable} = value; } }`;
      return [script.shared(place, "cell", (name) => `const ${name} = ${accessors};`), "0"];
    }
    case "field": {
      const key = place.record.type.kind === "record" ? memberOf("", place.field, place.record.type) : "";
      return [printValue(script, place.record), key.startsWith(".") ? `"${key.slice(1)}"` : key.slice(1, -1)];
    }
    case "element": {
      const { type } = place.container;
      const [container, index] = [printValue(script, place.container), printValue(script, place.index)];
      if (type.kind === "cstring") return [script.call("encodeText", container), index];
      const isView = type.kind === "view" || (type.kind === "array" && type.length === undefined);
      return isView ? [`${container}.base`, `${container}.start + ${index}`] : [container, index];
    }
    case "dereference": {
      const pointer = printValue(script, place.pointer);
      return [`${pointer}.$base`, `${pointer}.$key`];
    }
    default:
      return [`[${printValue(script, place)}]`, "0"];
  }
}
