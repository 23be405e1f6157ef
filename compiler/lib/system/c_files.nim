# Files, as the C library's streams.

type
  CFile {.importc: "FILE", header: "<stdio.h>", incompleteStruct.} = object
  File* = ptr CFile

var
  stdin* {.importc: "stdin", header: "<stdio.h>".}: File
  stdout* {.importc: "stdout", header: "<stdio.h>".}: File
  stderr* {.importc: "stderr", header: "<stdio.h>".}: File

proc openStream(filename, mode: cstring): File {.importc: "nim_open_file", nodecl.}
proc fdopen(handle: cint, mode: cstring): File {.importc, header: "<stdio.h>".}
proc freopen(filename, mode: cstring, f: File): File {.importc, header: "<stdio.h>".}
proc fclose(f: File): cint {.importc, header: "<stdio.h>".}
proc fflush(f: File): cint {.importc, header: "<stdio.h>".}
proc ferror(f: File): cint {.importc, header: "<stdio.h>".}
proc fileno(f: File): cint {.importc, header: "<stdio.h>".}
proc fgetc(f: File): cint {.importc, header: "<stdio.h>", tags: [ReadIOEffect].}
proc ungetc(c: cint, f: File): cint {.importc, header: "<stdio.h>".}
proc fread(buffer: pointer, size, count: csize_t, f: File): csize_t {.importc, header: "<stdio.h>", tags: [ReadIOEffect].}
proc fwrite(buffer: pointer, size, count: csize_t, f: File): csize_t {.
  importc, header: "<stdio.h>", tags: [WriteIOEffect].}
proc fseek(f: File, offset: clong, origin: cint): cint {.importc, header: "<stdio.h>".}
proc ftell(f: File): clong {.importc, header: "<stdio.h>".}
proc setbuf(f: File, buffer: pointer) {.importc, header: "<stdio.h>".}

proc modeText(mode: FileMode): cstring =
  case mode
  of fmRead: result = "rb"
  of fmWrite: result = "wb"
  of fmReadWrite: result = "w+b"
  of fmReadWriteExisting: result = "r+b"
  of fmAppend: result = "ab"

proc open*(f: var File, filename: string, mode: FileMode = fmRead, bufSize: int = -1): bool {.tags: [], raises: [].} =
  let opened = openStream(cstring(filename), modeText(mode))
  result = not opened.isNil
  if result:
    f = opened
    if bufSize == 0: setbuf(f, nil)

proc open*(f: var File, filehandle: FileHandle, mode: FileMode = fmRead): bool {.tags: [], raises: [].} =
  f = fdopen(filehandle, modeText(mode))
  not f.isNil

proc reopen*(f: File, filename: string, mode: FileMode = fmRead): bool =
  not freopen(cstring(filename), modeText(mode), f).isNil

proc close*(f: File) =
  if not f.isNil: discard fclose(f)

proc flushFile*(f: File) {.tags: [WriteIOEffect].} =
  discard fflush(f)

proc setStdIoUnbuffered*() =
  setbuf(stdin, nil)
  setbuf(stdout, nil)
  setbuf(stderr, nil)

proc setInheritable*(f: FileHandle, inheritable: bool): bool =
  ## Decides whether child processes get the handle. False on failure.
  proc fcntl(handle, command: cint): cint {.importc, header: "<fcntl.h>", varargs.}
  let setFlags {.importc: "F_SETFD", header: "<fcntl.h>".}: cint
  fcntl(f, setFlags, cint(ord(not inheritable))) != -1

proc getFileHandle*(f: File): FileHandle = fileno(f)
proc getOsFileHandle*(f: File): FileHandle = fileno(f)

proc getFilePos*(f: File): int64 =
  result = ftell(f)
  if result < 0: failFile("cannot retrieve file position")

proc setFilePos*(f: File, pos: int64, relativeTo: FileSeekPos = fspSet) =
  if fseek(f, clong(pos), cint(ord(relativeTo))) != 0: failFile("cannot set file position")

proc getFileSize*(f: File): int64 {.tags: [ReadIOEffect].} =
  let position = getFilePos(f)
  setFilePos(f, 0, fspEnd)
  result = getFilePos(f)
  setFilePos(f, position)

proc endOfFile*(f: File): bool =
  let next = fgetc(f)
  discard ungetc(next, f)
  next < 0

proc readBuffer*(f: File, buffer: pointer, len: Natural): int =
  result = int(fread(buffer, 1, csize_t(len), f))
  if result < len and ferror(f) != 0: failFile("cannot read from the file")

proc readBytes*(f: File, a: var openArray[int8 | uint8], start, len: Natural): int =
  if len > 0:
    if start + len > a.len: failIndex(start + len - 1, 0, a.len - 1)
    result = readBuffer(f, addr a[start], len)

proc readChars*(f: File, a: var openArray[char], start, len: Natural): int =
  if len > 0:
    if start + len > a.len: failIndex(start + len - 1, 0, a.len - 1)
    result = readBuffer(f, addr a[start], len)

proc readChar*(f: File): char =
  let next = fgetc(f)
  if next < 0: failAtEnd()
  char(next)

proc readLine*(f: File, line: var string): bool =
  ## Reads up to LF or CRLF, which is left out. False at the end of the file.
  line.setLen(0)
  while true:
    let next = fgetc(f)
    if next < 0: return line.len > 0
    if next == 10:
      if line.len > 0 and line[line.len - 1] == '\r': line.setLen(line.len - 1)
      return true
    line.add char(next)

proc readAll*(file: File): string =
  while true:
    let filled = result.len
    let wanted = max(filled, 4096)
    result.setLen(filled + wanted)
    let got = readBuffer(file, addr result[filled], wanted)
    result.setLen(filled + got)
    if got < wanted: break

proc writeBuffer*(f: File, buffer: pointer, len: Natural): int =
  result = int(fwrite(buffer, 1, csize_t(len), f))
  if result < len and ferror(f) != 0: failFile("cannot write to the file")

proc writeBytes*(f: File, a: openArray[int8 | uint8], start, len: Natural): int =
  if len > 0:
    if start + len > a.len: failIndex(start + len - 1, 0, a.len - 1)
    result = writeBuffer(f, unsafeAddr a[start], len)

proc writeChars*(f: File, a: openArray[char], start, len: Natural): int =
  if len > 0:
    if start + len > a.len: failIndex(start + len - 1, 0, a.len - 1)
    result = writeBuffer(f, unsafeAddr a[start], len)

proc write*(f: File, s: string) =
  if writeBuffer(f, cstring(s), s.len) != s.len: failFile("cannot write string to file")

proc readFile*(filename: string): string =
  when nimvm:
    if not hostReadFile(filename, result): failFile("cannot open: " & filename)
  else:
    let f = open(filename)
    try: result = readAll(f)
    finally: close(f)

proc writeFile*(filename, content: string) =
  when nimvm:
    if not hostWriteFile(filename, content): failFile("cannot open: " & filename)
  else:
    let f = open(filename, fmWrite)
    try: write(f, content)
    finally: close(f)

iterator lines*(f: File): string =
  var line = ""
  while readLine(f, line): yield line

iterator lines*(filename: string): string =
  let f = open(filename)
  try:
    for line in lines(f): yield line
  finally:
    close(f)

proc readLines*(filename: string, n: Natural): seq[string] =
  ## The first `n` lines, which must exist.
  when nimvm:
    result = firstLines(readFile(filename), n)
  else:
    let f = open(filename)
    try:
      while result.len < n: result.add readLine(f)
    finally:
      close(f)
