import type { NimSymbol } from "../../model/symbols.ts";
import type { Node } from "../../model/tree.ts";
import type { Type } from "../../model/types.ts";
import { renderTree } from "../../syntax/renderer.ts";
import { type TypeTextOptions, typeStructureToString, typeToString } from "../../syntax/type-text.ts";
import type { Context } from "../context.ts";
import { shownEffects } from "../effects/routine-effects.ts";
import { placeText } from "../reporting.ts";
import { isSymbolChoice } from "../spelling.ts";

function textOptions(context: Context): TypeTextOptions {
  return { renderValue: renderTree, inferredEffects: (routine) => shownEffects(context, routine) };
}

export function describeType(context: Context, type: Type | undefined): string {
  return typeToString(type ?? context.builtins.void, textOptions(context));
}

/** `Name = structure`, where the name alone would hide what matters. */
export function describeTypeInFull(context: Context, type: Type): string {
  const name = describeType(context, type);
  const isTransparent = type.kind === "proc" || (type.kind === "int" && type.symbol?.magic === undefined);
  if (!isTransparent || type.symbol === undefined || type.instance !== undefined) return name;
  return `${name} = ${typeStructureToString(type, textOptions(context))}`;
}

export function describeSymbolType(context: Context, symbol: NimSymbol): string {
  return describeType(context, symbol.type);
}

/** The type of a checked expression; for an overloaded name, all of them. */
export function describeTypeOf(context: Context, node: Node): string {
  if (!isSymbolChoice(node)) return describeType(context, node.type);
  return node.children.map((choice) => describeType(context, choice.symbol.type)).join(" | ");
}

/** `[proc declared in file.nim(line, column)]`. */
export function describeDeclaration(context: Context, symbol: NimSymbol): string {
  return `[${symbol.kind} declared in ${placeText(context, symbol.span)}]`;
}

/** `module.Name [type declared in …]`. */
export function describeTypeWithPlace(context: Context, type: Type): string {
  const { symbol } = type;
  if (symbol === undefined) return describeType(context, type);
  return `${symbol.module.name.text}.${symbol.name.text} ${describeDeclaration(context, symbol)}`;
}

/** `module.name(parameters)`. */
export function describeRoutine(context: Context, routine: NimSymbol): string {
  const parameters = routine.type?.kind === "proc" ? routine.type.parameters : [];
  const list = parameters.map(({ name, type }) => `${name.text}: ${describeType(context, type)}`).join(", ");
  return `${routine.module.name.text}.${routine.name.text}(${list})`;
}
