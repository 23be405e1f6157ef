import type { ReflectionServices } from "../../model/program.ts";
import { copyTree } from "../../model/tree.ts";
import type { Context } from "../context.ts";
import { bodyOf } from "../routines/bodies.ts";
import { generateSymbol } from "../scopes/declare.ts";
import { bindNameByRule } from "../templates/binding.ts";
import { substituteTemplate } from "../templates/expansion.ts";
import { typeToTree } from "./type-trees.ts";

/** The checker as macros see it. `current` gives the context of the expansion that is running. */
export function createReflection(current: () => Context): ReflectionServices {
  return {
    expandTemplate: (template, values) => copyTree(substituteTemplate(current(), template, values, new Map())),
    typeToTree: (type, style, span) => typeToTree(current(), type, style, span),
    implementationOf: (symbol) => {
      bodyOf(current(), symbol);
      return symbol.definition ?? (symbol.kind === "const" ? symbol.value : undefined);
    },
    generateSymbol: (kind, name, span) => generateSymbol(current(), kind, name, span),
    bindSymbol: (name, rule, span) => bindNameByRule(current(), name, span, rule),
  };
}
