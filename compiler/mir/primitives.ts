// Operations with effects that each back end implements. None of them raises. A `place` operand is changed, and is
// passed as the place itself, not as its address. Lengths and counts are `int`s, and are never negative.

// biome-ignore format: a table
export const portablePrimitives = [
  // (value) → ref. A new heap cell, with the value stored as by `assign`.
  "allocate",
  // (value) → value. A copy with payloads of its own for all the strings and seqs in it, however deep. Refs,
  // pointers, views and closures are not followed. With reference counting the value is always a string.
  "duplicate",
  // (place, place). Exchanges the values.
  "swap",
  // (part…) → string. Each part is a string or a character.
  "concatenate",
  // (place, value). Adds one element to a string or seq, stored as by `assign`, in amortised constant time.
  "append",
  // (place, source). Adds the elements of a string, seq or view, each stored as by `assign`. The source may be, or
  // be a view of, the place itself.
  "appendAll",
  // (place, length). Cuts a string or seq, or fills it up with fresh zero values.
  "resize",
  // (place, capacity). Prepares a string or seq to grow. It may do nothing.
  "reserve",
  // (cstring) → string. Nil gives the empty string.
  "cstringToString",
  // (integer of any type) → string, in decimal.
  "integerToString",
  // (finite float, digits) → string, as C's `%.*e` prints it, though the exponent may have one digit. With negative
  // `digits`: the fewest digits that read back as the same value of the float's own width.
  "floatToScientific",
  // (finite float, digits) → string, as C's `%.*f` prints it.
  "floatToFixed",
  // (string) → float64. The nearest value to a well-formed decimal number.
  "stringToFloat",
  // (stream, string). Stream 1 is standard output, and 2 is standard error. Nothing is added to the bytes.
  "writeStream",
  // (status). Ends the program at once, and runs no handlers. At compile time it ends the evaluation with an error.
  "exitProgram",
  // () → int. How many calls of `traced` bodies are active. It is 0 on a target that keeps no such stack.
  "frameCount",
  // (index) → cstring, cstring, int. Frame 0 is the outermost. The line is that of the frame's current statement.
  "frameRoutine", "frameFile", "frameLine",
  // () → state. Starts a table of the cells that one `deepCopy` has copied.
  "beginDeepCopy",
] as const;

/** These occur only with reference counting. */
// biome-ignore format: a table
const countingPrimitives = [
  // (ref), which may be nil. The last release destroys and frees the cell.
  "retain", "release",
  // (place of a ref or closure, collector state). Reports an edge to the cycle collector.
  "visit",
  // (string or seq). Frees the payload, and leaves the elements alone.
  "freePayload",
  // (place, string). Replaces a string by a copy of another, which may be itself.
  "assignString",
  // (place). Gives a string its own payload if it shares a literal's.
  "unshare",
  // (ref, state) → ref, and (state). Copies a cell with its `deepCopy`, once for each state.
  "deepCopyCell", "endDeepCopy",
] as const;

/** These occur only with collected memory. */
// biome-ignore format: a table
const collectedPrimitives = [
  // (ref, state) → ref, which is nil until (ref, copy, state) has noted one.
  "knownCopy", "noteCopy",
] as const;

export type PortablePrimitive = (typeof portablePrimitives)[number];
export type Primitive = PortablePrimitive | (typeof countingPrimitives | typeof collectedPrimitives)[number];
