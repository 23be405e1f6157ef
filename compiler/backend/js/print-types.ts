import { type ArrayType, type Field, type IrType, isAggregate, type RecordType } from "../../cgir/cgir.ts";
import { type ByteString, decodeUtf8, encodeUtf8 } from "../../source/span.ts";
import type { Script } from "./script.ts";

// Code that follows from a type alone: zero values, copies and assignments.

/** A JavaScript string with the characters that the bytes spell in UTF-8. */
export function quoteText(text: ByteString): ByteString {
  return encodeUtf8(JSON.stringify(decodeUtf8(text)));
}

export function isForeign(type: IrType): boolean {
  return type.external?.imported !== undefined;
}

/** A foreign object may have more to it than we know, so it is shared rather than copied. */
export function isCopiedByParts(type: IrType): type is RecordType | ArrayType {
  return isAggregate(type) && !(type.kind === "record" && isForeign(type));
}

function keyOf(field: Field, record: RecordType): ByteString {
  const isRepeated = record.fields.findIndex(({ name }) => name === field.name) < field.index;
  const key = field.externalName ?? (isRepeated ? `${field.name}_${field.index}` : field.name);
  return /^[A-Za-z_$][\w$]*$/.test(key) ? key : quoteText(key);
}

export function memberOf(object: ByteString, field: Field, record: RecordType): ByteString {
  const key = keyOf(field, record);
  return key.startsWith('"') ? `${object}[${key}]` : `${object}.${key}`;
}

export function typeTag(script: Script, record: RecordType): string {
  return script.shared(record, "type", (name) => {
    const parent = record.parent === undefined ? "null" : typeTag(script, record.parent);
    return `const ${name} = { name: ${quoteText(record.name)}, parent: ${parent} };`;
  });
}

/** All records of a type have their fields in one order, which keeps accesses fast. */
export function recordLiteral(
  script: Script,
  record: RecordType,
  textOf: (field: Field) => ByteString | undefined,
): ByteString {
  const entries: ByteString[] = [];
  for (const field of record.fields) {
    const value = field.type.kind === "void" ? undefined : textOf(field);
    if (value !== undefined) entries.push(`${keyOf(field, record)}: ${value}`);
  }
  // A key that it lacks, or one such as `__proto__`, leads to the objects of JavaScript itself.
  script.hasForeignText ||= isForeign(record) || record.fields.some(({ externalName }) => externalName !== undefined);
  if (record.polymorphic && !isForeign(record)) entries.unshift(`$type: ${typeTag(script, record)}`);
  return `({${entries.join(", ")}})`;
}

/** Long arrays of small numbers are typed arrays. */
function typedArrayOf({ element, length = 0 }: ArrayType): string | undefined {
  if (length <= 32) return undefined;
  if (element.kind === "float") return `Float${element.bits}Array`;
  return element.kind === "int" && element.bits <= 32
    ? `${element.signed ? "Int" : "Uint"}${element.bits}Array`
    : undefined;
}

export function arrayLiteral(type: IrType, elements: readonly ByteString[]): ByteString {
  const typedArray = type.kind === "array" ? typedArrayOf(type) : undefined;
  return typedArray === undefined ? `[${elements.join(", ")}]` : `new ${typedArray}([${elements.join(", ")}])`;
}

export function zeroValue(script: Script, type: IrType): ByteString {
  switch (type.kind) {
    case "int":
    case "float":
      return "0";
    case "bool":
      return "false";
    case "string":
    case "seq":
      return "[]";
    case "view":
      return script.call("wholeView", "[]");
    case "set":
      return script.shared(
        type,
        "emptySet",
        (name) => `const ${name} = ${script.call("makeSet", type.capacity, "[]")};`,
      );
    case "array": {
      const { length = 0 } = type;
      const typedArray = typedArrayOf(type);
      if (typedArray !== undefined) return `new ${typedArray}(${length})`;
      const zero = zeroValue(script, type.element);
      if (length <= 8 && zero.length < 20) return arrayLiteral(type, new Array<string>(length).fill(zero));
      return `Array.from({ length: ${length} }, () => ${zero})`;
    }
    case "record": {
      const literal = (): ByteString => recordLiteral(script, type, (field) => zeroValue(script, field.type));
      return `${script.shared(type, "zero", (name) => `function ${name}() { return ${literal()}; }`)}()`;
    }
    default:
      return "null";
  }
}

/** A copy of the aggregates in a value, and with `payloads` also of its strings and seqs. */
export function copiedValue(script: Script, value: ByteString, type: IrType, payloads: boolean): ByteString {
  if (type.kind === "string" && payloads) return `${value}.slice()`;
  if (type.kind === "array" || (type.kind === "seq" && payloads)) {
    const element = copiedValue(script, "part", type.element, payloads);
    return element === "part" ? `${value}.slice()` : `${value}.map((part) => ${element})`;
  }
  if (type.kind !== "record" || isForeign(type)) return value;
  const copy = script.shared(type, payloads ? "duplicate" : "copy", (name) => {
    const literal = recordLiteral(script, type, (field) =>
      copiedValue(script, memberOf("source", field, type), field.type, payloads),
    );
    return `function ${name}(source) { return ${literal}; }`;
  });
  return `${copy}(${value})`;
}

/** A statement. An aggregate is assigned part by part, so that the addresses of the target's parts stay good. */
export function assignment(script: Script, target: ByteString, value: ByteString, type: IrType): ByteString {
  if (!isCopiedByParts(type)) return `${target} = ${value};`;
  const assign = script.shared(type, "assign", (name) => {
    const steps =
      type.kind === "array"
        ? [
            `for (let index = 0; index < target.length; index++) ${assignment(script, "target[index]", "source[index]", type.element)}`,
          ]
        : type.fields
            .filter((field) => field.type.kind !== "void")
            .map((field) =>
              assignment(script, memberOf("target", field, type), memberOf("source", field, type), field.type),
            );
    return `function ${name}(target, source) { ${steps.join(" ")} }`;
  });
  return `${assign}(${target}, ${value});`;
}
