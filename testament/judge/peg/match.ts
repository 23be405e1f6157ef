import { type Bytes, bufferOf } from "../../support/bytes.ts";
import { type Comparison, type Peg, PegError, type PegNode } from "./parse.ts";

const noMatch = -1;
/** Backtracking can take exponential time, and the judge has no timeout. */
const stepLimit = 100_000_000;
/** What a step that makes new strings or arrays counts as. */
const slowStep = 20;

function lowerAscii(code: number): number {
  return code >= 65 && code <= 90 ? code + 32 : code;
}

/** Each method takes an offset, and gives the offset after its match or `noMatch`. */
class Matcher {
  private readonly peg: Peg;
  private readonly input: Bytes;
  /** Never changed in place, so a failed alternative can restore it. */
  private captures: readonly Bytes[] = [];
  private steps = 0;

  constructor(peg: Peg, input: Bytes) {
    this.peg = peg;
    this.input = input;
  }

  matchesAt(at: number): boolean {
    this.captures = [];
    try {
      return this.match(this.peg.start, at) !== noMatch;
    } catch (error) {
      throw error instanceof RangeError ? new PegError("a rule is left-recursive, or recurses too deeply") : error;
    }
  }

  private spend(steps: number): void {
    this.steps += steps;
    if (this.steps > stepLimit) throw new PegError(`matching it takes more than ${stepLimit} steps`);
  }

  private match(node: PegNode, at: number): number {
    this.spend(1);
    const before = this.captures;
    const end = this.step(node, at);
    if (end === noMatch) this.captures = before;
    return end;
  }

  private step(node: PegNode, at: number): number {
    switch (node.kind) {
      case "text":
        return this.text(node.text, node.comparison, at);
      case "bytes":
        node.pattern.lastIndex = at;
        if (!node.pattern.test(this.input)) return noMatch;
        this.spend(node.pattern.lastIndex - at);
        return node.pattern.lastIndex;
      case "unicode": {
        this.spend(slowStep);
        const character = node.pattern.exec(bufferOf(this.input.slice(at, at + 4)).toString("utf8"))?.[0];
        if (character === undefined) return noMatch;
        return at + (character === "\ufffd" ? 1 : Buffer.byteLength(character));
      }
      case "sequence":
        return this.sequence(node.items, at);
      case "choice":
        return this.choice(node.items, at);
      case "repeat":
        return this.repeat(node.item, node.least, node.most, at);
      case "and":
        return this.match(node.item, at) === noMatch ? noMatch : at;
      case "not":
        return this.match(node.item, at) === noMatch ? at : noMatch;
      case "capture":
        return this.capture(node.item, at);
      case "search":
      case "capturedSearch":
        return this.search(node.item, node.kind === "capturedSearch", at);
      case "backReference": {
        const captured = this.captures.at(node.index);
        return captured === undefined ? noMatch : this.text(captured, node.comparison, at);
      }
      case "rule": {
        const rule = this.peg.rules.get(node.name);
        return rule ? this.match(rule, at) : noMatch;
      }
      case "dropCapture":
        this.spend(slowStep + this.captures.length);
        this.captures = this.captures.slice(0, -1);
        return at;
    }
  }

  private sequence(items: readonly PegNode[], at: number): number {
    let end = at;
    for (const item of items) {
      end = this.match(item, end);
      if (end === noMatch) break;
    }
    return end;
  }

  private choice(items: readonly PegNode[], at: number): number {
    for (const item of items) {
      const end = this.match(item, at);
      if (end !== noMatch) return end;
    }
    return noMatch;
  }

  private text(text: Bytes, comparison: Comparison, at: number): number {
    if (comparison === "exact") return this.input.startsWith(text, at) ? at + text.length : noMatch;
    const ignoresStyle = comparison === "ignoreStyle";
    let end = at;
    for (let index = 0; index < text.length; index++) {
      this.spend(1);
      if (ignoresStyle && text[index] === "_") continue;
      while (ignoresStyle && this.input[end] === "_") end++;
      if (lowerAscii(this.input.charCodeAt(end++)) !== lowerAscii(text.charCodeAt(index))) return noMatch;
    }
    return end;
  }

  private repeat(item: PegNode, least: number, most: number, at: number): number {
    let end = at;
    for (let count = 0; count < most; count++) {
      const next = this.match(item, end);
      if (next === noMatch) return count >= least ? end : noMatch;
      if (next === end) break;
      end = next;
    }
    return end;
  }

  /** Captures are numbered by where they open, so the slot is taken before the inner ones. */
  private reserveCapture(): number {
    this.spend(slowStep + this.captures.length);
    this.captures = [...this.captures, ""];
    return this.captures.length - 1;
  }

  private fillCapture(slot: number, start: number, end: number): void {
    this.captures = this.captures.map((text, index) => (index === slot ? this.input.slice(start, end) : text));
  }

  private capture(item: PegNode, at: number): number {
    const slot = this.reserveCapture();
    const end = this.match(item, at);
    if (end !== noMatch) this.fillCapture(slot, at, end);
    return end;
  }

  private search(item: PegNode, captured: boolean, at: number): number {
    const slot = captured ? this.reserveCapture() : undefined;
    for (let start = at; start <= this.input.length; start++) {
      const end = this.match(item, start);
      if (end === noMatch) continue;
      if (slot !== undefined) this.fillCapture(slot, at, start);
      return end;
    }
    return noMatch;
  }
}

/** Whether the input starts with a match. */
export function matchPeg(peg: Peg, input: Bytes): boolean {
  return new Matcher(peg, input).matchesAt(0);
}

/** Whether a match starts at any byte of the input. */
export function findPeg(peg: Peg, input: Bytes): boolean {
  const matcher = new Matcher(peg, input);
  for (let at = 0; at < input.length; at++) if (matcher.matchesAt(at)) return true;
  return false;
}
