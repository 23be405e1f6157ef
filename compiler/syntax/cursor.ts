import type { NodeKind } from "../model/node-kinds.ts";
import { emptyNode, identifierNode, type Node, tree } from "../model/tree.ts";
import { required } from "../source/internal-error.ts";
import type { ByteString } from "../source/span.ts";
import type { SyntaxFault } from "./scanner.ts";
import { describeToken, type Token, type TokenKind } from "./token.ts";

/** Far above what people write, and far below what would exhaust the stack of a later phase. */
const nestingLimit = 500;

/**
 * The parser's place in the tokens. After a fault the cursor is halted: it shows the end of the file, so every rule
 * returns at once, until the enclosing statement list resumes it. That gives one error for each broken statement.
 */
export class Cursor {
  readonly faults: SyntaxFault[] = [];
  token: Token;
  /** The indentation of the innermost block. */
  indent = 0;
  /** Inside a pragma there is no command syntax, since commas are optional there. */
  pragmaDepth = 0;
  /** Inside `(a; b)` a semicolon ends a one-line body, instead of continuing it. */
  inParenthesizedStatements = false;
  halted = false;
  index = 0;
  private readonly tokens: readonly Token[];
  private readonly end: Token;
  private depth = 0;

  constructor(tokens: readonly Token[]) {
    this.tokens = tokens;
    this.end = required(tokens.at(-1), "end of file");
    this.token = tokens[0] ?? this.end;
  }

  get previous(): Token {
    return this.tokens[this.index - 1] ?? this.token;
  }

  get following(): Token {
    return this.tokens[this.index + 1] ?? this.end;
  }

  at(kind: TokenKind): boolean {
    return this.token.kind === kind;
  }

  /** Returns the token that it stepped over. */
  advance(): Token {
    const token = this.token;
    if (token !== this.end) this.token = this.tokens[++this.index] ?? this.end;
    return token;
  }

  accept(kind: TokenKind): boolean {
    if (this.token.kind !== kind) return false;
    this.advance();
    return true;
  }

  expect(kind: TokenKind): void {
    if (!this.accept(kind))
      this.fail("ParMissingToken", `expected: '${kind}', but got: '${describeToken(this.token)}'`);
  }

  onSameLine(): boolean {
    return this.token.indent < 0;
  }

  aligned(): boolean {
    return this.token.indent === this.indent && this.token !== this.end;
  }

  indented(): boolean {
    return this.token.indent > this.indent;
  }

  /** The token is on the same line or indented, so it belongs to the construct being read. */
  continues(): boolean {
    return this.token.indent < 0 || this.token.indent > this.indent;
  }

  /** Like `continues`, but the token may also be level with the block. */
  withinBlock(): boolean {
    return this.token.indent < 0 || this.token.indent >= this.indent;
  }

  /** The grammar's `optInd`. */
  requireContinuation(owner?: Node): void {
    this.trailingComment(owner);
    if (!this.continues()) this.failIndentation();
  }

  /** The grammar's `optPar`, and then the bracket. */
  close(bracket: TokenKind): void {
    if (this.at(bracket) && !this.withinBlock()) this.failIndentation();
    this.expect(bracket);
  }

  /** Takes a documentation comment on the same line. */
  trailingComment(owner?: Node): void {
    if (this.token.kind === "comment" && this.onSameLine()) this.takeComment(owner);
  }

  /** Takes a documentation comment on the same line, or indented below it. */
  attachedComment(owner?: Node): void {
    if (this.token.kind === "comment" && this.continues()) this.takeComment(owner);
  }

  takeComment(owner?: Node): void {
    const text = this.advance().name.text;
    if (owner !== undefined) owner.comment = (owner.comment ?? "") + text;
  }

  /** Reads a block whose indentation is that of the current token. */
  inBlock<Result>(read: () => Result): Result {
    const outer = this.indent;
    this.indent = this.token.indent;
    const result = read();
    this.indent = outer;
    return result;
  }

  /** Every recursive rule passes through here. */
  descend(): void {
    if (++this.depth > nestingLimit)
      this.fail("ParTooDeep", `code is nested too deeply; the limit is ${nestingLimit} levels`);
  }

  ascend(): void {
    this.depth--;
  }

  /** Starts a node at the current token, and steps over that. */
  open(kind: NodeKind): Node {
    return tree(kind, this.advance());
  }

  name(): Node {
    const token = this.advance();
    return identifierNode(token.name, token);
  }

  empty(): Node {
    return emptyNode(this.token);
  }

  fail(kind: string, message: ByteString, span: Token = this.token): Node {
    if (!this.halted) {
      // The lexer has reported an invalid token already.
      if (span.kind !== "invalid") this.faults.push({ kind, span, message, tokenIndex: this.index });
      this.halted = true;
      this.token = this.end;
    }
    return this.empty();
  }

  failIndentation(): Node {
    return this.fail("ParInvalidIndentation", "invalid indentation");
  }

  failExpression(): Node {
    return this.fail("ParExprExpected", `expression expected, but found '${describeToken(this.token)}'`);
  }

  failIdentifier(): Node {
    return this.fail("ParIdentExpected", `identifier expected, but found '${describeToken(this.token)}'`);
  }

  /** Goes on at the next line that can start a statement of the current block. `start` is the broken statement's. */
  resume(start: number): void {
    this.halted = false;
    this.index = Math.min(Math.max(this.index, start + 1), this.tokens.length - 1);
    this.token = this.tokens[this.index] ?? this.end;
    while (
      this.token !== this.end &&
      (this.continues() || (this.aligned() && cannotStartStatement.has(this.token.kind)))
    ) {
      this.advance();
    }
  }
}

const cannotStartStatement: ReadonlySet<TokenKind> = new Set<TokenKind>([
  "elif",
  "else",
  "of",
  "except",
  "finally",
  "do",
  ")",
  "]",
  "}",
  ".}",
]);
