import type { NimSymbol } from "../../model/symbols.ts";
import type { Node } from "../../model/tree.ts";
import type { GenericParameterType, Type } from "../../model/types.ts";
import { type Identifier, identifier } from "../../source/identifier.ts";
import { type Context, newSymbol } from "../context.ts";
import { introduce } from "../scopes/declare.ts";
import { meaningsOf, visibleSymbols } from "../scopes/lookup.ts";
import { nameOf } from "../spelling.ts";

// In `proc first(m: Matrix): Matrix.T`, the class's name before a dot means the type that the parameter has.

function aliasName(name: Identifier): Identifier {
  return identifier(`${name.text}:bound`);
}

/** The name of the class or generic type that an implicit generic parameter stands for. */
function className({ constraint }: GenericParameterType): Identifier | undefined {
  return (
    constraint?.kind === "generic"
      ? constraint.declaration
      : constraint?.kind === "invocation"
        ? constraint.generic.declaration
        : constraint?.symbol
  )?.name;
}

export function declareBoundClass(context: Context, parameter: GenericParameterType, type: Type): void {
  const name = className(parameter);
  if (name === undefined || context.scope.own(aliasName(name).key).length > 0) return;
  const alias = newSymbol(context, "type", aliasName(name), parameter.declaration.span);
  alias.type = type;
  introduce(context, alias);
}

/** The symbol for what a class's name is bound to in the current routine, if it is. */
export function boundClassNamedBy(context: Context, node: Node): NimSymbol | undefined {
  const name = nameOf(node);
  const symbol =
    name === undefined || context.frame.owner.kind === "module" ? undefined : meaningsOf(context, node)?.[0]?.symbol;
  return name !== undefined && symbol?.kind === "type"
    ? visibleSymbols(context, aliasName(name))[0]?.symbol
    : undefined;
}
