// The notation of Nim's `std/pegs`, as its documentation gives it.
import type { Bytes } from "../../support/bytes.ts";

export type Comparison = "exact" | "ignoreCase" | "ignoreStyle";

export type PegNode =
  | { readonly kind: "text"; readonly text: Bytes; readonly comparison: Comparison }
  /** Terminals that never backtrack, as a sticky regular expression over bytes. */
  | { readonly kind: "bytes"; readonly pattern: RegExp }
  | { readonly kind: "unicode"; readonly pattern: RegExp }
  | { readonly kind: "sequence" | "choice"; readonly items: readonly PegNode[] }
  | { readonly kind: "repeat"; readonly item: PegNode; readonly least: number; readonly most: number }
  | { readonly kind: "and" | "not" | "capture" | "search" | "capturedSearch"; readonly item: PegNode }
  | { readonly kind: "backReference"; readonly index: number; readonly comparison: Comparison }
  | { readonly kind: "rule"; readonly name: string }
  | { readonly kind: "dropCapture" };

export interface Peg {
  readonly start: PegNode;
  readonly rules: ReadonlyMap<string, PegNode>;
}

export class PegError extends Error {}

const byteMacros: ReadonlyMap<string, string> = new Map([
  ["d", "[0-9]"],
  ["D", "[^0-9]"],
  ["s", "[ \\t-\\r]"],
  ["S", "[^ \\t-\\r]"],
  ["w", "\\w"],
  ["W", "\\W"],
  ["a", "[a-zA-Z]"],
  ["A", "[^a-zA-Z]"],
  ["n", "\\r\\n|\\n|\\r"],
  ["ident", "[a-zA-Z_]\\w*"],
]);

const unicodeMacros: ReadonlyMap<string, RegExp> = new Map([
  ["letter", /^\p{L}/u],
  ["upper", /^\p{Lu}/u],
  ["lower", /^\p{Ll}/u],
  ["title", /^\p{Lt}/u],
  ["white", /^\p{White_Space}/u],
]);

const modifiers: Readonly<Record<string, Comparison>> = { i: "ignoreCase", y: "ignoreStyle", v: "exact" };
const prefixes = { "&": "and", "!": "not", "@@": "capturedSearch", "{@}": "capturedSearch", "@": "search" } as const;
const controlEscapes: Readonly<Record<string, number>> = { a: 7, b: 8, t: 9, l: 10, v: 11, f: 12, r: 13, c: 13, e: 27 };
const ruleHead = /([A-Za-z]\w*)\s*<-/y;
const maximumDepth = 200;
const maximumLength = 64 * 1024;

function bytesNode(source: string): PegNode {
  return { kind: "bytes", pattern: new RegExp(source, "ys") };
}

function resolveEscapes(body: Bytes): Bytes {
  return body.replace(/\\(?:[xX]([0-9a-fA-F]{1,2})|(\d{1,3})|(.))/gs, (whole, hex, decimal, other?: string) => {
    if (other !== undefined && !/[a-zA-Z]/.test(other)) return other;
    const code = other ? controlEscapes[other.toLowerCase()] : Number.parseInt(hex ?? decimal, hex ? 16 : 10);
    if (code === undefined || code > 255) throw new PegError(`'${whole}' is not a character`);
    return String.fromCharCode(code);
  });
}

function characterSet(negated: boolean, body: Bytes): PegNode {
  const character = String.raw`\\(?:[xX][0-9a-fA-F]{1,2}|\d{1,3}|.)|.`;
  const hex = (text: Bytes): string => `\\x${resolveEscapes(text).charCodeAt(0).toString(16).padStart(2, "0")}`;
  const ranges = [...body.matchAll(new RegExp(`(${character})(?:-(${character}))?`, "gs"))].map(
    ([, low = "", high]) => {
      if (high === undefined) return hex(low);
      return hex(low) <= hex(high) ? `${hex(low)}-${hex(high)}` : "";
    },
  );
  return bytesNode(`[${negated ? "^" : ""}${ranges.join("")}]`);
}

class PegParser {
  private readonly source: Bytes;
  private offset = 0;
  private depth = 0;
  private captures = 0;
  private comparison: Comparison = "exact";
  private skipped: PegNode | undefined;
  private hasRules = false;
  private readonly usedRules = new Set<string>();

  constructor(source: Bytes) {
    this.source = source;
  }

  parse(): Peg {
    for (let flag = this.take(/\\(i|y|skip)\b/y); flag; flag = this.take(/\\(i|y|skip)\b/y)) {
      if (flag[1] === "skip") this.skipped = this.primary();
      else this.comparison = modifiers[flag[1] ?? ""] ?? "exact";
    }
    const rules = new Map<string, PegNode>();
    for (let head = this.take(ruleHead); head; head = this.take(ruleHead)) {
      const name = head[1] ?? "";
      if (rules.has(name)) this.fail(`the rule '${name}' is defined twice`);
      this.hasRules = true;
      rules.set(name, this.choice());
    }
    const start = [...rules.values()][0] ?? this.choice();
    if (!this.peek(/$/y)) this.fail(`unexpected '${this.source[this.offset]}'`);
    for (const name of this.usedRules) if (!rules.has(name)) throw new PegError(`the rule '${name}' is not defined`);
    return { start, rules };
  }

  private fail(message: string): never {
    throw new PegError(`${message} at character ${this.offset + 1}`);
  }

  private peek(pattern: RegExp): RegExpExecArray | null {
    this.offset += /^(?:[ \t-\r]+|#[^\n]*)*/.exec(this.source.slice(this.offset))?.[0].length ?? 0;
    const sticky = new RegExp(pattern);
    sticky.lastIndex = this.offset;
    return sticky.exec(this.source);
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    const match = this.peek(pattern);
    this.offset += match?.[0].length ?? 0;
    return match;
  }

  private choice(): PegNode {
    const items = [this.sequence()];
    while (this.take(/\//y)) items.push(this.sequence());
    return { kind: "choice", items };
  }

  private sequence(): PegNode {
    const items = [this.primary()];
    while (!this.peek(/[/)}]|$/y) && !this.peek(ruleHead)) items.push(this.primary());
    return { kind: "sequence", items };
  }

  private primary(): PegNode {
    if (++this.depth > maximumDepth) this.fail(`the pattern is nested more than ${maximumDepth} deep`);
    const prefix = this.take(/&|!|@@|\{@\}|@/y)?.[0];
    const kind = Object.entries(prefixes).find(([text]) => text === prefix)?.[1];
    if (kind === "capturedSearch") this.captures++;
    let node: PegNode = kind ? { kind, item: this.primary() } : this.operand();
    for (let postfix = this.take(/[?*+]/y); postfix; postfix = this.take(/[?*+]/y)) {
      const most = postfix[0] === "?" ? 1 : Number.POSITIVE_INFINITY;
      node = { kind: "repeat", item: node, least: postfix[0] === "+" ? 1 : 0, most };
    }
    this.depth--;
    return node;
  }

  private operand(): PegNode {
    if (this.take(/\(/y)) return this.closedBy(/\)/y, ")");
    if (this.take(/\{\s*\}/y)) return { kind: "dropCapture" };
    if (this.take(/\{/y)) {
      this.captures++;
      return { kind: "capture", item: this.closedBy(/\}/y, "}") };
    }
    const terminal = this.terminal();
    if (!this.skipped || terminal.kind === "rule") return terminal;
    return { kind: "sequence", items: [this.skipped, terminal] };
  }

  private closedBy(closing: RegExp, text: string): PegNode {
    const inner = this.choice();
    return this.take(closing) ? inner : this.fail(`expected '${text}'`);
  }

  private terminal(): PegNode {
    const comparisonOf = (modifier = ""): Comparison => modifiers[modifier] ?? this.comparison;
    const quoted = this.take(/([iyv]?)(?:'((?:\\.|[^'\\])*)'|"((?:\\.|[^"\\])*)")/sy);
    if (quoted)
      return { kind: "text", text: resolveEscapes(quoted[2] ?? quoted[3] ?? ""), comparison: comparisonOf(quoted[1]) };
    const reference = this.take(/([iyv]?)\$(\^?)(\d+)/y);
    if (reference) {
      const number = Number(reference[3]);
      if (number < 1 || (!reference[2] && number > this.captures)) this.fail(`there is no capture ${number}`);
      const index = reference[2] ? -number : number - 1;
      return { kind: "backReference", index, comparison: comparisonOf(reference[1]) };
    }
    const set = this.take(/\[(\^?)((?:\\.|[^\]\\])+)\]/sy);
    if (set) return characterSet(set[1] === "^", set[2] ?? "");
    const macro = this.take(/\\([a-zA-Z]+)/y)?.[1];
    if (macro) return this.macro(macro);
    const escaped = this.take(/\\(?:\d{1,3}|.)/sy);
    if (escaped) return { kind: "text", text: resolveEscapes(escaped[0]), comparison: "exact" };
    const symbol = this.take(/[.$^]/y);
    if (symbol) return bytesNode(symbol[0]);
    if (this.take(/_/y)) return { kind: "unicode", pattern: /^./su };
    const name = this.take(/[A-Za-z][\w\x80-\xff]*|\d+/y)?.[0];
    if (name === undefined) this.fail(this.peek(/['"[]/y) ? "unclosed quote or bracket" : "expected an expression");
    if (!this.hasRules) return { kind: "text", text: name, comparison: this.comparison };
    this.usedRules.add(name);
    return { kind: "rule", name };
  }

  private macro(name: string): PegNode {
    const bytes = byteMacros.get(name);
    if (bytes) return bytesNode(bytes);
    const pattern = unicodeMacros.get(name);
    return pattern ? { kind: "unicode", pattern } : this.fail(`unknown macro '\\${name}'`);
  }
}

export function parsePeg(source: Bytes): Peg {
  if (source.length > maximumLength) throw new PegError(`the pattern is longer than ${maximumLength / 1024} KiB`);
  return new PegParser(source).parse();
}
