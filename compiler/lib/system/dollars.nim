proc `$`*(x: int): string {.magic: "IntegerToString", noSideEffect.}
proc `$`*(x: int64): string {.magic: "IntegerToString", noSideEffect.}
proc `$`*(x: int8): string {.magic: "IntegerToString", noSideEffect.}
proc `$`*(x: int16): string {.magic: "IntegerToString", noSideEffect.}
proc `$`*(x: int32): string {.magic: "IntegerToString", noSideEffect.}
proc `$`*(x: uint): string {.magic: "IntegerToString", noSideEffect.}
proc `$`*(x: uint8): string {.magic: "IntegerToString", noSideEffect.}
proc `$`*(x: uint16): string {.magic: "IntegerToString", noSideEffect.}
proc `$`*(x: uint32): string {.magic: "IntegerToString", noSideEffect.}
proc `$`*(x: uint64): string {.magic: "IntegerToString", noSideEffect.}
proc `$`*(x: string): string {.magic: "Identity", noSideEffect.}
proc `$`*[Enum: enum](x: Enum): string {.magic: "EnumToString", noSideEffect.}
proc `$`*(t: typedesc): string {.magic: "TypeTrait", noSideEffect.}

proc `$`*(x: bool): string {.noSideEffect.} =
  if x: "true" else: "false"

proc `$`*(x: char): string {.noSideEffect.} =
  result.add x

proc `$`*(x: cstring): string {.noSideEffect.} =
  cstringToString(x)

proc addInt*(result: var string, x: int64) = result.add $x
proc addInt*(result: var string, x: uint64) = result.add $x
proc addInt*(result: var string, x: int) = result.add $x

proc layOutFloat(scientific: string, leastPoint, greatestPoint: int): string =
  ## Rewrites `d.ddde+xx` without the exponent, if the decimal point then falls within the given distances from the
  ## first digit.
  var digits = ""
  var index = 0
  while scientific[index] != 'e':
    if scientific[index] == '-': result.add '-'
    elif scientific[index] != '.': digits.add scientific[index]
    inc index
  let exponentSign = scientific[index + 1]
  var exponent = 0
  for position in index + 2 ..< scientific.len:
    exponent = exponent * 10 + ord(scientific[position]) - ord('0')
  let point = if exponentSign == '-': 1 - exponent else: 1 + exponent

  if point < leastPoint or point > greatestPoint:
    result = substr(scientific, 0, index + 1) & $exponent
  elif point <= 0:
    result.add "0."
    for _ in point ..< 0: result.add '0'
    result.add digits
  else:
    while digits.len <= point: digits.add '0'
    result.add substr(digits, 0, point - 1) & '.' & substr(digits, point)

proc floatText(x: float, isSingle: bool): string =
  if x != x: "nan"
  elif x == Inf: "inf"
  elif x == NegInf: "-inf"
  elif x == 0.0: (if 1.0 / x < 0.0: "-0.0" else: "0.0")
  elif isSingle: layOutFloat(floatToScientific(float32(x), -1), -4, 9)
  else: layOutFloat(floatToScientific(x, -1), -6, 17)

proc `$`*(x: float): string {.noSideEffect.} =
  ## The shortest text that reads back as `x`.
  floatText(x, false)

proc `$`*(x: float32): string {.noSideEffect.} =
  floatText(float(x), true)

proc addFloat*(result: var string, x: float) = result.add $x
proc addFloat*(result: var string, x: float32) = result.add $x

proc addQuotedString(s: var string, x: string) =
  s.add '"'
  for c in x:
    # Bytes beyond ASCII stay, so that UTF-8 text can be read.
    if c > '\127': s.add c else: s.addEscapedChar c
  s.add '"'

proc addQuoted*[T](s: var string, x: T) =
  ## Adds `x` as it is shown inside a collection: strings and characters as literals, and the rest by `$`.
  mixin `$`
  when T is string: addQuotedString(s, x)
  elif T is cstring: addQuotedString(s, $x)
  elif T is char:
    s.add '\''
    s.addEscapedChar x
    s.add '\''
  else: s.add $x

proc addElement[T](s: var string, x: T) =
  when T is ref | ptr | pointer | cstring | (proc):
    if x.isNil:
      s.add "nil"
      return
  s.addQuoted x

proc isNamedTuple(T: typedesc): bool {.magic: "TypeTrait", noSideEffect.}

proc `$`*[T: tuple | object](x: T): string =
  const hasNames = T is object or isNamedTuple(T)
  result = "("
  var count = 0
  for name, value in fieldPairs(x):
    if count > 0: result.add ", "
    inc count
    when hasNames: result.add name & ": "
    when compiles($value): addElement(result, value)
    else: result.add "..."
  when not hasNames:
    if count == 1: result.add ','
  result.add ')'

proc collectionText[T](collection: T, opening, closing: string): string =
  result = opening
  var first = true
  for element in items(collection):
    if not first: result.add ", "
    first = false
    addElement(result, element)
  result.add closing

proc `$`*[T](x: set[T]): string = collectionText(x, "{", "}")
proc `$`*[T](x: seq[T]): string = collectionText(x, "@[", "]")
proc `$`*[T, IDX](x: array[IDX, T]): string = collectionText(x, "[", "]")
proc `$`*[T](x: openArray[T]): string = collectionText(x, "[", "]")

proc `$`*[T, U](x: HSlice[T, U]): string =
  mixin `$`
  $x.a & " .. " & $x.b
