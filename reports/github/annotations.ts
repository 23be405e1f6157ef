import type { Warning } from "../../testament/results/events.ts";
import type { RunResult } from "../../testament/results/result.ts";
import { plainExplanation } from "../terminal/failure.ts";
import { plural, visible, visibleBlock } from "../text.ts";

/** GitHub shows this many annotations of each kind for a step, and drops the rest without a word. */
const shownOfAKind = 10;
const messageCharacters = 4000;

function escapeData(text: string): string {
  return text.replaceAll("%", "%25").replaceAll("\n", "%0A");
}

function command(
  kind: string,
  properties: Readonly<Record<string, string | number | undefined>>,
  message: string,
): string {
  const written = Object.entries(properties).flatMap(([name, value]) => {
    if (value === undefined) return [];
    return `${name}=${escapeData(visible(String(value)))
      .replaceAll(":", "%3A")
      .replaceAll(",", "%2C")}`;
  });
  const text = message.length > messageCharacters ? `${message.slice(0, messageCharacters)}…` : message;
  return `::${kind} ${written.join(",")}::${escapeData(visibleBlock(text))}`;
}

/** Runs that fail alike at one line share an annotation. */
function groupByPlace(failures: readonly RunResult[]): RunResult[][] {
  const groups = new Map<string, RunResult[]>();
  for (const failure of failures) {
    const place = `${failure.path} ${failure.line} ${failure.verdict}`;
    groups.set(place, [...(groups.get(place) ?? []), failure]);
  }
  return [...groups.values()];
}

/** New failures come first. Then each file and each cause gets its turn before any gets a second annotation. */
function byImportance(groups: readonly RunResult[][], newlyFailing: ReadonlySet<string>): RunResult[][] {
  const seen = new Map<string, number>();
  const turn = (key: string): number => {
    seen.set(key, (seen.get(key) ?? 0) + 1);
    return seen.get(key) ?? 0;
  };
  const ranked = groups.map((group) => ({
    group,
    isOld: Number(!group.some(({ id }) => newlyFailing.has(id))),
    fileTurn: turn(`file ${group[0]?.path}`),
    causeTurn: turn(`cause ${group[0]?.verdict} ${group[0]?.reason}`),
  }));
  ranked.sort(
    (left, right) => left.isOld - right.isOld || left.fileTurn - right.fileTurn || left.causeTurn - right.causeTurn,
  );
  return ranked.map(({ group }) => group);
}

export function annotationCommands(
  failures: readonly RunResult[],
  warnings: readonly Warning[],
  newlyFailing: readonly string[],
  repositoryPath: (path: string) => string,
): string[] {
  const groups = byImportance(groupByPlace(failures), new Set(newlyFailing));
  const errors = groups.slice(0, shownOfAKind).flatMap((group) => {
    const [first] = group;
    if (!first) return [];
    const title = `${first.verdict} on ${[...new Set(group.map(({ target }) => target))].join(", ")}`;
    return command(
      "error",
      { file: repositoryPath(first.path), line: first.line ?? 1, title },
      plainExplanation(first),
    );
  });
  const cautions = warnings.slice(0, shownOfAKind).map(({ path, line, message }) => {
    return command("warning", { file: path && repositoryPath(path), line, title: "Testament" }, message);
  });
  const omitted = {
    "failed run": groups.slice(shownOfAKind).flat().length,
    warning: warnings.length - cautions.length,
  };
  const leftOut = Object.entries(omitted).flatMap(([noun, count]) => (count > 0 ? plural(count, `more ${noun}`) : []));
  const notice = `Left out, as GitHub shows ${shownOfAKind} of a kind: ${leftOut.join(" and ")}. See the summary or the log.`;
  return [...errors, ...cautions, ...(leftOut.length > 0 ? [command("notice", { title: "Testament" }, notice)] : [])];
}
