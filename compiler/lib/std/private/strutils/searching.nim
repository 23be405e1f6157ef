# Finding and counting. For `find`, a `last` of 0 means the end of the string; for `rfind`, -1 does.

type SkipTable* = array[char, int]
  ## How far Horspool's search may move on, by the last character under the pattern.

func continuesWith*(s, substr: string, start: Natural): bool =
  substr.len == 0 or skip(s, substr, start) > 0

func startsWith*(s, prefix: string): bool = continuesWith(s, prefix, 0)
func startsWith*(s: string, prefix: char): bool = s.len > 0 and s[0] == prefix
func endsWith*(s, suffix: string): bool = s.len >= suffix.len and continuesWith(s, suffix, s.len - suffix.len)
func endsWith*(s: string, suffix: char): bool = s.len > 0 and s[s.len - 1] == suffix

func initSkipTable*(a: var SkipTable, sub: string) =
  for distance in mitems(a): distance = sub.len
  for index in 0 ..< sub.len - 1: a[sub[index]] = sub.len - 1 - index

func initSkipTable*(sub: string): SkipTable = initSkipTable(result, sub)

func forwardLimit(s: string, last: int): int =
  if last == 0: s.high else: min(last, s.high)

func backwardLimit(s: string, last: int): int =
  if last == -1: s.high else: min(last, s.high)

func find*(a: SkipTable, s, sub: string, start: Natural = 0, last = 0): int =
  if sub.len == 0: return start
  let limit = forwardLimit(s, last) - sub.high
  result = start
  while result <= limit:
    if continuesWith(s, sub, result): return
    result += a[s[result + sub.high]]
  result = -1

func find*(s: string, sub: char, start: Natural = 0, last = 0): int =
  for index in int(start) .. forwardLimit(s, last):
    if s[index] == sub: return index
  -1

func find*(s: string, chars: set[char], start: Natural = 0, last = 0): int =
  for index in int(start) .. forwardLimit(s, last):
    if s[index] in chars: return index
  -1

func find*(s, sub: string, start: Natural = 0, last = 0): int =
  const nearby = 256 ## A skip table pays only for a search that goes further than this.
  if sub.len == 0: return (if start <= s.len: start else: -1)
  let limit = forwardLimit(s, last) - sub.high
  for index in int(start) .. limit:
    if s[index] == sub[0] and continuesWith(s, sub, index): return index
    if sub.len > 2 and index - start > nearby: return find(initSkipTable(sub), s, sub, index, last)
  -1

func rfind*(s: string, sub: char, start: Natural = 0, last = -1): int =
  for index in countdown(backwardLimit(s, last), int(start)):
    if s[index] == sub: return index
  -1

func rfind*(s: string, chars: set[char], start: Natural = 0, last = -1): int =
  for index in countdown(backwardLimit(s, last), int(start)):
    if s[index] in chars: return index
  -1

func rfind*(s, sub: string, start: Natural = 0, last = -1): int =
  ## The empty string is never found.
  if sub.len == 0: return -1
  for index in countdown(backwardLimit(s, last) - sub.high, int(start)):
    if continuesWith(s, sub, index): return index
  -1

func contains*(s, sub: string): bool = find(s, sub) >= 0
func contains*(s: string, chars: set[char]): bool = find(s, chars) >= 0

func count*(s: string, subs: set[char]): int =
  for c in s:
    if c in subs: inc result

func count*(s: string, sub: char): int =
  for c in s:
    if c == sub: inc result

func count*(s: string, sub: string, overlapping: bool = false): int =
  doAssert sub.len > 0
  var found = find(s, sub)
  while found >= 0:
    inc result
    found = find(s, sub, found + (if overlapping: 1 else: sub.len))

func abbrev*(s: string, possibilities: openArray[string]): int =
  ## The index of the only possibility that starts with `s`, or equals it. -1 for none, and -2 for several.
  result = -1
  for index, possibility in possibilities:
    if possibility == s: return index
    if possibility.startsWith(s): result = if result == -1: index else: -2
