import type { NimSymbol } from "../model/symbols.ts";
import type { External } from "./types.ts";

export function externalOf(symbol: NimSymbol | undefined): External | undefined {
  const attributes = symbol?.attributes;
  if (symbol === undefined || attributes === undefined) return undefined;
  const { externalName, header, dynlib } = attributes;
  const noDeclaration = attributes.noDeclaration === true;
  const imported =
    attributes.imported ?? (header !== undefined && !attributes.exportedToTarget ? "importc" : undefined);
  if (imported === undefined && externalName === undefined && !attributes.exportedToTarget) return undefined;
  return { name: externalName ?? symbol.name.text, imported, header, noDeclaration, dynlib };
}
