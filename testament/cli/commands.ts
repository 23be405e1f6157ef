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
const optionalTests: Operands = { takes: "[tests..]", least: 0, most: Number.POSITIVE_INFINITY };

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
  {
    names: ["list"],
    ...optionalTests,
    description: "List runs, with their labels and descriptions",
    perform: async (...args) => (await import("./inspect.ts")).listRuns(...args),
  },
  {
    names: ["labels"],
    ...optionalTests,
    description: "Count labels, and point out near-duplicates",
    perform: async (...args) => (await import("./inspect.ts")).listLabels(...args),
  },
  {
    names: ["lint"],
    ...optionalTests,
    description: "Check specs without compiling",
    perform: async (...args) => (await import("./inspect.ts")).lint(...args),
  },
  {
    names: ["issues"],
    ...optionalTests,
    description: "List known issues, and whether they still fail",
    perform: async (...args) => (await import("./issues.ts")).listIssues(...args),
  },
  {
    names: ["failures"],
    ...nothing,
    description: "Print the stored failures",
    perform: async (...args) => (await import("./stored.ts")).showFailures(...args),
  },
  {
    names: ["cache"],
    ...nothing,
    description: "List the runs that --retry would repeat",
    perform: async (...args) => (await import("./stored.ts")).listRetries(...args),
  },
  {
    names: ["html"],
    takes: "[file]",
    least: 0,
    most: 1,
    description: "Write the stored results as one page (default: testresults.html)",
    perform: async (...args) => (await import("./html.ts")).writeHtml(...args),
  },
  {
    names: ["diff"],
    takes: "<before> <after>",
    least: 2,
    most: 2,
    description: "Compare two results folders",
    perform: async (...args) => (await import("./stored.ts")).compareFolders(...args),
  },
  {
    names: ["merge"],
    ...several("folders"),
    description: "Join the results of batches, and report a missing one",
    perform: async (...args) => (await import("./stored.ts")).mergeFolders(...args),
  },
  {
    names: ["timings"],
    ...nothing,
    description: "Print the stored times, as a file for --timings",
    perform: async (...args) => (await import("./stored.ts")).printTimings(...args),
  },
  {
    names: ["bisect"],
    takes: "<test>",
    least: 1,
    most: 1,
    description: "Find the commit that broke a test",
    usesCompilerArguments: true,
    perform: async (...args) => (await import("./bisect.ts")).bisectTest(...args),
  },
];
