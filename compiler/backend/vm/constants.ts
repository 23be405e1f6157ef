import { isPolymorphic, setDomain } from "../../model/layout.ts";
import type { NodeKind } from "../../model/node-kinds.ts";
import type { NimSymbol } from "../../model/symbols.ts";
import { floatNode, identifierNode, integerNode, Node, stringNode, symbolNode, tree } from "../../model/tree.ts";
import {
  intervalsContain,
  isCompileTimeOnly,
  isNimNode,
  representationOf,
  valueType,
} from "../../model/type-queries.ts";
import type { IntegerName, ObjectType, RecordItem, Type } from "../../model/types.ts";
import type { Span } from "../../source/span.ts";
import { typeToString } from "../../syntax/type-text.ts";
import type { Integer } from "../managed/integers.ts";
import { type Bytes, elementsOfView, textOf, type View } from "../managed/sequences.ts";
import { setContains } from "../managed/sets.ts";
import { Closure, Fault, Procedure, type Value } from "./values.ts";

export interface ConstantContext {
  readonly span: Span;
  /** What stands for a `NimNode` value. */
  treeOf(node: Node, type: Type): Node;
  symbolOf(procedure: Procedure): NimSymbol | undefined;
}

// biome-ignore format: a table
const literalKinds: Readonly<Record<IntegerName, NodeKind>> = {
  int: "IntLit", int8: "Int8Lit", int16: "Int16Lit", int32: "Int32Lit", int64: "Int64Lit",
  uint: "UIntLit", uint8: "UInt8Lit", uint16: "UInt16Lit", uint32: "UInt32Lit", uint64: "UInt64Lit",
};

const depthLimit = 500;

/** A value of the VM as a constant of the checked tree. */
export function constantOf(value: Value, declared: Type, context: ConstantContext, depth = 0): Node {
  const { span } = context;
  const type = valueType(declared);
  const stored = representationOf(type);
  const part = (element: Value | undefined, partType: Type): Node =>
    constantOf(element ?? null, partType, context, depth + 1);
  const unsupported = (reason: string): Fault =>
    new Fault(
      "VmUnsupportedNonNil",
      `cannot use a value of type '${typeToString(type)}' as a constant: ${reason}`,
      span,
    );
  if (depth > depthLimit) throw unsupported(`it refers to itself, or is nested more than ${depthLimit} deep`);
  if (value instanceof Node) return isNimNode(stored) ? context.treeOf(value, type) : value;
  if (value === null) return isCompileTimeOnly(type) ? tree("Type", span, [], type) : tree("NilLit", span, [], type);
  const parts = value as Value[];
  switch (stored.kind) {
    case "int":
      return integerNode(BigInt(value as Integer), span, type, literalKinds[stored.name]);
    case "bool":
    case "enum":
    case "char":
      return integerNode(BigInt(value as Integer | boolean), span, type, stored.kind === "char" ? "CharLit" : "IntLit");
    case "float":
      return floatNode(value as number, span, type, stored.bits === 32 ? "Float32Lit" : "FloatLit");
    case "string":
      return stringNode(textOf(value as Bytes), span, type);
    case "cstring":
      return stringNode(
        textOf(value as Bytes)
          .split("\0", 1)
          .join(),
        span,
        type,
      );
    case "array":
    case "seq":
    case "openArray":
    case "varargs": {
      const elements = Array.isArray(value) ? value : elementsOfView(value as View<Value>);
      return tree(
        "Bracket",
        span,
        elements.map((element) => part(element, stored.element)),
        type,
      );
    }
    case "set": {
      const { first, capacity } = setDomain(stored.element);
      const members = Array.from({ length: capacity }, (_, index) => index).filter((index) =>
        setContains(value as Bytes, index),
      );
      return tree(
        "Curly",
        span,
        members.map((member) => part(first + BigInt(member), stored.element)),
        type,
      );
    }
    case "tuple": {
      const items = stored.elements.map((element, index) => {
        const name = stored.names?.[index];
        const item = part(parts[index], element);
        return name === undefined ? item : tree("ExprColonExpr", span, [identifierNode(name, span), item]);
      });
      return tree("TupleConstr", span, items, type);
    }
    case "object":
    case "ref": {
      const object = stored.kind === "object" ? stored : representationOf(stored.base);
      if (object.kind !== "object") throw unsupported("it is not nil");
      const offset = isPolymorphic(object) ? 1 : 0;
      const fields = activeFields(object, (field) => parts[offset + field.position] as Integer | boolean).map((field) =>
        tree("ExprColonExpr", span, [
          symbolNode(field, span),
          part(parts[offset + field.position], field.type ?? type),
        ]),
      );
      return tree("ObjConstr", span, [tree("Type", span, [], { kind: "typedesc", base: type }), ...fields], type);
    }
    case "proc": {
      if (value instanceof Closure && value.environment !== null) throw unsupported("the closure has an environment");
      const procedure = value instanceof Closure ? value.procedure : value;
      const symbol = procedure instanceof Procedure ? context.symbolOf(procedure) : undefined;
      if (symbol === undefined) throw unsupported("the routine has no name");
      return symbolNode(symbol, span, type);
    }
    default:
      if (typeof value === "object") throw unsupported("it is not nil");
      return integerNode(BigInt(value), span, type);
  }
}

function activeFields(object: ObjectType, read: (discriminator: NimSymbol) => Integer | boolean): NimSymbol[] {
  const fieldsOf = (items: readonly RecordItem[]): NimSymbol[] =>
    items.flatMap((item) => {
      if (item.kind === "field")
        return item.field.type !== undefined && isCompileTimeOnly(item.field.type) ? [] : [item.field];
      const branch = item.branches.find(({ labels }) => intervalsContain(labels, BigInt(read(item.field))));
      return [item.field, ...fieldsOf(branch?.items ?? [])];
    });
  return [...(object.parent === undefined ? [] : activeFields(object.parent, read)), ...fieldsOf(object.items)];
}
