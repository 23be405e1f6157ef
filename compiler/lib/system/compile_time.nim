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

iterator linesOf(content: string): string =
  ## The VM reads whole files, so it splits them itself. A line ends with LF or CRLF.
  var start = 0
  while start < content.len:
    var stop = start
    while stop < content.len and content[stop] != '\n': inc stop
    let hasReturn = stop < content.len and stop > start and content[stop - 1] == '\r'
    yield substr(content, start, stop - 1 - ord(hasReturn))
    start = stop + 1

proc firstLines(content: string, count: int): seq[string] =
  for line in linesOf(content):
    if result.len < count: result.add line
  if result.len < count: raise newException(EOFError, "EOF reached")
