import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Identifier } from "../source/identifier.ts";
import type { ByteString, SourceFile, Span } from "../source/span.ts";
import type { BuiltinTypes } from "./builtin-types.ts";
import type { Settings } from "./settings.ts";
import type { NimSymbol, SymbolKind } from "./symbols.ts";
import type { Node } from "./tree.ts";
import type { Type } from "./types.ts";

export type HookKind = "destroy" | "copy" | "sink" | "trace" | "deepCopy";

/** What `passC`, `passL`, `localPassC`, `compile` and `link` ask of the C build. */
export interface BuildDirective {
  readonly kind: "passC" | "passL" | "localPassC" | "compile" | "link";
  /** Options, or an absolute path. For `compile`, the file name may be a wildcard pattern. */
  readonly value: ByteString;
  /** For `compile`: options for that file alone. */
  readonly options?: ByteString;
  readonly span: Span;
}

export interface CheckedModule {
  readonly symbol: NimSymbol;
  readonly file: SourceFile;
  /** A `StmtList` of the top-level code. */
  readonly body: Node;
  /** Shared between compilations. Whatever is derived from it alone may be cached in a `WeakMap`. */
  readonly frozen: boolean;
  /** Every non-generic routine with a body that checking it produced, instances included. Empty when frozen. */
  readonly routines: readonly NimSymbol[];
  /** Methods and instances of generic methods, in order of definition. */
  readonly methods: readonly NimSymbol[];
  /** Routines, variables and constants marked `exportc`, which are kept even when nothing uses them. */
  readonly exportedToTarget: readonly NimSymbol[];
  readonly directives: readonly BuildDirective[];
}

/** What later phases may ask of the checker, also while it is still at work on a module. */
export interface ProgramServices {
  readonly settings: Settings;
  readonly builtins: BuiltinTypes;
  /** The checked body. Undefined for magics, imported routines, and routines whose body is still to come. */
  bodyOf(routine: NimSymbol): Node | undefined;
  /** A routine, type or variable at the top level of `system`, exported or not. The name must not be overloaded. */
  systemSymbol(name: string): NimSymbol | undefined;
  /** The instance of a generic routine, such as one from `systemSymbol`. */
  instantiate(generic: NimSymbol, typeArguments: readonly Type[]): NimSymbol;
  /** The hook that the user wrote for an object or distinct type, instantiated. It may be `forbidden`. */
  hookOf(type: Type, kind: HookKind): NimSymbol | undefined;
  /** All methods known so far. */
  methods(): readonly NimSymbol[];
  /** Whether a symbol belongs to a frozen module. An instance belongs to the module whose check made it. */
  isFrozen(symbol: NimSymbol): boolean;
  newSymbol(kind: SymbolKind, name: Identifier, span: Span, owner: NimSymbol | undefined): NimSymbol;
  /** Applies the hint and warning switches. */
  report(diagnostic: Diagnostic): void;
}

export interface CheckedProgram {
  /** In the order of initialisation: `system` first, the main module last. */
  readonly modules: readonly CheckedModule[];
  readonly services: ProgramServices;
}

export type Evaluation =
  { readonly ok: true; readonly value: Node } | { readonly ok: false; readonly diagnostic: Diagnostic };

/**
 * The VM, as the checker sees it. There is one for each compilation, and it may be re-entered. Variables defined
 * inside an evaluated tree belong to that evaluation, unless they are `compileTime`; those last for the
 * compilation, and one that was never defined here takes its symbol's `value` on first use. Using any other
 * variable is the error "cannot evaluate at compile time".
 */
export interface Evaluator {
  /** Gives a constant (see README.md), or an `Empty` node for a statement. */
  evaluate(checked: Node, owner: NimSymbol): Evaluation;
  /** There is an argument for each of the macro's parameters: a constant for `static` ones, else a tree. */
  expandMacro(macro: NimSymbol, values: readonly Node[], callSite: Node): Evaluation;
}

/** What macros may ask of the checker. */
export interface ReflectionServices {
  /** `getAst` of a template. There is a tree for each parameter. */
  expandTemplate(template: NimSymbol, values: readonly Node[], span: Span): Node;
  /** `getType`, `getTypeInst` and `getTypeImpl`. */
  typeToTree(type: Type, style: "structure" | "instance" | "implementation", span: Span): Node;
  /** `getImpl`. */
  implementationOf(symbol: NimSymbol): Node | undefined;
  /** `genSym`. */
  generateSymbol(kind: SymbolKind, name: Identifier, span: Span): NimSymbol;
  /** `bindSym` with a computed name, looked up where the running macro was called. */
  bindSymbol(name: Identifier, rule: "closed" | "open" | "forceOpen", span: Span): Node | undefined;
}

export type EvaluatorFactory = (services: ProgramServices, reflection: ReflectionServices) => Evaluator;
