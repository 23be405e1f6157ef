import type {
  Body,
  CellType,
  Constant,
  Field,
  Global,
  IrType,
  RecordMember,
  RecordType,
  Routine,
} from "../../cgir/cgir.ts";
import { NameTable } from "../../cgir/names.ts";
import { type NimSymbol, SymbolFlag } from "../../model/symbols.ts";
import { initializer } from "./data.ts";
import { formatDeclaration, libraryNames, quoted } from "./spelling.ts";
import { fieldPath, isImported, TypeDeclarations } from "./types.ts";

export interface UnitOptions {
  /** The routines that the program has. A cell's hook that is not among them is never called. */
  readonly bodies: ReadonlyMap<Routine, Body>;
  /** What the support unit defines, by name. */
  readonly linked: ReadonlyMap<object, string>;
  /** It is the support unit, so that others can link to what it defines. */
  readonly isSupport: boolean;
  /** Emitted code may call imported routines by their own names. */
  readonly hasEmits: boolean;
  /** From `--lineDir`: tell the C compiler which Nim line each call comes from. */
  readonly lineDirectives?: boolean;
}

/** Declares a variable as its pragmas ask. */
export function variableDeclaration(type: string, name: string, symbol: NimSymbol | undefined): string {
  const { codegenDecl, alignment } = symbol?.attributes ?? {};
  if (codegenDecl !== undefined) return formatDeclaration(codegenDecl, [type, name]);
  const qualifier = symbol?.has(SymbolFlag.volatile) ? " volatile" : "";
  return `${type}${qualifier} ${name}${alignment === undefined ? "" : ` __attribute__((aligned(${alignment})))`}`;
}

/** One C file in the making. Whatever is asked for by name is declared. */
export class Unit {
  readonly names: NameTable;
  readonly types: TypeDeclarations;
  readonly options: UnitOptions;
  readonly prototypes: string[] = [];
  readonly data: string[] = [];
  /** Statements to run before the program: type tags of globals, and loading of libraries. */
  readonly startup: string[] = [];
  readonly cells: CellType[] = [];
  /** What has been declared. */
  readonly declared = new Map<object, string>();
  private readonly helpers = new Map<string, string>();

  constructor(options: UnitOptions) {
    this.options = options;
    this.names = new NameTable(options.isSupport ? "s" : "");
    this.types = new TypeDeclarations(this.names);
  }

  private get linkage(): string {
    return this.options.isSupport ? "" : "static ";
  }

  private declare(entity: object, name: () => string, declare: (name: string, isLinked: boolean) => void): string {
    let known = this.declared.get(entity);
    if (known === undefined) {
      const linked = this.options.linked.get(entity);
      known = linked ?? name();
      this.declared.set(entity, known);
      declare(known, linked !== undefined);
    }
    return known;
  }

  /** A routine's head, with the given parameter list. */
  signature(routine: Routine, name: string, parameters: string): string {
    const result = this.types.of(routine.type.result);
    const format = routine.symbol?.attributes?.codegenDecl;
    if (format !== undefined) return formatDeclaration(format, [result, name, parameters]);
    const isShared = routine.external !== undefined || this.options.linked.has(routine);
    const rarity = routine.symbol?.has(SymbolFlag.noReturn) ? "__attribute__((cold)) " : "";
    return `${isShared ? "" : this.linkage}${rarity}${result} ${name}${parameters}`;
  }

  routine(routine: Routine): string {
    const { external } = routine;
    if (external?.imported !== undefined) return this.importedRoutine(routine, external);
    return this.declare(
      routine,
      () => external?.name ?? this.names.nameOf(routine, routine.name),
      (name) => this.prototypes.push(`${this.signature(routine, name, this.types.parameterList(routine.type))};`),
    );
  }

  private importedRoutine(routine: Routine, external: NonNullable<Routine["external"]>): string {
    if (external.header || external.noDeclaration) return this.types.imported(external);
    // An open array is a pointer and a length to C.
    const pointer: IrType = { kind: "pointer", target: { kind: "void" } };
    const length: IrType = { kind: "int", bits: 64, signed: true };
    const type = {
      ...routine.type,
      parameters: routine.type.parameters.flatMap((part) => (part.kind === "view" ? [pointer, length] : [part])),
    };
    // Under a name of our own, the declaration cannot clash with one in a header, or with another import.
    const isAliased =
      Boolean(external.dynlib) || (!this.options.hasEmits && routine.symbol?.attributes?.codegenDecl === undefined);
    return this.declare(
      routine,
      () => (isAliased ? this.names.nameOf(routine, routine.name) : external.name),
      (name) => {
        if (external.dynlib) {
          this.data.push(`static ${this.types.of(type)} ${name};`);
          this.load(name, external.dynlib, external.name);
        } else {
          const alias = isAliased ? ` NIM_LINKED_AS(${quoted(external.name)})` : "";
          this.prototypes.push(`${this.signature(routine, name, this.types.parameterList(type))}${alias};`);
        }
      },
    );
  }

  private load(variable: string, library: string, symbol: string): void {
    for (const header of ["<dlfcn.h>", "<stdio.h>"]) this.types.headers.add(header);
    const open = libraryNames(library).map((name) => `(library = dlopen(${quoted(name)}, RTLD_NOW))`);
    const fail = (message: string): string => `{ fputs(${quoted(`${message}\n`)}, stderr); nim_exit(1); }`;
    const loader = this.helper(
      `library ${library}`,
      (name) =>
        `static void* ${name}(void) { static void* library; if (!library && !(${open.join(" || ")})) ${fail(`could not load: ${library}`)} return library; }`,
    );
    this.startup.push(
      `if (!(${variable} = dlsym(${loader}(), ${quoted(symbol)}))) ${fail(`could not import: ${symbol}`)}`,
    );
  }

  global(global: Global): string {
    const { external, symbol } = global;
    if (external?.imported !== undefined && (external.header || external.noDeclaration))
      return this.types.imported(external);
    if (external?.imported !== undefined && external.dynlib) {
      const { dynlib } = external;
      const pointer = this.declare(
        global,
        () => this.names.nameOf(global, global.name),
        (name) => {
          this.data.push(`static ${this.types.of(global.type)}* ${name};`);
          this.load(name, dynlib, external.name);
        },
      );
      return `(*${pointer})`;
    }
    return this.declare(
      global,
      () => external?.name ?? this.names.nameOf(global, global.name),
      (name, isLinked) => {
        const declaration = variableDeclaration(this.types.of(global.type), name, symbol);
        if (isLinked || isImported(global)) {
          this.data.push(
            `extern ${isImported(global) && symbol.has(SymbolFlag.threadLocal) ? "__thread " : ""}${declaration};`,
          );
        } else if (!external?.noDeclaration) {
          const isOwnStyle = external !== undefined || symbol.attributes?.codegenDecl !== undefined;
          this.data.push(`${isOwnStyle ? "" : this.linkage}${declaration};`);
          this.startup.push(...this.tagging(name, global.type));
        }
      },
    );
  }

  constant(constant: Constant): string {
    const { external } = constant;
    if (external?.imported !== undefined && (external.header || external.noDeclaration)) {
      return this.types.imported(external);
    }
    const known = this.declared.get(constant);
    if (known !== undefined) return known;
    const name = external?.name ?? this.names.nameOf(constant, constant.name);
    this.declared.set(constant, name);
    const declaration = `const ${this.types.of(constant.type)} ${name}`;
    if (isImported(constant)) this.data.push(`extern ${declaration};`);
    else
      this.data.push(
        `${external === undefined ? "static " : ""}${declaration} = ${initializer(this, constant.value)};`,
      );
    return name;
  }

  /** Something static that is written once for each key. */
  helper(key: string, write: (name: string) => string): string {
    let name = this.helpers.get(key);
    if (name === undefined) {
      name = `helper_${this.helpers.size}_`;
      this.helpers.set(key, name);
      this.data.push(write(name));
    }
    return name;
  }

  tag(record: RecordType): string {
    const line = lineage(record);
    const ancestors = line.slice(0, -1).map((ancestor) => this.tag(ancestor));
    return this.declare(
      record,
      () => `tag_${this.names.nameOf(record, record.name)}`,
      (name, isLinked) => {
        const declaration = `const void* const ${name}[${line.length + 1}]`;
        const value = [`(void*)${line.length - 1}`, ...ancestors, name].join(", ");
        this.data.push(isLinked ? `extern ${declaration};` : `${this.linkage}${declaration} = {${value}};`);
      },
    );
  }

  /** The statements that make zeroed memory a value, by giving the objects in it their tags. */
  tagging(place: string, type: IrType, depth = 0): string[] {
    if (type.kind === "array") {
      const index = `index${depth}_`;
      const inner = type.length ? this.tagging(`${place}.items[${index}]`, type.element, depth + 1) : [];
      return inner.length === 0
        ? []
        : [`for (NI ${index} = 0; ${index} < ${type.length}; ${index}++) { ${inner.join(" ")} }`];
    }
    if (type.kind !== "record" || isImported(type)) return [];
    const own = type.polymorphic ? [`NIM_TAG(${place}) = ${this.tag(type)};`] : [];
    const inMembers = (members: readonly RecordMember[]): string[] =>
      members.flatMap((member) => {
        if (!("branches" in member)) return this.tagging(`${place}.${fieldPath(type, member)}`, member.type, depth);
        const selector = `${place}.${fieldPath(type, member.discriminator)}`;
        return member.branches.flatMap((branch) => {
          const inner = inMembers(branch.members);
          const tests = branch.labels.map(({ low, high }) => `${selector} >= ${low} && ${selector} <= ${high}`);
          return inner.length === 0 ? [] : [`if (${tests.join(" || ") || "0"}) { ${inner.join(" ")} }`];
        });
      });
    return [...own, ...lineage(type).flatMap(({ members }) => inMembers(members))];
  }

  cell(cell: CellType): string {
    const known = this.declared.get(cell);
    if (known !== undefined) return known;
    const type = this.types.of(cell.type);
    const hooks = [cell.destroy, cell.trace, cell.deepCopy].map((hook) =>
      hook && this.options.bodies.has(hook) ? `(void*)${this.routine(hook)}` : "0",
    );
    const name = this.names.nameOf(cell, "cell");
    this.declared.set(cell, name);
    this.cells.push(cell);
    this.data.push(`static const NimCellType ${name} = {sizeof(${type}), __alignof__(${type}), ${hooks.join(", ")}};`);
    return name;
  }
}

/** From the root down to the record. */
export function lineage(record: RecordType): RecordType[] {
  return record.parent === undefined ? [record] : [...lineage(record.parent), record];
}

/** The fields outside all branches, which always exist. */
export function fixedFields(record: RecordType): Field[] {
  return lineage(record).flatMap(({ members }) =>
    members.flatMap((member) => ("branches" in member || member.type.kind === "void" ? [] : [member])),
  );
}
