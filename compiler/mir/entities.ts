import type { NimSymbol } from "../model/symbols.ts";
import type { ByteString, Span } from "../source/span.ts";
import type { Expression } from "./expressions.ts";
import type { Lifetime } from "./lifetimes.ts";
import type { RoutineOrigin } from "./origins.ts";
import type { External, IrType, RoutineType } from "./types.ts";

// Entities are compared by identity, and those of frozen modules outlive a compilation. Their names are for people
// and are not unique: printers get identifiers from a `NameTable`.

/** A parameter, variable or temporary. It lasts for the whole call of its routine. */
export interface Local {
  readonly kind: "local";
  /** Empty for temporaries. */
  readonly name: ByteString;
  readonly type: IrType;
  /** Its place in the body's `locals`. */
  index: number;
  /** It is the whole operand of some `address`, as opposed to one of its fields or elements being that. */
  addressed: boolean;
  /** It, or a part that it holds in place, may be reached through an address or a view. */
  exposed: boolean;
  /** For the middle end: set when the local owns a value that cannot be copied as plain bits. */
  lifetime: Lifetime | undefined;
  readonly symbol: NimSymbol | undefined;
}

/** It holds its type's zero when the program starts, unless it is imported. */
export interface Global {
  readonly kind: "global";
  readonly name: ByteString;
  readonly type: IrType;
  readonly external: External | undefined;
  readonly symbol: NimSymbol;
}

/** A place that is never written to, nor is any payload that it holds. */
export interface Constant {
  readonly kind: "constant";
  readonly name: ByteString;
  readonly type: IrType;
  /** Made only of literals, `zero`, `routine`, `construct`, `elements`, `set` and `makeClosure`. */
  readonly value: Expression;
  readonly external: External | undefined;
}

/** A routine's declaration. Its body is asked for separately. */
export interface Routine {
  readonly kind: "routine";
  readonly name: ByteString;
  /** Of kind `routine`. The environment, if it takes one, is its last parameter. */
  readonly type: RoutineType;
  /** An imported routine has no body. */
  readonly external: External | undefined;
  /** Undefined for the routines that the compiler writes. */
  readonly symbol: NimSymbol | undefined;
  readonly span: Span;
  /** What the middle end builds the body from. It means nothing to a back end. */
  readonly origin: RoutineOrigin;
}

/** What a heap cell must know about its content when references are counted. */
export interface CellType {
  readonly kind: "cell";
  readonly type: IrType;
  /** Takes the content's address. */
  readonly destroy: Routine | undefined;
  /** Takes the content's address and the collector's state. Undefined when the cell cannot be part of a cycle. */
  readonly trace: Routine | undefined;
  /** Takes the addresses of a zeroed cell and of the content to copy into it, and the state of the copying. */
  readonly deepCopy: Routine | undefined;
}
