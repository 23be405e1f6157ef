import type { Identifier } from "../source/identifier.ts";
import type { ByteString, Span } from "../source/span.ts";
import type { Magic } from "./magics.ts";
import type { Checks } from "./settings.ts";
import type { Node } from "./tree.ts";
import type { GenericParameterType, Type } from "./types.ts";

const routineKindList = ["proc", "func", "method", "iterator", "converter", "macro", "template"] as const;
export type RoutineKind = (typeof routineKindList)[number];
const routineKinds: ReadonlySet<string> = new Set(routineKindList);

/** `unknown` is a name that a template or `genSym` made, and that no definition has claimed yet. */
export type SymbolKind =
  | RoutineKind
  | "unknown"
  | "module"
  | "type"
  | "genericParam"
  | "param"
  | "result"
  | "var"
  | "let"
  | "forVar"
  | "const"
  | "field"
  | "enumField"
  | "label";

export const SymbolFlag = {
  exported: 1 << 0,
  /** One location for the whole program: defined outside all routines, or marked `global` or `threadvar`. */
  global: 1 << 1,
  /** Marked `global` inside a routine: it is initialised once, before its module's own code. */
  hoisted: 1 << 2,
  threadLocal: 1 << 3,
  /** A variable that lives in the VM, or a routine that only runs there. */
  compileTime: 1 << 4,
  generated: 1 << 5,
  discardable: 1 << 6,
  noReturn: 1 << 7,
  noInit: 1 << 8,
  cursor: 1 << 9,
  volatile: 1 << 10,
  /** Library code that the back ends call by name. */
  compilerProc: 1 << 11,
  /** No hooks are called for this routine's locals. */
  noDestroy: 1 << 12,
  /** A routine without prologue and epilogue. */
  noStackFrame: 1 << 13,
  anonymous: 1 << 14,
  /** Declared, but its body is still to come. */
  forward: 1 << 15,
  baseMethod: 1 << 16,
  discriminator: 1 << 17,
  used: 1 << 18,
  pure: 1 << 19,
  packed: 1 << 20,
  union: 1 << 21,
  byCopy: 1 << 22,
  byRef: 1 << 23,
  acyclic: 1 << 24,
  incompleteStruct: 1 << 25,
  requiresInit: 1 << 26,
  dirty: 1 << 27,
  sideEffect: 1 << 28,
  final: 1 << 29,
  inheritable: 1 << 30,
} as const;

/** What the pragmas of one symbol say, beyond its flags. */
export interface Attributes {
  /** `importjs` has a pattern with `#` and `@` for its name. */
  imported?: "importc" | "importjs";
  exportedToTarget?: boolean;
  /** Set by `importc`, `importjs`, `exportc` and `extern`, with `$1` already replaced. */
  externalName?: ByteString;
  header?: ByteString;
  noDeclaration?: boolean;
  /** The library's name pattern. Empty on an `exportc` routine that a library offers. */
  dynlib?: ByteString;
  /** In place of `dynlib`: checked code that gives the library's name, or the routine's address, at run time. */
  computedDynlib?: Node;
  codegenDecl?: ByteString;
  size?: number;
  alignment?: number;
  bitSize?: number;
  /** An imported object whose fields are all declared, so that its size is known. */
  completeStruct?: boolean;
  /** The message, which may be empty. */
  deprecated?: ByteString;
  /** From `error`: using the symbol is an error with this message, which may be empty. */
  forbidden?: ByteString;
  /** On a routine: its body is that of the same routine for the base types. On a type: it has its base's fields. */
  borrows?: boolean;

  /** No parameter is inferred to be `sink`: it is marked `nosinks`, or was declared ahead. */
  keepsParameters?: boolean;
  /** A template whose body is reported at the place of the call. */
  reportsAtCallSite?: boolean;
  /** A template that serves as a user-defined pragma. */
  isPragma?: boolean;
  /** Parameters whose effects count as the routine's at each call. */
  effectsOf?: readonly string[];
  /** On a parameter: the `{…}` after its type, which says how the argument must be written. */
  constraint?: Node;
  /** The lock that guards a variable or field: the symbol of a variable, or the name of another field. */
  guard?: Node;
}

export interface RoutineInfo {
  /** The parameters are those of the symbol's `ProcType`. */
  result: NimSymbol | undefined;
  /** Explicit ones first. Empty in instances and ordinary routines. */
  generics: GenericParameterType[];
  instanceOf: { readonly generic: NimSymbol; readonly arguments: readonly Type[] } | undefined;
  /** Read it through `ProgramServices.bodyOf`, since library routines are checked on first use. */
  body: Node | undefined;
  /** The body is a library routine's, and nothing has needed it yet. */
  bodyPending: boolean;
  /** The checks in force at the definition. */
  checks: Checks;
  /** It is a template, macro or magic that may leave an operand unchecked. */
  takesUntyped: boolean;
  /** It uses locals of an enclosing routine. */
  captures: boolean;
}

export class NimSymbol {
  /** Unique in a workspace. It depends on what was compiled before, so it must never reach any output. */
  readonly id: number;
  kind: SymbolKind;
  readonly name: Identifier;
  span: Span;
  /** The enclosing routine or module; for fields, the type's symbol. Only modules have none. */
  owner: NimSymbol | undefined;
  /** For a type's symbol, the type itself. Expressions that name it have the `typedesc` of that. */
  type: Type | undefined = undefined;
  flags = 0;
  magic: Magic | undefined = undefined;
  /** The index of a parameter or field, or the ordinal of an enum field. */
  position = 0;
  /** A constant's value, a parameter's default, or the initialiser of a `compileTime` variable. */
  value: Node | undefined = undefined;
  /** What `getImpl` shows. */
  definition: Node | undefined = undefined;
  attributes: Attributes | undefined = undefined;
  routine: RoutineInfo | undefined = undefined;
  /** No definition owns it yet. The first that names it takes it over; later ones make a symbol of their own. */
  unclaimed = false;

  constructor(id: number, kind: SymbolKind, name: Identifier, span: Span, owner: NimSymbol | undefined) {
    this.id = id;
    this.kind = kind;
    this.name = name;
    this.span = span;
    this.owner = owner;
  }

  has(flag: number): boolean {
    return (this.flags & flag) !== 0;
  }

  get module(): NimSymbol {
    return this.owner === undefined ? this : this.owner.module;
  }
}

export function isRoutineKind(kind: SymbolKind): kind is RoutineKind {
  return routineKinds.has(kind);
}

export function isVariableKind(kind: SymbolKind): boolean {
  return kind === "var" || kind === "let" || kind === "param" || kind === "result" || kind === "forVar";
}
