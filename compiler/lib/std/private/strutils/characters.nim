# Classes of characters, and case.

const
  Whitespace* = {' ', '\t', '\v', '\r', '\n', '\f'}
  Letters* = {'A' .. 'Z', 'a' .. 'z'}
  UppercaseLetters* = {'A' .. 'Z'}
  LowercaseLetters* = {'a' .. 'z'}
  PunctuationChars* = {'!' .. '/', ':' .. '@', '[' .. '`', '{' .. '~'}
  Digits* = {'0' .. '9'}
  HexDigits* = {'0' .. '9', 'A' .. 'F', 'a' .. 'f'}
  IdentChars* = {'a' .. 'z', 'A' .. 'Z', '0' .. '9', '_'}
  IdentStartChars* = {'a' .. 'z', 'A' .. 'Z', '_'}
  Newlines* = {'\r', '\n'}
  PrintableChars* = {'\t' .. '\r', ' ' .. '~'}
  AllChars* = {'\x00' .. '\xFF'}

func isAlphaAscii*(c: char): bool = c in Letters
func isAlphaNumeric*(c: char): bool = c in Letters or c in Digits
func isDigit*(c: char): bool = c in Digits
func isSpaceAscii*(c: char): bool = c in Whitespace
func isLowerAscii*(c: char): bool = c in LowercaseLetters
func isUpperAscii*(c: char): bool = c in UppercaseLetters

func allCharsInSet*(s: string, theSet: set[char]): bool = skipWhile(s, theSet) == s.len
func isEmptyOrWhitespace*(s: string): bool = allCharsInSet(s, Whitespace)
func validIdentifier*(s: string): bool = s.len > 0 and s[0] in IdentStartChars and allCharsInSet(s, IdentChars)

func toLowerAscii*(c: char): char = lowered(c)

func toUpperAscii*(c: char): char =
  if c in LowercaseLetters: char(ord(c) - 32) else: c

func toLowerAscii*(s: string): string =
  result = newStringOfCap(s.len)
  for c in s: result.add lowered(c)

func toUpperAscii*(s: string): string =
  result = newStringOfCap(s.len)
  for c in s: result.add toUpperAscii(c)

func capitalizeAscii*(s: string): string =
  result = s
  if s.len > 0: result[0] = toUpperAscii(s[0])

func normalize*(s: string): string =
  ## In lower case and without underscores.
  for c in s:
    if c != '_': result.add lowered(c)

func nimIdentNormalize*(s: string): string =
  ## Like `normalize`, but the first character stays.
  styleless(s)

func cmpIgnoreCase*(a, b: string): int =
  for index in 0 ..< min(a.len, b.len):
    result = ord(lowered(a[index])) - ord(lowered(b[index]))
    if result != 0: return
  result = a.len - b.len

func cmpIgnoreStyle*(a, b: string): int =
  ## Ignores case and underscores.
  cmpIgnoreCase(normalize(a), normalize(b))
