/** Magics that MIR gives their meaning. The checker treats their calls like any other, with the noted exceptions. */
// biome-ignore format: a table
export const runtimeMagics = [
  // `Inc` and `Dec` are also `+=` and `-=`, on floats too.
  "Inc", "Dec", "MultiplyBy", "DivideBy",
  // Its operand, as unary `+` is. The checker may fold it, and `IntegerToString`.
  "Identity", "IntegerToString",
  "Echo", "New", "Default", "Move", "WasMoved", "Reset", "Swap", "DeepCopy", "Retain", "Release",
  "Incl", "Excl", "IsNil", "Finished", "RawProc", "RawEnv",
  "Append", "AppendString", "AppendCopies", "SetLength", "NewSeq", "PrepareMutation",
  // `a .. b` as a value.
  "MakeSlice",
  // `@`. The checker lets `@[]` take its element type from where it is used.
  "ArrayToSeq",
  // `toOpenArray`, whose result is as mutable as its first operand.
  "Slice",
  // `x of T`. The checker rejects types that cannot be related.
  "Of",
  // The fall-backs `=destroy`, `=copy`, `=sink` and `=trace`, which call the type's own or lifted hook.
  "Destroy", "Copy", "SinkInto", "Trace",
  // Private to `system`, which describes them.
   "TypeName", "CurrentException",
  // One of the portable primitives in mir/primitives.ts, found by the routine's name.
  "Primitive",
  // `getAst`. Its one operand is a call of a template or macro symbol, with checked run-time arguments.
  "ExpandToAst",
  // A routine that the VM implements itself, found by the routine's name: the `NimNode` API, `staticRead`.
  "VmIntrinsic",
] as const;
