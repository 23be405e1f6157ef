# Patterns applied to strings.

func matchLen*(s: string, pattern: Peg, matches: var openArray[string], start = 0): int =
  ## The length of the match at `start`, or -1. A match stores its captures in `matches`.
  var captures = Captures(origStart: start)
  result = rawMatch(s, pattern, start, captures)
  for index in 0 ..< min([captures.ml, matches.len, MaxSubpatterns]):
    matches[index] = s.substr(captures.matches[index].first, captures.matches[index].last)

func matchLen*(s: string, pattern: Peg, start = 0): int =
  var captures = Captures(origStart: start)
  rawMatch(s, pattern, start, captures)

func match*(s: string, pattern: Peg, matches: var openArray[string], start = 0): bool =
  ## Whether the pattern matches at `start`. It need not reach the end.
  matchLen(s, pattern, matches, start) >= 0

func match*(s: string, pattern: Peg, start = 0): bool = matchLen(s, pattern, start) >= 0
func startsWith*(s: string, prefix: Peg, start = 0): bool = match(s, prefix, start)

func lengthAt(s: string, pattern: Peg, position, origin: int, captured: var seq[string]): int =
  ## For a search that began at `origin`.
  var captures = Captures(origStart: origin)
  result = rawMatch(s, pattern, position, captures)
  captured.setLen 0
  for index in 0 ..< min(captures.ml, MaxSubpatterns):
    captured.add s.substr(captures.matches[index].first, captures.matches[index].last)

func findBounds*(s: string, pattern: Peg, matches: var openArray[string], start = 0): tuple[first, last: int] =
  ## The first match, or `(-1, 0)`.
  var captured: seq[string]
  for position in start .. s.high:
    let length = lengthAt(s, pattern, position, start, captured)
    if length >= 0:
      for index in 0 ..< min(captured.len, matches.len): matches[index] = captured[index]
      return (position, position + length - 1)
  (-1, 0)

func find*(s: string, pattern: Peg, matches: var openArray[string], start = 0): int =
  findBounds(s, pattern, matches, start).first

func find*(s: string, pattern: Peg, start = 0): int =
  var ignored: seq[string]
  find(s, pattern, ignored, start)

func contains*(s: string, pattern: Peg, start = 0): bool = find(s, pattern, start) >= 0

func contains*(s: string, pattern: Peg, matches: var openArray[string], start = 0): bool =
  find(s, pattern, matches, start) >= 0

func endsWith*(s: string, suffix: Peg, start = 0): bool = contains(s, sequence(suffix, endAnchor()), start)

template `=~`*(s: string, pattern: Peg): bool =
  ## Like `match`, and declares `matches` unless the scope has it.
  when not declaredInScope(matches):
    var matches {.inject.}: array[0 .. MaxSubpatterns - 1, string]
  match(s, pattern, matches)

type Occurrence = tuple[first, length, pattern: int, captured: seq[string]]

iterator occurrences(s: string, patterns: openArray[Peg], start = 0): Occurrence =
  ## Matches that are not empty and do not overlap. At each place, the first pattern that fits wins.
  var found: Occurrence = (start, 0, 0, @[])
  while found.first < s.len:
    for index, pattern in patterns:
      found.pattern = index
      found.length = lengthAt(s, pattern, found.first, start, found.captured)
      if found.length > 0: break
    if found.length > 0: yield found
    found.first += max(found.length, 1)

iterator findAll*(s: string, pattern: Peg, start = 0): string =
  for found in occurrences(s, [pattern], start): yield s.substr(found.first, found.first + found.length - 1)

func findAll*(s: string, pattern: Peg, start = 0): seq[string] =
  for text in findAll(s, pattern, start): result.add text

iterator split*(s: string, sep: Peg): string =
  ## Leaves out the empty pieces.
  var start = 0
  for found in occurrences(s, [sep]):
    if found.first > start: yield s[start ..< found.first]
    start = found.first + found.length
  if start < s.len: yield s.substr(start)

func split*(s: string, sep: Peg): seq[string] =
  for piece in split(s, sep): result.add piece

template replacing(s: string, patterns, found, replacement: untyped) =
  var start = 0
  for found in occurrences(s, patterns):
    result.add s[start ..< found.first]
    result.add replacement
    start = found.first + found.length
  result.add s.substr(start)

func allCaptures(found: Occurrence): seq[string] =
  result = found.captured
  result.setLen MaxSubpatterns

func replace*(s: string, sub: Peg, by = ""): string =
  replacing(s, [sub], found): by

func replacef*(s: string, sub: Peg, by: string): string =
  ## In `by`, `$1` and so on stand for the captures.
  replacing(s, [sub], found): by % found.allCaptures

proc replace*(s: string, sub: Peg, cb: proc (match: int, cnt: int, caps: openArray[string]): string): string {.
    effectsOf: cb.} =
  ## `cb` gets the match's number, from 0, how many captures it has, and their texts.
  var count = 0
  replacing(s, [sub], found):
    inc count
    cb(count - 1, found.captured.len, found.allCaptures)

func parallelReplace*(s: string, subs: varargs[tuple[pattern: Peg, repl: string]]): string =
  ## Like `replacef` with several patterns, in one pass.
  var patterns: seq[Peg]
  for sub in subs: patterns.add sub.pattern
  replacing(s, patterns, found): subs[found.pattern].repl % found.allCaptures

proc transformFile*(infile, outfile: string, subs: varargs[tuple[pattern: Peg, repl: string]]) =
  writeFile(outfile, parallelReplace(readFile(infile), subs))
