// Code outside all routines: a module's, or a tree's that is evaluated at compile time.

import { layoutOf } from "../../model/layout.ts";
import { routineDefinitionKinds } from "../../model/node-kinds.ts";
import type { CheckedModule } from "../../model/program.ts";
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

const largestOnStack = 4096;

function isRoutineDefinition({ kind }: Node): boolean {
  return (routineDefinitionKinds.has(kind) && kind !== "TemplateDef") || kind === "Lambda" || kind === "Do";
}

/** The variables that routines mention. Generic ones, which may be instantiated later, only go by name. */
function seenByRoutines(
  builder: Builder,
  code: Node,
  routines: readonly NimSymbol[],
): (variable: NimSymbol) => boolean {
  const symbols = new Set<NimSymbol>();
  const names = new Set<string>();
  const note = (node: Node): void => {
    if (node.kind === "Sym") symbols.add(node.symbol);
    else if (node.kind === "Ident") names.add(node.identifier.key);
    for (const child of node.children) note(child);
  };
  const search = (node: Node): void => {
    const isHoisted =
      node.kind === "IdentDefs" && node.at(0).kind === "Sym" && node.at(0).symbol.has(SymbolFlag.hoisted);
    if (isRoutineDefinition(node) || isHoisted) note(node);
    else for (const child of node.children) search(child);
  };
  search(code);
  for (const routine of routines) {
    const body = routine.routine?.body;
    if (body !== undefined && !builder.context.services.isFrozen(routine.module)) note(body);
  }
  return (variable) => symbols.has(variable) || names.has(variable.name.key);
}

/** Each statement gets a scope for its temporaries, unless it defines something that may borrow from them. */
function lowerModuleStatement(builder: Builder, node: Node): void {
  if (node.kind === "StmtList") {
    for (const child of node.children) lowerModuleStatement(builder, child);
    return;
  }
  builder.atModuleScope = true;
  const first = builder.statements.length;
  lowerStatement(builder, node);
  const mayBorrow = (part: Node): boolean =>
    part.type !== undefined && ["cstring", "ptr", "pointer", "openArray", "lent", "var"].includes(part.type.kind);
  const definitions =
    node.kind === "VarSection" || node.kind === "LetSection" ? node.children : node.kind === "Asgn" ? [node] : [];
  const names = definitions.flatMap(({ children: [name] }) => (name?.kind === "Sym" ? [name.symbol] : []));
  if (
    names.some((name) => isCursor(name) || isHiddenVariable(name)) ||
    definitions.some((definition) => definition.children.some(mayBorrow))
  )
    return;
  if (builder.statements.length > first) builder.emit({ kind: "scope", body: builder.statements.splice(first) });
}

export function moduleRoutine(context: Context, module: CheckedModule): Routine {
  const { modules, types } = context.catalog;
  const write = (builder: Builder): undefined => {
    const { intBits } = builder.context.services.settings;
    // A variable in a top-level block is a local if it can be, since only locals are moved from.
    const isSeen = module.frozen ? () => true : seenByRoutines(builder, module.body, module.routines);
    builder.needsGlobal = (variable) =>
      isSeen(variable) ||
      (variable.type !== undefined && (layoutOf(variable.type, intBits)?.size ?? 0) > largestOnStack);
    builder.module = module.symbol;
    lowerModuleStatement(builder, module.body);
    return undefined;
  };
  const span = { file: module.file, line: 1, column: 0, length: 0 };
  return memoized(modules, module.symbol, () =>
    generatedRoutine(module.symbol.name.text, routineType([], types.void), write, span),
  );
}

function definesRoutine(node: Node): boolean {
  return isRoutineDefinition(node) || node.children.some(definesRoutine);
}

export function evaluationRoutine(context: Context, code: Node, owner: NimSymbol): Routine {
  const type = isVoid(code.type) ? undefined : valueType(code.checkedType);
  const lowered = context.catalog.types.of(type);
  const write = (builder: Builder): Local | undefined => {
    const hasRoutines = definesRoutine(code);
    builder.needsGlobal = () => hasRoutines;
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
