// Wording and text handling that all reports share.
import type { AffectedRun } from "../testament/results/known-issues.ts";
import type { Totals } from "../testament/results/result.ts";

/** Control characters, lone surrogates, and those that have no width or reorder the text around them. */
const unprintable =
  /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\u00ad\u061c\u200b\u200e\u200f\u202a-\u202e\u2060-\u2069\ufeff\ufffe\uffff]/gu;
const shortEscapes: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t", "\x1b": "\\e" };

function escapeCharacter(character: string): string {
  const code = character.charCodeAt(0);
  const hex = code.toString(16).toUpperCase();
  return shortEscapes[character] ?? (code < 0x80 ? `\\x${hex.padStart(2, "0")}` : `\\u${hex.padStart(4, "0")}`);
}

/** One line in which every character can be seen and none can command a terminal. */
export function visible(text: string): string {
  return text.replace(unprintable, escapeCharacter);
}

/** The same for a text that keeps its lines and tabs. */
export function visibleBlock(text: string): string {
  return text.replace(unprintable, (character) =>
    "\n\t".includes(character) ? character : escapeCharacter(character),
  );
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function duration(seconds: number): string {
  if (seconds < 59.95) return `${seconds.toFixed(1)} s`;
  const whole = Math.round(seconds);
  return `${Math.floor(whole / 60)} min ${whole % 60} s`;
}

/** Upstream's wording, which scripts read. */
export function totalsLine({ total, passed, skipped, failed }: Totals): string {
  return `total: ${total} passed: ${passed} skipped: ${skipped} failed: ${failed}`;
}

export function placeOf({ path, line }: { readonly path?: string; readonly line?: number }): string {
  return line === undefined ? (path ?? "") : `${path}:${line}`;
}

const entities: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
};

/** Text for an element or attribute of XML or HTML. What XML cannot hold at all is spelled out. */
export function escapeMarkup(text: string): string {
  return visibleBlock(text).replace(/[&<>"']/g, (character) => entities[character] ?? character);
}

/** The day of an ISO 8601 time. */
export function dayOf(time: string): string {
  return time.slice(0, "YYYY-MM-DD".length);
}

export function describeTrial({ tried }: AffectedRun): string {
  if (!tried) return "not tried";
  return `${tried.stillFails ? "still fails" : "now passes"} as of ${dayOf(tried.at)}`;
}
