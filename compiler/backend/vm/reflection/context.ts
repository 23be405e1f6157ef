import type { ProgramServices, ReflectionServices } from "../../../model/program.ts";
import type { Node } from "../../../model/tree.ts";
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

const depthLimit = 3000;

/** A deep copy of a tree that a macro has had its hands on, and so may hold a cycle. */
export function copyBuiltTree(node: Node, depth = 0): Node {
  if (depth > depthLimit) throw new Fault("SemCyclicTree", "the tree contains itself, or is nested too deeply");
  return node.withChildren(node.children.map((child) => copyBuiltTree(child, depth + 1)));
}
