// Reads a compiler's text messages.
import type { SourceNote } from "../results/result.ts";
import { type Bytes, encode, linesOf } from "../support/bytes.ts";
import { abbreviate } from "./evidence.ts";
import { asLines, type ProcessObservation, type Subject } from "./observation.ts";

export interface Message {
  readonly place?: { readonly file: Bytes; readonly line: number; readonly column: number };
  readonly severity: string;
  readonly text: Bytes;
}

export interface CompilerOutput {
  readonly text: Bytes;
  readonly messages: readonly Message[];
  /** The last one. */
  readonly error?: Message;
  readonly succeeded: boolean;
}

const placedMessage = /^(.*?)\((\d+), (\d+)\) (Error|Fatal|Warning|Hint):[ \t]*(.*)$/s;
const bareMessage = /^(Error|Fatal|Warning|Hint):[ \t]*(.*)$/s;

export function parseMessage(line: Bytes): Message[] {
  const bare = bareMessage.exec(line);
  if (bare) return [{ severity: bare[1] ?? "", text: bare[2] ?? "" }];
  const [, file, lineNumber, column, severity = "", text = ""] = placedMessage.exec(line) ?? [];
  if (file === undefined) return [];
  return [{ place: { file, line: Number(lineNumber), column: Number(column) }, severity, text }];
}

export function readCompilerOutput({ output, ending }: ProcessObservation, { dialect }: Subject): CompilerOutput {
  const text = asLines(output).replaceAll("\x1f\n", "\n");
  const messages = linesOf(text).flatMap(parseMessage);
  const error = messages.findLast(({ severity }) => dialect.errorKinds.includes(severity));
  return { text, messages, error, succeeded: ending.kind === "exit" && ending.code === 0 && !error };
}

export function baseName(path: Bytes): Bytes {
  return path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
}

export function isInTest({ place }: Message, subject: Subject): boolean {
  return place !== undefined && baseName(place.file) === baseName(encode(subject.path));
}

const notesLimit = 50;

/** The messages and annotations that a report can show within the test's source. */
export function sourceNotes(output: CompilerOutput, subject: Subject): SourceNote[] {
  const printed = output.messages.flatMap((message): SourceNote[] => {
    const { place, severity, text } = message;
    if (!place || !isInTest(message, subject)) return [];
    return [{ origin: "compiler", severity, line: place.line, column: place.column, text: abbreviate(text) }];
  });
  const expected = subject.spec.annotations.map(({ severity, line, column, message }): SourceNote => {
    return { origin: "annotation", severity, line, column, text: abbreviate(message) };
  });
  return [...expected.slice(0, notesLimit), ...printed.slice(-notesLimit)];
}
