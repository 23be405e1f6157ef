discard """
  description: "std/enumerate: a counter for any loop"
  targets: "c js vm"
"""

import std/enumerate

proc main() =
  var seen: seq[(int, char)]
  for index, letter in enumerate("abc"):
    if letter == 'b': continue
    seen.add (index, letter)
  for (index, letter) in enumerate(10, "d"): seen.add (index, letter)
  for index, (_, letter) in enumerate([(0.5, 'e')]): seen.add (index, letter)
  doAssert seen == @[(0, 'a'), (2, 'c'), (10, 'd'), (0, 'e')]

static: main()
main()
