import { symbolChoiceKinds } from "../model/node-kinds.ts";
import type { Node } from "../model/tree.ts";
import type { Identifier } from "../source/identifier.ts";
import { identifier } from "../source/identifier.ts";

// The names that trees spell, and those that templates make unique.

/** The name that a node spells, if it is one. */
export function nameOf(node: Node): Identifier | undefined {
  switch (node.kind) {
    case "Ident":
      return node.identifier;
    case "Sym":
      return node.symbol.name;
    case "OpenSymChoice":
    case "ClosedSymChoice":
      return node.length === 0 ? undefined : nameOf(node.at(0));
    case "AccQuoted": {
      if (node.length === 1 && node.at(0).kind !== "StrLit") return nameOf(node.at(0));
      const parts = node.children.map((part) => {
        const isLiteral = typeof part.payload === "bigint" || typeof part.payload === "string";
        const name = isLiteral ? undefined : nameOf(part);
        return isLiteral ? String(part.payload) : name && plainName(name).text;
      });
      return parts.length === 0 || parts.includes(undefined) ? undefined : identifier(parts.join(""));
    }
    default:
      return undefined;
  }
}

const generatedMarker = "`gensym";

export function generatedName(name: Identifier, expansion: number): Identifier {
  return identifier(`${name.text}${generatedMarker}${expansion}`);
}

/** For fields and named arguments, which a template's renaming must not touch. */
export function plainName(name: Identifier): Identifier {
  const end = name.text.indexOf(generatedMarker);
  return end < 0 ? name : identifier(name.text.slice(0, end));
}

export function isNamed(node: Node, key: string): boolean {
  return nameOf(node)?.key === key;
}

export function isSymbolChoice(node: Node): boolean {
  return symbolChoiceKinds.has(node.kind);
}
