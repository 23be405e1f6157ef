import type { NimSymbol } from "../model/symbols.ts";
import type { Builder } from "./build/builder.ts";
import type { Local } from "./entities.ts";

/** Emits a routine's statements, and gives the local that holds its result. */
export type BodyWriter = (builder: Builder, parameters: readonly Local[]) => Local | undefined;

export type RoutineOrigin =
  | { readonly kind: "declared"; readonly symbol: NimSymbol }
  /** Picks the override of a method. Its body depends on the whole program. */
  | { readonly kind: "dispatcher"; readonly method: NimSymbol }
  /** The routine may outlive its compilation, so `write` must not hold on to one. */
  | { readonly kind: "generated"; readonly write: BodyWriter };
