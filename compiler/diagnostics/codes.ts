import { errorCodes } from "./code-table.ts";

export function codeOfKind(kind: string): string | undefined {
  return errorCodes.find(({ kinds }) => kinds.includes(kind))?.code;
}

/** What `tsnim explain` prints. */
export function explainCode(code: string): string | undefined {
  const entry = errorCodes.find((candidate) => candidate.code === code.toUpperCase());
  if (entry === undefined) return undefined;
  const indented = (source: string): string => source.replace(/^/gm, "    ");
  return `${entry.code}\n\n${entry.explanation.join("\n")}\n\nWrong:\n\n${indented(entry.wrong)}\n\nRight:\n\n${indented(entry.right)}\n`;
}
