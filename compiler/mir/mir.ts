// MIR is structured code with CGIR's types and expressions, in which ownership is still implicit. See README.md.
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Node } from "../model/tree.ts";
import type { Span } from "../source/span.ts";
import type { Global, Local, Routine } from "./entities.ts";
import type { Expression, Place } from "./expressions.ts";
import type { Lifetime } from "./lifetimes.ts";
import type * as shared from "./statements.ts";

/** Gives a place the ownership of a value. */
export interface Store {
  readonly kind: "store";
  readonly target: Place;
  readonly value: Expression;
  readonly lifetime: Lifetime;
  /** `define` brings a local into scope. `initialize` says that the target holds nothing that needs destroying. */
  readonly mode: "define" | "initialize" | "assign";
  /**
   * - `owned`: the value is fresh, or its bits are handed over.
   * - `copy`: the value stays with its owner.
   * - `move`: the value is a place that is not read again.
   * - `sink`: a move if this is the value's last read, and else a copy.
   * - `sinkOrBorrow`: like `sink`, but in place of the copy the local stops being an owner.
   * - `borrow`: the local is no owner after all.
   */
  transfer: "owned" | "copy" | "move" | "sink" | "sinkOrBorrow" | "borrow";
  /** For messages. */
  readonly source: Node | undefined;
  readonly span: Span;
}

/** `wasMoved`: zeroes a place without destroying what it held. */
export interface Clear {
  readonly kind: "clear";
  readonly target: Place;
}

/** Reads a place and does nothing with it, as `discard` does. */
export interface Use {
  readonly kind: "use";
  readonly place: Place;
}

/** Makes the current scope the owner of a global. */
export interface Adopt {
  readonly kind: "adopt";
  readonly global: Global;
  readonly lifetime: Lifetime;
}

/** Every nested list of statements is a scope, whose owners are destroyed when it is left. This one is no more. */
export interface Scope {
  readonly kind: "scope";
  body: MirStatement[];
}

/** Suspends a closure iterator, and hands out its result. */
export interface Yield {
  readonly kind: "yield";
  /** What owns a value meanwhile, outermost first. The ownership pass fills it in. */
  readonly owners: readonly Owner[];
}

export interface Owner {
  readonly place: Local | Global;
  readonly lifetime: Lifetime;
}

export interface MirCall extends shared.Call<MirStatement> {}
export interface MirVmCall extends shared.VmCall<MirStatement> {}
export interface MirChecked extends shared.Checked<MirStatement> {}
export interface MirIf extends shared.If<MirStatement> {}
export interface MirSwitch extends shared.Switch<MirStatement> {}
export interface MirLabelled extends shared.Labelled<MirStatement> {}
export interface MirTry extends shared.Try<MirStatement> {}
export interface MirRaise extends shared.Raise<MirStatement> {}
export type MirCleanup = shared.Cleanup<MirStatement>;

export type MirStatement =
  | shared.Define
  | shared.Assign
  | shared.PrimitiveCall
  | shared.Break
  | shared.Emit
  | MirCall
  | MirVmCall
  | MirChecked
  | MirIf
  | MirSwitch
  | MirLabelled
  | MirTry
  | MirRaise
  | Store
  | Clear
  | Use
  | Adopt
  | Scope
  | Yield;

/** What a body asks of the program around it. */
export interface Contributions {
  /** To be destroyed when the program ends, in order of definition. */
  readonly ownedGlobals: Owner[];
  readonly topLevelEmits: shared.Emit[];
  /** `compileTime` variables that it defines. */
  readonly defines: Global[];
}

export interface MirBody {
  readonly routine: Routine;
  readonly parameters: readonly Local[];
  /** It holds zero when the statements start. */
  readonly result: Local | undefined;
  statements: MirStatement[];
  /** Labels from this one on are unused. */
  nextLabel: shared.Label;
  readonly traced: boolean;
  readonly isHook: boolean;
  /** An exception that leaves it ends the program. */
  readonly isModuleCode: boolean;
  /** False for `nodestroy`. */
  readonly injectsHooks: boolean;
  readonly contributions: Contributions;
  readonly errors: Diagnostic[];
}
