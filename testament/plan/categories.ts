import type { Dialect } from "../spec/dialect.ts";
import type { Target } from "../spec/spec.ts";
import { pathKind } from "../support/files.ts";
import { shellLine } from "../support/shell.ts";
import type { Config } from "./config.ts";

/** How a category's tests become runs. */
export interface CategoryRules {
  readonly defaultTargets: readonly Target[];
  /** Each test is repeated with each of these options. */
  readonly variants: readonly string[];
  readonly treatment?: "compileOnly" | "skip" | "fragments" | "librariesFirst";
}

/** These hold only in the compilers' own repositories. */
const specialCategories: Readonly<Record<string, Partial<CategoryRules>>> = {
  threads: { variants: ["--threads:on", "--threads:on -d:release", "--threads:on --tlsEmulation:on"] },
  js: { variants: ["", "-d:release"], defaultTargets: ["js"] },
  gc: { variants: ["", "-d:release"] },
  lib: { treatment: "compileOnly" },
  manyloc: { treatment: "compileOnly" },
  ic: { treatment: "fragments", variants: ["--incremental:on"] },
  untestable: { treatment: "skip" },
  dll: { treatment: "librariesFirst" },
};

export function isCompilerRepository(): boolean {
  return pathKind("testament/testament.nim.cfg") === "file";
}

/** The first folder under `tests/`. A file elsewhere, or directly in `tests/`, takes its own folder's name. */
export function categoryOf(path: string): string {
  const folders = path.split("/").slice(0, -1);
  const under = folders.includes("tests") ? folders[folders.indexOf("tests") + 1] : undefined;
  const name = under ?? folders.at(-1);
  return name === undefined || name === ".." ? "tests" : name;
}

function entryOf<Value>(table: Readonly<Record<string, Value>> | undefined, name: string): Value | undefined {
  return table && Object.hasOwn(table, name) ? table[name] : undefined;
}

export function rulesOf(
  category: string,
  dialect: Dialect,
  config: Config,
  inCompilerRepository: boolean,
): CategoryRules {
  const special = inCompilerRepository ? entryOf(specialCategories, category) : undefined;
  const configured = entryOf(config.categories, category);
  const options = shellLine([...(config.options ?? []), ...(configured?.options ?? [])]);
  const prefersCpp = dialect.cppVariable !== undefined && process.env[dialect.cppVariable] === "true";
  return {
    defaultTargets: configured?.targets ??
      config.targets ??
      special?.defaultTargets ??
      entryOf(dialect.categoryTargets, category) ?? [prefersCpp ? "cpp" : "c"],
    variants: (special?.variants ?? [""]).map((variant) => `${variant} ${options}`.trim()),
    treatment: special?.treatment,
  };
}
