// The one adapter around sexpr-plus. That library knows neither JSON's escapes nor atoms with `'` or `;`, and recurses
// without a bound. So it is given the structure only: each atom and string is first replaced by its number.
import { createRequire } from "node:module";

export type Sexp =
  | { readonly kind: "atom" | "string"; readonly text: string }
  | { readonly kind: "list"; readonly items: readonly Sexp[]; readonly fields: ReadonlyMap<string, Sexp> };

export class SexpError extends Error {}

type LibraryNode = { type: "list"; content: LibraryNode[] } | { type: "atom"; content: string };

const maximumDepth = 200;
const maximumLength = 2 ** 20;
const tokenPattern = /[()]|"(?:[^"\\]|\\.)*"|[^\s()"]+|"/gs;
const escapes: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", b: "\b", f: "\f", v: "\v", e: "\x1b" };

function readString(token: string): string {
  return token
    .slice(1, -1)
    .replace(/\\(?:u([0-9a-fA-F]{4})|x([0-9a-fA-F]{2})|(.))/gs, (_whole, wide, narrow, other) => {
      return other === undefined ? String.fromCharCode(Number.parseInt(wide ?? narrow, 16)) : (escapes[other] ?? other);
    });
}

function convert(node: LibraryNode, leaves: readonly Sexp[]): Sexp {
  if (node.type === "atom") return leaves[Number(node.content)] ?? { kind: "atom", text: "nil" };
  const items: Sexp[] = [];
  const fields = new Map<string, Sexp>();
  let key: string | undefined;
  for (const child of node.content.map((inner) => convert(inner, leaves))) {
    if (key !== undefined) {
      fields.set(key, child);
      key = undefined;
    } else if (child.kind === "atom" && /^:./.test(child.text)) key = child.text;
    else items.push(child);
  }
  if (key !== undefined) throw new SexpError(`the key ${key} has no value`);
  return { kind: "list", items, fields };
}

/** Reads the list that a text starts with, and gives what follows it. */
export function readSexp(text: string): { readonly sexp: Sexp; readonly rest: string } {
  if (text.length > maximumLength) throw new SexpError(`a report may have at most ${maximumLength / 2 ** 20} MiB`);
  const leaves: Sexp[] = [];
  const skeleton: string[] = [];
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(tokenPattern)) {
    if (depth === 0 && token !== "(") break;
    if (token === '"') throw new SexpError("a string is never closed");
    if (token === "(" || token === ")") {
      depth += token === "(" ? 1 : -1;
      skeleton.push(token);
    } else {
      skeleton.push(String(leaves.length));
      leaves.push(token.startsWith('"') ? { kind: "string", text: readString(token) } : { kind: "atom", text: token });
    }
    if (depth > maximumDepth) throw new SexpError(`lists are nested more than ${maximumDepth} deep`);
    if (depth > 0) continue;
    // Loaded on first use, since most suites have no S-expressions.
    const library: { parse(text: string): [LibraryNode] } = createRequire(import.meta.url)("sexpr-plus");
    return { sexp: convert(library.parse(skeleton.join(" "))[0], leaves), rest: text.slice(index + 1).trim() };
  }
  throw new SexpError(depth > 0 ? "a parenthesis is never closed" : "a report must start with '('");
}

export function printSexp(sexp: Sexp): string {
  if (sexp.kind !== "list") return sexp.kind === "atom" ? sexp.text : JSON.stringify(sexp.text);
  const fields = [...sexp.fields].map(([key, value]) => `${key} ${printSexp(value)}`);
  return `(${[...sexp.items.map(printSexp), ...fields].join(" ")})`;
}
