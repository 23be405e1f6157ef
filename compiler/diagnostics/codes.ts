/** A code keeps its meaning for ever. A retired one is never given to another error. */
export interface ErrorCode {
  readonly code: string;
  readonly kinds: readonly string[];
  readonly explanation: string;
  /** A program that has this error, and the same program corrected. The tests compile both. */
  readonly wrong: string;
  readonly right: string;
}

export const errorCodes: readonly ErrorCode[] = [
  {
    code: "E0001",
    kinds: ["ParInvalidIndentation", "ParInvalidIndentationWithForgotEqualSignHint"],
    explanation:
      "A line is indented although nothing above it opens a block, or it lines up with no enclosing block.\n" +
      "Often the `=` of a routine is missing.",
    wrong: 'proc greet()\n  echo "hello"',
    right: 'proc greet() =\n  echo "hello"',
  },
];

export function codeOfKind(kind: string): string | undefined {
  return errorCodes.find(({ kinds }) => kinds.includes(kind))?.code;
}

/** What `tsnim explain` prints. */
export function explainCode(code: string): string | undefined {
  const entry = errorCodes.find((candidate) => candidate.code === code.toUpperCase());
  if (entry === undefined) return undefined;
  const indented = (source: string): string => source.replace(/^/gm, "    ");
  return `${entry.code}\n\n${entry.explanation}\n\nWrong:\n\n${indented(entry.wrong)}\n\nRight:\n\n${indented(entry.right)}\n`;
}
