proc distinctBase(T: typedesc, recursive: static bool = true): typedesc {.magic: "TypeTrait", noSideEffect.}
proc enumName[T](x: T): string {.magic: "EnumToString", noSideEffect.}

proc repr*(x: NimNode): string {.magic: "VmIntrinsic", noSideEffect.}
proc repr*(x: typedesc): string = $x

proc addReprChar(s: var string, c: char) =
  if c == '"' or c == '\\': s.add '\\' & c
  elif c < ' ' or c > '~': s.add '\\' & $ord(c)
  else: s.add c

proc reprString(x: string): string =
  result = "\""
  for c in x:
    if c == '\n': result.add "\\n\n" else: result.addReprChar c
  result.add '"'

proc reprAddress(address: pointer): string =
  if address.isNil: return "nil"
  when nimvm: result = "<address>"
  else:
    when hasRawMemory:
      for shift in countdown(sizeof(pointer) * 8 - 4, 0, 4):
        result.add "0123456789ABCDEF"[int((cast[uint](address) shr shift) and 15)]
    else: result = "<address>"

proc repr*[T](x: T): string =
  ## Shows any value, and what its refs and pointers lead to, without using its `$`.
  mixin repr
  when T is string: result = reprString(x)
  elif T is cstring: result = if x.isNil: "nil" else: reprString($x)
  elif T is char:
    result = "'"
    result.addReprChar x
    result.add '\''
  elif T is enum: result = enumName(x)
  elif T is bool | SomeNumber: result = $x
  elif T is distinct: result = repr(distinctBase(T)(x))
  elif T is range: result = $ord(x)
  elif T is typeof(nil): result = "nil"
  elif T is pointer: result = reprAddress(x)
  elif T is (proc) | (iterator): result = reprAddress(rawProc(x))
  elif T is ref | ptr:
    if x.isNil: result = "nil"
    elif typeof(x[]) is object: result = repr(x[])
    else: result = (when T is ref: "ref " else: "ptr ") & repr(x[])
  elif T is HSlice: result = repr(x.a) & " .. " & repr(x.b)
  elif T is tuple | object:
    const hasNames = T is object or isNamedTuple(T)
    when T is object: result = $T
    result.add '('
    var count = 0
    for name, value in fieldPairs(x):
      if count > 0: result.add ", "
      inc count
      when hasNames: result.add name & ": "
      result.add repr(value)
    when not hasNames:
      if count == 1: result.add ','
    result.add ')'
  elif T is UncheckedArray: result = "[...]"
  else:
    result = when T is seq: "@[" elif T is set: "{" else: "["
    var first = true
    for element in items(x):
      if not first: result.add ", "
      first = false
      result.add repr(element)
    result.add(when T is set: '}' else: ']')
