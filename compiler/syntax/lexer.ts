import { type Identifier, identifier } from "../source/identifier.ts";
import type { ByteString, SourceFile } from "../source/span.ts";
import { isOperatorByte, operatorPrecedence, unicodeOperatorLength } from "./operators.ts";
import { scanNumber } from "./scan-number.ts";
import { scanBlockComment, scanCharacter, scanDocumentation, scanString } from "./scan-text.ts";
import { type FilePart, isDigit, isLetter, isLineEnd, Scanner, type SyntaxFault } from "./scanner.ts";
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
const punctuation: ReadonlyMap<string, Punctuation> = new Map(punctuationList.map((mark) => [mark, mark]));

const underscore = 95;
const dot = 46;
const quote = 34;

/** Splits a whole file into tokens. The last one is `eof`. */
export function tokenize(file: SourceFile, options: SyntaxOptions = {}): { tokens: Token[]; faults: SyntaxFault[] } {
  const lexer = new Lexer(file, options.unicodeOperators ?? false, options.part);
  const tokens: Token[] = [];
  for (;;) {
    lexer.tokenIndex = tokens.length;
    const token = lexer.nextToken();
    tokens.push(token);
    if (token.kind === "eof") return { tokens, faults: lexer.faults };
  }
}

class Lexer extends Scanner {
  private readonly unicodeOperators: boolean;
  private readonly words = new Map<ByteString, Word>();
  private atLineStart = true;
  private nameEnd = -1;
  private literal: Literal | undefined;

  constructor(file: SourceFile, unicodeOperators: boolean, part: FilePart | undefined) {
    super(file, part);
    this.unicodeOperators = unicodeOperators;
  }

  nextToken(): Token {
    const previousEnd = this.offset;
    const indent = this.skipTrivia();
    const { file, line, offset: start } = this;
    const column = start - this.lineStart;
    this.literal = undefined;
    const { kind, name, precedence } = this.scanWord();
    const next = this.peek();
    return {
      kind,
      file,
      line,
      column,
      length: this.offset - start,
      name,
      literal: this.literal,
      indent: kind === "eof" ? 0 : indent,
      spaceBefore: start > previousEnd && indent < 0,
      spaceAfter: next === 32 || isLineEnd(next),
      precedence,
    };
  }

  /** Skips spaces and plain comments, and returns the indentation of the token after them. */
  private skipTrivia(): number {
    let indent = this.atLineStart ? this.measureIndent() : -1;
    this.atLineStart = false;
    for (;;) {
      const code = this.peek();
      if (code === 32) this.offset++;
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
    const next = this.peek(1);
    if (isLetter(code) && !this.atUnicodeOperator()) {
      if (next !== quote || (code | 32) !== 114) return this.scanName();
      this.offset++;
      return this.found(scanString(this, true));
    }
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
      case ")":
      case "]":
      case "}":
      case ",":
      case ";":
      case "`":
        return this.take(1);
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

  private atUnicodeOperator(): boolean {
    return this.unicodeOperators && unicodeOperatorLength(this.text, this.offset) > 0;
  }

  private minusStartsNumber(): boolean {
    return this.offset === this.lineStart || " \t,;([{".includes(this.text.charAt(this.offset - 1));
  }

  private scanName(): Word {
    const start = this.offset;
    for (let code = this.peek(); ; code = this.peek()) {
      if (code !== underscore && !isDigit(code) && (!isLetter(code) || (code >= 128 && this.atUnicodeOperator())))
        break;
      this.offset++;
    }
    this.nameEnd = this.offset;
    const text = this.text.slice(start, this.offset);
    const known = this.words.get(text);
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
      const signLength = this.unicodeOperators ? unicodeOperatorLength(this.text, end) : 0;
      if (signLength === 0 && !isOperatorByte(this.text.charCodeAt(end))) return this.take(end - this.offset);
      end += signLength || 1;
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
    return this.words.get(text) ?? this.word(text);
  }

  private word(text: ByteString): Word {
    const name = identifier(text);
    const isOperator =
      isOperatorByte(text.charCodeAt(0)) || (this.unicodeOperators && unicodeOperatorLength(text, 0) > 0);
    const kind = keywords.get(name.key) ?? punctuation.get(text) ?? (isOperator ? "operator" : "identifier");
    const precedence = kind === "operator" || keywords.has(kind) ? operatorPrecedence(name.key) : -1;
    const word: Word = { kind, name, precedence };
    this.words.set(text, word);
    return word;
  }
}
