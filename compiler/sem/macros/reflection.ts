import type { ReflectionServices } from "../../model/program.ts";
import { type NimSymbol, SymbolFlag } from "../../model/symbols.ts";
import { copyTree, type Node } from "../../model/tree.ts";
import type { Context } from "../context.ts";
import { bodyOf } from "../routines/bodies.ts";
import { checkedName, generateSymbol, splitName } from "../scopes/declare.ts";
import { bindNameByRule } from "../templates/bound-names.ts";
import { substituteTemplate } from "../templates/expansion.ts";
import { typeToTree } from "./type-trees.ts";

/** The object behind `ref object` shares its reference's definition, and shows only its own part of that. */
function definitionOf(symbol: NimSymbol): Node | undefined {
  const { definition } = symbol;
  const isPointee = symbol.has(SymbolFlag.anonymous) && definition?.kind === "TypeDef";
  const object = isPointee ? definition.at(2).children[0] : undefined;
  if (definition === undefined || object?.kind !== "ObjectTy") return definition;
  return definition.withChildren([checkedName(symbol, splitName(definition.at(0)).pragmas), definition.at(1), object]);
}

/** The checker as macros see it. `current` gives the context of the expansion that is running. */
export function createReflection(current: () => Context): ReflectionServices {
  return {
    expandTemplate: (template, values) => {
      const body = substituteTemplate(current(), template, values, new Map());
      return copyTree(body.kind === "StmtList" && body.length === 1 ? body.at(0) : body);
    },
    typeToTree: (type, style, span) => typeToTree(current(), type, style, span),
    implementationOf: (symbol) => {
      bodyOf(current(), symbol);
      return symbol.kind === "const" ? symbol.value : definitionOf(symbol);
    },
    generateSymbol: (kind, name, span) => generateSymbol(current(), kind, name, span),
    bindSymbol: (name, rule, span) => bindNameByRule(current(), name, span, rule),
  };
}
