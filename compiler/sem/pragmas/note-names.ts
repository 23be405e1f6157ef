// biome-ignore format: a table
const hiddenByDefault: ReadonlySet<string> = new Set([
  "warning:provefield", "warning:proveindex", "warning:gcunsafe", "warning:uninit", "warning:resultused",
  "warning:anyenumconv", "warning:observablestores", "hint:convfromxtoitselfnotneeded", "hint:globalvar",
  "hint:expralwaysx", "hint:condtrue", "hint:condfalse", "hint:pattern", "hint:performance",
]);

/** The key is `hint:name` or `warning:name`, in lower case. */
export function isShownByDefault(key: string): boolean {
  return !hiddenByDefault.has(key);
}
