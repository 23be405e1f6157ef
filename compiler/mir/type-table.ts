import { enumSize, isPolymorphic, layoutOf, setDomain } from "../model/layout.ts";
import { type NimSymbol, SymbolFlag } from "../model/symbols.ts";
import { storageKey, typeKey } from "../model/type-identity.ts";
import { arrayLength, isCompileTimeOnly, isNimNode, representationOf } from "../model/type-queries.ts";
import type { ObjectType, ProcType, RecordItem, TupleType, Type } from "../model/types.ts";
import { InternalError, required } from "../source/internal-error.ts";
import { typeToString } from "../syntax/type-text.ts";
import type { Capabilities } from "./capabilities.ts";
import { externalOf } from "./externals.ts";
import type { Field, IntType, IrType, PointerType, RecordMember, RecordType, RoutineType } from "./types.ts";
import { memoized, WeakTable } from "./weak-table.ts";

export function isOpenArray(type: Type): boolean {
  const { kind } = representationOf(type);
  return kind === "openArray" || kind === "varargs";
}

/** `var` and `lent` are pointers, except to open arrays, which are indirect already. */
export function isIndirection(type: Type): boolean {
  return (type.kind === "var" || type.kind === "lent") && !isOpenArray(type);
}

export function takesEnvironment(type: ProcType): boolean {
  return type.convention === "closure";
}

export function newRecord(name: string, source?: ObjectType): RecordType {
  const polymorphic = source !== undefined && isPolymorphic(source);
  const external = externalOf(source?.symbol);
  return { kind: "record", name, parent: undefined, fields: [], members: [], polymorphic, source, external };
}

export function addField(record: RecordType, name: string, type: IrType): Field {
  const field = { name, type, index: record.fields.length };
  record.fields.push(field);
  record.members.push(field);
  return field;
}

const placeholder: IrType = { kind: "void" };
const largestByValue = 24;

/** Gives each checked type its representation. */
export class TypeTable {
  readonly void: IrType = { kind: "void" };
  readonly bool: IrType = { kind: "bool" };
  readonly string: IrType = { kind: "string" };
  readonly cstring: IrType = { kind: "cstring" };
  readonly node: IrType = { kind: "node" };
  readonly float64: IrType = { kind: "float", bits: 64 };
  readonly float32: IrType = { kind: "float", bits: 32 };
  readonly int: IntType;
  readonly byte: IntType;
  readonly pointer: PointerType;
  /** A ref to anything, as a closure holds it. */
  readonly environment: PointerType;
  /** What the state of every closure iterator begins with: where it will go on, or -1 when it has finished. */
  readonly iteratorState = newRecord("IteratorState");
  readonly resumePoint: Field;

  private readonly intBits: 32 | 64;
  private readonly capabilities: Capabilities;
  private readonly integers = new Map<number, IntType>();
  private readonly byType = new WeakMap<Type, IrType>();
  private readonly byKey = new WeakTable<IrType>();
  private readonly derived = {
    pointer: new WeakMap<IrType, PointerType>(),
    ref: new WeakMap<IrType, PointerType>(),
    view: new WeakMap<IrType, IrType>(),
  };

  constructor(intBits: 32 | 64, capabilities: Capabilities) {
    this.intBits = intBits;
    this.capabilities = capabilities;
    this.int = this.integer(intBits, true);
    this.byte = this.integer(8, false);
    this.pointer = this.pointerTo(this.void);
    this.environment = this.refTo(this.void);
    this.resumePoint = addField(this.iteratorState, "resumePoint", this.int);
  }

  integer(bits: IntType["bits"], signed: boolean): IntType {
    return memoized(this.integers, signed ? -bits : bits, () => ({ kind: "int", bits, signed }));
  }

  pointerTo(target: IrType): PointerType {
    return memoized(this.derived.pointer, target, () => ({ kind: "pointer", target }));
  }

  refTo(target: IrType): PointerType {
    return memoized(this.derived.ref, target, () => ({ kind: "ref", target }));
  }

  viewOf(element: IrType): IrType {
    return memoized(this.derived.view, element, () => ({ kind: "view", element }));
  }

  /** For `var T` and `lent T` that is a pointer. */
  of(type: Type | undefined): IrType {
    if (type === undefined) return this.void;
    return memoized(this.byType, type, () => this.lower(type));
  }

  /** Like `of`, with the name that an imported alias such as `clong` has in C. Only for declarations. */
  declared(type: Type): IrType {
    const plain = this.of(type);
    if (plain.kind === "record" || this.capabilities.memory !== "counted") return plain;
    const external = externalOf(type.symbol);
    if (external?.imported !== undefined) return { ...plain, external };
    if ((type.kind === "ptr" || type.kind === "var") && plain.kind === "pointer") {
      const target = this.declared(type.base);
      if (target.kind !== "record" && target.external !== undefined) return { kind: "pointer", target };
    }
    return type.kind === "distinct" ? this.declared(type.base) : plain;
  }

  /** Whether an immutable parameter is passed as an address. */
  passesByAddress(routine: ProcType, index: number): boolean {
    const type = required(routine.parameters[index]?.type, "parameter type");
    if (type.kind === "var" || type.kind === "sink" || type.kind === "lent") return false;
    const value = representationOf(type);
    const counted = this.capabilities.memory === "counted";
    if (index === 0 && routine.result.kind === "lent") {
      // The result may point into the argument. On the host's heap only a scalar has no identity of its own.
      if (value.kind === "ref" || value.kind === "ptr" || isOpenArray(value)) return false;
      return counted || !["object", "tuple", "array", "seq", "string"].includes(value.kind);
    }
    if (!counted) return false;
    if (value.kind === "array" || value.kind === "uncheckedArray") return true;
    if (value.kind === "object") {
      if (value.symbol?.has(SymbolFlag.byCopy)) return false;
      if (value.symbol?.has(SymbolFlag.byRef) || isPolymorphic(value)) return true;
    }
    if (value.kind !== "object" && value.kind !== "tuple" && value.kind !== "set") return false;
    return (layoutOf(value, this.intBits)?.size ?? 0) > largestByValue;
  }

  /** Without the parameters that have no run-time value, and without the environment. */
  parametersOf(type: ProcType, lower = (part: Type): IrType => this.of(part)): IrType[] {
    return type.parameters.flatMap((parameter, index) => {
      if (parameter.type === undefined || isCompileTimeOnly(parameter.type)) return [];
      const value = lower(parameter.type);
      return [this.passesByAddress(type, index) ? this.pointerTo(value) : value];
    });
  }

  private lower(type: Type): IrType {
    switch (type.kind) {
      case "void":
      case "empty":
      case "typedesc":
        return this.void;
      case "bool":
      case "string":
      case "cstring":
        return this[type.kind];
      case "untyped":
      case "typed":
        return this.node;
      case "char":
        return this.byte;
      case "pointer":
      case "nil":
        return this.pointer;
      case "int":
        return this.integer(type.bits, type.signed);
      case "float":
        return type.bits === 64 ? this.float64 : this.float32;
      case "enum": {
        const size = enumSize(type);
        return this.integer((size * 8) as IntType["bits"], size >= 4 || (type.fields[0]?.position ?? 0) < 0);
      }
      case "range":
      case "distinct":
      case "sink":
      case "static":
        return this.of(type.base);
      case "var":
      case "lent":
        return isOpenArray(type) ? this.of(type.base) : this.pointerTo(this.of(type.base));
      case "openArray":
      case "varargs":
        return this.viewOf(this.of(type.element));
      default:
        return isNimNode(type) ? this.node : this.intern(type);
    }
  }

  /** A type is registered before its parts are lowered, since they may lead back to it. */
  private intern(type: Type): IrType {
    const key = this.keyOf(type, []);
    const known = this.byKey.get(key);
    if (known !== undefined) return known;
    const register = <Made extends IrType>(made: Made): Made => {
      this.byKey.set(key, made);
      this.byType.set(type, made);
      return made;
    };
    switch (type.kind) {
      case "ref":
      case "ptr": {
        const kind = type.kind === "ref" ? "ref" : "pointer";
        const made = register<PointerType>({ kind, target: placeholder });
        made.target = this.of(type.base);
        if (!this.derived[kind].has(made.target)) this.derived[kind].set(made.target, made);
        return made;
      }
      case "set":
        return register({ kind: "set", capacity: setDomain(type.element).capacity });
      case "seq":
      case "array":
      case "uncheckedArray": {
        const length = type.kind === "array" ? Math.max(0, arrayLength(type)) : undefined;
        const made = register<IrType & { element: IrType }>(
          type.kind === "seq" ? { kind: "seq", element: placeholder } : { kind: "array", element: placeholder, length },
        );
        made.element = this.of(type.element);
        return made;
      }
      case "proc": {
        const kind = takesEnvironment(type) ? "closure" : "routine";
        const made = register<RoutineType>({ kind, parameters: [], result: placeholder, variadic: type.variadic });
        made.parameters.push(...this.parametersOf(type));
        made.result = this.of(type.result);
        return made;
      }
      case "tuple":
        return this.fillTuple(register(newRecord("Tuple")), type);
      case "object":
        return this.fillObject(register(newRecord(type.symbol?.name.text ?? "Object", type)), type);
      default:
        throw new InternalError(`the type '${typeToString(type)}' has no run-time representation`, type.symbol?.span);
    }
  }

  private fillTuple(record: RecordType, type: TupleType): RecordType {
    for (const [index, element] of type.elements.entries()) addField(record, `Field${index}`, this.memberOf(element));
    return record;
  }

  private memberOf(type: Type): IrType {
    return isCompileTimeOnly(type) ? this.void : this.of(type);
  }

  /** All `Field`s exist before any type is lowered, so that an heir reached from here finds its parent whole. */
  private fillObject(record: RecordType, type: ObjectType): RecordType {
    const pending: [{ type: IrType }, NimSymbol][] = [];
    const declare = (symbol: NimSymbol): Field => {
      const { externalName, bitSize, alignment } = symbol.attributes ?? {};
      const field = {
        name: symbol.name.text,
        type: placeholder,
        index: symbol.position,
        externalName,
        bitSize,
        alignment,
      };
      record.fields[symbol.position] = field;
      pending.push([field, symbol]);
      return field;
    };
    const members = (items: readonly RecordItem[]): RecordMember[] =>
      items.flatMap((item): RecordMember[] => {
        const field = declare(item.field);
        if (item.kind === "field") return [field];
        const branches = item.branches.map(({ labels, items: inner }) => ({ labels, members: members(inner) }));
        return [field, { discriminator: field, branches }];
      });
    record.members.push(...members(type.items));
    for (let ancestor = type.parent; ancestor !== undefined; ancestor = ancestor.parent) {
      const inherited = this.record(ancestor);
      record.parent ??= inherited;
      for (const { position } of ancestor.fields)
        record.fields[position] = required(inherited.fields[position], "field");
    }
    for (const [field, symbol] of pending) field.type = this.memberOf(required(symbol.type, "field type"));
    return record;
  }

  record(type: Type): RecordType {
    const record = this.of(type);
    if (record.kind !== "record") throw new InternalError(`'${typeToString(type)}' is not a record`);
    return record;
  }

  /** Equal for types that are stored alike. */
  private keyOf(type: Type, path: readonly Type[]): string {
    if (path.includes(type)) return `^${path.length - path.indexOf(type)}`;
    const key = (part: Type): string => this.keyOf(part, [...path, type]);
    switch (type.kind) {
      case "object":
        return storageKey(type);
      case "range":
      case "distinct":
      case "sink":
      case "static":
        return this.keyOf(type.base, path);
      case "var":
      case "lent":
        return isOpenArray(type) ? this.keyOf(type.base, path) : `ptr ${key(type.base)}`;
      case "ref":
      case "ptr":
        return `${type.kind} ${key(type.base)}`;
      case "set":
        return `set ${setDomain(type.element).capacity}`;
      case "array":
        return `array ${Math.max(0, arrayLength(type))} ${key(type.element)}`;
      case "seq":
      case "uncheckedArray":
        return `${type.kind} ${key(type.element)}`;
      case "openArray":
      case "varargs":
        return `view ${key(type.element)}`;
      case "tuple":
        return `(${type.elements.map(key)})`;
      case "proc": {
        const parameters = type.parameters.flatMap(({ type: part }, index) =>
          part === undefined || isCompileTimeOnly(part)
            ? []
            : [`${this.passesByAddress(type, index) ? "ptr " : ""}${key(part)}`],
        );
        return `${takesEnvironment(type) ? "closure" : "routine"}(${parameters}${type.variadic ? "..." : ""})${key(type.result)}`;
      }
      default: {
        const plain = ["int", "enum", "char"].includes(type.kind) ? this.of(type) : undefined;
        return plain?.kind === "int" ? `${plain.signed ? "i" : "u"}${plain.bits}` : typeKey(type);
      }
    }
  }
}
