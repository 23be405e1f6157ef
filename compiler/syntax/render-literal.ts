import type { NodeKind } from "../model/node-kinds.ts";
import { type NimSymbol, SymbolFlag } from "../model/symbols.ts";
import type { Node } from "../model/tree.ts";
import { representationOf } from "../model/type-queries.ts";
import { floatToString } from "../source/float-text.ts";
import type { ByteString } from "../source/span.ts";

// biome-ignore format: a table
const suffixes: Partial<Record<NodeKind, string>> = {
  Int8Lit: "'i8", Int16Lit: "'i16", Int32Lit: "'i32", Int64Lit: "'i64",
  UIntLit: "'u", UInt8Lit: "'u8", UInt16Lit: "'u16", UInt32Lit: "'u32", UInt64Lit: "'u64",
  Float32Lit: "'f32", Float64Lit: "'f64",
};

// biome-ignore format: a table
const escapes: Readonly<Record<string, string>> = {
  "\x07": "\\a", "\b": "\\b", "\t": "\\t", "\n": "\\n", "\v": "\\v", "\f": "\\f", "\r": "\\r", "\x1b": "\\e",
  "\\": "\\\\", "'": "\\'", '"': '\\"',
};

function escapeByte(character: string): string {
  return escapes[character] ?? `\\x${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`;
}

function quoteString(text: ByteString): ByteString {
  return `"${text.replace(/[^ -~\x80-\xff]|["'\\]/g, escapeByte)}"`;
}

export function renderString(node: Node): ByteString {
  if (node.kind === "TripleStrLit") return `"""${/^[ \t]*\n/.test(node.text) ? "\n" : ""}${node.text}"""`;
  return node.kind === "RStrLit" ? `r"${node.text.replaceAll('"', '""')}"` : quoteString(node.text);
}

export function renderEnumField({ name, type }: NimSymbol): ByteString {
  return type?.symbol?.has(SymbolFlag.pure) ? `${type.symbol.name.text}.${name.text}` : name.text;
}

export function renderInteger(node: Node): ByteString {
  const value = node.integer;
  const type = node.type && representationOf(node.type);
  if (type?.kind === "bool") return value === 0n ? "false" : "true";
  const member = type?.kind === "enum" ? type.fields.find(({ position }) => position === Number(value)) : undefined;
  if (member !== undefined) return renderEnumField(member);
  if (node.kind === "CharLit" || type?.kind === "char") {
    return `'${String.fromCharCode(Number(value)).replace(/[^ -~]|["'\\]/, escapeByte)}'`;
  }
  const suffix = suffixes[node.kind] ?? "";
  if (node.radix === 10) return value + suffix;
  const bits = Number(/\d+/.exec(suffix)?.[0] ?? (value >= 0n && value < 2n ** 32n ? 32 : 64));
  const [prefix, length] =
    node.radix === 16 ? ["0x", bits / 4] : node.radix === 8 ? ["0o", (bits / 8) * 3] : ["0b", bits];
  return prefix + BigInt.asUintN(bits, value).toString(node.radix).toUpperCase().padStart(length, "0") + suffix;
}

export function renderFloat(node: Node): ByteString {
  const { float: value, kind } = node;
  // In source, `inf` and `nan` would be names.
  const isUnnamed = node.type === undefined && !Number.isFinite(value);
  if (isUnnamed && !Number.isNaN(value)) return `${value < 0 ? "-" : ""}1e999${suffixes[kind] ?? ""}`;
  if (isUnnamed && node.radix !== 10) return kind === "Float32Lit" ? "0x7FC00000'f32" : "0x7FF8000000000000'f64";
  return floatToString(value) + (suffixes[kind] ?? "");
}

const wordPart = /^(?:[a-zA-Z\x80-\xff](?:_?[a-zA-Z\d\x80-\xff])*|_|0|[1-9]\d{0,17})$/;
const marksPart = /^(?!::?$)(?!.*[[(){}\]*]:)(?!:+[[(){}\]])[=+\-*/<>@$~&%|!?^.:\\()[\]{}]+$/;

/** A name in backticks. A part that would not be read back as one is written as a string. */
export function quoteName(parts: readonly ByteString[]): ByteString {
  let text = "";
  let last: "word" | "marks" | "apostrophe" | undefined;
  for (const part of parts) {
    const isApostrophe = part === "'" && last === undefined && wordPart.test(parts[1] ?? "");
    const isMarks = last !== "marks" && marksPart.test(part);
    if (isApostrophe || isMarks) text += part;
    else if (wordPart.test(part))
      text += last === "word" || (/^\d/.test(part) && text.endsWith("-")) ? ` ${part}` : part;
    else text += `${last === undefined ? "" : " "}${quoteString(part)}`;
    last = isApostrophe ? "apostrophe" : isMarks ? "marks" : "word";
  }
  return `\`${text}\``;
}
