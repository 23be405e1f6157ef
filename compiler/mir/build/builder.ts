import { type Diagnostic, type DiagnosticDetails, errorAt } from "../../diagnostics/diagnostic.ts";
import type { Checks } from "../../model/settings.ts";
import type { NimSymbol } from "../../model/symbols.ts";
import type { Node } from "../../model/tree.ts";
import type { Type } from "../../model/types.ts";
import type { ByteString, Span } from "../../source/span.ts";
import type { Environment } from "../captures.ts";
import type { Context } from "../catalog.ts";
import { Emitter } from "../emitter.ts";
import type { Local } from "../entities.ts";
import type { Expression } from "../expressions.ts";
import { type Lifetime, lifetimeOf } from "../lifetimes.ts";
import type { Contributions, MirStatement } from "../mir.ts";
import type { Label } from "../statements.ts";
import { WriteLog } from "./write-log.ts";

/** Where a `break` or `continue` goes. */
export interface JumpTarget {
  readonly name: NimSymbol | undefined;
  readonly breakLabel: Label;
  /** Undefined for a block. */
  readonly continueLabel: Label | undefined;
}

/** The routine being built, or one run of an inline iterator inside it. */
export interface Frame {
  /** Undefined for top-level code and generated routines. */
  readonly routine: NimSymbol | undefined;
  /** The frame that holds the `for` loop. */
  readonly caller: Frame | undefined;
  /** A place for each variable; for a view that is never bound again, the address or slice itself. */
  readonly bindings: Map<NimSymbol, Expression>;
  readonly targets: JumpTarget[];
  checks: Checks;
  returnLabel: Label | undefined;
  environment: { readonly layout: Environment; readonly local: Local } | undefined;
  /** Runs the loop's body, or suspends the closure iterator. */
  onYield: ((value: Node | undefined) => void) | undefined;
}

/** What a jump passes through on its way out. */
export type Exit =
  | { readonly kind: "label"; readonly label: Label }
  /** A jump goes to `label`, runs the `finally`, and is taken up again by its index in `resumed`. */
  | { readonly kind: "finally"; readonly label: Label; readonly selector: Local; readonly resumed: Label[] }
  /** `outer` is the exception to make current again. `caught` is undefined in a `finally`. */
  | { readonly kind: "handler"; readonly outer: Local; readonly caught: Local | undefined; readonly frame: Frame };

export function newFrame(routine: NimSymbol | undefined, caller: Frame | undefined, checks: Checks): Frame {
  return {
    routine,
    caller,
    bindings: new Map(),
    targets: [],
    checks,
    returnLabel: undefined,
    environment: undefined,
    onYield: undefined,
  };
}

/** The state of turning one checked body into MIR. */
export class Builder extends Emitter {
  frame: Frame;
  readonly exits: Exit[] = [];
  readonly writes = new WriteLog();
  readonly errors: Diagnostic[] = [];
  readonly contributions: Contributions = { ownedGlobals: [], topLevelEmits: [], defines: [] };
  /** The parameter that holds the enclosing routine's environment. */
  outerEnvironment: Expression | undefined;
  /** Whether a variable that is defined here lasts as long as the program. */
  atModuleScope = false;
  /** For a variable outside all routines. If they can see it, it must be a global. */
  isSeenByRoutines: (variable: NimSymbol) => boolean = () => false;
  /** Where variables are declared while only a part of their scope runs, as in the right operand of `and`. */
  declareIn: MirStatement[] | undefined;
  /** Inside `cast(uncheckedAssign)`. */
  uncheckedAssign = false;
  isClosureIterator = false;
  /** False in a `nodestroy` routine, where assignments copy bits and nothing is destroyed. */
  injectsHooks = true;
  /** Set while top-level code is built. */
  module: NimSymbol | undefined;
  /** How many loops enclose the code. */
  loopDepth = 0;
  /** For stack traces. */
  routineName: ByteString = "";
  /** Decisions that wait until all of the current scope has been seen. */
  private atScopeEnd: (() => void)[] = [];

  constructor(context: Context, span: Span) {
    super(context, span);
    this.frame = newFrame(undefined, undefined, context.services.settings.checks);
  }

  get checks(): Checks {
    return this.frame.checks;
  }

  lifetimeOf(type: Type | undefined): Lifetime | undefined {
    return lifetimeOf(this.context, type);
  }

  /** Code from other files, such as a library's templates, counts as being where it was used. */
  locate(node: Node): void {
    if (node.span.file === this.span.file) this.span = node.span;
  }

  error(span: Span, kind: string, message: string, details?: DiagnosticDetails): void {
    this.errors.push(errorAt(span, kind, message, details));
  }

  /** Each nested list is a scope. */
  override collect(write: () => void): MirStatement[] {
    const { atModuleScope, declareIn, atScopeEnd } = this;
    this.atModuleScope = false;
    this.declareIn = undefined;
    this.atScopeEnd = [];
    const statements = super.collect(write);
    for (const decide of this.atScopeEnd) decide();
    this.atModuleScope = atModuleScope;
    this.declareIn = declareIn;
    this.atScopeEnd = atScopeEnd;
    return statements;
  }

  afterScope(decide: () => void): void {
    this.atScopeEnd.push(decide);
  }

  scope(write: () => void): void {
    this.emit({ kind: "scope", body: this.collect(write) });
  }

  within(exit: Exit, write: () => void): void {
    this.exits.push(exit);
    write();
    this.exits.pop();
  }

  /** A block or loop that `jump` can leave. */
  jumpable(kind: "block" | "loop", write: (label: Label) => void): void {
    this.labelled(kind, (label) => this.within({ kind: "label", label }, () => write(label)));
  }

  swapCurrentException(outer: Local): void {
    this.call(this.systemRoutine("leaveHandler"), [this.address(outer)], "never");
  }

  /** A `break` that leaves handlers and runs `finally` sections on its way. */
  jump(label: Label): void {
    for (const exit of this.exits.toReversed()) {
      if (exit.kind === "handler") {
        this.swapCurrentException(exit.outer);
      } else if (exit.kind === "finally") {
        if (!exit.resumed.includes(label)) exit.resumed.push(label);
        this.assign(exit.selector, this.int(exit.resumed.indexOf(label) + 1));
        this.emit({ kind: "break", label: exit.label });
        return;
      } else if (exit.label === label) {
        break;
      }
    }
    this.emit({ kind: "break", label });
  }
}
