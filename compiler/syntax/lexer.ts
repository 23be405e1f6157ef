import { type Identifier, identifier } from "../source/identifier.ts";
import type { ByteString, SourceFile } from "../source/span.ts";
import { isOperatorByte, operatorBytes, operatorPrecedence, unicodeOperatorLength } from "./operators.ts";
import { scanNumber } from "./scan-number.ts";
import { scanBlockComment, scanCharacter, scanDocumentation, scanString } from "./scan-text.ts";
import {
  byteSet,
  endOfRun,
  type FilePart,
  isDigit,
  isLetter,
  isLineEnd,
  lineFeed,
  Scanner,
  type SyntaxFault,
} from "./scanner.ts";
import { keywords, type Literal, type Punctuation, type Token, type TokenKind } from "./token.ts";

export interface SyntaxOptions {
  /** `--experimental:unicodeOperators` */
  readonly unicodeOperators?: boolean;
  /** Only this part of the file is read. */
  readonly part?: FilePart;
}

/** What all tokens of one spelling share. */
interface Word {
  readonly kind: TokenKind;
  readonly name: Identifier;
  readonly precedence: number;
}

const noName = identifier("");
const literalWord: Word = { kind: "literal", name: noName, precedence: -1 };
const gluedStringWord: Word = { kind: "gluedString", name: noName, precedence: -1 };
const endWord: Word = { kind: "eof", name: noName, precedence: -1 };

// biome-ignore format: a word list
const punctuationList: readonly Punctuation[] = [
  "(", ")", "[", "]", "{", "}", "[.", ".]", "{.", ".}", "(.", ".)", "[:", ",", ";", ":", "::", "=", ".", "`",
];
const reservedWords: ReadonlyMap<ByteString, Word> = new Map(
  [...punctuationList, ...keywords.values()].map((kind) => [
    kind,
    { kind, name: identifier(kind), precedence: keywords.has(kind) ? operatorPrecedence(kind) : -1 },
  ]),
);

const space = 32;
const underscore = 95;
const dot = 46;
const quote = 34;

const letterBytes = byteSet(isLetter);
const nameBytes = byteSet((code) => isLetter(code) || isDigit(code) || code === underscore);

/** What may start the spaces and comments between tokens. */
const triviaBytes = byteSet((code) => " \t#\r\n".includes(String.fromCharCode(code)));

/**
 * The names, marks and operators whose end no rule of `scanWord` could move. Most tokens are such, and one match
 * finds them much sooner than code that V8 has not optimised yet.
 */
const plainWord =
  /[A-Za-z][A-Za-z\d]*(?![\w"\x80-\xff])|[)\]},;`]|[([](?![.:])|\{\.(?!\.)|\.\}|\.(?=[A-Za-z])|[=:+*/<>&$][=]?(?=[ \n(`A-Za-z])/y;

/** Splits a whole file into tokens. The last one is `eof`. */
export function tokenize(file: SourceFile, options: SyntaxOptions = {}): { tokens: Token[]; faults: SyntaxFault[] } {
  const lexer = new Lexer(file, options.unicodeOperators ?? false, options.part);
  return { tokens: lexer.readTokens(), faults: lexer.faults };
}

class Lexer extends Scanner {
  private readonly unicodeOperators: boolean;
  private readonly words = new Map<ByteString, Word>();
  private nameEnd = -1;
  private literal: Literal | undefined = undefined;

  constructor(file: SourceFile, unicodeOperators: boolean, part: FilePart | undefined) {
    super(file, part);
    this.unicodeOperators = unicodeOperators;
  }

  /** The position is kept in variables, and the scanner gets it only for trivia and for words that are not plain. */
  readTokens(): Token[] {
    const { file, text, words } = this;
    const plain = new RegExp(plainWord);
    const tokens: Token[] = [];
    let { offset: end, line, lineStart } = this;
    // The byte after the previous token. The first is read as if a line had just ended.
    let next = lineFeed;
    for (let index = 0; ; index++) {
      const previousEnd = end;
      let start = next === space ? end + 1 : end;
      let indent = -1;
      if (triviaBytes[start > end ? text.charCodeAt(start) : next] !== 0) {
        this.offset = end;
        this.tokenIndex = index;
        indent = this.skipTrivia(index === 0);
        ({ offset: start, line, lineStart } = this);
      }
      const column = start - lineStart;
      const startLine = line;
      plain.lastIndex = start;
      let word: Word;
      let literal: Literal | undefined;
      if (plain.test(text)) {
        end = plain.lastIndex;
        const spelling = text.slice(start, end);
        word = reservedWords.get(spelling) ?? words.get(spelling) ?? this.word(spelling);
      } else {
        this.offset = start;
        this.tokenIndex = index;
        this.literal = undefined;
        word = this.scanWord();
        literal = this.literal;
        ({ offset: end, line, lineStart } = this);
      }
      next = end < text.length ? text.charCodeAt(end) : -1;
      const { kind, name, precedence } = word;
      tokens[index] = {
        kind,
        file,
        line: startLine,
        column,
        length: end - start,
        name,
        literal,
        indent: word === endWord ? 0 : indent,
        spaceBefore: start > previousEnd && indent < 0,
        spaceAfter: next <= space && (next === space || isLineEnd(next)),
        precedence,
      };
      if (word === endWord) return tokens;
    }
  }

  /** Skips spaces and plain comments, and returns the indentation of the token after them. */
  private skipTrivia(atLineStart: boolean): number {
    let indent = atLineStart ? this.measureIndent() : -1;
    for (;;) {
      const code = this.peek();
      if (code === space) this.offset++;
      else if (code > 35) return indent;
      else if (code === 9) {
        this.fault("LexNoTabs", "tabs are not allowed, use spaces instead");
        this.offset++;
      } else if (code === 35) {
        if (this.peek(1) === 35) return indent;
        if (this.peek(1) === 91) scanBlockComment(this, "#[", "]#");
        else this.skipToLineEnd();
      } else if (this.skipLineEnd()) indent = this.measureIndent();
      else return indent;
    }
  }

  private measureIndent(): number {
    this.skipSpaces();
    return this.offset - this.lineStart;
  }

  private scanWord(): Word {
    const code = this.peek();
    if (letterBytes[code] === 1 && (code < 128 || !this.isUnicodeOperator(this.offset))) {
      if ((code | 32) !== 114 || this.peek(1) !== quote) return this.scanName();
      this.offset++;
      return this.found(scanString(this, true));
    }
    const next = this.peek(1);
    if (isDigit(code) || (code === 45 && isDigit(next) && this.minusStartsNumber())) {
      return this.found(scanNumber(this, this.unicodeOperators));
    }
    switch (String.fromCharCode(code)) {
      case '"': {
        const glued = this.offset === this.nameEnd;
        this.literal = scanString(this, glued);
        return glued ? gluedStringWord : literalWord;
      }
      case "'":
        return this.found(scanCharacter(this));
      case "#":
        return { kind: "comment", name: { text: scanDocumentation(this), key: "" }, precedence: -1 };
      case "[":
        return this.take(next === 58 || (next === dot && this.peek(2) !== dot) ? 2 : 1);
      case "(":
      case "{":
        return this.take(next === dot && this.peek(2) !== dot ? 2 : 1);

      case ".":
        return next === 41 || next === 93 || next === 125 ? this.take(2) : this.scanOperator();
      case "*":
        return next === 58 && !isOperatorByte(this.peek(2)) ? this.take(1) : this.scanOperator();
      case "_":
        return isLetter(next) || isDigit(next) || next === underscore ? this.scanInvalid() : this.take(1);
      default:
        if (code === -1) return endWord;
        return isOperatorByte(code) || code >= 128 ? this.scanOperator() : this.scanInvalid();
    }
  }

  private found(literal: Literal): Word {
    this.literal = literal;
    return literalWord;
  }

  private isUnicodeOperator(offset: number): boolean {
    return this.unicodeOperators && unicodeOperatorLength(this.text, offset) > 0;
  }

  private minusStartsNumber(): boolean {
    return this.offset === this.lineStart || " \t,;([{".includes(this.text.charAt(this.offset - 1));
  }

  private scanName(): Word {
    const start = this.offset;
    let end = endOfRun(this.text, start, nameBytes);
    for (let at = start; this.unicodeOperators && at < end; at++) if (this.isUnicodeOperator(at)) end = at;
    this.nameEnd = this.offset = end;
    const text = this.text.slice(start, end);
    const known = reservedWords.get(text) ?? this.words.get(text);
    if (known !== undefined) return known;
    if (text.includes("__")) {
      const rule = "only non-consecutive and non-trailing underscores allowed: eg. 'a__b' and 'a_' are invalid";
      this.fault("LexMalformedIdentUnderscores", `invalid identifier: ${rule}`, this.spanAt(start, text.length));
    } else if (text.endsWith("_")) {
      const span = this.spanAt(start, text.length);
      this.fault("LexMalformedTrailingUnderscore", "invalid token: trailing underscore", span);
    }
    return this.word(text);
  }

  private scanOperator(): Word {
    let end = this.offset;
    for (;;) {
      end = endOfRun(this.text, end, operatorBytes);
      const signLength = this.unicodeOperators ? unicodeOperatorLength(this.text, end) : 0;
      if (signLength === 0) return this.take(end - this.offset);
      end += signLength;
    }
  }

  private scanInvalid(): Word {
    const character = this.text.charAt(this.offset);
    this.fault("LexInvalidToken", `invalid token: ${character} (\\${this.peek()})`);
    this.offset++;
    return { kind: "invalid", name: identifier(character), precedence: -1 };
  }

  private take(length: number): Word {
    const text = this.text.slice(this.offset, this.offset + length);
    this.offset += length;
    return reservedWords.get(text) ?? this.words.get(text) ?? this.word(text);
  }

  private word(text: ByteString): Word {
    const name = identifier(text);
    const isOperator =
      operatorBytes[text.charCodeAt(0)] === 1 || (this.unicodeOperators && unicodeOperatorLength(text, 0) > 0);
    const kind = isOperator ? "operator" : (keywords.get(name.key) ?? "identifier");
    const precedence = kind === "identifier" ? -1 : operatorPrecedence(name.key);
    const word: Word = { kind, name, precedence };
    this.words.set(text, word);
    return word;
  }
}
