// Decides whether a build depends on nothing but the generated C, the runtime and the C compiler's installation.
import { join } from "node:path";
import type { Host } from "../../source/host.ts";
import type { PrintedProgram } from "./printer.ts";

// biome-ignore format: a table
const systemHeaders = new Set([
  "ctype.h", "dirent.h", "dlfcn.h", "errno.h", "fcntl.h", "float.h", "glob.h", "limits.h", "math.h", "signal.h",
  "stdbool.h", "stddef.h", "stdint.h", "stdio.h", "stdlib.h", "string.h", "sys/stat.h", "sys/time.h", "time.h",
  "unistd.h",
]);

// biome-ignore format: a table
const searchVariables = [
  "CPATH", "C_INCLUDE_PATH", "LIBRARY_PATH", "COMPILER_PATH", "GCC_EXEC_PREFIX", "LD_RUN_PATH", "SDKROOT",
];

/** For a program that is built without options of the user's. */
export function isSelfContained(host: Host, { text, hasEmits }: PrintedProgram, projectFolder: string): boolean {
  const isSystem = (line: string): boolean => {
    const header = /^#include <(.*)>$/.exec(line)?.[1] ?? "";
    return systemHeaders.has(header) && host.pathKind(join(projectFolder, header)) === undefined;
  };
  const directives = (text.match(/^\s*#.*/gm) ?? []).map((line) => line.trim());
  return (
    !hasEmits &&
    !/__(DATE|TIME)/.test(text) &&
    !searchVariables.some((name) => host.environment[name]) &&
    directives.every((line) => line === '#include "nimrt.h"' || line.startsWith("#line ") || isSystem(line))
  );
}
