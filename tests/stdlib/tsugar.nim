discard """
  description: "std/sugar: lambdas, comprehensions, capture and dup"
  targets: "c js vm"
"""

import std/[algorithm, sets, sugar, tables]

proc combine(f: (int, int) -> int): int = f(6, 3)

proc main() =
  doAssert combine((a, b) => a - b) == 3 and combine((a, b: int) => a div b) == 2
  let constant: () -> string = () => "same"
  doAssert constant() == "same"

  var getters: seq[() -> int]
  for index in 0 .. 1:
    capture index:
      getters.add () => index
  doAssert getters[0]() == 0 and getters[1]() == 1

  let original = @[2, 1]
  doAssert original.dup(add(0), sort) == @[0, 1, 2] and original.dup(insert(_, 5)) == @[5, 2, 1]

  let odd = collect:
    for number in 1 .. 5:
      if number mod 2 == 1: number
  doAssert odd == @[1, 3, 5]
  doAssert collect(newSeqOfCap(2), for number in original: $number) == @["2", "1"]
  doAssert collect(for number in original: {number div 3}) == [0].toHashSet
  doAssert collect(initOrderedTable, for number in original: {number: 'x'}) == {2: 'x', 1: 'x'}.toOrderedTable
  doAssert dumpToString(odd[1] + 1) == "odd[1] + 1: odd[1] + 1 = 4"

when not defined(js): # Nim 1.6 has no closures at compile time there.
  static: main()
main()
