import { setDomain } from "../../model/layout.ts";
import { isRoutineKind, type NimSymbol } from "../../model/symbols.ts";
import type { Node } from "../../model/tree.ts";
import { allFields, isCompileTimeOnly, representationOf } from "../../model/type-queries.ts";
import type { Type } from "../../model/types.ts";
import { needsEnvironment } from "../captures.ts";
import type { Context } from "../catalog.ts";
import { dispatcherOf, isClosureIterator, routineOf } from "../declarations.ts";
import type { Constant } from "../entities.ts";
import type { Expression, FieldValue } from "../expressions.ts";
import { externalOf } from "../externals.ts";
import { convert, integer, operation, text, wrapped, zero } from "../make.ts";
import type { IrType } from "../types.ts";

export function withoutName(item: Node): Node {
  return item.kind === "ExprColonExpr" ? item.at(1) : item;
}

export function withoutHiddenConversion(node: Node): Node {
  return node.kind === "HiddenStdConv" || node.kind === "HiddenSubConv" ? withoutHiddenConversion(node.at(1)) : node;
}

/** The value of a literal, an enum field or a constant that is one of those. */
export function ordinalOf(node: Node): bigint | undefined {
  if (typeof node.payload === "bigint") return node.payload;
  if (node.kind === "Conv" || node.kind === "HiddenStdConv" || node.kind === "HiddenSubConv")
    return ordinalOf(node.at(1));
  if (node.kind !== "Sym") return undefined;
  const { kind, position, value } = node.symbol;
  if (kind === "enumField") return BigInt(position);
  return kind === "const" && value !== undefined ? ordinalOf(value) : undefined;
}

/** Undefined when the node is no literal. */
export function literal(node: Node, type: IrType): Expression | undefined {
  const { payload } = node;
  if (node.kind === "NilLit") return zero(type);
  if (typeof payload === "string") return text(type, payload);
  if (typeof payload === "number")
    return { kind: "float", type, value: type.kind === "float" && type.bits === 32 ? Math.fround(payload) : payload };
  const ordinal =
    typeof payload === "bigint"
      ? payload
      : node.kind === "Sym" && node.symbol.kind === "enumField"
        ? ordinalOf(node)
        : undefined;
  if (ordinal === undefined) return undefined;
  if (type.kind === "int" || type.kind === "bool") return wrapped(type, ordinal);
  const number = integer({ kind: "int", bits: 64, signed: true }, ordinal);
  if (type.kind === "float") return convert(type, number);
  return ordinal === 0n ? zero(type) : operation(type, "reinterpret", number);
}

function all<Item>(items: readonly (Item | undefined)[]): Item[] | undefined {
  return items.includes(undefined) ? undefined : (items as Item[]);
}

/** A routine that needs no environment, as a value of a routine or closure type. */
export function plainRoutine(context: Context, symbol: NimSymbol, type: IrType): Expression {
  const routine = symbol.kind === "method" ? dispatcherOf(context, symbol) : routineOf(context, symbol);
  return type.kind === "closure"
    ? operation(type, "makeClosure", routine, zero(context.catalog.types.environment))
    : routine;
}

/** The node as data that needs no code to build it, or undefined. */
export function staticValue(context: Context, node: Node, declared: Type): Expression | undefined {
  const { types } = context.catalog;
  const type = representationOf(declared);
  const lowered = types.of(type);
  const simple = literal(node, lowered);
  if (simple !== undefined) return simple;
  const fields = (items: readonly (readonly [number, Node, Type | undefined])[]): Expression | undefined => {
    if (lowered.kind !== "record") return undefined;
    const present = items.filter(([, , part]) => part !== undefined && !isCompileTimeOnly(part));
    const values = present.map(([index, item, part]): FieldValue | undefined => {
      const [field, value] = [lowered.fields[index], part && staticValue(context, item, part)];
      return field && value && { field, value };
    });
    const complete = all(values);
    return complete && { kind: "construct", type: lowered, fields: complete };
  };
  switch (node.kind) {
    case "Sym": {
      const { symbol } = node;
      if (symbol.kind === "const")
        return symbol.attributes?.imported ? undefined : symbol.value && staticValue(context, symbol.value, type);
      const isPlain = isRoutineKind(symbol.kind) && !isClosureIterator(symbol) && !needsEnvironment(context, symbol);
      return isPlain ? plainRoutine(context, symbol, lowered) : undefined;
    }
    case "Bracket": {
      if (type.kind !== "array" && type.kind !== "seq") return undefined;
      const values = all(node.children.map((item) => staticValue(context, withoutName(item), type.element)));
      return values && { kind: "elements", type: lowered, values };
    }
    case "Curly": {
      if (type.kind !== "set") return undefined;
      const { first, capacity } = setDomain(type.element);
      const ranges: [Expression, Expression][] = [];
      for (const item of node.children) {
        const [low, high] = (item.kind === "Range" ? item.children : [item, item]).map(ordinalOf);
        if (low === undefined || high === undefined) return undefined;
        const [from, to] = [Math.max(0, Number(low - first)), Math.min(capacity - 1, Number(high - first))];
        if (from <= to) ranges.push([integer(types.int, from), integer(types.int, to)]);
      }
      return { kind: "set", type: lowered, ranges };
    }
    case "TupleConstr":
      return type.kind === "tuple"
        ? fields(node.children.map((item, index) => [index, withoutName(item), type.elements[index]]))
        : undefined;
    case "ObjConstr": {
      if (type.kind !== "object") return undefined;
      const declaredFields = allFields(type);
      return fields(
        node.children
          .slice(1)
          .map((item) => [item.at(0).symbol.position, item.at(1), declaredFields[item.at(0).symbol.position]?.type]),
      );
    }
    default:
      return undefined;
  }
}

/** One shared place for a `const` or a constructor, or undefined if it must be built at run time. */
export function constantFor(context: Context, key: NimSymbol | Node, node: Node, type: Type): Constant | undefined {
  const { constants, compileTime } = context.catalog;
  if (!constants.has(key)) {
    const value = staticValue(context, node, type);
    const symbol = "owner" in key ? key : undefined;
    const external = compileTime ? undefined : externalOf(symbol);
    constants.set(
      key,
      value ? { kind: "constant", name: symbol?.name.text ?? "data", type: value.type, value, external } : null,
    );
  }
  return constants.get(key) ?? undefined;
}
