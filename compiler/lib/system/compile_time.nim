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

proc nextLine(content: string, position: var int): string =
  ## The VM reads whole files, so it splits them itself. A line ends with LF or CRLF.
  var stop = position
  while stop < content.len and content[stop] != '\n': inc stop
  let hasReturn = stop < content.len and stop > position and content[stop - 1] == '\r'
  result = substr(content, position, stop - 1 - ord(hasReturn))
  position = stop + 1

proc firstLines(content: string, count: int): seq[string] =
  var position = 0
  while result.len < count:
    if position >= content.len: raise newException(EOFError, "EOF reached")
    result.add nextLine(content, position)

proc varargsLen*(x: varargs[untyped]): int {.magic: "VarargsLen", noSideEffect.}
  ## How many arguments a template's `varargs` parameter was given.
