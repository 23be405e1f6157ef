proc write*(s: Stream, x: string) =
  if x.len > 0: withCLibraryOr(writeData(s, cstring(x), x.len), s.writeTextImpl(s, x))

proc write*(s: Stream, args: varargs[string, `$`]) =
  for text in args: write(s, text)

proc writeLine*(s: Stream, args: varargs[string, `$`]) =
  for text in args: write(s, text)
  write(s, "\n")

proc readDataStr*(s: Stream, buffer: var string, slice: Slice[int]): int =
  ## Fills as much of the slice as it can, and tells how much that was.
  if slice.len == 0: return 0
  when hasCLibrary:
    if s.readDataStrImpl.isNil:
      prepareMutation(buffer)
      discard buffer[slice.b]
      return readData(s, addr buffer[slice.a], slice.len)
  s.readDataStrImpl(s, buffer, slice)

proc readStr*(s: Stream, length: int, str: var string) =
  ## `str` comes out shorter when the stream ends first.
  str.setLen length
  let filled = readDataStr(s, str, 0 ..< length)
  str.setLen filled

proc readStr*(s: Stream, length: int): string = readStr(s, length, result)

proc peekStr*(s: Stream, length: int, str: var string) =
  withCLibraryOr:
    str = newString(length)
    if length > 0: str.setLen peekData(s, addr str[0], length)
  do:
    s.keepingPosition: readStr(s, length, str)

proc peekStr*(s: Stream, length: int): string = peekStr(s, length, result)

proc readAll*(s: Stream): string =
  while true:
    let (filled, wanted) = (result.len, max(result.len, 1024))
    result.setLen(filled + wanted)
    let got = readDataStr(s, result, filled ..< filled + wanted)
    result.setLen(filled + got)
    if got == 0: break

proc readChar*(s: Stream): char =
  ## Gives `'\0'` at the end.
  withCLibraryOr:
    if readData(s, addr result, 1) != 1: result = '\0'
  do:
    for letter in readStr(s, 1): result = letter

proc peekChar*(s: Stream): char =
  for letter in peekStr(s, 1): result = letter

proc readLine*(s: Stream, line: var string): bool =
  ## Reads up to LF or CRLF, which is left out. False at the end of the stream.
  if not s.readLineImpl.isNil: return s.readLineImpl(s, line)
  line.setLen 0
  while true:
    let letter = readChar(s)
    if letter == '\0': return line.len > 0
    if letter == '\n': break
    line.add letter
  if line.len > 0 and line[^1] == '\r': line.setLen(line.high)
  true

proc readLine*(s: Stream): string =
  if not readLine(s, result): raise newException(IOError, "cannot read from stream")

proc peekLine*(s: Stream, line: var string): bool =
  s.keepingPosition: result = readLine(s, line)

proc peekLine*(s: Stream): string =
  s.keepingPosition: result = readLine(s)

iterator lines*(s: Stream): string =
  var line: string
  while s.readLine(line): yield line
