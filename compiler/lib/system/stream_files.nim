# Files without the C library: the two output streams, and whole files that the VM reads and writes. On js, code
# that reaches one of those at run time is an error.

type File* = ref object
  stream: int ## 1 or 2, or 0 for a file that is being read.
  content: string
  position: int

template stdout*(): File = standardStream(1)
template stderr*(): File = standardStream(2)

proc standardStream(stream: int): File =
  var streams {.global.}: array[1 .. 2, File]
  {.cast(gcsafe), cast(noSideEffect).}:
    if streams[stream].isNil: streams[stream] = File(stream: stream)
    streams[stream]

proc write*(f: File, s: string) {.tags: [WriteIOEffect], sideEffect.} =
  if f.stream == 0: raise newException(IOError, "cannot write string to file")
  writeStream(f.stream, s)

proc flushFile*(f: File) {.tags: [WriteIOEffect].} =
  ## The streams keep nothing back.
  discard

proc readFile*(filename: string): string {.tags: [ReadIOEffect].} =
  if not hostReadFile(filename, result): raise newException(IOError, "cannot open: " & filename)

proc writeFile*(filename, content: string) {.tags: [WriteIOEffect].} =
  if not hostWriteFile(filename, content): raise newException(IOError, "cannot open: " & filename)

proc open*(filename: string, bufSize: int = -1): File =
  ## For reading only.
  File(content: readFile(filename))

proc close*(f: File) = discard

proc endOfFile*(f: File): bool = f.position >= f.content.len

proc readAll*(file: File): string =
  result = substr(file.content, file.position)
  file.position = file.content.len

proc readLine*(f: File, line: var string): bool =
  result = not endOfFile(f)
  line = nextLine(f.content, f.position)

proc readLine*(f: File): string =
  if not readLine(f, result): raise newException(EOFError, "EOF reached")

iterator lines*(f: File): string =
  while not endOfFile(f): yield readLine(f)

iterator lines*(filename: string): string =
  for line in lines(open(filename)): yield line

proc readLines*(filename: string, n: Natural): seq[string] =
  ## The first `n` lines, which must exist.
  firstLines(readFile(filename), n)
