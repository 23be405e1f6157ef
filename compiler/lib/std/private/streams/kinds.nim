# The two streams that come ready-made.

type
  StringStream* = ref StringStreamObj
  StringStreamObj* = object of StreamObj
    data*: string
    pos: int

func available(s: StringStream, wanted: int): int = clamp(s.data.len - s.pos, 0, max(wanted, 0))

func claim(s: StringStream, length: int): int =
  ## Makes room for writing, and gives its start.
  result = s.pos
  s.pos += length
  if s.pos > s.data.len: s.data.setLen s.pos

proc newStringStream*(s: sink string = ""): StringStream =
  ## Starts at position 0, so writing overwrites `s`.
  result = StringStream(data: s)
  result.closeImpl = proc (s: Stream) = StringStream(s).data = ""
  result.atEndImpl = proc (s: Stream): bool = StringStream(s).available(1) == 0
  result.getPositionImpl = proc (s: Stream): int = StringStream(s).pos
  result.setPositionImpl = proc (s: Stream, pos: int) = StringStream(s).pos = clamp(pos, 0, StringStream(s).data.len)
  result.readDataStrImpl = proc (s: Stream, buffer: var string, slice: Slice[int]): int =
    let source = StringStream(s)
    result = source.available(slice.len)
    for offset in 0 ..< result: buffer[slice.a + offset] = source.data[source.pos + offset]
    source.pos += result
  result.writeTextImpl = proc (s: Stream, text: string) =
    let target = StringStream(s)
    let start = target.claim(text.len)
    for offset, letter in text: target.data[start + offset] = letter
  withCLibraryOr:
    result.peekDataImpl = proc (s: Stream, buffer: pointer, bufLen: int): int =
      let source = StringStream(s)
      result = source.available(bufLen)
      if result > 0: copyMem(buffer, addr source.data[source.pos], result)
    result.readDataImpl = proc (s: Stream, buffer: pointer, bufLen: int): int =
      result = peekData(s, buffer, bufLen)
      StringStream(s).pos += result
    result.writeDataImpl = proc (s: Stream, buffer: pointer, bufLen: int) =
      if bufLen <= 0: return
      let target = StringStream(s)
      let start = target.claim(bufLen)
      prepareMutation(target.data)
      copyMem(addr target.data[start], buffer, bufLen)
  do:
    discard

when not defined(js):
  type
    FileStream* = ref FileStreamObj
    FileStreamObj* = object of StreamObj
      file: File

  proc newFileStream*(f: File): FileStream =
    ## Closing the stream closes `f`.
    result = FileStream(file: f)
    result.closeImpl = proc (s: Stream) =
      close(FileStream(s).file)
      FileStream(s).file = nil
    result.flushImpl = proc (s: Stream) = flushFile(FileStream(s).file)
    result.atEndImpl = proc (s: Stream): bool =
      {.cast(tags: []).}: result = endOfFile(FileStream(s).file)
    result.getPositionImpl = proc (s: Stream): int = int(getFilePos(FileStream(s).file))
    result.setPositionImpl = proc (s: Stream, pos: int) = setFilePos(FileStream(s).file, pos)
    result.readLineImpl = proc (s: Stream, line: var string): bool = readLine(FileStream(s).file, line)
    when hasCLibrary:
      result.readDataImpl = proc (s: Stream, buffer: pointer, bufLen: int): int =
        readBuffer(FileStream(s).file, buffer, bufLen)
      result.peekDataImpl = proc (s: Stream, buffer: pointer, bufLen: int): int =
        s.keepingPosition: result = readData(s, buffer, bufLen)
      result.writeDataImpl = proc (s: Stream, buffer: pointer, bufLen: int) =
        if writeBuffer(FileStream(s).file, buffer, bufLen) != bufLen:
          raise newException(IOError, "cannot write to stream")
    else:
      result.writeTextImpl = proc (s: Stream, text: string) = write(FileStream(s).file, text)
      result.readDataStrImpl = proc (s: Stream, buffer: var string, slice: Slice[int]): int =
        readChars(FileStream(s).file, buffer, slice.a, slice.len)

  proc newFileStream*(filename: string, mode: FileMode = fmRead, bufSize: int = -1): FileStream =
    ## Nil when the file cannot be opened.
    var file: File
    if open(file, filename, mode, bufSize): result = newFileStream(file)

  proc openFileStream*(filename: string, mode: FileMode = fmRead, bufSize: int = -1): FileStream =
    result = newFileStream(filename, mode, bufSize)
    if result.isNil: raise newException(IOError, "cannot open file stream: " & filename)
