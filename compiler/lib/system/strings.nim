proc `&`*(x, y: string): string {.magic: "Concat", noSideEffect.}
proc `&`*(x: string, y: char): string {.magic: "Concat", noSideEffect.}
proc `&`*(x: char, y: string): string {.magic: "Concat", noSideEffect.}
proc `&`*(x, y: char): string {.magic: "Concat", noSideEffect.}

proc add*(x: var string, y: char) {.magic: "Append", noSideEffect.}
proc add*(x: var string, y: string) {.magic: "AppendString", noSideEffect.}
proc `&=`*(x: var string, y: string) {.magic: "AppendString", noSideEffect.}
proc setLen*(s: var string, newlen: Natural) {.magic: "SetLength", noSideEffect.}

proc prepareMutation*(s: var string) {.magic: "PrepareMutation", noSideEffect.}
  ## Call it before writing through the address of a character.

proc add*(x: var string, y: cstring) =
  x.add cstringToString(y)

when defined(js):
  proc add*(x: var cstring, y: cstring) =
    x = cstring(cstringToString(x) & cstringToString(y))

template `&=`*(x, y: typed) =
  add(x, y)

proc newString*(len: Natural): string =
  result.setLen(len)

proc newStringOfCap*(cap: Natural): string =
  reserve(result, cap)

proc substr*(s: string, first, last: int): string =
  ## The part from `first` to `last`, as far as it lies within `s`.
  let start = max(first, 0)
  let stop = min(last, s.len - 1)
  if start <= stop: appendAll(result, toOpenArray(s, start, stop))

proc substr*(s: string, first = 0): string =
  substr(s, first, s.len - 1)

proc insert*(x: var string, item: string, i = 0.Natural) =
  if i > x.len: failIndex(i, 0, x.len)
  x = substr(x, 0, i - 1) & item & substr(x, i)

proc addEscapedChar*(s: var string, c: char) {.noSideEffect.} =
  ## Adds `c` as it is written inside a literal.
  const hexDigits = "0123456789ABCDEF"
  case c
  of '\a': s.add "\\a"
  of '\b': s.add "\\b"
  of '\t': s.add "\\t"
  of '\n': s.add "\\n"
  of '\v': s.add "\\v"
  of '\f': s.add "\\f"
  of '\r': s.add "\\r"
  of '\e': s.add "\\e"
  of '\\', '\'', '"': s.add '\\' & c
  elif c >= ' ' and c <= '~': s.add c
  else: s.add "\\x" & hexDigits[ord(c) shr 4] & hexDigits[ord(c) and 15]
