import type { Selection } from "../plan/discover.ts";
import type { Console } from "./console.ts";
import type { Invocation } from "./options.ts";

/** The words that a command takes. */
interface Operands {
  /** In yargs' notation. */
  readonly takes: string;
  readonly least: number;
  readonly most: number;
}

export interface Command extends Operands {
  /** The first is the name, the others are aliases. */
  readonly names: readonly [string, ...string[]];
  readonly description: string;
  readonly usesCompilerArguments?: boolean;
  /** Gives the exit code. Each command is loaded only when it is used. */
  readonly perform: (invocation: Invocation, console: Console) => Promise<number>;
}

const nothing: Operands = { takes: "", least: 0, most: 0 };

function several(name: string): Operands {
  return { takes: `<${name}..>`, least: 1, most: Number.POSITIVE_INFINITY };
}

function running(kind: Selection["kind"]): Pick<Command, "perform" | "usesCompilerArguments"> {
  return {
    usesCompilerArguments: true,
    perform: async (...args) => (await import("./run.ts")).runTests(kind, ...args),
  };
}

export const commands: readonly Command[] = [
  { names: ["run", "r"], ...several("tests"), description: "Run files, folders and globs", ...running("run") },
  {
    names: ["category", "cat", "c", "pcat"],
    ...several("categories"),
    description: "Run folders under tests/",
    ...running("category"),
  },
  {
    names: ["pattern", "pat", "p"],
    ...several("globs"),
    description: "Run the files that match, whatever their names start with",
    ...running("pattern"),
  },
  { names: ["all"], ...nothing, description: "Run everything under tests/", ...running("all") },
];
