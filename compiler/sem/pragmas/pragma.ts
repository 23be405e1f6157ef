import { callKinds } from "../../model/node-kinds.ts";
import type { Node } from "../../model/tree.ts";
import type { Type } from "../../model/types.ts";
import { ignoreStyle } from "../../source/identifier.ts";
import { renderTree } from "../../syntax/renderer.ts";
import { checkConstant } from "../constants/evaluate.ts";
import type { Context } from "../context.ts";
import { fit } from "../overloads/implicit-conversion.ts";
import { fail, isFaulty, reportError } from "../reporting.ts";
import { nameOf, plainName } from "../spelling.ts";

/** One entry of a pragma list, taken apart. */
export interface Pragma {
  readonly node: Node;
  /** What names it. For `hint[Name]: on`, the whole subscript. */
  readonly head: Node;
  /** By `ignoreStyle`. Empty when the head is no name. */
  readonly key: string;
  readonly values: readonly Node[];
}

export function parsePragma(node: Node): Pragma {
  const hasValues = (node.kind === "ExprColonExpr" || callKinds.has(node.kind)) && node.length > 0;
  const head = hasValues ? node.at(0) : node;
  const name = nameOf(head.kind === "BracketExpr" ? head.at(0) : head);
  const key = node.kind === "Cast" ? "cast" : ignoreStyle(name === undefined ? "" : plainName(name).text);
  return { node, head, key, values: node.kind === "Cast" ? [node.at(1)] : hasValues ? node.children.slice(1) : [] };
}

/** What `{.pragma: name, ….}` defined. */
function aliasOf({ module, root, friends, library }: Context, key: string): readonly Node[] | undefined {
  const own = module.userPragmas.get(key) ?? root.userPragmas.get(key);
  if (own !== undefined || friends.length === 0) return own;
  return friends
    .map((friend) => library.modules.get(friend)?.userPragmas.get(key))
    .find((found) => found !== undefined);
}

/** The entries of a list, with aliases replaced by what they stand for. */
export function parsePragmas(context: Context, nodes: readonly Node[], depth = 0): Pragma[] {
  const pragmas: Pragma[] = [];
  nodes.forEach((node) => {
    if (node.kind === "Empty") return;
    const pragma = parsePragma(node);
    const alias = aliasOf(context, pragma.key);
    if (alias === undefined || depth > 100) pragmas.push(pragma);
    else pragmas.push(...parsePragmas(context, alias, depth + 1));
  });
  return pragmas;
}

export function invalidPragma(context: Context, { node }: Pragma): Node {
  return fail(context, node, "SemInvalidPragma", `invalid pragma: ${renderTree(node)}`);
}

/** The constant that a pragma was given, converted to a type. Undefined when there is none, or after an error. */
function constantValue(context: Context, pragma: Pragma, type: Type, index = 0): Node["payload"] {
  const written = pragma.values[index];
  if (written === undefined) return undefined;
  if (typeof written.payload === "string" && type.kind === "string") return written.payload;
  const value = checkConstant(context, written, (inner, checked) => fit(inner, type, checked));
  return isFaulty(value) ? undefined : value.payload;
}

export function optionalText(context: Context, pragma: Pragma, index = 0): string | undefined {
  const value = constantValue(context, pragma, context.builtins.string, index);
  return typeof value === "string" ? value : undefined;
}

export function requiredText(context: Context, pragma: Pragma): string {
  if (pragma.values.length === 0)
    reportError(context, pragma.node.span, "SemStringLiteralExpected", "string literal expected");
  return optionalText(context, pragma) ?? "";
}

export function requiredInteger(context: Context, pragma: Pragma): number | undefined {
  if (pragma.values.length === 0)
    reportError(context, pragma.node.span, "SemIntLiteralExpected", "integer literal expected");
  const value = constantValue(context, pragma, context.builtins.int);
  return typeof value === "bigint" ? Number(value) : undefined;
}

/** `on` or `off`. Undefined after an error. */
export function switchValue(context: Context, pragma: Pragma): boolean | undefined {
  if (pragma.values.length === 0) invalidPragma(context, pragma);
  const value = constantValue(context, pragma, context.builtins.bool);
  return typeof value === "bigint" ? value !== 0n : undefined;
}

/** The entries of `raises: [A, B]` or `raises: A`. */
export function listedValues({ values }: Pragma): readonly Node[] {
  return values.flatMap((value) => (value.kind === "Bracket" || value.kind === "Curly" ? value.children : [value]));
}
