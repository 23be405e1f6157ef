// The syntax inside a spec: that of Nim's configuration files, with ''' for long strings.
import { type Bytes, decode, lineAt, lineCounter } from "../support/bytes.ts";
import type { SpecBlock } from "./block.ts";
import { SpecError } from "./spec.ts";

/** A word or string, with its offsets in the file, quotes included. */
export interface Token {
  readonly text: Bytes;
  readonly start: number;
  readonly end: number;
}

export interface Entry {
  readonly key: Token;
  /** Undefined for a key that stands alone. */
  readonly value?: Token;
  readonly line: number;
}

const keyLimit = 1000;

const blank = /(?:[ \t\r\n]+|[#;][^\r\n]*)*/y;
const bareWord = /[\w\x80-\xff./\\-](?:[\w\x80-\xff./\\ -]*[\w\x80-\xff./\\-])?/y;
const longString = /[rR]?'''(?:[ \t]*(?:\r\n?|\n))?([\s\S]*?)'''/y;
const rawString = /[rR]"([^"\r\n]*)"/y;
const plainString = /"((?:[^"\\\r\n]|\\.)*)"/y;
const escapeSequence = /\\(?:[xX]([0-9a-fA-F]{1,2})|(\d+)|(.))/g;

const escapedBytes: Readonly<Record<string, Bytes>> = {
  n: "\n",
  l: "\n",
  r: "\r",
  c: "\r",
  f: "\f",
  e: "\x1b",
  a: "\x07",
  b: "\b",
  v: "\v",
  t: "\t",
  "'": "'",
  '"': '"',
  "\\": "\\",
};

class EntryReader {
  private readonly text: Bytes;
  private offset: number;

  constructor(source: Bytes, block: SpecBlock) {
    this.text = source.slice(0, block.end);
    this.offset = block.start;
  }

  readAll(): Entry[] {
    const entries: Entry[] = [];
    const lineOf = lineCounter(this.text);
    for (this.take(blank); this.offset < this.text.length; this.take(blank)) {
      if (entries.length === keyLimit) this.fail(`a spec may have at most ${keyLimit} keys`);
      const key = this.token("a key");
      this.take(blank);
      let value: Token | undefined;
      if (this.take(/[:=]/y)) {
        this.take(blank);
        value = this.token(`a value for '${decode(key.text)}'`);
      }
      entries.push({ key, value, line: lineOf(key.start) });
    }
    return entries;
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    const sticky = new RegExp(pattern);
    sticky.lastIndex = this.offset;
    const match = sticky.exec(this.text);
    if (match) this.offset = sticky.lastIndex;
    return match;
  }

  private fail(message: string): never {
    throw new SpecError(lineAt(this.text, this.offset), message);
  }

  private token(wanted: string): Token {
    const start = this.offset;
    const text = this.tokenText(wanted);
    return { text, start, end: this.offset };
  }

  private tokenText(wanted: string): Bytes {
    const verbatim = this.take(longString) ?? this.take(rawString);
    if (verbatim) return (verbatim[1] ?? "").replace(/\r\n?/g, "\n").replaceAll("\\31", "\x1f");
    const plain = this.take(plainString);
    if (plain) return this.unescape(plain[1] ?? "");
    if (this.take(/[rR]?'''/y)) this.fail("this long string is never closed with '''");
    if (this.take(/[rR]?"/y)) this.fail("this string is not closed on its line; write several lines between '''");
    const word = this.take(bareWord);
    if (word) return word[0];
    const found = this.text[this.offset];
    if (found === undefined) this.fail(`expected ${wanted}, but the spec ends`);
    return this.fail(`expected ${wanted}, but found '${decode(found)}'; put a value that holds it in double quotes`);
  }

  private unescape(body: Bytes): Bytes {
    return body.replace(escapeSequence, (whole, hex?: string, decimal?: string, letter?: string) => {
      if (letter !== undefined) {
        const byte = escapedBytes[letter.toLowerCase()];
        return byte ?? this.fail(`unknown escape '${decode(whole)}'; write \\\\ for a backslash, or use r"…"`);
      }
      const code = hex === undefined ? Number(decimal) : Number.parseInt(hex, 16);
      return code <= 255 ? String.fromCharCode(code) : this.fail(`the escape '${whole}' is more than a byte`);
    });
  }
}

export function readEntries(source: Bytes, block: SpecBlock): Entry[] {
  return new EntryReader(source, block).readAll();
}
