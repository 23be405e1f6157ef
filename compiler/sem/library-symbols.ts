import { ignoreStyle } from "../source/identifier.ts";

/**
 * The conditional symbols that the library asks about. It sees no others, so programs that differ only in those share
 * it. A test holds the library to this list.
 */
// biome-ignore format: a word list
export const librarySymbols: ReadonlySet<string> = new Set([
  "js", "vm", "nimscript", "library", "windows", "macosx", "freebsd", "arm64", "i386", "bigEndian",
  "nimAllocStats", "nimIntHash1", "nimLegacyParseQueryStrict", "nimPanics", "nimPreviewHashRef",
  "nimPreviewJsonutilsHoleyEnum", "nimUnittestAbortOnError", "nimUnittestColor", "nimUnittestOutputLevel",
].map(ignoreStyle));
