## Parsers for numbers and tokens. Each gives the number of characters it took, which is 0 when it found nothing.

import std/private/[ascii, float_primitives]

type InterpolatedKind* = enum
  ikStr    ## Plain text.
  ikDollar ## `$$`
  ikVar    ## `$name`
  ikExpr   ## `${expression}`

func skipWhile*(s: string, toSkip: set[char], start = 0): int =
  while start + result < s.len and s[start + result] in toSkip: inc result

func skipUntil*(s: string, until: set[char], start = 0): int =
  while start + result < s.len and s[start + result] notin until: inc result

func skipUntil*(s: string, until: char, start = 0): int =
  while start + result < s.len and s[start + result] != until: inc result

func skipWhitespace*(s: string, start = 0): int = skipWhile(s, blanks, start)

func skip*(s, token: string, start = 0): int =
  if start + token.len > s.len: return 0
  for index, c in token:
    if s[start + index] != c: return 0
  token.len

func skipIgnoreCase*(s, token: string, start = 0): int =
  if start + token.len > s.len: return 0
  for index, c in token:
    if lowered(s[start + index]) != lowered(c): return 0
  token.len

func take(s: string, token: var string, start, length: int): int =
  token = substr(s, start, start + length - 1)
  length

func parseWhile*(s: string, token: var string, validChars: set[char], start = 0): int =
  take(s, token, start, skipWhile(s, validChars, start))

func parseUntil*(s: string, token: var string, until: set[char], start = 0): int =
  take(s, token, start, skipUntil(s, until, start))

func parseUntil*(s: string, token: var string, until: char, start = 0): int =
  take(s, token, start, skipUntil(s, until, start))

func parseUntil*(s: string, token: var string, until: string, start = 0): int =
  var length = 0
  while until.len > 0 and start + length < s.len and skip(s, until, start + length) == 0: inc length
  take(s, token, start, length)

func captureBetween*(s: string, first: char, second = '\0', start = 0): string =
  ## The text after `first`, up to `second` or, without one, up to the next `first`.
  let opening = start + skipUntil(s, first, start)
  discard parseUntil(s, result, if second == '\0': first else: second, opening + 1)

func parseIdent*(s: string, ident: var string, start = 0): int =
  if start < s.len and s[start] in identifierStarts: result = parseWhile(s, ident, identifierParts, start)

func parseIdent*(s: string, start = 0): string =
  discard parseIdent(s, result, start)

func parseChar*(s: string, c: var char, start = 0): int =
  if start < s.len:
    c = s[start]
    result = 1

func parseBits(s: string, bits: var uint64, start, maxLen, bitsPerDigit: int, letter: char): int =
  let stop = if maxLen == 0: s.len else: min(s.len, start + maxLen)
  var index = start
  if index + 1 < stop and s[index] == '0' and lowered(s[index + 1]) == letter: inc index, 2
  elif letter == 'x' and index < stop and s[index] == '#': inc index
  var hasDigit = false
  while index < stop:
    if s[index] != '_':
      let digit = digitValue(s[index])
      if digit >= 1 shl bitsPerDigit: break
      bits = bits shl bitsPerDigit or uint64(digit)
      hasDigit = true
    inc index
  if hasDigit: result = index - start

template parseInto(number: typed, s: string, start, maxLen, bitsPerDigit: int, letter: char): int =
  var bits = 0'u64
  let length = parseBits(s, bits, start, maxLen, bitsPerDigit, letter)
  if length > 0: number = cast[typeof(number)](bits)
  length

func parseBin*[T: SomeInteger](s: string, number: var T, start = 0, maxLen = 0): int =
  ## Keeps the low bits of a number that is too big, as `parseOct` and `parseHex` do.
  parseInto(number, s, start, maxLen, 1, 'b')

func parseOct*[T: SomeInteger](s: string, number: var T, start = 0, maxLen = 0): int =
  parseInto(number, s, start, maxLen, 3, 'o')

func parseHex*[T: SomeInteger](s: string, number: var T, start = 0, maxLen = 0): int =
  parseInto(number, s, start, maxLen, 4, 'x')

func failOutOfRange() {.noreturn.} =
  raise newException(ValueError, "Parsed integer outside of valid range")

func scanDecimal(s: string, start: int, limit: uint64): tuple[length: int, magnitude: uint64, isTooBig: bool] =
  ## Takes an optional sign and then digits. A magnitude above `limit` stays at it.
  var index = start
  if index < s.len and s[index] in {'+', '-'}: inc index
  if index >= s.len or s[index] notin '0' .. '9': return
  while index < s.len and s[index] in {'0' .. '9', '_'}:
    if s[index] != '_':
      let digit = uint64(ord(s[index]) - ord('0'))
      # Every limit holds nine digits, so most numbers are spared the division.
      if result.magnitude >= 100_000_000 and result.magnitude > (limit - digit) div 10:
        result.magnitude = limit
        result.isTooBig = true
      else: result.magnitude = result.magnitude * 10 + digit
    inc index
  result.length = index - start

func startsNegative(s: string, start: int): bool = start < s.len and s[start] == '-'

func parseBiggestInt*(s: string, number: var BiggestInt, start = 0): int {.raises: [ValueError].} =
  let isNegative = startsNegative(s, start)
  let limit = if isNegative: 1'u64 shl 63 else: uint64(high(int64))
  let (length, magnitude, isTooBig) = scanDecimal(s, start, limit)
  if isTooBig: failOutOfRange()
  if length > 0:
    number = cast[int64](magnitude)
    if isNegative and number > 0: number = -number
  length

func parseInt*(s: string, number: var int, start = 0): int {.raises: [ValueError].} =
  var wide: BiggestInt
  result = parseBiggestInt(s, wide, start)
  if wide < low(int) or wide > high(int): failOutOfRange()
  if result > 0: number = int(wide)

func parseSaturatedNatural*(s: string, b: var int, start = 0): int =
  ## A number that is too big gives `high(int)`.
  if startsNegative(s, start): return 0
  let (length, magnitude, _) = scanDecimal(s, start, uint64(high(int)))
  if length > 0: b = int(magnitude)
  length

func parseBiggestUInt*(s: string, number: var BiggestUInt, start = 0): int {.raises: [ValueError].} =
  let (length, magnitude, isTooBig) = scanDecimal(s, start, high(uint64))
  if isTooBig or (length > 0 and startsNegative(s, start)): failOutOfRange()
  if length > 0: number = magnitude
  length

func parseUInt*(s: string, number: var uint, start = 0): int {.raises: [ValueError].} =
  var wide: BiggestUInt
  result = parseBiggestUInt(s, wide, start)
  if wide > uint64(high(uint)): failOutOfRange()
  if result > 0: number = uint(wide)

func copyDigits(s: string, index: var int, digits: var string): bool =
  while index < s.len and (s[index] in '0' .. '9' or (result and s[index] == '_')):
    if s[index] != '_': digits.add s[index]
    result = true
    inc index

func parseBiggestFloat*(s: string, number: var BiggestFloat, start = 0): int =
  ## Also takes `nan` and `inf`, in any case.
  var index = start
  var text = if startsNegative(s, start): "-0" else: "0"
  if index < s.len and s[index] in {'+', '-'}: inc index
  let isNan = skipIgnoreCase(s, "nan", index) > 0
  if isNan or skipIgnoreCase(s, "inf", index) > 0:
    if skipWhile(s, identifierParts, index) > 3: return 0
    number = if isNan: NaN elif startsNegative(s, start): NegInf else: Inf
    return index + 3 - start
  var hasDigit = copyDigits(s, index, text)
  if index < s.len and s[index] == '.':
    inc index
    text.add '.'
    if copyDigits(s, index, text): hasDigit = true
  if not hasDigit: return 0
  if index < s.len and s[index] in {'e', 'E'}:
    inc index
    text.add(if startsNegative(s, index): "e-" else: "e")
    if index < s.len and s[index] in {'+', '-'}: inc index
    if not copyDigits(s, index, text): return 0
  number = stringToFloat(text)
  index - start

func parseFloat*(s: string, number: var float, start = 0): int = parseBiggestFloat(s, number, start)

func fragmentAt(s: string, index: var int): tuple[kind: InterpolatedKind, value: string] =
  let start = index
  if s[start] != '$':
    index += parseUntil(s, result.value, '$', start)
  elif skip(s, "$$", start) > 0:
    index += 2
    result = (ikDollar, "$")
  elif skip(s, "${", start) > 0:
    var depth = 1
    index += 2
    while depth > 0:
      if index >= s.len: raise newException(ValueError, "Expected closing '}': " & substr(s, start))
      depth += ord(s[index] == '{') - ord(s[index] == '}')
      inc index
    result = (ikExpr, substr(s, start + 2, index - 2))
  else:
    result = (ikVar, parseIdent(s, start + 1))
    if result.value == "": raise newException(ValueError, "Unable to parse a variable name at " & substr(s, start))
    index += result.value.len + 1

iterator interpolatedFragments*(s: string): tuple[kind: InterpolatedKind, value: string] =
  ## Cuts `s` into plain text and `$` substitutions.
  var index = 0
  while index < s.len: yield fragmentAt(s, index)
