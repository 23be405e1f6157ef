import { findExecutable } from "../support/files.ts";
import type { Compiler } from "./compiler.ts";
import { runProcess } from "./process.ts";
import type { Program, Toolchain } from "./toolchain.ts";

function interpreterOf({ target }: Program, compiler: Compiler): readonly string[] {
  if (target === "js") return [process.execPath, "--unhandled-rejections=strict"];
  return target === "vm" ? compiler.vmRunner : [];
}

/** Does everything in child processes. */
export function externalToolchain(compiler: Compiler): Toolchain {
  return {
    compile(command, supervision) {
      const words = command.kind === "shell" ? command.line : [...compiler.command, ...command.args];
      return runProcess({ command: words }, supervision);
    },
    async start(program, supervision) {
      const command = [...program.wrapper, ...interpreterOf(program, compiler), program.path];
      const [executable = ""] = command;
      // The shell's own complaint would look like a program that fails, which a spec can expect.
      if (!findExecutable(executable)) {
        return { output: "", ending: { kind: "unstartable", cause: `${executable} is missing or not executable` } };
      }
      return runProcess({ command, input: program.input, reportsStrays: true }, supervision);
    },
  };
}
