import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Random } from "./random.ts";

export interface FuzzTarget {
  /** An input, as bytes held in a string. */
  generate(random: Random): string;
  /** Whether the parser accepted the input. A proper refusal is `false`, and anything thrown is a finding. */
  run(input: string): boolean | Promise<boolean>;
}

export interface Surroundings {
  readonly repository: string;
  /** An empty folder. */
  readonly scratch: string;
}

/** The repository's own Nim files below some folders, in a fixed order. */
export function nimSources({ repository }: Surroundings, ...folders: string[]): string[] {
  return folders
    .flatMap((folder) =>
      readdirSync(join(repository, folder), { recursive: true }).map((name) => join(repository, folder, String(name))),
    )
    .filter((path) => path.endsWith(".nim"))
    .sort()
    .map((path) => readFileSync(path, "latin1"));
}

/** False if the action throws the error with which its parser refuses an input. */
export function accepts(refusal: new (message: string) => Error, action: () => void): boolean {
  try {
    action();
    return true;
  } catch (error) {
    if (error instanceof refusal) return false;
    throw error;
  }
}
