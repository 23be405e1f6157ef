# UTF-16 text, for C libraries that want it. What is not valid becomes U+FFFD.

type
  Utf16Char* = distinct int16
  WideCString* = ptr UncheckedArray[Utf16Char]
  WideCStringObj* = object
    units: seq[Utf16Char] ## Ends with a zero.

proc toWideCString*(x: WideCStringObj): WideCString =
  ## Valid for as long as `x` is.
  if x.units.len > 0: result = cast[WideCString](addr x.units[0])

proc len*(w: WideCString): int =
  while not w.isNil and int16(w[result]) != 0: inc result

proc len*(w: WideCStringObj): int = len(toWideCString(w))

proc nextCodePoint(text: string, position: var int): int =
  let lead = ord(text[position])
  inc position
  if lead < 0x80: return lead
  if lead < 0xC2 or lead > 0xF4: return 0xFFFD
  let following = 1 + ord(lead >= 0xE0) + ord(lead >= 0xF0)
  result = lead and (0x3F shr following)
  for _ in 1 .. following:
    if position >= text.len or (ord(text[position]) and 0xC0) != 0x80: return 0xFFFD
    result = (result shl 6) or (ord(text[position]) and 0x3F)
    inc position
  if result > 0x10FFFF or (result >= 0xD800 and result <= 0xDFFF): result = 0xFFFD

proc newWideCString*(s: string): WideCStringObj =
  var position = 0
  while position < s.len:
    let point = nextCodePoint(s, position)
    if point < 0x10000:
      result.units.add cast[Utf16Char](point)
    else:
      result.units.add cast[Utf16Char](0xD800 + ((point - 0x10000) shr 10))
      result.units.add cast[Utf16Char](0xDC00 + (point and 0x3FF))
  result.units.add Utf16Char(0)

proc newWideCString*(s: cstring): WideCStringObj =
  if not s.isNil: result = newWideCString($s)

proc `$`*(w: WideCString): string =
  let count = len(w)
  var index = 0
  while index < count:
    var point = int(cast[uint16](w[index]))
    inc index
    let next = int(cast[uint16](w[index]))
    if point shr 10 == 0x36 and next shr 10 == 0x37:
      point = 0x10000 + ((point and 0x3FF) shl 10) + (next and 0x3FF)
      inc index
    elif point shr 11 == 0x1B:
      point = 0xFFFD
    let following = ord(point >= 0x80) + ord(point >= 0x800) + ord(point >= 0x10000)
    result.add chr([0, 0xC0, 0xE0, 0xF0][following] or (point shr (6 * following)))
    for shift in countdown(following - 1, 0): result.add chr(0x80 or ((point shr (6 * shift)) and 0x3F))

proc `$`*(w: WideCStringObj): string = $toWideCString(w)
