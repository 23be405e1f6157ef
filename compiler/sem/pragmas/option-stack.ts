import type { Checks, NoteSettings } from "../../model/settings.ts";
import type { Node } from "../../model/tree.ts";

export interface Options {
  readonly checks: Checks;
  readonly notes: NoteSettings;
  readonly experimental: ReadonlySet<string>;
  /** Whether term-rewriting macros apply. */
  readonly rewritesTerms: boolean;
  /** Whether parameters may become `sink` by how they are used. */
  readonly infersSinks: boolean;
  /** Whether `--styleCheck` applies. */
  readonly checksStyle: boolean;
  /** Pushed pragmas, which each following definition gets if they suit it. */
  readonly pragmas: readonly Node[];
}

/** What `push`, `pop` and the option pragmas change. */
export class OptionStack {
  current: Options;
  private readonly saved: Options[] = [];

  constructor(current: Options) {
    this.current = current;
  }

  copy(): OptionStack {
    return new OptionStack(this.current);
  }

  change(changes: Partial<Options>): void {
    this.current = { ...this.current, ...changes };
  }

  push(): void {
    this.saved.push(this.current);
  }

  /** False when nothing was pushed. */
  pop(): boolean {
    const restored = this.saved.pop();
    if (restored !== undefined) this.current = restored;
    return restored !== undefined;
  }

  /** The feature's name is in lower case. */
  enables(feature: string): boolean {
    return this.current.experimental.has(feature);
  }
}
