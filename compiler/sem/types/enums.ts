import { type NimSymbol, SymbolFlag } from "../../model/symbols.ts";
import type { Node } from "../../model/tree.ts";
import { ordinalBounds, representationOf } from "../../model/type-queries.ts";
import type { EnumType } from "../../model/types.ts";
import { checkConstant } from "../constants/evaluate.ts";
import { type Context, isTopLevel } from "../context.ts";
import { addToTable } from "../modules/module-state.ts";
import { applyPragmas } from "../pragmas/symbol-pragmas.ts";
import { isFaulty, reportError } from "../reporting.ts";
import { declare, defineSymbol, reportRedefinition, splitName } from "../scopes/declare.ts";
import type { TypeOrigin } from "./type-sections.ts";

export function checkEnumType(context: Context, node: Node, origin: TypeOrigin): EnumType {
  const { symbol, instance } = origin;
  const type: EnumType = { kind: "enum", id: symbol.id, fields: [], symbol, instance };
  origin.publish(type);
  const byName = new Map<string, NimSymbol>();
  for (const item of node.children.slice(1)) {
    if (item.kind === "CommentStmt") continue;
    const name = splitName(item.kind === "EnumFieldDef" ? item.at(0) : item);
    const field = defineSymbol(context, name, "enumField");
    const previous = type.fields.at(-1);
    field.type = type;
    field.owner = symbol;
    field.flags |= symbol.flags & SymbolFlag.exported;
    field.position = previous === undefined ? 0 : previous.position + 1;
    if (item.kind === "EnumFieldDef") applyFieldValue(context, field, checkConstant(context, item.at(1)));
    if (previous !== undefined && field.position <= previous.position) {
      reportError(
        context,
        (item.children[1] ?? field).span,
        "SemInvalidOrderInEnum",
        `invalid order in enum '${field.name.text}'`,
      );
    }
    applyPragmas(context, field, name.pragmas);
    type.fields.push(field);
    const twin = byName.get(field.name.key);
    byName.set(field.name.key, field);
    if (twin !== undefined) reportRedefinition(context, field, twin);
    else if (!symbol.has(SymbolFlag.pure)) declare(context, field);
    else if (!context.module.frozen || isTopLevel(context)) addToTable(context.module.pureEnumFields, field);
  }
  return type;
}

/** A field may be given its ordinal, its text, or a tuple of both. */
function applyFieldValue(context: Context, field: NimSymbol, value: Node): void {
  if (isFaulty(value)) return;
  const isPair = value.kind === "TupleConstr" && value.length === 2;
  for (const [index, item] of (isPair ? value.children : [value]).entries()) {
    const part = item.kind === "ExprColonExpr" ? item.at(1) : item;
    const { kind } = representationOf(part.checkedType);
    if ((kind === "string" || kind === "cstring") && (!isPair || index === 1)) field.value = part;
    else if (ordinalBounds(part.checkedType) !== undefined) field.position = Number(part.integer);
    else reportError(context, part.span, "SemExpectedOrdinal", "ordinal type expected");
  }
}
