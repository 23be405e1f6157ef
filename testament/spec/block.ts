import { type Bytes, lineAt } from "../support/bytes.ts";
import { findKey } from "./keys.ts";
import { SpecError } from "./spec.ts";

/** The offsets of the text between a spec's quotes. */
export interface SpecBlock {
  readonly start: number;
  readonly end: number;
}

const specLimit = 4 * 2 ** 20;
const opening = 'discard """';
const lastStartLine = 10;
/** A file may be large, and a spec stands at its top. */
const searchedBytes = 2 ** 20;

/** A spec that would be taken for a comment, because a formatter or a slip changed its first line. */
function rejectDisguisedSpec(source: Bytes, before: number): void {
  const disguised = /^(?:\xef\xbb\xbf)?discard(?! """)[\s(]*[rR]?"""\s*(?:[#;].*[\r\n]\s*)*(\w+)\b[\w. ]*[:=]/gm;
  for (const match of source.slice(0, Math.min(before, searchedBytes)).matchAll(disguised)) {
    const line = lineAt(source, match.index);
    if (line > 2 * lastStartLine) return;
    if (findKey(match[1] ?? "")) {
      throw new SpecError(line, `this looks like a spec, but a spec must start with '${opening}' on one line`);
    }
  }
}

export function findSpecBlock(source: Bytes): SpecBlock | undefined {
  let at = source.indexOf(opening);
  while (at > 0 && source[at - 1] === " ") at = source.indexOf(opening, at + 1);
  rejectDisguisedSpec(source, at < 0 ? source.length : at);
  if (at < 0) return undefined;
  const line = lineAt(source, at);
  if (line > lastStartLine) {
    throw new SpecError(line, `a spec must start within the first ${lastStartLine} lines; move it to the top`);
  }
  const start = at + opening.length;
  const end = source.indexOf('"""', start);
  if (end < 0) throw new SpecError(line, 'the spec is never closed with """');
  if (end - start > specLimit) throw new SpecError(line, `a spec may have at most ${specLimit / 2 ** 20} MiB`);
  return { start, end };
}
