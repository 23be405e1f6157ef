import type { Identifier } from "../source/identifier.ts";
import type { ByteString, SourceFile, Span } from "../source/span.ts";

// biome-ignore format: a word list
const keywordList = [
  "addr", "and", "as", "asm", "bind", "block", "break", "case", "cast", "concept", "const", "continue", "converter",
  "defer", "discard", "distinct", "div", "do", "elif", "else", "end", "enum", "except", "export", "finally", "for",
  "from", "func", "if", "import", "in", "include", "interface", "is", "isnot", "iterator", "let", "macro", "method",
  "mixin", "mod", "nil", "not", "notin", "object", "of", "or", "out", "proc", "ptr", "raise", "ref", "return", "shl",
  "shr", "static", "template", "try", "tuple", "type", "using", "var", "when", "while", "xor", "yield",
] as const;

export type Keyword = (typeof keywordList)[number];

export const keywords: ReadonlyMap<string, Keyword> = new Map(keywordList.map((keyword) => [keyword, keyword]));

// biome-ignore format: a word list
export type Punctuation =
  | "(" | ")" | "[" | "]" | "{" | "}" | "[." | ".]" | "{." | ".}" | "(." | ".)" | "[:"
  | "," | ";" | ":" | "::" | "=" | "." | "`";

// biome-ignore format: a word list
export type IntegerLiteralKind =
  | "CharLit" | "IntLit" | "Int8Lit" | "Int16Lit" | "Int32Lit" | "Int64Lit"
  | "UIntLit" | "UInt8Lit" | "UInt16Lit" | "UInt32Lit" | "UInt64Lit";
export type FloatLiteralKind = "FloatLit" | "Float32Lit" | "Float64Lit";
export type StringLiteralKind = "StrLit" | "RStrLit" | "TripleStrLit";
export type NumberBase = 2 | 8 | 10 | 16;

export type Literal =
  | { readonly form: "integer"; readonly kind: IntegerLiteralKind; readonly value: bigint; readonly base: NumberBase }
  | { readonly form: "float"; readonly kind: FloatLiteralKind; readonly value: number; readonly base: NumberBase }
  | { readonly form: "string"; readonly kind: StringLiteralKind; readonly value: ByteString }
  | { readonly form: "custom"; readonly digits: ByteString; readonly suffix: ByteString };

/** A `gluedString` is the raw string of `name"text"`. A `comment` is a documentation comment; others are skipped. */
export type TokenKind =
  Keyword | Punctuation | "identifier" | "operator" | "literal" | "gluedString" | "comment" | "invalid" | "eof";

/** A token is its own span, so that nodes share it instead of allocating one. */
export interface Token extends Span {
  readonly kind: TokenKind;
  readonly file: SourceFile;
  /** The spelling of a name, operator or punctuation mark; the text of a comment. */
  readonly name: Identifier;
  readonly literal: Literal | undefined;
  /** The column of a token that starts its line, and -1 for any other. */
  readonly indent: number;
  readonly spaceBefore: boolean;
  /** Whether a space or the end of the line follows. */
  readonly spaceAfter: boolean;
  /** As a binary operator; -1 for tokens that are none. */
  readonly precedence: number;
}

export function isKeyword(token: Token): boolean {
  return keywords.has(token.kind);
}

/** How messages name a token. */
export function describeToken(token: Token): ByteString {
  if (isKeyword(token)) return `keyword ${token.kind}`;
  if (token.kind === "eof") return "[EOF]";
  switch (token.literal?.form) {
    case undefined:
      return token.name.text;
    case "custom":
      return token.literal.digits + token.literal.suffix;
    case "integer":
      return token.literal.kind === "CharLit"
        ? String.fromCharCode(Number(token.literal.value))
        : `${token.literal.value}`;
    default:
      return `${token.literal?.value}`;
  }
}
