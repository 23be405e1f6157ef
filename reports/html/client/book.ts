// `tests/lang` as a book: a folder is a chapter, a file a section, and its top-level comments are the prose.
import { hasFailed, type RunResult } from "../../../testament/results/result.ts";
import { groupBy } from "../../../testament/support/collections.ts";
import { visible, visibleBlock } from "../../text.ts";
import bookTemplate from "../templates/book.hbs";
import { annotate, type CodeLine, highlight } from "./code.ts";
import { type Report, signOf, targetPill } from "./report.ts";
import { linkTo, type Route } from "./route.ts";

const bookFolder = "tests/lang/";
const proseLine = /^##?(?: |$)/;

export function bookPaths({ byPath }: Report): string[] {
  return [...byPath.keys()].filter((path) => path.startsWith(bookFolder)).sort();
}

/** `s01_basics` gives "Basics", and `t02_while_loop.nim` gives "While loop". */
function titleOf(name: string): string {
  const words = name.replace(/^[st]\d+_|^t(?=.*\.nim$)|\.nim$/g, "").replaceAll("_", " ");
  return visible(words.charAt(0).toUpperCase() + words.slice(1));
}

function textOf({ tokens }: CodeLine): string {
  return tokens.map(({ text }) => text).join("");
}

function paragraphs(text: string): object[] {
  const written = text.split(/\n\s*\n/).filter((paragraph) => paragraph.trim() !== "");
  // A line that starts an item of a list stays a line.
  const flowing = written.map((paragraph) => paragraph.trim().replace(/\n(?! *[-*] )\s*/g, " "));
  return flowing.map((paragraph) => ({
    prose: paragraph.split(/`+/).map((piece, at) => ({ text: piece, isCode: at % 2 === 1 })),
  }));
}

function blocksOf(lines: readonly CodeLine[]): object[] {
  const stretches: { readonly isProse: boolean; readonly lines: CodeLine[] }[] = [];
  for (const line of lines) {
    const isProse = line.tokens[0]?.kind === "comment" && proseLine.test(textOf(line)) && !line.notes?.length;
    const open = stretches.at(-1);
    if (open && (open.isProse === isProse || textOf(line).trim() === "")) open.lines.push(line);
    else stretches.push({ isProse, lines: [line] });
  }
  return stretches.flatMap(({ isProse, lines }) => {
    if (isProse) return paragraphs(lines.map((line) => textOf(line).replace(proseLine, "")).join("\n"));
    const isWritten = (line: CodeLine): boolean => textOf(line).trim() !== "";
    return lines.some(isWritten)
      ? [{ code: lines.slice(lines.findIndex(isWritten), lines.findLastIndex(isWritten) + 1) }]
      : [];
  });
}

function sectionOf(path: string, report: Report, route: Route): object {
  const runs: readonly RunResult[] = report.byPath.get(path) ?? [];
  const shown = runs.find(hasFailed) ?? runs[0];
  const source = report.sources.get(path);
  const text = source?.text ?? "";
  const specLines = /^\s*discard """[\s\S]*?"""/.exec(text)?.[0].split("\n").length ?? 0;
  const notes = shown?.sourceHash === source?.hash ? (shown?.notes ?? []) : [];
  const lines = annotate(
    highlight(text),
    notes.filter(({ origin, severity }) => origin === "compiler" && severity !== "Hint"),
  );
  return {
    title: titleOf(path.slice(path.lastIndexOf("/") + 1)),
    pills: runs.map((run) => targetPill(run, route)),
    blocks: [...paragraphs(visibleBlock(shown?.description ?? "")), ...blocksOf(lines.slice(specLines))],
  };
}

export function renderBook(report: Report, route: Route): string {
  const folders = groupBy(bookPaths(report), (path) => path.slice(bookFolder.length, path.lastIndexOf("/") + 1));
  const names = [...folders.keys()];
  const open = Math.max(0, names.indexOf(route.chapter ?? ""));
  const chapters = [...folders].map(([folder, paths], at) => {
    const status = paths.some((path) => report.byPath.get(path)?.some(hasFailed)) ? "failed" : "passed";
    const title = folder.split("/").filter(Boolean).map(titleOf).join(" › ") || "Introduction";
    return {
      title,
      status,
      sign: signOf(status),
      current: at === open,
      href: linkTo({ view: "book", chapter: folder }),
    };
  });
  const sections = folders.get(names[open] ?? "")?.map((path) => sectionOf(path, report, route));
  return bookTemplate({ chapters, sections, title: chapters[open]?.title, next: chapters[open + 1] });
}
