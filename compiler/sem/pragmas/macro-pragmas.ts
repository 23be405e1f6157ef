import { RoutinePart } from "../../model/node-kinds.ts";
import { emptyNode, type Node, tree } from "../../model/tree.ts";
import type { Context } from "../context.ts";
import { changed } from "../context.ts";
import { conclude, type PendingCall, pendingCall, resolve } from "../expressions/calls.ts";
import type { Use } from "../expressions/expression.ts";
import { expandUnchecked } from "../macros/expansion.ts";
import { Operand } from "../overloads/operands.ts";
import type { Resolution } from "../overloads/resolution.ts";
import { isFaulty } from "../reporting.ts";
import { meaningsOf } from "../scopes/lookup.ts";
import { markUsed } from "../scopes/usage.ts";
import { asStatement } from "../statements/lists.ts";
import { checkTypeArgument } from "../types/applications.ts";
import { type Pragma, parsePragma } from "./pragma.ts";
import { isBuiltinPragma } from "./symbol-pragmas.ts";

export function isMacroPragma(context: Context, { key, head }: Pragma): boolean {
  if (isBuiltinPragma(key) && head.kind === "Ident") return false;
  const meanings = meaningsOf(context, head.kind === "BracketExpr" ? head.at(0) : head) ?? [];
  return meanings.some(
    ({ symbol }) => (symbol.kind === "macro" || symbol.kind === "template") && !symbol.attributes?.isPragma,
  );
}

export function macroPragmaCall({ node, head, values }: Pragma, subject: Node): Node {
  return tree("Call", node.span, [head, ...values, subject]);
}

export function withoutPragma(list: Node, { node }: Pragma): Node {
  const rest = list.children.filter((child) => child !== node);
  return rest.length === 0 ? emptyNode(list.span) : list.withChildren(rest);
}

/** The call of the first pragma in a list that is a macro or template and takes the definition. */
function firstMacroCall(
  context: Context,
  list: Node,
  rebuild: (rest: Node) => Node,
): { call: PendingCall; resolution: Resolution } | undefined {
  for (const pragma of list.children.map(parsePragma)) {
    if (!isMacroPragma(context, pragma)) continue;
    const node = macroPragmaCall(pragma, rebuild(withoutPragma(list, pragma)));
    const isGeneric = pragma.head.kind === "BracketExpr";
    const explicit = isGeneric
      ? pragma.head.children.slice(1).map((argument) => checkTypeArgument(context, argument))
      : undefined;
    const call = { ...pendingCall(context, node), operands: node.children.slice(1).map(Operand.written), explicit };
    const expanders = (meaningsOf(context, isGeneric ? pragma.head.at(0) : pragma.head) ?? []).filter(
      ({ symbol }) => (symbol.kind === "macro" || symbol.kind === "template") && !symbol.attributes?.isPragma,
    );
    const resolution = resolve(call, expanders);
    const isFaultyOperand = call.operands.some(
      ({ checkedSoFar }) => checkedSoFar !== undefined && isFaulty(checkedSoFar),
    );
    if (resolution.kind !== "none" || isFaultyOperand) return { call, resolution };
  }
  return undefined;
}

/** The checked result of a routine's first macro pragma. Undefined when it has none. */
export function expandRoutinePragmas(context: Context, node: Node, use: Use): Node | undefined {
  const list = node.at(RoutinePart.pragmas);
  const pushed =
    node.kind === "TemplateDef" || node.kind === "MacroDef"
      ? []
      : context.options.current.pragmas.filter((pragma) => isMacroPragma(context, parsePragma(pragma)));
  if (pushed.length === 0 && !list.children.some((pragma) => isMacroPragma(context, parsePragma(pragma))))
    return undefined;
  // What a pushed macro gives must not be handed to it again.
  const options = context.options.copy();
  options.change({ pragmas: options.current.pragmas.filter((pragma) => !pushed.includes(pragma)) });
  const all = tree("Pragma", list.span, [...list.children, ...pushed]);
  const found = firstMacroCall(pushed.length === 0 ? context : changed(context, { options }), all, (rest) =>
    node.withChildren(node.children.with(RoutinePart.pragmas, rest)),
  );
  return found && conclude({ ...found.call, use }, found.resolution);
}

function withName(definition: Node, rest: Node): Node {
  const name = definition.at(0);
  return definition.withChildren(
    definition.children.with(0, rest.kind === "Empty" ? name.at(0) : name.withChildren([name.at(0), rest])),
  );
}

/** The checked result of a variable's or constant's first macro pragma, which takes a section of that one definition. */
export function expandVariablePragmas(context: Context, section: Node, definition: Node): Node | undefined {
  if (definition.length !== 3 || definition.kind === "VarTuple" || definition.at(0).kind !== "PragmaExpr")
    return undefined;
  const found = firstMacroCall(context, definition.at(0).at(1), (rest) =>
    section.withChildren([withName(definition, rest.kind === "Empty" ? tree("Pragma", rest.span) : rest)]),
  );
  return found && asStatement(context, conclude({ ...found.call, use: "statement" }, found.resolution));
}

/** The definitions that a type's macro pragmas make of it, still unchecked. */
export function expandTypePragmas(context: Context, definition: Node): Node[] {
  if (definition.kind !== "TypeDef" || definition.length !== 3 || definition.at(0).kind !== "PragmaExpr")
    return [definition];
  const found = firstMacroCall(context, definition.at(0).at(1), (rest) => withName(definition, rest));
  if (found === undefined) return [definition];
  const { call, resolution } = found;
  const callee = resolution.kind === "chosen" && !resolution.best.isTainted ? resolution.best.symbol : undefined;
  if (callee === undefined || resolution.kind !== "chosen") return [conclude(call, resolution)];
  markUsed(context, callee, call.node.span);
  const { expansion } = expandUnchecked(call, resolution.best, callee);
  const flatten = (node: Node): Node[] =>
    node.kind === "StmtList" || node.kind === "TypeSection"
      ? node.children.flatMap(flatten)
      : expandTypePragmas(context, node);
  return flatten(expansion);
}
