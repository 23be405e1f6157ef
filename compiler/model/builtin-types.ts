import type { FloatType, IntegerName, IntegerType, SimpleType } from "./types.ts";

type SimpleName = Exclude<SimpleType["kind"], "forward">;

/** The primitive types of one configuration. `system` attaches its symbols to them. */
export type BuiltinTypes = Readonly<
  Record<SimpleName, SimpleType> & Record<IntegerName, IntegerType> & Record<"float" | "float32", FloatType>
>;

export function createBuiltinTypes(intBits: 32 | 64): BuiltinTypes {
  const integer = (name: IntegerName, bits: IntegerType["bits"]): IntegerType => ({
    kind: "int",
    name,
    bits,
    signed: name.startsWith("int"),
  });
  return {
    void: { kind: "void" },
    bool: { kind: "bool" },
    char: { kind: "char" },
    string: { kind: "string" },
    cstring: { kind: "cstring" },
    pointer: { kind: "pointer" },
    nil: { kind: "nil" },
    empty: { kind: "empty" },
    untyped: { kind: "untyped" },
    typed: { kind: "typed" },
    auto: { kind: "auto" },
    error: { kind: "error" },
    int: integer("int", intBits),
    int8: integer("int8", 8),
    int16: integer("int16", 16),
    int32: integer("int32", 32),
    int64: integer("int64", 64),
    uint: integer("uint", intBits),
    uint8: integer("uint8", 8),
    uint16: integer("uint16", 16),
    uint32: integer("uint32", 32),
    uint64: integer("uint64", 64),
    float: { kind: "float", bits: 64 },
    float32: { kind: "float", bits: 32 },
  };
}
