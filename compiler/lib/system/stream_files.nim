# Files without the C library: the two output streams, and whole files that the VM reads and writes. On js, code
# that reaches one of those at run time is an error.

type File* = ref object
  stream: int ## 1 or 2, or 0 for a file on disk.
  path: string
  mode: FileMode
  content: string
  position: int

template stdout*(): File = standardStream(1)
template stderr*(): File = standardStream(2)

proc standardStream(stream: int): File =
  var streams {.global.}: array[1 .. 2, File]
  {.cast(gcsafe), cast(noSideEffect).}:
    if streams[stream].isNil: streams[stream] = File(stream: stream, mode: fmWrite)
    streams[stream]

proc readFile*(filename: string): string {.tags: [ReadIOEffect].} =
  if not hostReadFile(filename, result): failFile("cannot open: " & filename)

proc writeFile*(filename, content: string) {.tags: [WriteIOEffect].} =
  if not hostWriteFile(filename, content): failFile("cannot open: " & filename)

proc open*(f: var File, filename: string, mode: FileMode = fmRead, bufSize: int = -1): bool =
  let opened = File(path: filename, mode: mode)
  if mode in {fmRead, fmReadWriteExisting, fmAppend}: result = hostReadFile(filename, opened.content)
  if not result and mode in {fmWrite, fmReadWrite, fmAppend}: result = hostWriteFile(filename, "")
  if result: f = opened

proc writeToDisk(f: File, s: string): bool =
  ## Each write stores the whole file, so that nothing is lost when a program ends without closing it.
  if f.mode == fmRead: return false
  if f.mode == fmAppend: f.position = f.content.len
  f.content.setLen max(f.content.len, f.position + s.len)
  for c in s:
    f.content[f.position] = c
    inc f.position
  when nimvm: result = hostWriteFile(f.path, f.content)
  else:
    when defined(vm): result = hostWriteFile(f.path, f.content)

proc write*(f: File, s: string) {.tags: [WriteIOEffect], sideEffect.} =
  if f.stream != 0: writeStream(f.stream, s)
  elif not writeToDisk(f, s): failFile("cannot write string to file")

proc writeElements[T](f: File, a: openArray[T], start, len: int): int =
  var text = ""
  for index in start ..< start + len: text.add cast[char](a[index])
  write(f, text)
  len

proc writeBytes*(f: File, a: openArray[int8 | uint8], start, len: Natural): int = writeElements(f, a, start, len)
proc writeChars*(f: File, a: openArray[char], start, len: Natural): int = writeElements(f, a, start, len)

proc flushFile*(f: File) {.tags: [WriteIOEffect].} =
  ## Nothing is ever kept back.
  discard

proc close*(f: File) = discard
proc endOfFile*(f: File): bool = f.position >= f.content.len
proc getFileSize*(f: File): int64 = f.content.len
proc getFilePos*(f: File): int64 = f.position

proc setFilePos*(f: File, pos: int64, relativeTo: FileSeekPos = fspSet) =
  let position = [0, f.position, f.content.len][ord(relativeTo)] + int(pos)
  if position < 0: failFile("cannot set file position")
  f.position = position

proc readChar*(f: File): char =
  if endOfFile(f): failAtEnd()
  inc f.position
  f.content[f.position - 1]

proc readElements[T](f: File, a: var openArray[T], start, len: int): int =
  result = clamp(f.content.len - f.position, 0, len)
  for index in start ..< start + result: a[index] = cast[T](readChar(f))

proc readBytes*(f: File, a: var openArray[int8 | uint8], start, len: Natural): int = readElements(f, a, start, len)
proc readChars*(f: File, a: var openArray[char], start, len: Natural): int = readElements(f, a, start, len)

proc readAll*(file: File): string =
  result = substr(file.content, file.position)
  file.position = file.content.len

proc readLine*(f: File, line: var string): bool =
  result = not endOfFile(f)
  line = nextLine(f.content, f.position)

iterator lines*(f: File): string =
  var line = ""
  while readLine(f, line): yield line

iterator lines*(filename: string): string =
  for line in lines(File(content: readFile(filename))): yield line

proc readLines*(filename: string, n: Natural): seq[string] =
  ## The first `n` lines, which must exist.
  firstLines(readFile(filename), n)
