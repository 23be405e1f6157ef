import type { HookKind } from "../model/program.ts";
import type { NimSymbol } from "../model/symbols.ts";
import type { Node } from "../model/tree.ts";
import type { Type } from "../model/types.ts";

export type RoutineOrigin =
  | { readonly kind: "declared"; readonly symbol: NimSymbol }
  /** Picks the override of a method. Its body depends on the whole program. */
  | { readonly kind: "dispatcher"; readonly method: NimSymbol }
  /** A hook lifted from the parts of a type. */
  | { readonly kind: "hook"; readonly type: Type; readonly hook: HookKind }
  /** Top-level code, or a tree that is evaluated at compile time. */
  | { readonly kind: "code"; readonly tree: Node; readonly owner: NimSymbol };
