// Lines up an expected and a given text. The terminal and the HTML report both draw these rows.
import { diffArrays } from "diff";
import { visible } from "../text.ts";

export interface Span {
  /** Safe to show: control characters are escaped, and white space that differs is drawn. */
  readonly text: string;
  readonly changed: boolean;
}

export interface Side {
  readonly number: number;
  readonly spans: readonly Span[];
}

export type DiffRow =
  | { readonly kind: "same" | "changed"; readonly expected?: Side; readonly given?: Side }
  | { readonly kind: "gap"; readonly lines: number };

interface Hunk {
  readonly same: boolean;
  readonly expected: readonly string[];
  readonly given: readonly string[];
}

const contextLines = 3;
/** Diffing is quadratic on unlike texts. Beyond this many edits, all from the first difference on counts as changed. */
const maxEditLength = 400;

function hunksOf(expected: string[], given: string[]): Hunk[] {
  const changes = diffArrays(expected, given, { maxEditLength });
  if (!changes) {
    const differing = expected.findIndex((item, at) => item !== given[at]);
    const common = differing < 0 ? expected : expected.slice(0, differing);
    return [
      { same: true, expected: common, given: common },
      { same: false, expected: expected.slice(common.length), given: given.slice(common.length) },
    ];
  }
  const hunks: Hunk[] = [];
  for (const { added, removed, value } of changes) {
    const same = !added && !removed;
    const open = !same && hunks.at(-1)?.same === false ? hunks.pop() : undefined;
    hunks.push({
      same,
      expected: [...(open?.expected ?? []), ...(added ? [] : value)],
      given: [...(open?.given ?? []), ...(removed ? [] : value)],
    });
  }
  return hunks;
}

function codePoint(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
}

function span(text: string, changed: boolean): Span {
  if (!changed) return { text: visible(text.replaceAll("\t", "    ")), changed };
  const drawn = text
    .replaceAll("\t", "→")
    .replace(/^ +| {2,}| $/g, (spaces) => "·".repeat(spaces.length))
    .replace(/(?! )\p{Zs}|\u200c|\u200d|\p{Mn}/gu, codePoint);
  return { text: visible(drawn), changed };
}

/** The two lines, with the words that differ marked. */
export function wordSpans(expected: string, given: string): { expected: Span[]; given: Span[] } {
  const words = (line: string): string[] => line.match(/[\p{L}\p{N}_]+|./gsu) ?? [];
  const hunks = hunksOf(words(expected), words(given));
  const side = (name: "expected" | "given"): Span[] =>
    hunks.filter((hunk) => hunk[name].length > 0).map((hunk) => span(hunk[name].join(""), !hunk.same));
  return { expected: side("expected"), given: side("given") };
}

function changedSpans(expected: string | undefined, given: string | undefined): { expected?: Span[]; given?: Span[] } {
  if (expected !== undefined && given !== undefined) return wordSpans(expected, given);
  const whole = (line?: string): Span[] | undefined => (line === undefined ? undefined : [span(line || "⏎", true)]);
  return { expected: whole(expected), given: whole(given) };
}

/** Lines without their ends. If only one text lacks its last newline, its last line says so. */
function linesOf(text: string, other: string): string[] {
  if (text === "") return [];
  if (text.endsWith("\n")) return text.slice(0, -1).split("\n");
  return (other.endsWith("\n") ? `${text} (no newline at the end)` : text).split("\n");
}

export function diffRows(expected: string, given: string, firstLine: number): DiffRow[] {
  const hunks = hunksOf(linesOf(expected, given), linesOf(given, expected));
  const rows: DiffRow[] = [];
  const next = { expected: firstLine, given: firstLine };
  for (const [at, hunk] of hunks.entries()) {
    const length = Math.max(hunk.expected.length, hunk.given.length);
    const gapStart = at === 0 ? 0 : contextLines;
    const gapEnd = length - (at === hunks.length - 1 ? 0 : contextLines);
    const hasGap = hunk.same && gapEnd - gapStart > 1;
    for (let line = 0; line < length; line++) {
      if (hasGap && line === gapStart) rows.push({ kind: "gap", lines: gapEnd - gapStart });
      if (hasGap && line >= gapStart && line < gapEnd) continue;
      const common = hunk.same ? [span(hunk.expected[line] ?? "", false)] : undefined;
      const spans = common ? { expected: common, given: common } : changedSpans(hunk.expected[line], hunk.given[line]);
      rows.push({
        kind: hunk.same ? "same" : "changed",
        expected: spans.expected && { number: next.expected + line, spans: spans.expected },
        given: spans.given && { number: next.given + line, spans: spans.given },
      });
    }
    next.expected += hunk.expected.length;
    next.given += hunk.given.length;
  }
  return rows;
}
