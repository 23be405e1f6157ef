# Cutting strings into parts, and joining them. A negative `maxsplit` sets no limit.

func isAt(separator: char, s: string, index: int): bool {.inline.} = s[index] == separator
func isAt(separator: set[char], s: string, index: int): bool {.inline.} = s[index] in separator
func isAt(separator, s: string, index: int): bool {.inline.} = skip(s, separator, index) > 0

func width[T](separator: T): int {.inline.} =
  when T is string: separator.len else: 1

iterator parts[T](s: string, separator: T, maxsplit: int): string =
  var (start, remaining) = (0, maxsplit)
  while true:
    var stop = if remaining == 0: s.len else: start
    while stop < s.len and not separator.isAt(s, stop): inc stop
    yield substr(s, start, stop - 1)
    if stop >= s.len: break
    start = stop + width(separator)
    dec remaining

iterator partsFromRight[T](s: string, separator: T, maxsplit: int): string =
  var (stop, remaining) = (s.len, maxsplit)
  while true:
    var found = if remaining == 0 or width(separator) == 0: -1 else: stop - width(separator)
    while found >= 0 and not separator.isAt(s, found): dec found
    yield substr(s, if found < 0: 0 else: found + width(separator), stop - 1)
    if found < 0: break
    stop = found
    dec remaining

iterator split*(s: string, sep: char, maxsplit: int = -1): string =
  for part in parts(s, sep, maxsplit): yield part

iterator split*(s: string, seps: set[char] = Whitespace, maxsplit: int = -1): string =
  for part in parts(s, seps, maxsplit): yield part

iterator split*(s: string, sep: string, maxsplit: int = -1): string =
  for part in parts(s, sep, maxsplit): yield part

iterator rsplit*(s: string, sep: char, maxsplit: int = -1): string =
  ## The `rsplit` iterators yield the last part first.
  for part in partsFromRight(s, sep, maxsplit): yield part

iterator rsplit*(s: string, seps: set[char] = Whitespace, maxsplit: int = -1): string =
  for part in partsFromRight(s, seps, maxsplit): yield part

iterator rsplit*(s: string, sep: string, maxsplit: int = -1, keepSeparators: bool = false): string =
  ## As in Nim, `keepSeparators` changes nothing.
  for part in partsFromRight(s, sep, maxsplit): yield part

iterator splitLines*(s: string, keepEol = false): string =
  ## A line ends with CR, LF or CRLF. The text after the last line end is a line too, even when empty.
  var start = 0
  while true:
    let stop = start + skipUntil(s, Newlines, start)
    let next = stop + max(1, skip(s, "\r\n", stop))
    yield substr(s, start, (if keepEol: next else: stop) - 1)
    if stop >= s.len: break
    start = next

iterator splitWhitespace*(s: string, maxsplit: int = -1): string =
  ## Never yields an empty part.
  var (start, remaining) = (skipWhitespace(s), maxsplit)
  while start < s.len:
    let stop = if remaining == 0: s.len else: start + skipUntil(s, Whitespace, start)
    yield substr(s, start, stop - 1)
    start = stop + skipWhitespace(s, stop)
    dec remaining

iterator tokenize*(s: string, seps: set[char] = Whitespace): tuple[token: string, isSep: bool] =
  ## Yields the runs of separators as well as the parts between them.
  var start = 0
  while start < s.len:
    let isSep = s[start] in seps
    let stop = start + (if isSep: skipWhile(s, seps, start) else: skipUntil(s, seps, start))
    yield (substr(s, start, stop - 1), isSep)
    start = stop

func allParts[T](s: string, separator: T, maxsplit: int): seq[string] =
  for part in parts(s, separator, maxsplit): result.add part

func allPartsFromRight[T](s: string, separator: T, maxsplit: int): seq[string] =
  for part in partsFromRight(s, separator, maxsplit): result.add part
  for index in 0 ..< result.len div 2: swap(result[index], result[result.high - index])

func split*(s: string, sep: char, maxsplit: int = -1): seq[string] = allParts(s, sep, maxsplit)
func split*(s: string, seps: set[char] = Whitespace, maxsplit: int = -1): seq[string] = allParts(s, seps, maxsplit)
func split*(s: string, sep: string, maxsplit: int = -1): seq[string] = allParts(s, sep, maxsplit)
func rsplit*(s: string, sep: char, maxsplit: int = -1): seq[string] = allPartsFromRight(s, sep, maxsplit)
func rsplit*(s: string, sep: string, maxsplit: int = -1): seq[string] = allPartsFromRight(s, sep, maxsplit)

func rsplit*(s: string, seps: set[char] = Whitespace, maxsplit: int = -1): seq[string] =
  allPartsFromRight(s, seps, maxsplit)

func splitLines*(s: string, keepEol = false): seq[string] =
  for line in splitLines(s, keepEol): result.add line

func splitWhitespace*(s: string, maxsplit: int = -1): seq[string] =
  for part in splitWhitespace(s, maxsplit): result.add part

func countLines*(s: string): int =
  result = 1
  for index, c in s:
    if c == '\n' or (c == '\r' and not continuesWith(s, "\n", index + 1)): inc result

func join*(a: openArray[string], sep: string = ""): string =
  for index in 0 ..< a.len:
    if index > 0: result.add sep
    result.add a[index]

proc join*[T: not string](a: openArray[T], sep: string = ""): string =
  mixin `$`
  for index in 0 ..< a.len:
    if index > 0: result.add sep
    result.add $a[index]

func addSep*(dest: var string, sep = ", ", startLen: Natural = 0) =
  ## Adds `sep` unless `dest` is still no longer than `startLen`.
  if dest.len > startLen: dest.add sep
