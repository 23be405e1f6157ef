template stdmsg*(): File = stderr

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
