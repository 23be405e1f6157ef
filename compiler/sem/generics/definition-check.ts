import { callKinds, RoutinePart, routineDefinitionKinds } from "../../model/node-kinds.ts";
import type { NimSymbol } from "../../model/symbols.ts";
import type { Node } from "../../model/tree.ts";
import { type Context, isFrozen } from "../context.ts";
import { signatureOf } from "../routines/routine.ts";
import { splitName } from "../scopes/declare.ts";
import { meaningsOf } from "../scopes/lookup.ts";
import { markMentioned, undeclaredIdentifier } from "../scopes/usage.ts";
import { nameOf } from "../spelling.ts";

/**
 * Finds the undeclared names in a generic routine's body before any instance exists, and counts the others as used.
 * It errs towards silence: wherever a template or macro might declare a name, nothing is reported.
 */
export function checkGenericBody(context: Context, routine: NimSymbol, body: Node): void {
  const local = new Set(["result", "_", ...signatureOf(routine).parameters.map(({ name }) => name.key)]);
  const declareName = (node: Node): void => {
    const { name } = splitName(node.kind === "EnumFieldDef" ? node.at(0) : node);
    if (name.kind === "VarTuple") name.children.forEach(declareName);
    else local.add(nameOf(name)?.key ?? "");
  };
  let mayHaveInjections = false;
  const unknown: Node[] = [];

  const visitName = (node: Node, isLenient: boolean): void => {
    const name = nameOf(node);
    if (name === undefined || local.has(name.key)) return;
    const meanings = meaningsOf(context, node) ?? [];
    for (const { symbol } of meanings) markMentioned(context, symbol);
    if (
      meanings.some(
        ({ symbol }) => (symbol.kind === "template" || symbol.kind === "macro") && !isFrozen(context.library, symbol),
      )
    )
      mayHaveInjections = true;
    if (meanings.length === 0 && !isLenient && !mayHaveInjections) unknown.push(node);
  };
  const visitAll = (nodes: readonly Node[], isLenient: boolean): void => {
    for (const node of nodes) visit(node, isLenient);
  };
  const visit = (node: Node, isLenient: boolean): void => {
    switch (node.kind) {
      case "Ident":
      case "Sym":
      case "AccQuoted":
      case "OpenSymChoice":
      case "ClosedSymChoice":
        visitName(node, isLenient);
        return;
      case "DotExpr":
        visit(node.at(0), isLenient);
        visit(node.at(1), true);
        return;
      case "ExprColonExpr":
      case "ExprEqExpr":
        visit(node.at(0), true);
        visit(node.at(1), isLenient);
        return;
      case "IdentDefs":
      case "VarTuple":
      case "ConstDef":
      case "ForStmt":
      case "TypeDef":
        node.children.slice(0, node.kind === "TypeDef" ? 1 : -2).forEach(declareName);
        visitAll(node.children.slice(-2), isLenient || node.kind === "TypeDef");
        return;
      case "FormalParams":
        // The result's type may name the parameters.
        visitAll([...node.children.slice(1), ...node.children.slice(0, 1)], isLenient);
        return;
      case "CurlyExpr":
        // The braces after a parameter's type hold predicates, which are no names.
        visit(node.at(0), isLenient);
        visitAll(node.children.slice(1), true);
        return;
      case "MixinStmt":
      case "EnumTy":
        node.children.forEach(declareName);
        return;
      case "BlockStmt":
      case "BlockExpr":
        declareName(node.at(0));
        visit(node.at(1), isLenient);
        return;
      case "WhenStmt":
      case "Pragma":
      case "TypeSection":
      case "ExceptBranch":
      case "StaticStmt":
        if (node.kind === "ExceptBranch" && node.at(0).kind === "Infix") declareName(node.at(0).at(2));
        visitAll(node.children, true);
        return;
      default:
    }
    if (routineDefinitionKinds.has(node.kind) || node.kind === "Lambda" || node.kind === "Do") {
      declareName(node.at(RoutinePart.name));
      visitAll(
        node.children.slice(1),
        isLenient || node.kind === "TemplateDef" || node.kind === "MacroDef" || node.at(RoutinePart.pragmas).length > 0,
      );
      return;
    }
    if (!callKinds.has(node.kind) || node.length === 0) {
      visitAll(node.children, isLenient);
      return;
    }
    const head = node.at(0).kind === "BracketExpr" ? node.at(0).at(0) : node.at(0);
    const callees = meaningsOf(context, head.kind === "DotExpr" ? head.at(1) : head) ?? [];
    const takesTrees =
      local.has(nameOf(head)?.key ?? "") ||
      callees.length === 0 ||
      callees.some(({ symbol }) => symbol.routine?.takesUntyped);
    visit(
      node.at(0),
      isLenient || node.kind === "Infix" || node.kind === "Prefix" || (takesTrees && head.kind === "DotExpr"),
    );
    visitAll(node.children.slice(1), isLenient || takesTrees);
    if (takesTrees && node.at(-1).kind === "StmtList") mayHaveInjections = true;
  };
  visit(body, false);
  for (const node of unknown.slice(0, 1)) undeclaredIdentifier(context, node, nameOf(node) ?? routine.name);
}
