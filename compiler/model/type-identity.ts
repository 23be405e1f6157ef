import type { Node } from "./tree.ts";
import type { ObjectType, Type } from "./types.ts";

/** Equal for equal types, and only for those. It holds ids, so it must never reach any output. */
export function typeKey(type: Type): string {
  return type.key ?? keyWithin(type, { path: [], provisional: false });
}

export function sameType(left: Type, right: Type): boolean {
  return left === right || (left.kind === right.kind && typeKey(left) === typeKey(right));
}

/** Equal for equal constants. */
export function constantKey(value: Node): string {
  const { payload } = value;
  if (typeof payload === "string") return JSON.stringify(payload);
  if (typeof payload === "number") return Object.is(payload, -0) ? "-0.0" : `${payload}f`;
  if (typeof payload === "bigint") return String(payload);
  if (value.kind === "Sym") return value.symbol.kind === "field" ? value.symbol.name.key : `#${value.symbol.id}`;
  if (value.kind === "Ident") return value.identifier.key;
  if (value.kind === "ExprColonExpr") return constantKey(value.at(1));
  if (value.kind === "ObjConstr") return `(${value.children.slice(1).map(constantKey)})`;
  return `${value.kind}(${value.children.map(constantKey)})`;
}

interface Walk {
  /** The structural types being described, since one may contain itself. */
  readonly path: Type[];
  /** Something unfinished or self-referring was seen, so the key must not be cached. */
  provisional: boolean;
}

function keyWithin(type: Type, walk: Walk): string {
  if (type.key !== undefined) return type.key;
  if (type.kind === "forward" || walk.path.includes(type)) {
    walk.provisional = true;
    return `^${type.symbol?.id ?? walk.path.length - walk.path.indexOf(type)}`;
  }
  walk.path.push(type);
  const key = describe(type, (part) => keyWithin(part, walk));
  walk.path.pop();
  if (!walk.provisional) type.key = key;
  return key;
}

function describe(type: Type, key: (part: Type) => string): string {
  switch (type.kind) {
    case "int":
      return type.name;
    case "float":
      return `float${type.bits}`;
    case "enum":
    case "object":
    case "distinct":
    case "concept":
    case "deferred":
      return type.instance === undefined ? `#${type.id}` : `#${type.id}[${type.instance.arguments.map(key)}]`;
    case "range":
      return `range[${key(type.base)},${type.low},${type.high}]`;
    case "array":
      return `array[${key(type.index)},${key(type.element)}]`;
    case "seq":
    case "set":
    case "openArray":
    case "uncheckedArray":
    case "varargs":
      return `${type.kind}[${key(type.element)}]`;
    case "ref":
    case "ptr":
      return `${type.kind}${type.notNil ? "!" : ""} ${key(type.base)}`;
    case "var":
    case "lent":
    case "sink":
      return `${type.kind} ${key(type.base)}`;
    case "tuple":
      return `(${type.elements.map((element, index) => `${type.names?.[index]?.key ?? ""}:${key(element)}`)})`;
    case "proc": {
      const parameters = type.parameters.map((parameter) => (parameter.type === undefined ? "" : key(parameter.type)));
      return `${type.isIterator ? "iterator" : "proc"} ${type.convention}(${parameters}):${key(type.result)}`;
    }
    case "typedesc":
      return `typedesc[${type.base === undefined ? "" : key(type.base)}]`;
    case "static":
      return `static[${key(type.base)}]${type.value === undefined ? "" : constantKey(type.value)}`;
    case "parameter":
    case "generic":
      return `$${type.declaration.id}`;
    case "invocation":
      return `$${type.generic.declaration.id}[${type.arguments.map(key)}]`;
    case "class":
      return `class ${type.name}${type.convention ?? ""}[${type.argument === undefined ? "" : key(type.argument)}]`;
    case "or":
    case "and":
    case "not":
      return `${type.kind}(${type.operands.map(key)})`;
    default:
      return type.kind;
  }
}

/**
 * Like `typeKey`, but also equal for two instances of a generic object whose arguments differ only in the names of
 * tuple fields, such as `Option[(int, int)]` and `Option[tuple[x, y: int]]`. Such instances are stored alike, and
 * each converts to the other. One that can be inherited from is told apart at run time, so it keeps its own key.
 */
export function storageKey(type: ObjectType): string {
  if (type.instance === undefined || type.inheritable || type.parent !== undefined) return typeKey(type);
  const unnamed = (part: Type, path: readonly Type[]): string => {
    if (path.includes(part)) return typeKey(part);
    return describe(part.kind === "tuple" ? { kind: "tuple", elements: part.elements } : part, (inner) =>
      unnamed(inner, [...path, part]),
    );
  };
  return `${unnamed(type, [])}{${type.fields.map(({ name }) => name.key)}}`;
}
