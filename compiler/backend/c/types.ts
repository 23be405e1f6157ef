import type { External, Field, IrType, RecordMember, RecordType, RoutineType, SetType } from "../../cgir/cgir.ts";
import { asciiName, type NameTable } from "../../cgir/names.ts";
import { setSize } from "../../model/layout.ts";
import { SymbolFlag } from "../../model/symbols.ts";
import { isPlainName } from "./spelling.ts";

export function isLargeSet(type: IrType): type is SetType {
  return type.kind === "set" && type.capacity > 64;
}

export function isImported(entity: { readonly external?: External | undefined }): boolean {
  return entity.external?.imported !== undefined;
}

/** Whether C has it as a struct, which has no plain zero and cannot be cast. */
export function isStruct(type: IrType): boolean {
  return ["record", "array", "string", "seq", "view", "closure"].includes(type.kind) || isLargeSet(type);
}

export function fieldName(field: Field, owner: RecordType): string {
  if (field.externalName !== undefined) return field.externalName;
  return isImported(owner) || isPlainName(field.name) ? field.name : `${asciiName(field.name)}_${field.index}`;
}

/** The members that lead from a record to one of its fields. */
export function fieldPath(record: RecordType, field: Field): string {
  const { parent } = record;
  if (parent === undefined || field.index >= parent.fields.length) return fieldName(field, record);
  return isImported(record) ? fieldPath(parent, field) : `Sup.${fieldPath(parent, field)}`;
}

/** Names types, and declares those that were named, each after what it contains. */
export class TypeDeclarations {
  readonly headers = new Set<string>();
  private readonly forward: string[] = [];
  private readonly definitions: string[] = [];
  private readonly spelled = new Map<IrType, string>();
  private readonly defined = new Set<IrType>();
  private readonly pending: IrType[] = [];
  private readonly names: NameTable;

  constructor(names: NameTable) {
    this.names = names;
  }

  /** Notes the header that declares something imported, and gives its name. */
  imported(external: External): string {
    if (external.header) this.headers.add(external.header);
    return external.name;
  }

  of(type: IrType): string {
    let name = this.spelled.get(type);
    if (name === undefined) {
      // C cannot spell a pointer that leads to itself without a struct in between.
      this.spelled.set(type, "void*");
      name = this.spell(type);
      this.spelled.set(type, name);
    }
    return name;
  }

  parameterList(type: RoutineType, extra: readonly string[] = []): string {
    const parameters = [...type.parameters.map((parameter) => this.of(parameter)), ...extra];
    if (type.variadic) return parameters.length === 0 ? "()" : `(${parameters.join(", ")}, ...)`;
    return `(${parameters.join(", ") || "void"})`;
  }

  text(): string[] {
    // An imported type may be another name for one that we export.
    for (const type of this.pending.filter(({ external }) => external !== undefined)) this.define(type);
    for (let next = this.pending.pop(); next !== undefined; next = this.pending.pop()) this.define(next);
    return [...this.forward, ...this.definitions];
  }

  private spell(type: IrType): string {
    if (type.external?.imported !== undefined) return this.imported(type.external);
    switch (type.kind) {
      case "void":
        return "void";
      case "bool":
        return "NIM_BOOL";
      case "int":
        return `${type.signed ? "NI" : "NU"}${type.bits}`;
      case "float":
        return type.bits === 64 ? "double" : "float";
      case "cstring":
        return "NCSTRING";
      case "node":
        return "void*";
      case "string":
      case "seq":
      case "view":
        return "NimSeq";
      case "closure":
        return "NimClosure";
      case "pointer":
      case "ref": {
        const { target } = type;
        return `${this.of(target.kind === "array" && target.length === undefined ? target.element : target)}*`;
      }
      case "set": {
        const size = setSize(type.capacity);
        if (size <= 8) return `NU${size * 8}`;
        const declaration = `NIM_SET_TYPE(NimSet${size}, ${size})`;
        if (!this.forward.includes(declaration)) this.forward.push(declaration);
        return `NimSet${size}`;
      }
      case "routine": {
        const name = this.names.nameOf(type, "Routine");
        this.forward.push(`typedef ${this.of(type.result)} (*${name})${this.parameterList(type)};`);
        return name;
      }
      case "array":
      case "record": {
        const name = type.external?.name ?? this.names.nameOf(type, type.kind === "array" ? "Array" : type.name);
        this.forward.push(`typedef ${keywordOf(type)} ${name} ${name};`);
        this.pending.push(type);
        return name;
      }
    }
  }

  /** The type's name, once its size is known to C. */
  private complete(type: IrType): string {
    const name = this.of(type);
    this.define(type);
    return name;
  }

  private define(type: IrType): void {
    if ((type.kind !== "array" && type.kind !== "record") || isImported(type) || this.defined.has(type)) return;
    this.defined.add(type);
    let members: string[];
    if (type.kind === "array") {
      members = [`${type.element.kind === "void" ? "char" : this.complete(type.element)} items[${type.length ?? 0}];`];
    } else {
      const header = type.parent ? [`${this.complete(type.parent)} Sup;`] : type.polymorphic ? ["NimTag tag_;"] : [];
      members = [...header, ...this.members(type, type.members)];
    }
    const body = members.join(" ") || "char unused_;";
    this.definitions.push(`${keywordOf(type)} ${packing(type)}${this.of(type)} { ${body} };`);
  }

  private members(record: RecordType, members: readonly RecordMember[]): string[] {
    return members.flatMap((member) => {
      if ("branches" in member) {
        const branches = member.branches
          .map((branch) => this.members(record, branch.members))
          .filter((branch) => branch.length > 0);
        const structs = branches.map((branch) => `struct ${packing(record)}{ ${branch.join(" ")} };`);
        return structs.length === 0 ? [] : [`union ${packing(record)}{ ${structs.join(" ")} };`];
      }
      if (member.type.kind === "void") return [];
      const width = member.bitSize === undefined ? "" : `:${member.bitSize}`;
      const { type } = member;
      const spelled =
        width && type.kind === "int" && type.bits === 32 ? `${type.signed ? "" : "unsigned "}int` : this.complete(type);
      const alignment = member.alignment === undefined ? "" : ` __attribute__((aligned(${member.alignment})))`;
      return [`${spelled} ${fieldName(member, record)}${width}${alignment};`];
    });
  }
}

function keywordOf(type: IrType): string {
  return type.kind === "record" && type.source?.symbol?.has(SymbolFlag.union) ? "union" : "struct";
}

function packing(type: IrType): string {
  return type.kind === "record" && type.source?.symbol?.has(SymbolFlag.packed) ? "__attribute__((packed)) " : "";
}
