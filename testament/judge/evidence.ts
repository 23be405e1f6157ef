// Evidence is bounded here, once, so that no reporter or stored file has to cope with 64 MiB of output.
import type { Evidence } from "../results/result.ts";
import { type Bytes, decode, lineAt } from "../support/bytes.ts";
import type { Subject } from "./observation.ts";

const textLimit = 8 * 1024;
const diffLimit = 16 * 1024;
const diffLead = 1024;

export function abbreviate(bytes: Bytes, limit = 300): string {
  return bytes.length > limit ? `${decode(bytes.slice(0, limit))}…` : decode(bytes);
}

/** Nothing for an empty text. A long one keeps its start and its end. */
export function textEvidence(title: string, text: Bytes): Evidence[] {
  if (text === "") return [];
  const omitted = text.length - textLimit;
  if (omitted <= 0) return [{ kind: "text", title, text: decode(text) }];
  const [head, tail] = [text.slice(0, textLimit / 2), text.slice(-textLimit / 2)];
  return [{ kind: "text", title, text: `${decode(head)}\n… ${omitted} bytes left out …\n${decode(tail)}` }];
}

export function firstDifference(expected: Bytes, given: Bytes): number {
  let at = 0;
  while (at < expected.length && expected[at] === given[at]) at++;
  return at;
}

export function diffEvidence(title: string, expected: Bytes, given: Bytes): Evidence {
  let start = 0;
  if (Math.max(expected.length, given.length) > diffLimit) {
    const lead = Math.max(0, firstDifference(expected, given) - diffLead);
    const lineStart = expected.lastIndexOf("\n", lead) + 1;
    start = lead - lineStart < diffLead ? lineStart : lead;
  }
  const excerpt = (text: Bytes): string => {
    const omitted = text.length - start - diffLimit;
    return decode(text.slice(start, start + diffLimit)) + (omitted > 0 ? `\n… ${omitted} bytes left out …\n` : "");
  };
  const firstLine = lineAt(expected, start);
  return { kind: "diff", title, expected: excerpt(expected), given: excerpt(given), firstLine };
}

export function sourceEvidence(title: string, source: Subject["source"], line?: number, column?: number): Evidence[] {
  const text = line === undefined ? undefined : source.split("\n", line)[line - 1];
  if (line === undefined || text === undefined) return [];
  return [{ kind: "source", title, line, column, text: abbreviate(text.replace(/^\xef\xbb\xbf|\r$/g, "")) }];
}
