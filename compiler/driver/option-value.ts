import { dirname, join, resolve } from "node:path";
import type { Host } from "../source/host.ts";
import { ignoreStyle } from "../source/identifier.ts";
import { UsageError } from "./configuration.ts";

/** Where an option was written. */
export interface OptionOrigin {
  readonly host: Host;
  /** Relative paths start here: at the configuration file, or in the working directory. */
  readonly directory: string;
  /** For `$name` in paths, by `ignoreStyle(name)`. */
  readonly variables: ReadonlyMap<string, () => string>;
}

/** The text after an option's colon, and the ways to read it. Each throws a `UsageError` when the text does not fit. */
export class OptionValue {
  readonly option: string;
  readonly given: string | undefined;
  private readonly origin: OptionOrigin;

  constructor(option: string, given: string | undefined, origin: OptionOrigin) {
    this.option = option;
    this.given = given === "" ? undefined : given;
    this.origin = origin;
  }

  withText(text: string | undefined): OptionValue {
    return new OptionValue(this.option, text, this.origin);
  }

  text(): string {
    if (this.given === undefined) throw new UsageError(`argument for command line option expected: '${this.option}'`);
    return this.given;
  }

  flag(): boolean {
    return this.given === undefined || this.oneOf("on", "off") === "on";
  }

  count(): number {
    if (!/^[\d_]+$/.test(this.text())) throw this.unexpected("a number");
    return Number(this.text().replaceAll("_", ""));
  }

  oneOf<Choice extends string>(...choices: Choice[]): Choice {
    const chosen = choices.find((choice) => choice === ignoreStyle(this.text()));
    if (chosen !== undefined) return chosen;
    const quoted = choices.map((choice) => `'${choice}'`);
    throw this.unexpected(`${quoted.slice(0, -1).join(", ")} or ${quoted.at(-1)}`);
  }

  /** `name`, `name:value` or `name=value`. */
  pair(): [string, string | undefined] {
    const text = this.text();
    const separator = text.search(/[:=]/);
    return separator < 0 ? [text, undefined] : [text.slice(0, separator), text.slice(separator + 1)];
  }

  path(): string {
    const path = resolve(this.origin.directory, this.substituted());
    return this.origin.host.pathKind(path) === undefined ? (this.besideAnotherCompiler() ?? path) : path;
  }

  quotedPath(): string {
    return `'${this.path().replaceAll("'", "'\\''")}'`;
  }

  /** A bare file name stays one, since `--outdir` may place it. */
  outputPath(): string {
    const text = this.substituted();
    return /[\\/]/.test(text) ? this.path() : text;
  }

  /** A module beside the place of the option, or else a name for the search path. */
  module(): string {
    const path = this.path();
    return [path, `${path}.nim`].find((file) => this.origin.host.pathKind(file) === "file") ?? this.text();
  }

  private substituted(): string {
    return this.text()
      .replace(/^~(?=\/|$)/, "$home")
      .replace(/\$(?:\$|\{(\w+)\}|([A-Za-z]\w*))/g, (match, braced?: string, plain?: string) => {
        const value = match === "$$" ? "$" : this.origin.variables.get(ignoreStyle(braced ?? plain ?? ""))?.();
        if (value === undefined) throw new UsageError(`invalid path: unknown variable '${match}' in '${this.text()}'`);
        return value;
      });
  }

  /**
   * In a compiler's own repository `$nim` and `$lib/..` mean the repository's root, since the compiler is built
   * there. tsnim lives elsewhere, so it looks for what they name in the folders above the option's place.
   */
  private besideAnotherCompiler(): string | undefined {
    const relative = /^\$(?:nim|lib\/\.\.)\/(.+)/.exec(this.text())?.[1];
    for (let folder = this.origin.directory; relative !== undefined; folder = dirname(folder)) {
      if (this.origin.host.pathKind(join(folder, relative)) !== undefined) return join(folder, relative);
      if (dirname(folder) === folder) break;
    }
    return undefined;
  }

  private unexpected(expected: string): UsageError {
    return new UsageError(`${expected} expected for option '${this.option}', but '${this.given}' found`);
  }
}
