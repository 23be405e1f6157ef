## Choosing tests by the patterns on the command line.

func positionOf(text, part: string): int =
  for index in 0 .. text.len - part.len:
    if substr(text, index, index + part.high) == part: return index
  -1

func matchesGlob(name, glob: string): bool =
  ## Only the first `*` is a wildcard. An empty pattern matches anything.
  let star = positionOf(glob, "*")
  if star < 0: return glob == "" or glob == name
  let ending = substr(glob, star + 1)
  name.len >= glob.len - 1 and substr(name, 0, star - 1) == substr(glob, 0, star - 1) and
    substr(name, name.len - ending.len) == ending

func matchFilter*(suiteName, testName, filter: string): bool =
  ## A filter is `test`, `suite::` or `suite::test`.
  let divider = positionOf(filter, "::")
  if filter == testName: true
  elif divider < 0: matchesGlob(testName, filter)
  else: matchesGlob(suiteName, substr(filter, 0, divider - 1)) and matchesGlob(testName, substr(filter, divider + 2))
