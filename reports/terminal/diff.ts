import { type DiffRow, diffRows, type Side, type Span } from "../diff/rows.ts";
import { plural } from "../text.ts";
import { columnsOf, type Layout, type Style } from "./screen.ts";

type SideName = "expected" | "given";

const signs = { expected: "-", given: "+" };
const shownRows = 60;
/** What a long stretch of a line keeps at each end. */
const contextCharacters = 100;

function shortened({ text, changed }: Span): Span {
  if (text.length <= 3 * contextCharacters) return { text, changed };
  return { text: `${text.slice(0, contextCharacters)} … ${text.slice(-contextCharacters)}`, changed };
}

export function paintSpans(spans: readonly Span[], name: SideName, style: Style): string {
  const colour = name === "expected" ? style.red : style.green;
  return colour(
    spans
      .map(shortened)
      .map(({ text, changed }) => (changed ? style.inverse(text) : text))
      .join(""),
  );
}

function plainText(side: Side | undefined): string {
  return side?.spans.map((span) => shortened(span).text).join("") ?? "";
}

function paintSide(side: Side, name: SideName, changed: boolean, digits: number, style: Style): string {
  const number = style.dim(String(side.number).padStart(digits));
  if (!changed) return `  ${number} ${plainText(side)}`;
  const sign = paintSpans([{ text: signs[name], changed: false }], name, style);
  return `${sign} ${number} ${paintSpans(side.spans, name, style)}`;
}

function gapLine(lines: number, style: Style): string {
  return style.dim(`  … ${plural(lines, "equal line")}`);
}

function sideBySide(rows: readonly DiffRow[], digits: number, leftColumns: number, style: Style): string[] {
  const bar = style.dim("│");
  const body = rows.map((row) => {
    if (row.kind === "gap") return gapLine(row.lines, style);
    const paint = (name: SideName): string => {
      const side = row[name];
      return side ? paintSide(side, name, row.kind === "changed", digits, style) : "";
    };
    const used = row.expected ? digits + 3 + columnsOf(plainText(row.expected)) : 0;
    return `${paint("expected")}${" ".repeat(leftColumns - used)} ${bar} ${paint("given")}`.trimEnd();
  });
  return [`${style.red("- expected".padEnd(leftColumns))} ${bar} ${style.green("+ given")}`, ...body];
}

function unified(rows: readonly DiffRow[], digits: number, style: Style): string[] {
  const lines = [`${style.red("- expected")}  ${style.green("+ given")}`];
  const heldBack: string[] = [];
  for (const row of rows) {
    if (row.kind !== "changed") lines.push(...heldBack.splice(0));
    if (row.kind === "gap") lines.push(gapLine(row.lines, style));
    else {
      if (row.expected) lines.push(paintSide(row.expected, "expected", row.kind === "changed", digits, style));
      if (row.given && row.kind === "changed") heldBack.push(paintSide(row.given, "given", true, digits, style));
    }
  }
  return [...lines, ...heldBack];
}

/** Side by side if that fits the width, else one text under the other. */
export function renderDiff(expected: string, given: string, firstLine: number, { style, width }: Layout): string[] {
  const all = diffRows(expected, given, firstLine);
  const rows = all.slice(0, shownRows);
  const sides = (name: SideName): Side[] => rows.flatMap((row) => (row.kind === "gap" ? [] : (row[name] ?? [])));
  const digits = String(Math.max(0, ...[...sides("expected"), ...sides("given")].map(({ number }) => number))).length;
  const columns = (name: SideName): number =>
    Math.max("- expected".length, ...sides(name).map((side) => digits + 3 + columnsOf(plainText(side))));
  const fits = columns("expected") + 3 + columns("given") <= width;
  const lines = fits ? sideBySide(rows, digits, columns("expected"), style) : unified(rows, digits, style);
  const omitted = all.length - rows.length;
  return omitted > 0 ? [...lines, style.dim(`  … ${plural(omitted, "more row")}; 'testament html' shows them`)] : lines;
}
