import { quote } from "shlex";

/** Makes one word of any text, for this machine's shell. */
export function quoteForShell(word: string): string {
  if (process.platform !== "win32") return quote(word);
  return /^[\w@+=:,./\\-]+$/.test(word) ? word : `"${word.replaceAll('"', '""')}"`;
}

export function shellLine(words: readonly string[]): string {
  return words.map(quoteForShell).join(" ");
}
