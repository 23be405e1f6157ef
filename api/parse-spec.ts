import { type DialectName, dialects } from "../testament/spec/dialect.ts";
import { type ParsedSpec, parseSpec as parseBytes } from "../testament/spec/parse.ts";
import { decode } from "../testament/support/bytes.ts";

/** Reads a test's spec and annotations. A bad spec gives `errors`, and never an exception. */
export function parseSpec(source: string | Uint8Array, dialect: DialectName = "nimskull"): ParsedSpec {
  if (!Object.hasOwn(dialects, dialect)) throw new RangeError(`unknown dialect '${dialect}'`);
  const parsed = parseBytes(Buffer.from(source).toString("latin1"), dialects[dialect]);
  const { spec } = parsed;
  // The runner compares bytes, and keeps these fields so. A caller expects ordinary strings.
  const text = (bytes: string | undefined): string | undefined => bytes && decode(bytes);
  return {
    ...parsed,
    spec: {
      ...spec,
      errorMessage: text(spec.errorMessage),
      errorFile: text(spec.errorFile),
      nimout: text(spec.nimout),
      input: text(spec.input),
      output: spec.output && { ...spec.output, text: decode(spec.output.text) },
      annotations: spec.annotations.map((annotation) => ({ ...annotation, message: decode(annotation.message) })),
      codePatterns: spec.codePatterns.map((entry) => ({ ...entry, pattern: decode(entry.pattern) })),
    },
  };
}
