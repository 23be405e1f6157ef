import { floatLiteralKinds, type NodeKind, stringLiteralKinds } from "../../model/node-kinds.ts";
import type { Node } from "../../model/tree.ts";
import { ordinalBounds, representationOf } from "../../model/type-queries.ts";
import type { IntegerName, Type } from "../../model/types.ts";
import type { Context } from "../context.ts";
import { integerLiteral, isLiteralType } from "../nodes.ts";

// biome-ignore format: a table
const sizedIntegers: Partial<Record<NodeKind, IntegerName>> = {
  Int8Lit: "int8", Int16Lit: "int16", Int32Lit: "int32", Int64Lit: "int64",
  UIntLit: "uint", UInt8Lit: "uint8", UInt16Lit: "uint16", UInt32Lit: "uint32", UInt64Lit: "uint64",
};

/** A literal that was checked before keeps its type, which may be an enum or a distinct type. */
function keepsType({ type, payload, kind }: Node): boolean {
  if (type === undefined || isLiteralType(type)) return false;
  const stored = representationOf(type).kind;
  if (typeof payload === "bigint") return ordinalBounds(type) !== undefined;
  if (typeof payload === "number") return stored === "float";
  return kind === "NilLit" || stored === "string" || stored === "cstring";
}

function typeOfLiteral(context: Context, node: Node): Type {
  const { builtins, library } = context;
  if (stringLiteralKinds.has(node.kind)) return builtins.string;
  if (floatLiteralKinds.has(node.kind)) return node.kind === "Float32Lit" ? builtins.float32 : library.floatLiteralType;
  if (node.kind === "CharLit") return builtins.char;
  if (node.kind === "NilLit") return builtins.nil;
  const sized = sizedIntegers[node.kind];
  if (sized !== undefined) return builtins[sized];
  return BigInt.asIntN(builtins.int.bits, node.integer) === node.integer
    ? integerLiteral(context, node.integer, node.span).checkedType
    : builtins.int64;
}

export function checkLiteral(context: Context, node: Node): Node {
  return node.withType(keepsType(node) ? node.type : typeOfLiteral(context, node));
}
