discard """
  description: "std/setutils: helpers for built-in sets"
  targets: "c js vm"
"""

import std/setutils

type Coin = enum penny = 1, dime = 10, quarter = 25

proc main() =
  var letters = "abca".toSet
  letters['b'] = false
  letters['z'] = true
  doAssert letters == {'a', 'c', 'z'} and fullSet(bool) == {false, true} and {dime}.complement == {penny, quarter}

static: main()
main()
