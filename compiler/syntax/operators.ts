import { type ByteString, encodeUtf8 } from "../source/span.ts";
import { byteSet } from "./scanner.ts";

const keywordPrecedence: ReadonlyMap<string, number> = new Map([
  ...["div", "mod", "shl", "shr"].map((word) => [word, 9] as const),
  ...["in", "notin", "is", "isnot", "of", "as", "from"].map((word) => [word, 5] as const),
  ["and", 4],
  ["or", 3],
  ["xor", 3],
  // `ptr` and `ref` may follow a region: `Kernel ptr int`.
  ["ptr", 3],
  ["ref", 3],
]);

const unicodePrecedence: ReadonlyMap<ByteString, number> = new Map([
  ...[..."∙∘×★⊗⊘⊙⊛⊠⊡∩∧⊓"].map((sign) => [encodeUtf8(sign), 9] as const),
  ...[..."±⊕⊖⊞⊟∪∨⊔"].map((sign) => [encodeUtf8(sign), 8] as const),
]);

export const operatorBytes = byteSet((code) => "=+-*/<>@$~&%|!?^.:\\".includes(String.fromCharCode(code)));

export function isOperatorByte(code: number): boolean {
  return operatorBytes[code] === 1;
}

/** The number of bytes of the Unicode operator sign at `offset`, or 0. */
export function unicodeOperatorLength(text: ByteString, offset: number): number {
  const lead = text.charCodeAt(offset);
  const length = lead === 0xe2 ? 3 : lead === 0xc2 || lead === 0xc3 ? 2 : 0;
  return length > 0 && unicodePrecedence.has(text.slice(offset, offset + length)) ? length : 0;
}

/** The precedence of a binary operator, from 0 to 10; -1 for any other name. */
export function operatorPrecedence(name: ByteString): number {
  const first = name.charAt(0);
  const signLength = unicodeOperatorLength(name, 0);
  if (signLength === 0 && !isOperatorByte(name.charCodeAt(0))) return keywordPrecedence.get(name) ?? -1;
  if (name.endsWith("->") || name.endsWith("~>") || name.endsWith("=>")) return 0;
  if (name.endsWith("=") && !"<>!=~?".includes(first)) return 1;
  if (signLength > 0) return unicodePrecedence.get(name.slice(0, signLength)) ?? -1;
  if ("$^".includes(first)) return 10;
  if ("*%\\/".includes(first)) return 9;
  if ("+-~|".includes(first)) return 8;
  if (first === "&") return 7;
  if (first === ".") return 6;
  return "=<>!".includes(first) ? 5 : 2;
}

export function isRightAssociative(name: ByteString): boolean {
  return name.startsWith("^");
}
