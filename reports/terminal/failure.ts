// Explains one result. Every line that holds a test's text starts with ours, so it cannot pass for a verdict line.
import type { Evidence, PathMismatch, RunResult } from "../../testament/results/result.ts";
import { wordSpans } from "../diff/rows.ts";
import { plural, visible } from "../text.ts";
import { paintSpans, renderDiff } from "./diff.ts";
import { columnsOf, type Layout, plainLayout, type Style } from "./screen.ts";

const indent = "  ";
const shownLines = { head: 15, tail: 35 };

function printable(line: string): string {
  return visible(line.replaceAll("\t", "    "));
}

function renderText(text: string, style: Style): string[] {
  const lines = text
    .replace(/\r?\n$/, "")
    .split(/\r?\n/)
    .map((line) => `${style.dim("│")} ${printable(line)}`);
  const omitted = lines.length - shownLines.head - shownLines.tail;
  if (omitted > 1) lines.splice(shownLines.head, omitted, style.dim(`… ${plural(omitted, "line")} left out`));
  return lines;
}

function renderSource(text: string, line: number, column: number | undefined, style: Style): string[] {
  const gutter = (label: string): string => style.dim(`${label.padStart(String(line).length)} │`);
  const source = `${gutter(String(line))} ${printable(text)}`;
  if (column === undefined) return [source];
  // Columns count bytes.
  const before = Buffer.from(text)
    .subarray(0, Math.max(0, column - 1))
    .toString();
  return [source, `${gutter("")} ${" ".repeat(columnsOf(printable(before)))}${style.red("^")}`];
}

function renderMismatch({ path, expected, given }: PathMismatch, style: Style): string {
  const place = style.bold(visible(path));
  if (expected === undefined) return `at ${place} unexpected ${visible(given ?? "")}`;
  if (given === undefined) return `at ${place} expected ${visible(expected)}, but it is missing`;
  const spans = wordSpans(expected, given);
  const [wanted, found] = [paintSpans(spans.expected, "expected", style), paintSpans(spans.given, "given", style)];
  return `at ${place} expected ${wanted}, but got ${found}`;
}

function renderBody(evidence: Evidence, { style, width }: Layout): string[] {
  switch (evidence.kind) {
    case "diff":
      return renderDiff(evidence.expected, evidence.given, evidence.firstLine, {
        style,
        width: width - 2 * indent.length,
      });
    case "text":
      return renderText(evidence.text, style);
    case "source":
      return renderSource(evidence.text, evidence.line, evidence.column, style);
    case "report":
      return [
        ...(evidence.expected === undefined ? [] : [style.red(`- ${visible(evidence.expected)}`)]),
        ...(evidence.given === undefined ? [] : [style.green(`+ ${visible(evidence.given)}`)]),
        ...evidence.mismatches.map((mismatch) => renderMismatch(mismatch, style)),
      ];
  }
}

/** The reason and the evidence, as lines. */
export function renderExplanation(result: RunResult, layout: Layout): string[] {
  const { style } = layout;
  const evidence = (result.evidence ?? []).flatMap((item) => {
    const place = item.kind === "source" ? ` (${result.path}:${item.line})` : "";
    const title = style.bold(visible(`${item.title}${place}:`));
    return ["", indent + title, ...renderBody(item, layout).map((line) => indent + indent + line)];
  });
  return [...(result.reason ? [indent + visible(result.reason)] : []), ...evidence];
}

/** What the test is about, and how to run it again. */
export function renderContext(result: RunResult, { style }: Layout): string[] {
  const facts: [string, string | undefined][] = [
    ["About:", result.description?.replaceAll("\n", " ")],
    ["Labels:", result.labels.join(" ")],
    ["Compiled:", result.command],
    ["Reproduce:", result.reproduce],
  ];
  return facts.flatMap(([name, text]) => (text ? [`${indent}${style.dim(name.padEnd(10))} ${visible(text)}`] : []));
}

export function renderFailure(result: RunResult, layout: Layout): string[] {
  return [
    visible(`Test "${result.path}" in category "${result.category}"`),
    `Failure: ${layout.style.red(visible(result.verdict))}`,
    ...renderExplanation(result, layout),
    "",
    ...renderContext(result, layout),
    "",
  ];
}

/** The explanation and context without colours, for files and web pages. */
export function plainExplanation(result: RunResult): string {
  const layout = plainLayout();
  const lines = [...renderExplanation(result, layout), "", ...renderContext(result, layout)];
  return lines
    .map((line) => line.slice(indent.length))
    .join("\n")
    .trim();
}
