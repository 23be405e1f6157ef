// Names and literals as C spells them.

import type { IrType } from "../../cgir/cgir.ts";
import { hasSignBit } from "../../source/float-text.ts";
import type { ByteString } from "../../source/span.ts";

// biome-ignore format: a table
const reserved = new Set([
  "alignas", "alignof", "asm", "auto", "bool", "break", "case", "char", "const", "constexpr", "continue", "default",
  "do", "double", "else", "enum", "extern", "false", "float", "for", "goto", "if", "inline", "int", "long", "nullptr",
  "register", "restrict", "return", "short", "signed", "sizeof", "static", "struct", "switch", "true", "typedef",
  "typeof", "union", "unsigned", "void", "volatile", "while",
  // Macros of compilers and of the usual headers, and names of our own.
  "linux", "unix", "i386", "errno", "stdin", "stdout", "stderr", "NULL", "EOF", "Sup", "frame", "interrupted",
]);

/** Whether a Nim name can be used in C as it is. */
export function isPlainName(name: ByteString): boolean {
  return /^[A-Za-z][A-Za-z0-9_]*$/.test(name) && !reserved.has(name);
}

export function quoted(text: ByteString): string {
  // Octal escapes end after three digits, unlike hexadecimal ones. `?` could begin a trigraph.
  const escaped = (character: string): string =>
    character === "\n" ? "\\n" : `\\${character.charCodeAt(0).toString(8).padStart(3, "0")}`;
  return `"${text.replace(/[^ !#->@-[\]-~]/g, escaped)}"`;
}

export function integerLiteral(type: IrType, value: bigint): string {
  if (type.kind !== "int") return String(value);
  const suffix = type.bits === 64 ? (type.signed ? "LL" : "ULL") : type.bits === 32 && !type.signed ? "U" : "";
  // C reads a negative literal as the negation of a positive one, which may not fit.
  if (value === -(2n ** 63n) || value === -(2n ** 31n)) return `(${value + 1n}${suffix} - 1)`;
  return value < 0n ? `(${value}${suffix})` : `${value}${suffix}`;
}

export function floatLiteral(type: IrType, value: number): string {
  const magnitude = Number.isFinite(value)
    ? Math.abs(value).toExponential()
    : Number.isNaN(value)
      ? "NIM_NAN"
      : "1e999";
  const number = hasSignBit(value) ? `(-${magnitude})` : magnitude;
  return type.kind === "float" && type.bits === 32 ? `((float)${number})` : number;
}

export function includeLine(header: ByteString): string {
  if (header.startsWith("#")) return header.replaceAll("`", '"');
  return /^["<]/.test(header) ? `#include ${header}` : `#include "${header}"`;
}

/** Fills in a `codegenDecl`, whose places are `$1`, `$2` and so on, or `$#` for the next one. */
export function formatDeclaration(format: ByteString, parts: readonly string[]): string {
  let next = 0;
  return format.replace(/\$([#$1-9])/g, (_, which: string) =>
    which === "$" ? "$" : (parts[which === "#" ? next++ : Number(which) - 1] ?? ""),
  );
}

/** The names that a `dynlib` pattern such as `libz.so(|.1)` stands for. */
export function libraryNames(pattern: ByteString): ByteString[] {
  const match = /^(.*?)\(([^()]*)\)(.*)$/.exec(pattern);
  if (match === null) return [pattern];
  return (match[2] ?? "").split("|").flatMap((choice) => libraryNames(`${match[1]}${choice}${match[3]}`));
}
