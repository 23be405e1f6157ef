## Base64, as in RFC 4648.

const
  commonDigits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789"
  invalid = 255

proc encode*[T: SomeInteger | char](s: openArray[T], safe = false): string =
  ## With `safe`, `-` and `_` stand for `+` and `/`, which suits URLs and file names.
  let digits = commonDigits & (if safe: "-_" else: "+/")
  for start in countup(0, s.high, 3):
    let length = min(s.len - start, 3)
    var group = 0
    for offset in 0 ..< length: group = group or (int(s[start + offset]) and 0xFF) shl (16 - 8 * offset)
    for offset in 0 .. 3: result.add(if offset <= length: digits[group shr (18 - 6 * offset) and 63] else: '=')

proc encode*(s: string, safe = false): string = encode[char](s, safe)

proc encodeMime*(s: string, lineLen = 75, newLine = "\r\n"): string =
  for index, digit in encode(s):
    if index > 0 and index mod lineLen == 0: result.add newLine
    result.add digit

func digitValue(digit: char): int =
  case digit
  of 'A' .. 'Z': ord(digit) - ord('A')
  of 'a' .. 'z': ord(digit) - ord('a') + 26
  of '0' .. '9': ord(digit) - ord('0') + 52
  of '+', '-': 62
  of '/', '_': 63
  else: invalid

proc initDecodeTable*(): array[256, char] =
  ## Each digit's value, and 255 for other characters.
  for digit in low(char) .. high(char): result[ord(digit)] = chr(digitValue(digit))

proc decode*(s: string): string =
  ## Takes both alphabets, and passes over spaces and line breaks.
  const blanks = {' ', '\r', '\n'}
  var (length, pending, pendingBits) = (s.len, 0, 0)
  while length > 0 and s[length - 1] in blanks + {'='}: dec length
  for index in 0 ..< length:
    if s[index] in blanks: continue
    if digitValue(s[index]) == invalid:
      raise newException(ValueError, "Invalid base64 format character `" & s[index] & "` (ord " & $ord(s[index]) &
                                     ") at location " & $index & ".")
    pending = (pending and 0xFF) shl 6 or digitValue(s[index])
    pendingBits += 6
    if pendingBits >= 8:
      pendingBits -= 8
      result.add chr(pending shr pendingBits and 0xFF)
