import type { Compiler } from "./compiler.ts";
import { embeddedToolchain } from "./embedded/toolchain.ts";
import { externalToolchain } from "./external.ts";
import type { Toolchain } from "./toolchain.ts";

/** A toolchain serves one attempt at a time. */
export function createToolchain(compiler: Compiler): Toolchain {
  return compiler.kind === "embedded" ? embeddedToolchain(compiler) : externalToolchain(compiler);
}
