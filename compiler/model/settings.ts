import type { ByteString } from "../source/span.ts";

export type Target = "c" | "js" | "vm";

/** Run-time checks and traces. `push` changes them for the routines defined under it. */
export interface Checks {
  readonly bounds: boolean;
  readonly overflow: boolean;
  readonly range: boolean;
  readonly field: boolean;
  readonly object: boolean;
  readonly nil: boolean;
  readonly nan: boolean;
  readonly infinity: boolean;
  readonly assertions: boolean;
  readonly stackTrace: boolean;
  readonly lineTrace: boolean;
}

/** The options that can change what a module means. Checked modules are shared between equal settings only. */
export interface Settings {
  readonly target: Target;
  readonly intBits: 32 | 64;
  /** By `ignoreStyle(name)`, the built-in ones included. A symbol defined without a value has "true". */
  readonly defines: ReadonlyMap<string, ByteString>;
  readonly checks: Checks;
  /** By `ignoreStyle(name)`. */
  readonly experimental: ReadonlySet<string>;
  /** What `compileOption` can ask beyond the checks, by `ignoreStyle(name)`. Switches are "on" or "off". */
  readonly options: ReadonlyMap<string, string>;
}

/** Which hints and warnings are shown, by `ignoreStyle(category)`. */
export interface NoteSettings {
  readonly hints: boolean;
  readonly warnings: boolean;
  /** Departures from each category's default, keyed `hint:name` or `warning:name`. */
  readonly switched: ReadonlyMap<string, boolean>;
  /** Keyed like `switched`. */
  readonly asErrors: ReadonlySet<string>;
}
