// A routine whose `dynlib` is computed at run time calls through a global, which is set before its module runs.
import type { NimSymbol } from "../../model/symbols.ts";
import { type Node, stringNode } from "../../model/tree.ts";
import { representationOf } from "../../model/type-queries.ts";
import type { Builder } from "../build/builder.ts";
import { lowerExpression } from "../build/expressions.ts";
import { generatedRoutine, routineOf, routineType } from "../declarations.ts";
import type { Global, Local } from "../entities.ts";
import { operation, text } from "../make.ts";

/** `source` gives the library's name, or is a call that gives the address, with the routine's name put in last. */
function writeLoader(pointer: Global, source: Node, builder: Builder): undefined {
  const { symbol } = pointer;
  const name = symbol.attributes?.externalName ?? symbol.name.text;
  const isLibraryName = representationOf(source.checkedType).kind === "string";
  const named = (): Node =>
    source.withChildren(source.children.with(-1, stringNode(name, source.span, source.at(-1).type)));
  const address = isLibraryName
    ? builder.call(
        builder.systemRoutine("loadSymbol"),
        [lowerExpression(builder, source), text(builder.types.cstring, name)],
        "maybe",
      )
    : lowerExpression(builder, named());
  builder.assign(pointer, operation(pointer.type, "reinterpret", address));
  return undefined;
}

export function writeDynamicImport(
  symbol: NimSymbol,
  source: Node,
  builder: Builder,
  parameters: readonly Local[],
): Local | undefined {
  const { context, types } = builder;
  const { type, name } = routineOf(context, symbol);
  if (type.variadic || !builder.counted) {
    builder.error(
      source.span,
      "SemInvalidDynlib",
      "a computed 'dynlib' is only for routines without 'varargs', in programs that are compiled to C",
    );
    return undefined;
  }
  const pointer: Global = { kind: "global", name, type, external: undefined, symbol };
  const loader = generatedRoutine(
    `load_${name}`,
    routineType([], types.void),
    writeLoader.bind(undefined, pointer, source),
    symbol.span,
  );
  context.catalog.initializers.set(pointer, loader);
  const result = builder.call(pointer, [...parameters], "maybe");
  return type.result.kind === "void" ? undefined : result;
}
