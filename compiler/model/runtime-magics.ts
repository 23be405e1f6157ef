/** Magics that MIR gives their meaning. The checker treats their calls like any other, with the noted exceptions. */
// biome-ignore format: a table
export const runtimeMagics = [
  "Inc", "Dec", "Echo", "New", "Move", "WasMoved", "Swap", "Default", "Incl", "Excl", "IsNil", "Finished",
  // `@`. The checker lets `@[]` take its element type from where it is used.
  "ArrayToSeq",
  // `toOpenArray`, whose result is as mutable as its first operand.
  "Slice",
  // `x of T`. The checker rejects types that cannot be related.
  "Of",
  // The fall-backs `=destroy`, `=copy`, `=sink` and `=trace`, which call the type's own or lifted hook.
  "Destroy", "Copy", "SinkInto", "Trace",
  // `getAst`. Its one operand is a call of a template or macro symbol, with checked run-time arguments.
  "ExpandToAst",
  // A routine that the VM implements itself, found by the routine's name: the `NimNode` API, `staticRead`.
  "VmIntrinsic",
] as const;
