# The classes and cases of runes, and the routines on whole strings.

const numberWidth = 6

func numberAt(table: string, index: int): int =
  for digit in 0 ..< numberWidth - 1: result = result * 16 + digitValue(table[index * numberWidth + digit])

func rowOf(table: string, columns: int, c: Rune): int =
  ## The index of the first number of the row that holds `c`, or -1.
  var (lower, upper) = (0, table.len div (numberWidth * columns))
  while lower < upper:
    let middle = (lower + upper) div 2
    if int(c) < numberAt(table, middle * columns): upper = middle
    elif int(c) > numberAt(table, middle * columns + 1): lower = middle + 1
    else: return middle * columns
  -1

func mapped(table: string, c: Rune): Rune =
  let row = rowOf(table, 4, c)
  if row < 0: return c
  let offset = int(c) - numberAt(table, row)
  if offset mod numberAt(table, row + 2) == 0: Rune(numberAt(table, row + 3) + offset) else: c

func toLower*(c: Rune): Rune =
  if c <% Rune(0x80): Rune(lowered(char(c))) else: mapped(lowerCaseMappings, c)

func toUpper*(c: Rune): Rune =
  if int(c) in ord('a') .. ord('z'): Rune(int(c) - 32)
  elif c <% Rune(0x80): c
  else: mapped(upperCaseMappings, c)

func toTitle*(c: Rune): Rune =
  ## Changes only the digraphs, such as `ǆ`, that have a title case of their own.
  for title in [0x1C5, 0x1C8, 0x1CB, 0x1F2]:
    if abs(int(c) - title) <= 1: return Rune(title)
  c

func isAlpha*(c: Rune): bool =
  if c <% Rune(0x80): lowered(char(c)) in 'a' .. 'z' else: rowOf(letterRanges, 2, c) >= 0

func isLower*(c: Rune): bool = toUpper(c) != c and isAlpha(c)
func isUpper*(c: Rune): bool = toLower(c) != c and isAlpha(c)
func isTitle*(c: Rune): bool = isUpper(c) and isLower(c)
func isWhiteSpace*(c: Rune): bool = c in unicodeSpaces

func isCombining*(c: Rune): bool =
  ## Whether `c` lies in a block of combining marks.
  case int32(c)
  of 0x300 .. 0x36F, 0x1AB0 .. 0x1AFF, 0x1DC0 .. 0x1DFF, 0x20D0 .. 0x20FF, 0xFE20 .. 0xFE2F: true
  else: false

func isAlpha*(s: string): bool =
  for rune in runes(s):
    if not isAlpha(rune): return false
  s.len > 0

func isSpace*(s: string): bool =
  for rune in runes(s):
    if not isWhiteSpace(rune): return false
  s.len > 0

func toUpper*(s: string): string =
  for rune in runes(s): result.add toUpper(rune)

func toLower*(s: string): string =
  for rune in runes(s): result.add toLower(rune)

func swapCase*(s: string): string =
  for rune in runes(s): result.add(if isUpper(rune): toLower(rune) else: toUpper(rune))

func capitalize*(s: string): string =
  if s.len > 0: result = $toUpper(runeAt(s, 0)) & substr(s, runeLenAt(s, 0))

func title*(s: string): string =
  ## Capitalizes each word.
  var startsWord = true
  for rune in runes(s):
    result.add(if startsWord: toUpper(rune) else: rune)
    startsWord = isWhiteSpace(rune)

proc translate*(s: string, replacements: proc (key: string): string): string {.effectsOf: replacements.} =
  ## Replaces each word, and keeps the white space.
  var word = ""
  for rune in runes(s):
    if isWhiteSpace(rune):
      if word.len > 0: result.add replacements(move(word))
      result.add rune
    else: word.add rune
  if word.len > 0: result.add replacements(word)

func cmpRunesIgnoreCase*(a, b: string): int =
  var left, right = 0
  while left < a.len and right < b.len:
    result = int(toLower(runeAt(a, left))) - int(toLower(runeAt(b, right)))
    if result != 0: return
    left += runeLenAt(a, left)
    right += runeLenAt(b, right)
  result = (a.len - left) - (b.len - right)

func graphemeLen*(s: string, i: Natural): Natural =
  ## The number of bytes of the rune at `i` and the combining marks after it.
  while i + result < s.len and (result == 0 or isCombining(runeAt(s, i + result))): result += runeLenAt(s, i + result)

func reversed*(s: string): string =
  ## Combining marks stay with their rune.
  result = newString(s.len)
  var start = 0
  while start < s.len:
    let stop = min(s.len, start + graphemeLen(s, start))
    for index in start ..< stop: result[s.len - stop + index - start] = s[index]
    start = stop

iterator split*(s: string, seps: openArray[Rune] = unicodeSpaces, maxsplit: int = -1): string =
  ## The empty string has no parts.
  var (start, remaining) = (0, maxsplit)
  while s.len > 0:
    var stop = if remaining == 0: s.len else: start
    while stop < s.len and runeAt(s, stop) notin seps: stop += runeLenAt(s, stop)
    yield substr(s, start, stop - 1)
    if stop >= s.len: break
    start = stop + runeLenAt(s, stop)
    dec remaining

iterator split*(s: string, sep: Rune, maxsplit: int = -1): string =
  for part in split(s, [sep], maxsplit): yield part

iterator splitWhitespace*(s: string): string =
  ## As in Nim, this is `split`: unlike the one in `strutils`, it yields empty parts.
  for part in split(s): yield part

func split*(s: string, seps: openArray[Rune] = unicodeSpaces, maxsplit: int = -1): seq[string] =
  for part in split(s, seps, maxsplit): result.add part

func split*(s: string, sep: Rune, maxsplit: int = -1): seq[string] = split(s, [sep], maxsplit)
func splitWhitespace*(s: string): seq[string] = split(s)

func strip*(s: string, leading = true, trailing = true, runes: openArray[Rune] = unicodeSpaces): string =
  var (first, last) = (0, s.high)
  while leading and first <= last and runeAt(s, first) in runes: first += runeLenAt(s, first)
  while trailing and first <= last and lastRune(s, last)[0] in runes: last -= lastRune(s, last)[1]
  substr(s, first, last)

func repeat*(c: Rune, count: Natural): string =
  for _ in 0 ..< count: result.add c

func align*(s: string, count: Natural, padding = Rune(' ')): string = repeat(padding, max(0, count - runeLen(s))) & s

func alignLeft*(s: string, count: Natural, padding = Rune(' ')): string =
  s & repeat(padding, max(0, count - runeLen(s)))
