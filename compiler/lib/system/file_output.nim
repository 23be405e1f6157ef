# The routines that are the same for both kinds of `File`.

template stdmsg*(): File = stderr

proc open*(filename: string, mode: FileMode = fmRead, bufSize: int = -1): File =
  if not open(result, filename, mode, bufSize): failFile("cannot open: " & filename)

proc readLine*(f: File): string =
  if not readLine(f, result): failAtEnd()

proc writeFile*(filename: string, content: openArray[byte]) =
  var text = newString(content.len)
  for index in 0 ..< content.len: text[index] = char(content[index])
  writeFile(filename, text)

proc readChars*(f: File, a: var openArray[char]): int =
  readChars(f, a, 0, a.len)

proc write*(f: File, c: char) = write(f, $c)
proc write*(f: File, c: cstring) = write(f, $c)
proc write*(f: File, b: bool) = write(f, $b)
proc write*(f: File, i: int) = write(f, $i)
proc write*(f: File, i: BiggestInt) = write(f, $i)
proc write*(f: File, r: float32) = write(f, $r)
proc write*(f: File, r: BiggestFloat) = write(f, $r)

proc write*(f: File, a: varargs[string, `$`]) =
  for text in a: write(f, text)

proc writeLine*(f: File, x: varargs[string, `$`]) =
  for text in x: write(f, text)
  write(f, "\n")
