import { type Diagnostic, errorAt } from "../diagnostics/diagnostic.ts";
import type { Node } from "../model/tree.ts";
import type { SourceFile } from "../source/span.ts";
import { Cursor } from "./cursor.ts";
import { type SyntaxOptions, tokenize } from "./lexer.ts";
import { parseBlockOfStatements } from "./parse-statement.ts";
import { expandSourceFilter } from "./source-filter.ts";

export type { SyntaxOptions };

export interface ParsedModule {
  /** A `StmtList`. A statement with a syntax error is an `Error` node without a diagnostic of its own. */
  readonly tree: Node;
  /** In the order of the source. */
  readonly diagnostics: Diagnostic[];
}

export function parseModule(file: SourceFile, options?: SyntaxOptions): ParsedModule {
  const filtered = expandSourceFilter(file);
  const { tokens, faults } = tokenize(filtered.file, options);
  const cursor = new Cursor(tokens);
  const tree = parseBlockOfStatements(cursor, true);
  if (cursor.faults.length > 0) markFaulty(tree);
  const diagnostics = [...filtered.faults, ...faults, ...cursor.faults]
    .sort((left, right) => left.tokenIndex - right.tokenIndex)
    .map(({ span, kind, message }) => errorAt(span, kind, message));
  return { tree, diagnostics };
}

/** The parser adds children to nodes that exist already, so the mark has to be set afterwards. */
function markFaulty(node: Node): void {
  node.children.forEach(markFaulty);
  node.faulty ||= node.children.some((child) => child.faulty);
}
