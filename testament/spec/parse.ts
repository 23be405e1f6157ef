import { type Bytes, bufferOf, strip } from "../support/bytes.ts";
import { utf16Order } from "../support/files.ts";
import { readAnnotations } from "./annotations.ts";
import { findSpecBlock } from "./block.ts";
import type { Dialect } from "./dialect.ts";
import { readEntries } from "./entries.ts";
import { applyEntry } from "./keys.ts";
import { defaultSpec, type Spec, SpecError, type SpecProblem } from "./spec.ts";
import { findWarnings } from "./warnings.ts";

export interface ParsedSpec {
  /** With errors, it holds what could be read. */
  readonly spec: Spec;
  readonly errors: readonly SpecProblem[];
  readonly warnings: readonly SpecProblem[];
}

/** Reads a test file's spec and annotations. It never throws: a bad spec fails its own test only. */
export function parseSpec(source: Bytes, dialect: Dialect): ParsedSpec {
  const spec = defaultSpec();
  if (utf16Order(bufferOf(source.slice(0, 4)))) {
    return { spec, errors: [{ line: 1, message: "the file is UTF-16; save it as UTF-8" }], warnings: [] };
  }
  const errors: SpecProblem[] = [];
  const attempt = (step: () => void): void => {
    try {
      step();
    } catch (error) {
      if (!(error instanceof SpecError)) throw error;
      errors.push({ line: error.line, message: error.message });
    }
  };
  attempt(() => {
    const block = findSpecBlock(source);
    for (const entry of block ? readEntries(source, block) : []) attempt(() => applyEntry(spec, entry));
  });
  attempt(() => {
    spec.annotations = readAnnotations(source, dialect);
  });
  if (spec.annotations.some(({ severity }) => severity === "Error")) spec.action = "reject";
  if (spec.nimout !== undefined && strip(spec.nimout) === "" && !spec.nimoutFull) {
    const message = "an empty 'nimout' matches anything; add 'nimoutFull: true' to require silence";
    errors.push({ line: spec.keyLines.nimout ?? 1, message });
  }
  return { spec, errors, warnings: errors.length > 0 ? [] : findWarnings(spec, source, dialect) };
}
