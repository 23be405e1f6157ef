import { type NimSymbol, SymbolFlag } from "../../model/symbols.ts";
import type { Node } from "../../model/tree.ts";
import type { Span } from "../../source/span.ts";
import { constantOf } from "../constants/constant-of.ts";
import type { Context } from "../context.ts";
import { rootOf } from "../expressions/locations.ts";
import { isWarningOn, reportError, warn } from "../reporting.ts";
import { routineInfo } from "../routines/routine.ts";
import { branchBodies, neverReturns } from "../statements/lists.ts";
import { requiresInitialization } from "../types/validity.ts";
import { evaluatedParts, isForeignCode, someNode } from "../walks.ts";

/** The variables that some path has not assigned yet. Undefined where control cannot be. */
type Unassigned = ReadonlySet<NimSymbol> | undefined;

function joined(paths: readonly Unassigned[]): Unassigned {
  const live = paths.filter((path) => path !== undefined);
  return live.length === 0 ? undefined : new Set(live.flatMap((path) => [...path]));
}

function without(state: Unassigned, variable: NimSymbol | undefined): Unassigned {
  return variable !== undefined && state?.has(variable)
    ? new Set([...state].filter((each) => each !== variable))
    : state;
}

/** Follows the paths through a routine's body, to find the reads that may come before any assignment. */
class AssignmentFlow {
  readonly earlyReads = new Map<NimSymbol, Node>();
  readonly returns: Unassigned[] = [];
  /** The states at the `break`s out of each enclosing loop or block, innermost last. */
  private readonly exits: { readonly label: NimSymbol | undefined; readonly states: Unassigned[] }[] = [];

  after(node: Node, before: Unassigned): Unassigned {
    if (before === undefined || isForeignCode(node)) return before;
    switch (node.kind) {
      case "Sym":
        if (before.has(node.symbol) && !this.earlyReads.has(node.symbol)) this.earlyReads.set(node.symbol, node);
        return before;
      case "IdentDefs": {
        const { symbol } = node.at(0);
        const startsEmpty = node.at(-1).kind === "Empty" && !symbol.has(SymbolFlag.noInit | SymbolFlag.global);
        return startsEmpty ? new Set([...before, symbol]) : this.after(node.at(-1), before);
      }
      case "Asgn":
        return this.assign(node.at(0), this.after(node.at(1), before));
      case "HiddenAddr":
      case "Addr":
        return this.assign(node.at(0), before);
      case "IfStmt":
      case "IfExpr":
      case "WhenStmt":
        return this.branches(node.children, before);
      case "CaseStmt":
        return this.branches(node.children.slice(1), this.after(node.at(0), before));
      case "TryStmt":
        return this.attempt(node, before);
      case "BlockStmt":
      case "BlockExpr":
        return this.leavable(node.at(0).kind === "Sym" ? node.at(0).symbol : undefined, () =>
          this.after(node.at(1), before),
        );
      case "WhileStmt":
      case "ForStmt": {
        const entered = this.after(node.at(-2), before);
        const isEndless = node.kind === "WhileStmt" && constantOf(node.at(0))?.payload === 1n;
        return this.leavable(undefined, () => {
          this.after(node.at(-1), entered);
          return isEndless ? undefined : entered;
        });
      }
      case "BreakStmt":
        this.exits
          .findLast(({ label }) => node.at(0).kind !== "Sym" || label === node.at(0).symbol)
          ?.states.push(before);
        return undefined;
      case "ReturnStmt":
        this.returns.push(this.after(node.at(0), before));
        return undefined;
      default: {
        const state = evaluatedParts(node).reduce<Unassigned>((current, part) => this.after(part, current), before);
        return neverReturns(node) ? undefined : state;
      }
    }
  }

  /** Assigning a part counts for the whole, as does handing the variable out to be changed. */
  private assign(location: Node, before: Unassigned): Unassigned {
    return this.after(location, without(before, rootOf(location)));
  }

  private branches(branches: readonly Node[], before: Unassigned): Unassigned {
    let reached = before;
    const ends = branches.map((branch) => {
      if (branch.kind !== "OfBranch" && branch.length === 2) reached = this.after(branch.at(0), reached);
      return this.after(branch.at(-1), reached);
    });
    const last = branches.at(-1);
    return joined(last?.kind === "OfBranch" || last?.length === 1 ? ends : [...ends, reached]);
  }

  private attempt(node: Node, before: Unassigned): Unassigned {
    const ends = joined(branchBodies(node).map((body) => this.after(body, before)));
    return node.at(-1).kind === "Finally" ? this.after(node.at(-1).at(0), ends) : ends;
  }

  private leavable(label: NimSymbol | undefined, end: () => Unassigned): Unassigned {
    const states: Unassigned[] = [];
    this.exits.push({ label, states });
    const last = end();
    this.exits.pop();
    return joined([last, ...states]);
  }
}

/** A result that is a view leads nowhere until it is assigned. Emitted code may do that too. */
function refuseUnboundView(context: Context, result: NimSymbol, body: Node): void {
  if (result.type?.kind !== "var" && result.type?.kind !== "lent") return;
  const isResult = (node: Node): boolean => node.kind === "Sym" && node.symbol === result;
  const uses: Node[] = [];
  const isBound = someNode(body, (node) => {
    if (isResult(node)) uses.push(node);
    return node.kind === "Pragma" || node.kind === "AsmStmt" || (node.kind === "Asgn" && isResult(node.at(0)));
  });
  if (!isBound && uses[0] !== undefined)
    reportError(
      context,
      uses[0].span,
      "SemLocalEscapesStackFrame",
      "address of 'result' may not escape its stack frame",
    );
}

/** The warnings `Uninit`, for any variable that is read early, and `ProveInit`, for one whose zero is no valid value. */
export function checkInitialization(context: Context, routine: NimSymbol, body: Node): void {
  const { result } = routineInfo(routine);
  if (result !== undefined) refuseUnboundView(context, result, body);
  const needsValue = ({ type }: NimSymbol): boolean => type !== undefined && requiresInitialization(type);
  const resultNeedsValue = result !== undefined && routine.kind !== "iterator" && needsValue(result);
  if (!resultNeedsValue && !isWarningOn(context, "Uninit") && !context.options.enables("notnil")) return;

  const flow = new AssignmentFlow();
  const end = joined([flow.after(body, new Set(resultNeedsValue ? [result] : [])), ...flow.returns]);
  const unproven = ({ name }: NimSymbol, span: Span): void =>
    warn(
      context,
      span,
      "ProveInit",
      `Cannot prove that '${name.text}' is initialized. This will become a compile time error in the future.`,
    );
  for (const [variable, { span }] of flow.earlyReads) {
    if (needsValue(variable)) unproven(variable, span);
    else warn(context, span, "Uninit", `use explicit initialization of '${variable.name.text}' for clarity`);
  }
  if (resultNeedsValue && end?.has(result) && !flow.earlyReads.has(result)) unproven(result, body.span);
}
