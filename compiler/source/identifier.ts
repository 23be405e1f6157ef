import type { ByteString } from "./span.ts";

export interface Identifier {
  /** As the user spelled it. */
  readonly text: ByteString;
  /** Equal for all spellings of one name. */
  readonly key: ByteString;
}

/** Nim compares the first byte exactly, and the rest without regard to ASCII case or underscores. */
export function identifierKey(text: ByteString): ByteString {
  for (let index = 1; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code === 95 || (code >= 65 && code <= 90)) return text.slice(0, index) + ignoreStyle(text.slice(index));
  }
  return text;
}

/** For option, pragma and hint names, where the first letter's case does not count either. */
export function ignoreStyle(text: ByteString): ByteString {
  let result = "";
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code !== 95) result += String.fromCharCode(code >= 65 && code <= 90 ? code + 32 : code);
  }
  return result;
}

export function identifier(text: ByteString): Identifier {
  return { text, key: identifierKey(text) };
}
