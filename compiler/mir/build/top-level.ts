// Code outside all routines: a module's, or a tree's that is evaluated at compile time.

import { routineDefinitionKinds } from "../../model/node-kinds.ts";
import type { CheckedModule } from "../../model/program.ts";
import type { Checks } from "../../model/settings.ts";
import { type NimSymbol, SymbolFlag } from "../../model/symbols.ts";
import type { Node } from "../../model/tree.ts";
import { isVoid, valueType } from "../../model/type-queries.ts";
import type { Context } from "../catalog.ts";
import { generatedRoutine, routineType } from "../declarations.ts";
import type { Local, Routine } from "../entities.ts";
import { isCursor } from "../lifetimes.ts";
import { newLocal } from "../make.ts";
import { memoized } from "../weak-table.ts";
import type { Builder } from "./builder.ts";
import { lowerAs } from "./conversions.ts";
import { store } from "./ownership.ts";
import { lowerStatement } from "./statements.ts";
import { isHiddenVariable } from "./variables.ts";

const statementsInPart = 50;

function isRoutineDefinition({ kind }: Node): boolean {
  return (routineDefinitionKinds.has(kind) && kind !== "TemplateDef") || kind === "Lambda" || kind === "Do";
}

/** The variables that routines mention. Generic ones, which may be instantiated later, only go by name. */
function seenByRoutines(
  context: Context,
  code: Node,
  routines: readonly NimSymbol[],
): (variable: NimSymbol) => boolean {
  const symbols = new Set<NimSymbol>();
  const names = new Set<string>();
  const note = (node: Node): void => {
    if (node.kind === "Sym") symbols.add(node.symbol);
    else if (node.kind === "Ident") names.add(node.identifier.key);
    else node.children.forEach(note);
  };
  const search = (node: Node): void => {
    const isHoisted =
      node.kind === "IdentDefs" && node.at(0).kind === "Sym" && node.at(0).symbol.has(SymbolFlag.hoisted);
    if (isRoutineDefinition(node) || isHoisted) note(node);
    else node.children.forEach(search);
  };
  search(code);
  for (const routine of routines) {
    const body = routine.routine?.body;
    if (body !== undefined && !context.services.isFrozen(routine.module)) note(body);
  }
  return (variable) => symbols.has(variable) || names.has(variable.name.key);
}

function statementsOf(node: Node): Node[] {
  return node.kind === "StmtList" ? node.children.flatMap(statementsOf) : [node];
}

const borrowingKinds = new Set(["cstring", "ptr", "pointer", "openArray", "lent", "var"]);

/** Whether later statements may need the locals of this one: its hidden variables, or what it lends to a global. */
function keepsLocals(node: Node): boolean {
  const definitions =
    node.kind === "VarSection" || node.kind === "LetSection" ? node.children : node.kind === "Asgn" ? [node] : [];
  return definitions.some(({ children }) => {
    const [name] = children;
    if (name?.kind === "Sym" && (isCursor(name.symbol) || isHiddenVariable(name.symbol))) return true;
    return (
      children.at(-1)?.kind !== "Empty" &&
      children.some(({ type }) => type !== undefined && borrowingKinds.has(type.kind))
    );
  });
}

/** A statement's temporaries end with it, if they can. */
function lowerModuleStatement(builder: Builder, node: Node): void {
  const first = builder.statements.length;
  builder.atModuleScope = true;
  lowerStatement(builder, node);
  if (builder.statements.length > first && !keepsLocals(node))
    builder.emit({ kind: "scope", body: builder.statements.splice(first) });
}

/** A C compiler's time grows faster than a function's length, so long top-level code is cut into parts. */
function cutIntoParts(statements: readonly Node[]): Node[][] {
  const parts: Node[][] = [];
  let canCut = true;
  for (const statement of statements) {
    const last = parts.at(-1);
    if (last === undefined || (canCut && last.length >= statementsInPart)) parts.push([statement]);
    else last.push(statement);
    canCut &&= !keepsLocals(statement);
  }
  return parts;
}

/** The routines that make up a module's top-level code, in order. */
export function moduleRoutines(context: Context, module: CheckedModule): Routine[] {
  const { modules, types, counted } = context.catalog;
  const span = { file: module.file, line: 1, column: 0, length: 0 };
  return memoized(modules, module.symbol, () => {
    const statements = statementsOf(module.body).filter((node) => !isRoutineDefinition(node));
    // A variable in a top-level block is a local if it can be, since only locals are moved from.
    const isSeen = module.frozen ? undefined : seenByRoutines(context, module.body, module.routines);
    let { checks } = context.services.settings;
    return (counted ? cutIntoParts(statements) : [statements]).map((part) => {
      const write = writeModulePart.bind(undefined, { module: module.symbol, statements: part, checks, isSeen });
      checks = part.findLast((node) => node.kind === "Pragma" && node.checks !== undefined)?.checks ?? checks;
      return generatedRoutine(module.symbol.name.text, routineType([], types.void), write, span);
    });
  });
}

interface ModulePart {
  readonly module: NimSymbol;
  readonly statements: readonly Node[];
  readonly checks: Checks;
  /** Undefined when any variable may be seen by routines, because their bodies are not checked yet. */
  readonly isSeen: ((variable: NimSymbol) => boolean) | undefined;
}

function writeModulePart({ module, statements, checks, isSeen }: ModulePart, builder: Builder): undefined {
  builder.isSeenByRoutines = isSeen ?? (() => true);
  builder.module = module;
  builder.frame.checks = checks;
  for (const statement of statements) lowerModuleStatement(builder, statement);
  return undefined;
}

function definesRoutine(node: Node): boolean {
  return isRoutineDefinition(node) || node.children.some(definesRoutine);
}

export function evaluationRoutine(context: Context, code: Node, owner: NimSymbol): Routine {
  const type = isVoid(code.type) ? undefined : valueType(code.checkedType);
  const lowered = context.catalog.types.of(type);
  const write = (builder: Builder): Local | undefined => {
    const hasRoutines = definesRoutine(code);
    builder.isSeenByRoutines = () => hasRoutines;
    const result =
      type === undefined || lowered.kind === "void"
        ? undefined
        : newLocal(lowered, builder.lifetimeOf(type), undefined, "result");
    builder.jumpable("block", (label) => {
      builder.frame.returnLabel = label;
      if (result === undefined || type === undefined) lowerStatement(builder, code);
      else store(builder, result, lowerAs(builder, code, type, true), result.lifetime, "assign", code);
    });
    return result;
  };
  return generatedRoutine(owner.name.text, routineType([], lowered), write, code.span);
}
