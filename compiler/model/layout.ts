import { type NimSymbol, SymbolFlag } from "./symbols.ts";
import { arrayLength, isCompileTimeOnly, ordinalBounds } from "./type-queries.ts";
import type { EnumType, ObjectType, RecordItem, Type } from "./types.ts";

/** In bytes, as the C back end lays a value out. */
export interface Layout {
  readonly size: number;
  readonly alignment: number;
}

interface RecordLayout extends Layout {
  /** By the fields' positions. */
  readonly offsets: ReadonlyMap<number, number>;
}

function scalar(size: number): Layout {
  return { size, alignment: size };
}

function alignUp(offset: number, alignment: number): number {
  return Math.ceil(offset / alignment) * alignment;
}

export function enumSize(type: EnumType): 1 | 2 | 4 | 8 {
  const declared = type.symbol?.attributes?.size;
  if (declared === 1 || declared === 2 || declared === 4 || declared === 8) return declared;
  const low = type.fields[0]?.position ?? 0;
  const high = type.fields.at(-1)?.position ?? 0;
  if (low < -(2 ** 31) || high >= 2 ** 31) return 8;
  if (low < 0 || high >= 2 ** 16) return 4;
  return high < 256 ? 1 : 2;
}

/** The ordinal that a set's first bit stands for, and how many bits there are. */
export function setDomain(element: Type): { readonly first: bigint; readonly capacity: number } {
  const bounds = ordinalBounds(element);
  if (bounds === undefined) return { first: 0n, capacity: 8 };
  const count = bounds.high - bounds.low + 1n;
  // A literal such as `{1, 2}` holds the numbers that fit in 16 bits.
  return count > 65536n ? { first: 0n, capacity: 65536 } : { first: bounds.low, capacity: Number(count) };
}

export function setSize(capacity: number): number {
  return [1, 2, 4, 8].find((size) => capacity <= size * 8) ?? Math.ceil(capacity / 8);
}

/** Whether the values of an object type begin with a pointer to their dynamic type. */
export function isPolymorphic(type: ObjectType): boolean {
  if (type.parent !== undefined) return isPolymorphic(type.parent);
  return type.inheritable && type.symbol?.has(SymbolFlag.pure) !== true && !type.symbol?.attributes?.imported;
}

/** Undefined when only the C compiler knows. */
export function layoutOf(type: Type, intBits: number): Layout | undefined {
  const word = intBits / 8;
  switch (type.kind) {
    case "void":
    case "empty":
      return { size: 0, alignment: 1 };
    case "bool":
    case "char":
      return scalar(1);
    case "int":
    case "float":
      return scalar(type.bits / 8);
    case "enum":
      return scalar(enumSize(type));
    case "cstring":
    case "pointer":
    case "nil":
    case "ref":
    case "ptr":
      return scalar(word);
    case "var":
    case "lent":
      return type.base.kind === "openArray" ? layoutOf(type.base, intBits) : scalar(word);
    case "string":
    case "seq":
    case "openArray":
    case "varargs":
      return { size: 2 * word, alignment: word };
    case "proc":
      return { size: type.convention === "closure" ? 2 * word : word, alignment: word };
    case "range":
    case "distinct":
    case "sink":
    case "static":
      return layoutOf(type.base, intBits);
    case "set": {
      const size = setSize(setDomain(type.element).capacity);
      return { size, alignment: size <= 8 ? size : 1 };
    }
    case "array":
    case "uncheckedArray": {
      const element = layoutOf(type.element, intBits);
      const length = type.kind === "array" ? arrayLength(type) : 0;
      return element && { size: element.size * length, alignment: element.alignment };
    }
    case "tuple":
    case "object":
      return recordLayout(type, intBits);
    default:
      return undefined;
  }
}

/** `position` is a field's, or an index into a tuple. */
export function fieldOffset(type: Type, position: number, intBits: number): number | undefined {
  return type.kind === "distinct"
    ? fieldOffset(type.base, position, intBits)
    : recordLayout(type, intBits)?.offsets.get(position);
}

/** Lays parts out one after another, or on top of each other in a union. */
function combine(parts: readonly (RecordLayout | undefined)[], overlap: boolean): RecordLayout | undefined {
  const offsets = new Map<number, number>();
  let size = 0;
  let alignment = 1;
  for (const part of parts) {
    if (part === undefined) return undefined;
    const start = overlap ? 0 : alignUp(size, part.alignment);
    for (const [position, offset] of part.offsets) offsets.set(position, start + offset);
    size = Math.max(size, start + part.size);
    alignment = Math.max(alignment, part.alignment);
  }
  return { size: alignUp(size, alignment), alignment, offsets };
}

function member(type: Type, position: number, intBits: number): RecordLayout | undefined {
  const layout = isCompileTimeOnly(type) ? { size: 0, alignment: 1 } : layoutOf(type, intBits);
  return layout && { size: layout.size, alignment: layout.alignment, offsets: new Map([[position, 0]]) };
}

function recordLayout(type: Type, intBits: number): RecordLayout | undefined {
  let layout: RecordLayout | undefined;
  if (type.kind === "tuple") {
    const members = type.elements.map((element, index) => member(element, index, intBits));
    layout = combine(members, false);
  } else if (type.kind === "object") {
    layout = objectLayout(type, intBits);
  }
  // C has no empty structs, so the back end adds a byte.
  return layout?.size === 0 ? { ...layout, size: layout.alignment } : layout;
}

function objectLayout(type: ObjectType, intBits: number): RecordLayout | undefined {
  const { symbol, parent } = type;
  const attributes = symbol?.attributes;
  if (!type.complete) return undefined;
  if (attributes?.imported !== undefined && !attributes.completeStruct) {
    const { size, alignment } = attributes;
    return size === undefined ? undefined : { size, alignment: alignment ?? Math.min(size, 8), offsets: new Map() };
  }
  const packed = symbol?.has(SymbolFlag.packed) === true;
  const fieldLayout = (field: NimSymbol): RecordLayout | undefined => {
    if (field.type === undefined || field.attributes?.bitSize !== undefined) return undefined;
    const layout = member(field.type, field.position, intBits);
    if (layout === undefined) return undefined;
    return { ...layout, alignment: Math.max(packed ? 1 : layout.alignment, field.attributes?.alignment ?? 1) };
  };
  const itemLayouts = (items: readonly RecordItem[]): (RecordLayout | undefined)[] =>
    items.flatMap((item) => {
      if (item.kind === "field") return [fieldLayout(item.field)];
      const branches = item.branches.map((branch) => combine(itemLayouts(branch.items), false));
      return [fieldLayout(item.field), combine(branches, true)];
    });
  const parts = itemLayouts(type.items);
  if (parent !== undefined) parts.unshift(recordLayout(parent, intBits));
  else if (isPolymorphic(type)) parts.unshift({ ...scalar(intBits / 8), offsets: new Map() });
  return combine(parts, symbol?.has(SymbolFlag.union) === true);
}
