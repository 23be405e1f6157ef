import type { BuiltinTypes } from "../../model/builtin-types.ts";
import type { Magic } from "../../model/magics.ts";
import { type NimSymbol, SymbolFlag } from "../../model/symbols.ts";
import type { Node } from "../../model/tree.ts";
import type { BuiltinClassName, Type } from "../../model/types.ts";
import type { Context } from "../context.ts";
import { declare, defineSymbol, splitName } from "../scopes/declare.ts";

// biome-ignore format: a table
const primitives: Partial<Record<Magic, keyof BuiltinTypes>> = {
  Int: "int", Int8: "int8", Int16: "int16", Int32: "int32", Int64: "int64",
  UInt: "uint", UInt8: "uint8", UInt16: "uint16", UInt32: "uint32", UInt64: "uint64",
  Float: "float", Float32: "float32", Bool: "bool", Char: "char", String: "string", Cstring: "cstring",
  Pointer: "pointer", Void: "void", Auto: "auto", Untyped: "untyped", Typed: "typed",
};

// biome-ignore format: a table
const constructors: Partial<Record<Magic, BuiltinClassName>> = {
  Array: "array", Seq: "seq", Set: "set", Range: "range", OpenArray: "openArray", Varargs: "varargs",
  UncheckedArray: "uncheckedArray", Ordinal: "ordinal", Sink: "sink", Lent: "lent",
};

/** The type that `system` declares with a magic. Without arguments, a constructor such as `seq` is a class. */
export function magicType(context: Context, symbol: NimSymbol, body: Node): Type | undefined {
  const { magic } = symbol;
  if (magic === undefined) return undefined;
  if (magic === "TypeDesc") return { kind: "typedesc", base: undefined, symbol };
  if (magic === "Static") return { kind: "static", base: context.builtins.auto, symbol };
  const name = constructors[magic];
  if (name !== undefined) return { kind: "class", name, symbol };
  const primitive = primitives[magic];
  if (primitive === undefined) return undefined;
  const type: Type = context.builtins[primitive];
  if (type.symbol === undefined) {
    type.symbol = symbol;
    if (body.kind === "EnumTy") declareBooleans(context, body, symbol);
    return type;
  }
  const synonym = { ...type, symbol };
  if (magic === "Float" && symbol.module === context.compilation.system?.symbol)
    context.library.floatLiteralType = { ...synonym };
  return synonym;
}

function declareBooleans(context: Context, body: Node, owner: NimSymbol): void {
  for (const [position, item] of body.children.slice(1).entries()) {
    const field = defineSymbol(context, splitName(item.kind === "EnumFieldDef" ? item.at(0) : item), "enumField");
    Object.assign(field, { type: context.builtins.bool, position, owner, flags: SymbolFlag.exported });
    declare(context, field);
  }
}
