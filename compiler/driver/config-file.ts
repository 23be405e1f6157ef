import { type Diagnostic, errorAt } from "../diagnostics/diagnostic.ts";
import { decodeUtf8, encodeUtf8, type SourceFile } from "../source/span.ts";
import { tokenize } from "../syntax/lexer.ts";
import { describeToken, type Token } from "../syntax/token.ts";
import type { Switch } from "./command-line.ts";
import { UsageError } from "./configuration.ts";

/** What a configuration file acts on. */
export interface ConfigTarget {
  apply(entry: Switch): void;
  isDefined(symbol: string): boolean;
  environmentVariable(name: string): string;
  write(text: string): void;
}

/** Carries out a `nim.cfg`, which has the tokens of Nim. Gives the first error. */
export function readConfigFile(file: SourceFile, target: ConfigTarget): Diagnostic | undefined {
  const { tokens, faults } = tokenize(file);
  const fault = faults.find(({ kind }) => kind.startsWith("LexUnclosed"));
  if (fault !== undefined) return errorAt(fault.span, fault.kind, fault.message);
  const reader = new ConfigReader(
    tokens.filter(({ kind }) => kind !== "comment"),
    target,
  );
  try {
    reader.readAll();
    return undefined;
  } catch (error) {
    if (!(error instanceof UsageError) || reader.entryStart === undefined) throw error;
    return errorAt(reader.entryStart, "ExtInvalidCommandLineOption", encodeUtf8(error.message));
  }
}

const nestingLimit = 200;

interface Conditional {
  active: boolean;
  /** An earlier branch was taken, or the whole `@if` lies in a branch that was not. */
  decided: boolean;
}

class ConfigReader {
  entryStart: Token | undefined;
  private readonly tokens: readonly Token[];
  private readonly target: ConfigTarget;
  private readonly conditionals: Conditional[] = [];
  private index = 0;

  constructor(tokens: readonly Token[], target: ConfigTarget) {
    this.tokens = tokens;
    this.target = target;
  }

  readAll(): void {
    for (let token = this.peek(); token !== undefined; token = this.peek()) {
      this.entryStart = token;
      if (this.accept("@")) this.readDirective();
      else if (this.active) this.readEntry();
      else this.index++;
    }
    if (this.conditionals.length > 0) throw new UsageError("expected @end");
  }

  private get active(): boolean {
    return this.conditionals.at(-1)?.active ?? true;
  }

  private peek(): Token | undefined {
    const token = this.tokens[this.index];
    return token?.kind === "eof" ? undefined : token;
  }

  private accept(text: string): boolean {
    if (this.peek()?.name.text !== text) return false;
    this.index++;
    return true;
  }

  /** A string's value, or the spelling of any other token. */
  private next(): string {
    const token = this.peek();
    if (token === undefined) throw new UsageError("unexpected end of file");
    this.index++;
    return decodeUtf8(token.name.text || describeToken(token));
  }

  /** Tokens that touch one another, up to one that `ends` matches. */
  private word(ends?: RegExp): string {
    const touches = (token: Token | undefined): boolean =>
      token !== undefined && token.indent < 0 && !token.spaceBefore && ends?.test(token.name.text) !== true;
    let text = this.next();
    while (touches(this.peek())) text += this.next();
    return text;
  }

  private readEntry(): void {
    if (!this.accept("--")) this.accept("-");
    const name = this.word(/^[:=%]/);
    const mark = this.peek();
    if (mark === undefined || mark.indent >= 0 || !/^(:|%?=)/.test(mark.name.text)) {
      this.target.apply({ name, value: undefined });
      return;
    }
    // The lexer joins the mark to the operator signs after it, as in `path=../src`.
    let value = this.next().replace(/^(:|%?=)/, "");
    if (this.peek()?.indent === -1 && (value === "" || !mark.spaceAfter)) value += this.word();
    while (this.accept("&")) value += this.word();
    this.target.apply({ name, value });
  }

  private readDirective(): void {
    const directive = this.next().toLowerCase();
    if (directive === "if") this.conditionals.push({ active: false, decided: !this.active });
    if (["if", "elif", "else", "end"].includes(directive)) {
      const conditional = this.conditionals.at(-1);
      if (conditional === undefined) throw new UsageError("expected @if");
      conditional.active = (directive.endsWith("if") ? this.readDisjunction(0) : true) && !conditional.decided;
      conditional.decided ||= conditional.active;
      if (directive === "end") this.conditionals.pop();
      this.accept(":");
    } else if (!this.active) return;
    else if (directive === "write") this.target.write(this.next());
    else if (["putenv", "prependenv", "appendenv"].includes(directive)) {
      const [name, text] = [this.next(), this.next()];
      const old = this.target.environmentVariable(name);
      const value = directive === "putenv" ? text : directive === "prependenv" ? text + old : old + text;
      this.target.apply({ name: "putenv", value: `${name}=${value}` });
    } else throw new UsageError(`invalid directive: '${directive}'`);
  }

  private readDisjunction(depth: number): boolean {
    let value = this.readConjunction(depth);
    while (this.accept("or")) value = this.readConjunction(depth) || value;
    return value;
  }

  private readConjunction(depth: number): boolean {
    let value = this.readCondition(depth);
    while (this.accept("and")) value = this.readCondition(depth) && value;
    return value;
  }

  private readCondition(depth: number): boolean {
    if (depth > nestingLimit) throw new UsageError(`the condition is nested more than ${nestingLimit} deep`);
    if (this.accept("not")) return !this.readCondition(depth + 1);
    if (!this.accept("(")) return this.target.isDefined(this.next());
    const value = this.readDisjunction(depth + 1);
    if (!this.accept(")")) throw new UsageError("expected closing ')'");
    return value;
  }
}
