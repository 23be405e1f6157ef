// Rewrites values in a spec, and leaves every other byte of the file alone.
import { findSpecBlock } from "../spec/block.ts";
import { type Entry, readEntries } from "../spec/entries.ts";
import { keyOf } from "../spec/keys.ts";
import type { Target } from "../spec/spec.ts";
import { findTarget, splitWords } from "../spec/targets.ts";
import { type Bytes, hexEscape } from "../support/bytes.ts";
import type { NewValues } from "./propose.ts";

export interface Revision {
  readonly values: NewValues;
  /** Targets whose known issues are fixed, out of all that the test has. */
  readonly fixed: readonly Target[];
  readonly targets: readonly Target[];
}

interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: Bytes;
}

/** What a long string cannot hold, or what the spec's reader would take for something else. */
const unfitForLongString = /'''|"""|'$|\\31|#\[tt\.|[^\n\t -~\x80-\xff]/;
const shortEscapes: Readonly<Record<string, string>> = { "\n": "\\n", '"': '\\"', "\\": "\\\\" };

function plainString(text: Bytes): Bytes {
  const special = /["\\]|'(?=')|#(?=\[tt\.)|[^ -~\x80-\xff]/g;
  return `"${text.replace(special, (byte) => shortEscapes[byte] ?? hexEscape(byte))}"`;
}

function valueEdit(source: Bytes, entry: Entry, value: Bytes | number, isExact: boolean): Edit[] {
  if (!entry.value) return [];
  const { start, end } = entry.value;
  if (typeof value === "number") return [{ start, end, text: source[start] === '"' ? `"${value}"` : String(value) }];
  const unended = value.replace(/\n$/, "");
  const wantsLong = value.includes("\n") && (unended.includes("\n") || source.startsWith("'''", start));
  if (wantsLong && !unfitForLongString.test(value)) {
    const newline = /\r?\n/.exec(source)?.[0] ?? "\n";
    return [{ start, end, text: `'''${`\n${value}`.replaceAll("\n", newline)}'''` }];
  }
  // A closing quote must not run into the quotes that end the spec.
  return [{ start, end, text: plainString(isExact ? value : unended) + (source[end] === '"' ? " " : "") }];
}

function markEdit(source: Bytes, { key, value }: Entry, { fixed, targets }: Revision): Edit[] {
  const [name = "", qualifier] = key.text.split(".");
  const marked = qualifier === undefined ? targets : splitWords(qualifier).flatMap((word) => findTarget(word) ?? []);
  const remaining = marked.filter((target) => !fixed.includes(target));
  if (remaining.length === marked.length) return [];
  if (remaining.length > 0) return [{ start: key.start, end: key.end, text: `${name}.${remaining.join(" ")}` }];
  const { end } = value ?? key;
  const lineStart = source.lastIndexOf("\n", key.start) + 1;
  const lineRest = /^[ \t]*\r?\n/.exec(source.slice(end))?.[0];
  const standsAlone = lineRest !== undefined && /^[ \t]*$/.test(source.slice(lineStart, key.start));
  return [
    standsAlone ? { start: lineStart, end: end + lineRest.length, text: "" } : { start: key.start, end, text: "" },
  ];
}

/** The new source, and the keys that changed. Keys that the spec lacks are not added. */
export function revise(source: Bytes, revision: Revision, nimoutFull: boolean): { source: Bytes; keys: string[] } {
  const block = findSpecBlock(source);
  const values = new Map<string, Bytes | number | undefined>(Object.entries(revision.values));
  const keys = new Set<string>();
  let revised = source;
  // From the end, so that the offsets of the others stay true.
  for (const entry of (block ? readEntries(source, block) : []).reverse()) {
    const key = keyOf(entry) ?? "";
    const value = values.get(key);
    const valueEdits = value === undefined ? [] : valueEdit(source, entry, value, key === "nimout" && nimoutFull);
    for (const { start, end, text } of key === "knownIssue" ? markEdit(source, entry, revision) : valueEdits) {
      revised = revised.slice(0, start) + text + revised.slice(end);
      keys.add(key);
    }
  }
  return { source: revised, keys: [...keys].reverse() };
}
