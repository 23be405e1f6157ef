# Without the C library, the only open files are the two output streams.

type File* = distinct int

template stdout*(): File = File(1)
template stderr*(): File = File(2)

proc `==`*(a, b: File): bool = int(a) == int(b)

proc write*(f: File, s: string) {.tags: [WriteIOEffect], sideEffect.} =
  writeStream(int(f), s)

proc flushFile*(f: File) {.tags: [WriteIOEffect].} =
  ## The streams keep nothing back.
  discard

proc readFile*(filename: string): string {.tags: [ReadIOEffect].} =
  ## On js, only at compile time.
  if not hostReadFile(filename, result): raise newException(IOError, "cannot open: " & filename)

proc writeFile*(filename, content: string) {.tags: [WriteIOEffect].} =
  ## On js, only at compile time.
  if not hostWriteFile(filename, content): raise newException(IOError, "cannot open: " & filename)

iterator lines*(filename: string): string =
  for line in linesOf(readFile(filename)): yield line

proc readLines*(filename: string, n: Natural): seq[string] =
  ## The first `n` lines, which must exist.
  firstLines(readFile(filename), n)
