import Prism from "prismjs";
import "prismjs/components/prism-nim.js";
import type { SourceNote } from "../../../testament/results/result.ts";
import { visible, visibleBlock } from "../../text.ts";

interface Token {
  readonly kind?: string;
  readonly text: string;
}

export interface CodeLine {
  readonly number: number;
  readonly tokens: Token[];
  readonly atFault?: boolean;
  readonly notes?: readonly object[];
}

/** Prism's Nim knows only comments that end with their line. */
const grammar: Prism.Grammar = { ...Prism.languages.nim, comment: { pattern: /#?#\[[\s\S]*?\]##?|#.*/, greedy: true } };
/** A larger file is shown without colours, to keep the page quick. */
const highlightedCharacters = 200_000;

function flatten(stream: Prism.TokenStream, kind?: string): Token[] {
  if (typeof stream === "string") return [{ kind, text: stream }];
  if (Array.isArray(stream)) return stream.flatMap((part) => flatten(part, kind));
  // The class `number` is the line number's.
  return flatten(stream.content, stream.type === "number" ? "literal" : stream.type);
}

export function highlight(source: string, firstLine = 1): CodeLine[] {
  const text = visibleBlock(source.replace(/\n$/, ""));
  const lines: CodeLine[] = [{ number: firstLine, tokens: [] }];
  for (const token of flatten(text.length > highlightedCharacters ? text : Prism.tokenize(text, grammar))) {
    for (const [at, piece] of token.text.split("\n").entries()) {
      if (at > 0) lines.push({ number: firstLine + lines.length, tokens: [] });
      if (piece !== "") lines.at(-1)?.tokens.push({ kind: token.kind, text: piece });
    }
  }
  return lines;
}

export function caretAt(column: number | undefined): string {
  return column === undefined ? "" : `${" ".repeat(Math.max(0, column - 1))}^ `;
}

function noteView({ origin, severity, column, text }: SourceNote): object {
  const isExpected = origin === "annotation";
  const tone = isExpected ? "expectation" : severity.toLowerCase();
  return {
    tone,
    caret: caretAt(column),
    title: isExpected ? `Expected ${severity}:` : `${severity}:`,
    text: visible(text),
  };
}

/** Puts each message under its line. */
export function annotate(lines: readonly CodeLine[], notes: readonly SourceNote[], faultLine?: number): CodeLine[] {
  return lines.map((line) => ({
    ...line,
    atFault: line.number === faultLine,
    notes: notes.filter((note) => note.line === line.number).map(noteView),
  }));
}
