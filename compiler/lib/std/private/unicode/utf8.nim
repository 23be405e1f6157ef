## Runes, and their UTF-8 form. A byte that starts no valid sequence is read as the rune of its own value.

type Rune* = distinct int32

func `==`*(a, b: Rune): bool {.inline.} = int32(a) == int32(b)
func `<%`*(a, b: Rune): bool {.inline.} = int32(a) <% int32(b)
func `<=%`*(a, b: Rune): bool {.inline.} = int32(a) <=% int32(b)

func runeLenAt*(s: string, i: Natural): int =
  ## The number of bytes that the sequence at `i` claims to have.
  case s[i]
  of '\xC0' .. '\xDF': 2
  of '\xE0' .. '\xEF': 3
  of '\xF0' .. '\xF7': 4
  of '\xF8' .. '\xFB': 5
  of '\xFC' .. '\xFD': 6
  else: 1

func runeAt*(s: string, i: Natural): Rune =
  ## The rune that starts at the byte `i`. A sequence that is cut short gives U+FFFD.
  let length = runeLenAt(s, i)
  if length == 1: return Rune(ord(s[i]))
  if i + length > s.len: return Rune(0xFFFD)
  var code = ord(s[i]) and (0x7F shr length)
  for offset in 1 ..< length: code = code shl 6 or (ord(s[i + offset]) and 0x3F)
  Rune(code)

template fastRuneAt*(s: string, i: int, result: untyped, doInc = true) =
  ## Reads the rune at the byte `i` into `result`, and moves `i` past it if `doInc`.
  result = runeAt(s, i)
  when doInc: i = min(s.len, i + runeLenAt(s, i))

func size*(r: Rune): int =
  ## The number of bytes that `r` takes.
  case int32(r)
  of 0x80 .. 0x7FF: 2
  of 0x800 .. 0xFFFF: 3
  of 0x1_0000 .. 0x1F_FFFF: 4
  of 0x20_0000 .. 0x3FF_FFFF: 5
  of 0x400_0000 .. 0x7FFF_FFFF: 6
  else: 1

func add*(s: var string, c: Rune) =
  let (code, length) = (int(c), size(c))
  if length > 1:
    s.add char(((0xFF00 shr length) and 0xFF) or (code shr (6 * (length - 1))))
    for remaining in countdown(length - 2, 0): s.add char(0x80 or ((code shr (6 * remaining)) and 0x3F))
  elif code >= 0: s.add char(code)

template fastToUTF8Copy*(c: Rune, s: var string, pos: int, doInc = true) =
  ## Ends `s` with `c` at the byte `pos`, and moves `pos` past it if `doInc`.
  s.setLen pos
  add(s, c)
  when doInc: pos = s.len

func toUTF8*(c: Rune): string = result.add c
func `$`*(rune: Rune): string = result.add rune

func `$`*(runes: seq[Rune]): string =
  for rune in runes: result.add rune

iterator runes*(s: string): Rune =
  var index = 0
  while index < s.len:
    yield runeAt(s, index)
    index += runeLenAt(s, index)

iterator utf8*(s: string): string =
  ## The bytes of each rune.
  var index = 0
  while index < s.len:
    let next = index + runeLenAt(s, index)
    yield substr(s, index, next - 1)
    index = next

func toRunes*(s: string): seq[Rune] =
  for rune in runes(s): result.add rune

func runeLen*(s: string): int =
  for _ in runes(s): inc result

func validateUtf8*(s: string): int =
  ## The position of the first invalid sequence, or -1.
  while result < s.len:
    let length = runeLenAt(s, result)
    if s[result] in {'\x80' .. '\xC1', '\xF8' .. '\xFF'} or result + length > s.len: return
    for offset in 1 ..< length:
      if s[result + offset] notin '\x80' .. '\xBF': return
    result += length
  result = -1

func lastRune*(s: string, last: int): (Rune, int) =
  ## The rune that ends at the byte `last`, and its length.
  var first = last
  while first > 0 and s[first] in '\x80' .. '\xBF': dec first
  (runeAt(s, first), last - first + 1)

func runeOffset*(s: string, pos: Natural, start: Natural = 0): int =
  ## The byte at which the rune number `pos` after the byte `start` begins, or -1.
  result = start
  for _ in 0 ..< pos:
    if result < s.len: result += runeLenAt(s, result)
    if result >= s.len: return -1

func runeReverseOffset*(s: string, rev: Positive): (int, int) =
  ## The byte at which the rune number `rev` from the end begins, and the number of runes. The byte is negative when
  ## there are too few.
  let count = runeLen(s)
  let offset = if rev > count: count - rev else: runeOffset(s, count - rev)
  (offset, count)

func runeAtPos*(s: string, pos: int): Rune = runeAt(s, runeOffset(s, pos))

func runeStrAtPos*(s: string, pos: Natural): string =
  let start = runeOffset(s, pos)
  s[start ..< start + runeLenAt(s, start)]

func runeSubStr*(s: string, pos: int, len: int = int.high): string =
  ## `len` runes from the rune number `pos`. A negative `pos` counts from the end, and a negative `len` leaves that
  ## many runes off the end.
  let count = if pos < 0 or len < 0: runeLen(s) else: 0
  let first = if pos < 0: max(0, count + pos) else: pos
  let length = if len < 0: count + len - first else: len
  let start = runeOffset(s, first)
  if start < 0 or length <= 0: return
  let stop = runeOffset(s, length, start)
  substr(s, start, if stop < 0: s.high else: stop - 1)
