export const engineNames = ["c", "js", "vm", "nim"] as const;
export type EngineName = (typeof engineNames)[number];

/** Constructs that some engines are known to treat differently, and those engines. docs/testing.md gives the reasons. */
export const differences = {
  "int-width": ["js"],
  "hooks-behind-refs": ["js", "vm"],
  "late-read": ["nim"],
  "nested-iterators": ["nim"],
  "character-by-var": ["nim"],
  "branch-change": ["nim"],
  "range-step": ["nim"],
  "unsigned-division": ["nim"],
  "unsigned-successor": ["nim"],
  "unsigned-to-range": ["nim"],
  "far-slice": ["nim"],
  "wide-shift": ["nim"],
  "count-to-limit": ["nim"],
  "except-and-finally": ["nim"],
} as const satisfies Record<string, readonly EngineName[]>;

export type Difference = keyof typeof differences;
