# Routines that only the VM has. It finds them by name.

proc staticRead*(filename: string): string {.magic: "VmIntrinsic", compileTime.}
  ## A relative path starts at the folder of the module that holds the call.

proc slurp*(filename: string): string {.magic: "VmIntrinsic", compileTime.}

proc staticExec*(command: string, input = "", cache = ""): string {.magic: "VmIntrinsic", compileTime.}
  ## Runs a shell command, and gives its output without the final line break.

proc gorge*(command: string, input = "", cache = ""): string {.magic: "VmIntrinsic", compileTime.}

proc gorgeEx*(command: string, input = "", cache = ""): tuple[output: string, exitCode: int] {.
  magic: "VmIntrinsic", compileTime.}

proc hostReadFile(filename: string, content: var string): bool {.magic: "VmIntrinsic".}
  ## False when the file cannot be read.

proc hostWriteFile(filename, content: string): bool {.magic: "VmIntrinsic".}
