import type { Node } from "../../../compiler/model/tree.ts";
import { parseModule } from "../../../compiler/syntax/parser.ts";
import { renderTree } from "../../../compiler/syntax/renderer.ts";
import { derive } from "../grammar.ts";
import { mutated } from "../mutate.ts";
import { type FuzzTarget, nimSources, type Surroundings } from "../target.ts";
import { nimGrammar } from "./nim-grammar.ts";

const parse = (text: string): ReturnType<typeof parseModule> => parseModule({ path: "/fuzz.nim", text });

/** These only group: the renderer may add parentheses, and puts a body of one statement on a line of its own. */
const groups = new Set(["Par", "StmtList", "StmtListExpr", "RecList"]);
/** Which of the two the parser gives depends only on such grouping. */
const statementKinds: Readonly<Record<string, string>> = {
  IfExpr: "IfStmt",
  ElifExpr: "ElifBranch",
  ElseExpr: "Else",
  StmtListExpr: "StmtList",
};

const isList = ({ kind }: Node): boolean => kind === "StmtList" || kind === "StmtListExpr";
const statementsOf = (node: Node): Node[] => (isList(node) ? node.children.flatMap(statementsOf) : [node]);

/** What must survive rendering: everything but comments and grouping. */
function shapeOf(node: Node): string {
  if (node.kind === "CommentStmt") return "";
  const parts = (isList(node) ? statementsOf(node) : node.children).map(shapeOf).filter(Boolean);
  if (groups.has(node.kind) && parts.length <= 1) return parts[0] ?? "(Empty)";
  if (node.kind === "Ident") return node.identifier.text;
  if (node.payload === undefined) return `(${[statementKinds[node.kind] ?? node.kind, ...parts].join(" ")})`;
  return `${node.kind}:${JSON.stringify(Object.is(node.payload, -0) ? "-0" : String(node.payload))}`;
}

/** A closing bracket or an `else` on an indented line ends a body before its first statement. No other text does. */
function hasEmptyBody(node: Node): boolean {
  return node.children.some((child) => (child.kind === "StmtList" && child.length === 0) || hasEmptyBody(child));
}

function checkRoundTrip(tree: Node, text: string): void {
  const again = parse(text);
  const [fault] = again.diagnostics;
  // What the renderer adds may take a tree that is near the nesting limit past it.
  if (fault?.kind === "ParTooDeep") return;
  if (fault !== undefined) throw new Error(`the rendering does not parse: ${fault.message}\n${text}`);
  const [before, after] = [shapeOf(tree), shapeOf(again.tree)];
  if (before !== after) throw new Error(`the rendering has another tree\n${text}\nbefore: ${before}\nafter:  ${after}`);
}

export function nimTarget(surroundings: Surroundings): FuzzTarget {
  const files = nimSources(surroundings, "compiler/lib", "tests/lang", "tests/stdlib");
  const statements = files.flatMap((text) => text.split(/(?<=\n\n)(?=[a-z])/));
  return {
    generate: (random) =>
      mutated(() => (random.oneIn(4) ? random.pick(statements) : derive(nimGrammar, "module", random)), random),
    run(input) {
      const { tree, diagnostics } = parse(input);
      const text = renderTree(tree);
      if (diagnostics.length === 0 && !hasEmptyBody(tree)) checkRoundTrip(tree, text);
      return diagnostics.length === 0;
    },
  };
}
