import { type ByteString, isAscii } from "./span.ts";

export interface Identifier {
  /** As the user spelled it. */
  readonly text: ByteString;
  /** Equal for all spellings of one name. */
  readonly key: ByteString;
}

const styled = /[A-Z_]/;
const styledAfterFirst = /^.[^A-Z_]*[A-Z_]/s;

/** Nim compares the first byte exactly, and the rest without regard to ASCII case or underscores. */
export function identifierKey(text: ByteString): ByteString {
  return styledAfterFirst.test(text) ? text.charAt(0) + ignoreStyle(text.slice(1)) : text;
}

/** For option, pragma and hint names, where the first letter's case does not count either. */
export function ignoreStyle(text: ByteString): ByteString {
  if (!styled.test(text)) return text;
  const lowered = isAscii(text) ? text.toLowerCase() : text.replace(/[A-Z]+/g, (capitals) => capitals.toLowerCase());
  return lowered.replaceAll("_", "");
}

export function identifier(text: ByteString): Identifier {
  return { text, key: identifierKey(text) };
}
