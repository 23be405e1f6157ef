import type { ProgramServices, ReflectionServices } from "../../../model/program.ts";
import { type Node, treeDepthLimit } from "../../../model/tree.ts";
import type { Host } from "../../../source/host.ts";
import type { Span } from "../../../source/span.ts";
import { Fault } from "../values.ts";

/** What the intrinsics of `std/macros` can reach. */
export interface MacroContext {
  readonly services: ProgramServices;
  readonly reflection: ReflectionServices;
  readonly host: Host;
  readonly mainPath: string;
  /** Checked arguments, which a macro must copy before it changes them. */
  readonly locked: WeakSet<Node>;
  /** The call of the running macro. */
  callSite(): Node | undefined;
  /** The innermost running place outside the library. */
  userSpan(): Span;
}

/** A subtree counts each time that it is used, so a few steps of a macro can exceed any memory. */
const nodeLimit = 2_000_000;

/** A deep copy of a tree that a macro has had its hands on, and so may hold a cycle. */
export function copyBuiltTree(root: Node): Node {
  // A cycle soon leads below any depth, so shallow nodes need no bookkeeping.
  const deepAncestors = new Set<Node>();
  let nodes = 0;
  const copy = (node: Node, depth: number): Node => {
    if (depth > treeDepthLimit)
      throw new Fault("SemNestingTooDeep", `the tree is nested more than ${treeDepthLimit} deep`);
    if (++nodes > nodeLimit) throw new Fault("VmOutOfMemory", `the tree has more than ${nodeLimit} nodes`);
    const isDeep = depth > 100;
    if (isDeep && deepAncestors.has(node)) throw new Fault("SemCyclicTree", "the tree contains itself");
    if (isDeep) deepAncestors.add(node);
    const children = node.children.map((child) => copy(child, depth + 1));
    if (isDeep) deepAncestors.delete(node);
    return node.withChildren(children);
  };
  return copy(root, 0);
}
