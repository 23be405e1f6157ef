import { type Diagnostic, errorAt } from "../diagnostics/diagnostic.ts";
import { Node, treeDepthLimit } from "../model/tree.ts";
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

const mostLevelsForToken = 4;

export function parseModule(file: SourceFile, options?: SyntaxOptions): ParsedModule {
  const filtered = expandSourceFilter(file);
  const { tokens, faults } = tokenize(filtered.file, options);
  const cursor = new Cursor(tokens);
  const tree = parseBlockOfStatements(cursor, true);
  // No token adds more than a few levels, so most files need not be measured.
  if (tokens.length > treeDepthLimit / mostLevelsForToken)
    tree.children = tree.children.map((statement) => withBoundedDepth(statement, cursor));
  if (cursor.faults.length > 0) markFaulty(tree);
  const diagnostics = [...filtered.faults, ...faults, ...cursor.faults]
    .sort((left, right) => left.tokenIndex - right.tokenIndex)
    .map(({ span, kind, message }) => errorAt(span, kind, message));
  return { tree, diagnostics };
}

function isWithin(node: Node, levels: number): boolean {
  if (levels < 0) return false;
  for (const child of node.children) if (!isWithin(child, levels - 1)) return false;
  return true;
}

/** Nesting and chains have limits of their own, but chains within chains multiply them. */
function withBoundedDepth(statement: Node, cursor: Cursor): Node {
  if (isWithin(statement, treeDepthLimit - 1)) return statement;
  const { span } = statement;
  const message = `the tree is nested more than ${treeDepthLimit} deep`;
  cursor.faults.push({ kind: "ParTooDeep", span, message, tokenIndex: cursor.index });
  return new Node("Error", span, [], undefined, undefined);
}

/** The parser adds children to nodes that exist already, so the mark has to be set afterwards. */
function markFaulty(node: Node): void {
  node.children.forEach(markFaulty);
  node.faulty ||= node.children.some((child) => child.faulty);
}
