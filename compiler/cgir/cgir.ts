// All that a back end needs to read. See README.md.
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Constant, Global, Local, Routine } from "../mir/entities.ts";
import type * as shared from "../mir/statements.ts";
import type { IrType } from "../mir/types.ts";
import type { BuildDirective } from "../model/program.ts";
import type { NimSymbol } from "../model/symbols.ts";
import type { Node } from "../model/tree.ts";
import type { Type } from "../model/types.ts";

export * from "../mir/capabilities.ts";
export type * from "../mir/entities.ts";
export * from "../mir/expressions.ts";
export type * from "../mir/primitives.ts";
export type { Assign, Break, Define, Emit, EmitPart, Label, PrimitiveCall } from "../mir/statements.ts";
export * from "../mir/types.ts";

export interface Call extends shared.Call<Statement> {}
export interface VmCall extends shared.VmCall<Statement> {}
export interface Checked extends shared.Checked<Statement> {}
export interface If extends shared.If<Statement> {}
export interface Switch extends shared.Switch<Statement> {}
export interface Labelled extends shared.Labelled<Statement> {}
export interface Try extends shared.Try<Statement> {}
export interface Raise extends shared.Raise<Statement> {}
export type Cleanup = shared.Cleanup<Statement>;

export type Statement =
  | shared.Define
  | shared.Assign
  | Call
  | shared.PrimitiveCall
  | VmCall
  | Checked
  | If
  | Switch
  | Labelled
  | shared.Break
  | Try
  | Raise
  | shared.Emit;

/** Bodies never change, so whatever is derived from one alone may be cached in a `WeakMap`. */
export interface Body {
  readonly routine: Routine;
  /** One for each parameter of the routine's type. */
  readonly parameters: readonly Local[];
  /** All of them, the parameters first. Every other one is defined before it is read. */
  readonly locals: readonly Local[];
  /** Returned when the statements end. There is no `return`: an early exit is a `break`. */
  readonly result: Local | undefined;
  readonly statements: readonly Statement[];
  /** It shows in stack traces. */
  readonly traced: boolean;
  /** It is a user's hook, which can be called while an exception is on its way. */
  readonly isHook: boolean;
  /** What the statements mention, each once, in order of appearance. */
  readonly uses: readonly (Routine | Global | Constant)[];
  /** Why it must not run. A `Program` has no such body. */
  readonly errors: readonly Diagnostic[];
}

/** Only what can be reached, in an order that depends on nothing but the source. */
export interface Program {
  /** Takes nothing and never raises. It runs the modules, reports an unhandled exception, and destroys globals. */
  readonly main: Routine;
  /** Of every routine that is not imported. */
  readonly bodies: ReadonlyMap<Routine, Body>;
  /**
   * With reference counting: routines of `system` that most programs need, and all that they lead to. It is the same
   * object for every program of a configuration, so a back end can compile it once. Empty for other targets.
   */
  readonly support: ReadonlyMap<Routine, Body>;
  readonly importedRoutines: readonly Routine[];
  readonly globals: readonly Global[];
  readonly constants: readonly Constant[];
  /** On c, the `emit`s outside all routines and blocks. On other targets they stay where they are. */
  readonly topLevelEmits: readonly shared.Emit[];
  readonly directives: readonly BuildDirective[];
}

/** A tree as a routine without parameters, which returns the tree's value if it has one. */
export interface LoweredEvaluation {
  readonly body: Body;
  /** The `compileTime` variables that the tree defines. Their `initializerOf` must not be run any more. */
  readonly defines: readonly Global[];
}

/**
 * Lowers on demand, for compile-time evaluation with the managed capabilities. It may be re-entered, since asking
 * for a body can make the checker evaluate something. Nothing is reported: look at each body's `errors`.
 */
export interface IncrementalLowering {
  lowerEvaluation(checked: Node, owner: NimSymbol): LoweredEvaluation;
  /** A macro's routine takes one argument for each parameter, `static` and `typedesc` ones too, and gives a node. */
  routineOf(symbol: NimSymbol): Routine;
  /**
   * Ask when the routine is first called. Undefined when it is imported, or its body is still to come. The answer
   * stays the same, except that a method's dispatcher (`origin.kind`) gets a new body when methods were added.
   */
  bodyOf(routine: Routine): Body | undefined;
  /** A routine without parameters to run before a global is first used in a compilation. */
  initializerOf(global: Global): Routine | undefined;
  typeOf(type: Type): IrType;
  /** A constant (see model/README.md) as an expression without locals, or undefined if it holds a ref. */
  constantOf(value: Node, type: Type): Constant | undefined;
}
